// Follows routes through the file system, a level at a time. A directory's path ends in a slash, or is "" for `cwd`.

import { isAbsolute } from "node:path";
import type { Route, Step } from "../files/route.ts";
import { ask, type Task } from "../files/task.ts";
import { type Kind, type Listing, listingsOf, Walker } from "../files/walker.ts";

interface Found {
  readonly path: string;
  /** Missing for a path that was named, not listed, and so may not exist. */
  readonly listed?: Kind;
}

/** Finds the paths of one expansion, spelled as the shell spells them. */
export class ExpandWalk {
  private readonly listings = new Map<string, Listing>();

  /** `hidden` says whether `**` takes in names that start with a period, and `isShut` which directories not to open. */
  constructor(
    private readonly cwd: string,
    private readonly hidden: boolean,
    private readonly isShut: (directory: string) => boolean,
  ) {}

  /** In no order, and some perhaps twice. */
  *follow({ base, steps, directoriesOnly }: Route): Task<string[]> {
    let directories = [base];
    for (const [index, step] of steps.entries()) {
      const last = index === steps.length - 1;
      const entries = yield* this.take(step, directories);
      if (last && !directoriesOnly) {
        // A final `**` also matches nothing at all. Bash then keeps the slash only if no wildcard came before.
        const starts = step.kind === "globstar" ? yield* this.existing(directories.map((path) => ({ path }))) : [];
        const wild = steps.slice(0, index).some((each) => each.kind !== "name" && (each.kind !== "match" || each.wild));
        return [...starts.map((path) => (wild ? path.slice(0, -1) : path)), ...(yield* this.existing(entries))];
      }
      // As in bash, `**` may end on a link to a directory, unless it starts the pattern and more follows.
      const links = step.kind !== "globstar" || last || index > 0 || base !== "";
      const next = entries
        .filter(({ listed }) => !listed || listed.isDirectory() || (links && listed.isSymbolicLink()))
        .map(({ path }) => `${path}/`);
      directories = step.kind === "globstar" ? [...new Set([...directories, ...next])] : next;
    }
    return yield* this.existing(directories.map((path) => ({ path })));
  }

  /** Everything below those of `paths` that are directories. */
  *contents(paths: readonly string[]): Task<string[]> {
    const directories = paths.map((path) => (path.endsWith("/") ? path : `${path}/`));
    return (yield* this.descend(directories, true)).map(({ path }) => path);
  }

  private *take(step: Step, directories: readonly string[]): Task<Found[]> {
    if (step.kind === "name") return directories.map((directory) => ({ path: directory + step.name }));
    if (step.kind === "globstar") return yield* this.descend(directories, this.hidden);
    const { glob, name } = step;
    const listings = yield* this.list(directories);
    const entries = directories.flatMap((directory, i) => foundIn(directory, listings[i], (each) => glob.test(each)));
    if (name === undefined) return entries;
    const unread = directories.filter((_, i) => listings[i] === undefined);
    return [...entries, ...(yield* this.take({ kind: "name", name }, unread))];
  }

  /** Never enters a symbolic link, so it cannot loop. */
  private *descend(roots: readonly string[], hidden: boolean): Task<Found[]> {
    const started = new Set(roots);
    const walker = new Walker<string>(
      (directory) => directory,
      (directories) => this.list(directories),
    );
    for (const root of started) walker.add(root);
    const all: Found[] = [];
    while (!walker.isDone) {
      for (const [directory, listing] of yield* walker.visit(Infinity)) {
        for (const found of foundIn(directory, listing, (name) => hidden || !name.startsWith("."))) {
          all.push(found);
          if (found.listed?.isDirectory() && !started.has(`${found.path}/`)) walker.add(`${found.path}/`);
        }
      }
    }
    return all;
  }

  /** Reads no directory twice. */
  private *list(directories: readonly string[]): Task<Listing[]> {
    const unread = directories.filter((directory) => !this.listings.has(directory) && !this.isShut(directory));
    for (const [i, listing] of (yield* listingsOf(this.locate(unread))).entries())
      this.listings.set(unread[i], listing);
    return directories.map((directory) => this.listings.get(directory));
  }

  /** A dangling link exists, but only what leads to a directory may have a slash after it. */
  private *existing(entries: readonly Found[]): Task<string[]> {
    const unsure = entries.filter(({ path, listed }) => !listed && path !== "").map(({ path }) => path);
    const names = unsure.filter((path) => !path.endsWith("/"));
    const directories = unsure.filter((path) => path.endsWith("/"));
    const own = yield* ask("lstat", this.locate(names));
    const targets = yield* ask("stat", this.locate(directories));
    return [
      ...entries.filter(({ listed }) => listed).map(({ path }) => path),
      ...names.filter((_, i) => own[i]),
      ...directories.filter((_, i) => targets[i]?.isDirectory()),
    ];
  }

  /** Not `join`, which would cancel `link/..` instead of following it. */
  locate(paths: readonly string[]): string[] {
    return paths.map((path) => (isAbsolute(path) ? path : `${this.cwd}/${path}`));
  }
}

function foundIn(directory: string, listing: Listing, wanted: (name: string) => boolean): Found[] {
  return (listing ?? [])
    .filter(({ name }) => wanted(name))
    .map(({ exact, kind }) => ({ path: directory + exact, listed: kind }));
}
