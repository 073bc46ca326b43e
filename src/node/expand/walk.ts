// Follows routes through the file system, a level at a time. A directory's path ends in a slash, or is "" for `cwd`.

import type { Dirent } from "node:fs";
import { isAbsolute } from "node:path";
import { ask, INSPECT, LIST, type Task } from "../files/disk.ts";
import type { Route, Step } from "../files/route.ts";

interface Entry {
  readonly path: string;
  /** Missing for a path that was named, not listed, and so may not exist. */
  readonly listed?: Dirent;
}

export class Walk {
  private readonly listings = new Map<string, readonly Dirent[] | undefined>();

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

  private *take(step: Step, directories: readonly string[]): Task<Entry[]> {
    if (step.kind === "name") return directories.map((directory) => ({ path: directory + step.name }));
    if (step.kind === "globstar") return yield* this.descend(directories, this.hidden);
    const { glob, name } = step;
    const entries = yield* this.list(directories, (each) => glob.test(each));
    if (name === undefined) return entries;
    const unread = directories.filter((directory) => this.listings.get(directory) === undefined);
    return [...entries, ...(yield* this.take({ kind: "name", name }, unread))];
  }

  /** Never enters a symbolic link, so it cannot loop. */
  private *descend(roots: readonly string[], hidden: boolean): Task<Entry[]> {
    const started = new Set(roots);
    const levels: Entry[][] = [];
    for (let directories = roots; directories.length > 0; ) {
      const entries = yield* this.list(directories, (name) => hidden || !name.startsWith("."));
      levels.push(entries);
      directories = entries
        .filter(({ listed }) => listed?.isDirectory())
        .map(({ path }) => `${path}/`)
        .filter((directory) => !started.has(directory));
    }
    return levels.flat();
  }

  private *list(directories: readonly string[], wanted: (name: string) => boolean): Task<Entry[]> {
    const unread = directories.filter((directory) => !this.listings.has(directory) && !this.isShut(directory));
    const answers = yield* ask(LIST, this.locate(unread));
    for (const [index, directory] of unread.entries()) this.listings.set(directory, answers[index]);
    const entries: Entry[] = [];
    for (const directory of directories) {
      for (const listed of this.listings.get(directory) ?? []) {
        if (wanted(listed.name)) entries.push({ path: directory + listed.name, listed });
      }
    }
    return entries;
  }

  private *existing(entries: readonly Entry[]): Task<string[]> {
    const unsure = entries.filter(({ path, listed }) => !listed && path !== "").map(({ path }) => path);
    const answers = yield* ask(INSPECT, this.locate(unsure));
    return [
      ...entries.filter(({ listed }) => listed).map(({ path }) => path),
      ...unsure.filter((path, index) => (path.endsWith("/") ? answers[index]?.isDirectory() : answers[index])),
    ];
  }

  /** Not `join`, which would cancel `link/..` instead of following it. */
  locate(paths: readonly string[]): string[] {
    return paths.map((path) => (isAbsolute(path) ? path : `${this.cwd}/${path}`));
  }
}
