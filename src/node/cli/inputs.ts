// Turns the operands into the files to search. Paths are bytes, because a name in a directory need not be UTF-8.

import { type Dirent, opendirSync, type Stats, statSync } from "node:fs";
import { reasonOf } from "./failure.ts";
import { NameFilter, withoutFinalSlashes } from "./name-filter.ts";
import type { Options } from "./options.ts";

export interface Input {
  /** Null for standard input. */
  path: Buffer | null;
  /** What the output calls it. */
  name: Buffer;
  /** Whether there may be other inputs, so that it needs naming. */
  isOneOfMany: boolean;
}

export interface Listener {
  fail(name: Buffer, reason: string): void;
  warn(name: Buffer, reason: string): void;
}

const SLASH = Buffer.from("/");

export class Inputs {
  private readonly filter: NameFilter;
  /** The directories being read, by device and inode. */
  private readonly ancestors = new Set<string>();

  constructor(
    private readonly options: Options,
    private readonly listener: Listener,
  ) {
    this.filter = new NameFilter(options);
  }

  *[Symbol.iterator](): Iterator<Input> {
    const { paths, recursion } = this.options;
    if (paths.length > 0) for (const path of paths) yield* this.operand(path);
    else if (recursion === "none") yield* this.operand("-");
    else yield* this.directory(Buffer.from("."), Buffer.alloc(0));
  }

  private *operand(operand: string): Iterable<Input> {
    const { paths, recursion, label } = this.options;
    const isOneOfMany = paths.length > 1;
    if (operand === "-") {
      yield { path: null, name: Buffer.from(label), isOneOfMany };
      return;
    }
    const path = Buffer.from(operand);
    const isDirectory = this.attempt(path, () => statSync(path))?.isDirectory();
    if (isDirectory === undefined) return;
    if (!(isDirectory ? this.filter.admitsDirectory(path) : this.filter.admitsFile(path))) return;
    if (isDirectory && recursion !== "none") {
      const trimmed = withoutFinalSlashes(operand);
      yield* this.directory(path, Buffer.from(trimmed === "/" ? trimmed : `${trimmed}/`));
    } else {
      yield { path, name: path, isOneOfMany };
    }
  }

  /** `prefix` comes before the name of each entry. */
  private *directory(path: Buffer, prefix: Buffer): Iterable<Input> {
    const stats = this.attempt(path, () => statSync(path, { bigint: true }));
    if (stats === undefined) return;
    const identity = `${stats.dev}:${stats.ino}`;
    if (this.ancestors.has(identity)) {
      this.listener.warn(path, "recursive directory loop");
      return;
    }
    this.ancestors.add(identity);
    for (const entry of this.attempt(path, () => entriesOf(path)) ?? []) yield* this.entry(entry, prefix);
    this.ancestors.delete(identity);
  }

  /** Devices, sockets and named pipes are passed over, since reading one may never end. */
  private *entry(entry: Dirent, prefix: Buffer): Iterable<Input> {
    const name = Buffer.from(entry.name);
    const path = Buffer.concat([prefix, name]);
    const follows = entry.isSymbolicLink() && this.options.recursion === "logical";
    const kind: Dirent | Stats | undefined = follows ? targetOf(path) : entry;
    if (kind?.isDirectory()) {
      if (this.filter.admitsDirectory(name)) yield* this.directory(path, Buffer.concat([path, SLASH]));
    } else if ((kind?.isFile() ?? true) && this.filter.admitsFile(name)) {
      yield { path, name: path, isOneOfMany: true };
    }
  }

  private attempt<T>(path: Buffer, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.listener.fail(path, reasonOf(error));
      return undefined;
    }
  }
}

/** Undefined for a broken link, which is reported when it is opened, unless its name is excluded. */
function targetOf(link: Buffer): Stats | undefined {
  try {
    return statSync(link);
  } catch {
    return undefined;
  }
}

/** In the directory's own order, as grep takes them; `readdirSync` would sort. */
function entriesOf(path: Buffer): Dirent[] {
  // Node's types leave "buffer" out here.
  const directory = opendirSync(path, { encoding: "buffer" as BufferEncoding });
  try {
    const entries: Dirent[] = [];
    for (let entry = directory.readSync(); entry !== null; entry = directory.readSync()) entries.push(entry);
    return entries;
  } finally {
    directory.closeSync();
  }
}
