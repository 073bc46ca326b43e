// Turns the operands into the files to search.

import type { Dirent, Stats } from "node:fs";
import { lstatSync, opendirSync, readdirSync, statSync } from "./builtins.ts";
import { reasonOf } from "./failure.ts";
import { NameFilter, withoutFinalSlashes } from "./name-filter.ts";
import type { Options } from "./options.ts";
import { join, type Path, pathOf } from "./paths.ts";

export interface Input {
  /** Null for standard input. */
  path: Path | null;
  /** What the output calls it. */
  name: Path;
  /** Whether there may be other inputs, so that it needs naming. */
  isOneOfMany: boolean;
}

export interface Listener {
  fail(name: Path, reason: string): void;
  warn(name: Path, reason: string): void;
}

interface Entry {
  name: Path;
  kind: Dirent | Stats;
}

/** A directory that is being read. */
interface Visit {
  /** Its device and inode, where links are followed. */
  identity: string | undefined;
  /** What comes before the name of each entry. */
  prefix: Path;
  entries: Iterator<Entry, undefined>;
}

export class Inputs {
  private readonly filter: NameFilter;
  private readonly visits: Visit[] = [];

  constructor(
    private readonly options: Options,
    private readonly listener: Listener,
  ) {
    this.filter = new NameFilter(options);
  }

  *[Symbol.iterator](): Iterator<Input> {
    const { paths, directories } = this.options;
    if (paths.length > 0) for (const path of paths) yield* this.operand(path);
    else if (directories === "recurse") yield* this.tree(".", "");
    else yield* this.operand("-");
  }

  private *operand(operand: string): Iterable<Input> {
    const { paths, directories, devices, label } = this.options;
    const isOneOfMany = paths.length > 1;
    if (operand === "-") {
      yield { path: null, name: pathOf(label), isOneOfMany };
      return;
    }
    const path = pathOf(operand);
    const stats = this.attempt(path, () => statSync(path));
    if (stats === undefined) return;
    if (!stats.isDirectory()) {
      if (this.filter.admitsFile(path) && (devices !== "skip" || stats.isFile()))
        yield { path, name: path, isOneOfMany };
    } else if (directories !== "skip" && this.filter.admitsDirectory(path)) {
      const trimmed = withoutFinalSlashes(operand);
      if (directories === "read") yield { path, name: path, isOneOfMany };
      else yield* this.tree(path, pathOf(trimmed === "/" ? trimmed : `${trimmed}/`));
    }
  }

  /** Devices, sockets and named pipes are passed over by default, since reading one may never end. */
  private *tree(root: Path, rootPrefix: Path): Iterable<Input> {
    const { visits, filter, options } = this;
    this.enter(root, rootPrefix);
    while (visits.length > 0) {
      const { prefix, entries } = visits[visits.length - 1];
      const entry = entries.next().value;
      if (entry === undefined) {
        visits.pop();
        continue;
      }
      const path = join(prefix, entry.name);
      const isLink = entry.kind.isSymbolicLink();
      if (isLink && !options.followsLinks) continue;
      const kind = isLink ? targetOf(path) : entry.kind;
      if (kind?.isDirectory()) {
        if (filter.admitsDirectory(entry.name)) this.enter(path, join(path, "/"));
      } else if (((kind?.isFile() ?? true) || options.devices === "read") && filter.admitsFile(entry.name)) {
        yield { path, name: path, isOneOfMany: true };
      }
    }
  }

  private enter(path: Path, prefix: Path): void {
    this.attempt(path, () => {
      const identity = this.options.followsLinks ? identityOf(path) : undefined;
      if (identity !== undefined && this.visits.some((visit) => visit.identity === identity)) {
        this.listener.warn(path, "recursive directory loop");
      } else {
        this.visits.push({ identity, prefix, entries: entriesOf(path, prefix).values() });
      }
    });
  }

  private attempt<T>(path: Path, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.listener.fail(path, reasonOf(error));
      return undefined;
    }
  }
}

function identityOf(path: Path): string {
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

/** Undefined for a broken link, which is reported when it is opened, unless its name is excluded. */
function targetOf(link: Path): Stats | undefined {
  try {
    return statSync(link);
  } catch {
    return undefined;
  }
}

function entriesOf(path: Path, prefix: Path): Entry[] {
  const entries = direntsOf(path).map((kind): Entry => ({ name: kind.name, kind }));
  if (!entries.some(({ name }) => name.includes("\ufffd"))) return entries;
  // Some name is not UTF-8. Bun and Deno cannot give bytes with kinds, so the bytes are listed apart.
  const spellings = new Map<Path, Buffer[]>();
  for (const bytes of readdirSync(path, "buffer").map((name) => Buffer.from(name))) {
    spellings.set(bytes.toString(), [...(spellings.get(bytes.toString()) ?? []), bytes]);
  }
  return entries.map((entry) => {
    const name = entry.name.includes("\ufffd") ? spellings.get(entry.name)?.shift() : undefined;
    // Deno cannot open such a name at all, which is reported in its turn.
    const kind = name && lstatSync(join(prefix, name), { throwIfNoEntry: false });
    return name && kind ? { name, kind } : entry;
  });
}

/** In the directory's own order, as grep takes them; `readdirSync` would sort. */
function direntsOf(path: Path): Dirent[] {
  const directory = opendirSync(path, { bufferSize: 256 });
  try {
    const entries: Dirent[] = [];
    for (let entry = directory.readSync(); entry !== null; entry = directory.readSync()) entries.push(entry);
    return entries;
  } finally {
    directory.closeSync();
  }
}
