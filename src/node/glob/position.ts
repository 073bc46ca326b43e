// Where a walk stands on the routes when it is in one directory, and what that makes of the names there.

import { Ending, type Fork, type Globstar } from "./plan.ts";

/** `**` goes through no link, so it cannot loop. */
export const enum Passage {
  Directory,
  Link,
  /** `..`, or a name that was not listed. No wildcard matches it. */
  Named,
}

/** The places on the routes that one directory has reached. */
export class Position {
  private readonly forks: Fork[];
  private readonly globstars: Globstar[];
  /** The position below a directory that only `**` matches, as most are. */
  private deeper: Position | undefined;

  /** A `**` may match no directory at all, so the place after each is taken in too. */
  constructor(forks: Iterable<Fork>, globstars: Iterable<Globstar> = []) {
    const reached = new Set(forks);
    const open = new Set(globstars);
    for (const { next } of open) reached.add(next);
    for (const fork of reached) {
      for (const globstar of fork.globstars) {
        open.add(globstar);
        reached.add(globstar.next);
      }
    }
    this.forks = [...reached].filter((fork) => fork.leadsOn);
    this.globstars = [...open];
  }

  /** Whether no pattern can match anything from here. */
  get isDead(): boolean {
    return this.forks.length + this.globstars.length === 0;
  }

  /** Whether a wildcard applies here. */
  get needsListing(): boolean {
    return this.globstars.length > 0 || this.forks.some(({ matches }) => matches.size > 0);
  }

  /** The names to try where there is no listing. */
  names(): Set<string> {
    const names = this.forks.flatMap((fork) => [
      ...fork.names.keys(),
      ...[...fork.matches.keys()].map(({ name }) => name),
    ]);
    return new Set(names.filter((name) => name !== undefined));
  }

  /** Whether a route has `..` next. */
  get goesUp(): boolean {
    return this.forks.some(({ names }) => names.has(".."));
  }

  /** How a route ends at a name in this directory. `**` takes only a name that was `listed`. */
  endingAt(name: string, listed: boolean): Ending {
    let best = Ending.None;
    for (const { names, finals } of this.forks) {
      if (names.size > 0) best = Math.max(best, names.get(name)?.ending ?? Ending.None);
      if (name === "..") continue;
      for (const { glob, ending } of finals) if (ending > best && glob.test(name)) best = ending;
    }
    for (const { hidden, next } of this.globstars) {
      if (next.ending > best && listed && (hidden || name[0] !== ".")) best = next.ending;
    }
    return best;
  }

  /** The position inside the directory of that name. */
  below(name: string, passage: Passage): Position {
    const forks: Fork[] = [];
    for (const { names, onward } of this.forks) {
      const named = names.get(name);
      if (named) forks.push(named);
      if (name === ".." || !onward?.any.test(name)) continue;
      for (const [{ glob }, next] of onward.steps) if (glob === onward.any || glob.test(name)) forks.push(next);
    }
    if (forks.length === 0 && passage === Passage.Directory && name[0] !== ".") {
      this.deeper ??= new Position([], this.globstars);
      return this.deeper;
    }
    const taking = this.globstars.filter(({ hidden }) => passage !== Passage.Named && (hidden || name[0] !== "."));
    if (passage === Passage.Directory) return new Position(forks, taking);
    return new Position([...forks, ...taking.filter(({ endsOnLinks }) => endsOnLinks).map(({ next }) => next)]);
  }
}
