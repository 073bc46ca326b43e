// The one walk down a tree, for the command, `glob` and `expand`. Each brings its own `Disk` and picks where to go.

import type { Dirent, Stats } from "node:fs";
import { textOf } from "./names.ts";
import { ask, type Task } from "./task.ts";

/** What a file is. */
export type Kind = Pick<Dirent, "isFile" | "isDirectory" | "isSymbolicLink">;

/** A name in a directory. */
export interface Entry {
  /** With U+FFFD for what is not UTF-8. */
  readonly name: string;
  /** The name to build paths from, which keeps those bytes. */
  readonly exact: string;
  readonly kind: Kind;
}

/** Undefined if the directory was not read. */
export type Listing = readonly Entry[] | undefined;

/** Goes through places depth first. It keeps its own stack, so a tree may be of any depth. */
export class Walker<Place> {
  private readonly pending: Place[] = [];

  /** `directoryOf` gives the directory to read at a place, if there is one. */
  constructor(
    private readonly directoryOf: (place: Place) => string | undefined,
    private readonly list = listingsOf,
  ) {}

  /** Whether every place has been visited. */
  get isDone(): boolean {
    return this.pending.length === 0;
  }

  /** The place that was added last is visited first. */
  add(place: Place): void {
    this.pending.push(place);
  }

  /** Visits up to `count` places at once. */
  *visit(count: number): Task<[Place, Listing][]> {
    const places = this.pending.splice(-count);
    const directories = places.map(this.directoryOf);
    const listings = yield* this.list(directories.filter((directory) => directory !== undefined));
    let next = 0;
    return places.map((place, i) => [place, directories[i] === undefined ? undefined : listings[next++]]);
  }
}

/** Reads each of the directories. */
export function* listingsOf(directories: readonly string[]): Task<Listing[]> {
  const listings: Listing[] = [];
  for (const [i, dirents] of (yield* ask("list", directories)).entries()) {
    const entries = dirents?.map((kind): Entry => ({ name: kind.name, exact: kind.name, kind }));
    listings.push(entries?.some(hasLostBytes) ? yield* withExactNames(directories[i], entries) : entries);
  }
  return listings;
}

const hasLostBytes = ({ name }: Entry): boolean => name.includes("\ufffd");

/** Bun and Deno cannot give bytes with kinds, so the bytes are listed apart. */
function* withExactNames(directory: string, entries: readonly Entry[]): Task<Entry[]> {
  const [names = []] = yield* ask("spell", [directory]);
  const spellings = new Map<string, string[]>();
  for (const bytes of names.map((name) => Buffer.from(name))) {
    const name = bytes.toString();
    if (!spellings.get(name)?.push(textOf(bytes))) spellings.set(name, [textOf(bytes)]);
  }
  const mended: Entry[] = [];
  for (const entry of entries) {
    const exact = hasLostBytes(entry) ? spellings.get(entry.name)?.pop() : undefined;
    // Two names may read alike, so the kind is asked again. Deno cannot open such a name at all.
    const [kind] = exact === undefined ? [] : yield* ask("lstat", [`${directory}/${exact}`]);
    mended.push(exact !== undefined && kind ? { name: entry.name, exact, kind } : entry);
  }
  return mended;
}

/** What each path leads to, or the link itself if that is nothing. */
export function* targetsOf(paths: readonly string[]): Task<(Stats | undefined)[]> {
  const own = yield* ask("lstat", paths);
  const links = paths.filter((_, i) => own[i]?.isSymbolicLink());
  const targets = yield* ask("stat", links);
  let next = 0;
  return own.map((stats) => (stats?.isSymbolicLink() ? (targets[next++] ?? stats) : stats));
}
