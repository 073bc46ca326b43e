// Turns the operands into the files to search.

import type { Dirent } from "node:fs";
import { type Path, pathOf } from "../files/names.ts";
import { type Disk, runSync } from "../files/task.ts";
import { type Entry, targetsOf, Walker } from "../files/walker.ts";
import { orUndefined } from "../or-undefined.ts";
import { lstatSync, opendirSync, readdirSync, realpathSync, statSync } from "./builtins.ts";
import { reasonOf } from "./failure.ts";
import { NameFilter, withoutFinalSlashes } from "./name-filter.ts";
import type { Options } from "./options.ts";

/** A file to search. */
export interface Input {
  /** Null for standard input. */
  path: Path | null;
  /** What the output calls it. */
  name: Path;
  /** Whether there may be other inputs, so that it needs naming. */
  isOneOfMany: boolean;
}

/** Hears of trouble with a file. */
export interface Listener {
  /** Reports an error, which makes the exit status 2. */
  fail(name: Path, reason: string): void;
  /** Reports something that leaves the exit status alone. */
  warn(name: Path, reason: string): void;
}

interface Place {
  readonly path: string;
  /** What comes before the name of each entry. Only a directory has it. */
  readonly prefix?: string;
  readonly parent?: Place;
  /** A directory's device and inode, where links are followed. */
  identity?: string;
}

/** The files that the operands name, in the order in which grep takes them. */
export class Inputs {
  private readonly filter: NameFilter;
  /** A directory that cannot be read is reported. Any other fault shows when the file is opened. */
  private readonly disk: Disk = {
    list: (path) => this.attempt(path, () => direntsOf(path)),
    spell: (path) => orUndefined(() => readdirSync(path, "buffer")),
    lstat: (path) => orUndefined(() => lstatSync(path)),
    stat: (path) => orUndefined(() => statSync(path)),
    realpath: (path) => orUndefined(() => realpathSync.native(path, "buffer")),
  };

  constructor(
    private readonly options: Options,
    private readonly listener: Listener,
  ) {
    this.filter = new NameFilter(options);
  }

  /** Reads each directory only when its turn comes. */
  *[Symbol.iterator](): Iterator<Input> {
    const { paths, directories } = this.options;
    if (paths.length > 0) for (const path of paths) yield* this.operand(path);
    else if (directories === "recurse") yield* this.tree({ path: ".", prefix: "" });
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
      else yield* this.tree({ path: operand, prefix: trimmed === "/" ? trimmed : `${trimmed}/` });
    }
  }

  private *tree(root: Place): Iterable<Input> {
    const walker = new Walker<Place>((place) =>
      place.prefix !== undefined && this.mayEnter(place) ? place.path : undefined,
    );
    walker.add(root);
    while (!walker.isDone) {
      const [[place, entries = []]] = runSync(walker.visit(1), this.disk);
      if (place.prefix === undefined) {
        const path = pathOf(place.path);
        yield { path, name: path, isOneOfMany: true };
      }
      for (const entry of entries.toReversed()) {
        const next = this.placeOf(entry, place);
        if (next !== undefined) walker.add(next);
      }
    }
  }

  /** Devices, sockets and named pipes are passed over by default, since reading one may never end. */
  private placeOf({ exact, kind }: Entry, parent: Place): Place | undefined {
    const { filter, options } = this;
    if (kind.isSymbolicLink() && !options.followsLinks) return undefined;
    const path = parent.prefix + exact;
    const [target = kind] = kind.isSymbolicLink() ? runSync(targetsOf([path]), this.disk) : [];
    if (target.isDirectory()) {
      return filter.admitsDirectory(pathOf(exact)) ? { path, prefix: `${path}/`, parent } : undefined;
    }
    // A broken link is reported when it is opened.
    const isWanted = target.isFile() || target.isSymbolicLink() || options.devices === "read";
    return isWanted && filter.admitsFile(pathOf(exact)) ? { path } : undefined;
  }

  private mayEnter(place: Place): boolean {
    if (!this.options.followsLinks) return true;
    const path = pathOf(place.path);
    const stats = this.attempt(path, () => statSync(path, { bigint: true }));
    if (stats === undefined) return false;
    place.identity = `${stats.dev}:${stats.ino}`;
    let twin = place.parent;
    while (twin !== undefined && twin.identity !== place.identity) twin = twin.parent;
    if (twin !== undefined) this.listener.warn(path, "recursive directory loop");
    return twin === undefined;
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
