// One walk for all the patterns, depth first, a few directories at a time.

import type { Dirent } from "node:fs";
import { ask, checkDirectory, LIST, TARGET, type Task } from "../files/disk.ts";
import { directoryAt } from "../files/ignore.ts";
import type { SearchSettings } from "./options.ts";
import { Ending, type Plan } from "./plan.ts";
import { Passage, Position } from "./position.ts";

/** Directories read at once: few at first, in case the loop stops early, and then enough to fill the thread pool. */
const FIRST_BATCH = 4;
const LARGEST_BATCH = 64;

interface Place {
  /** As the patterns spell it. That of a directory to visit ends in a slash, or is "" for `cwd`. */
  readonly path: string;
  /** The same, but absolute. */
  readonly located: string;
}

interface Visit extends Place {
  readonly position: Position;
}

/** A link, or a name that was not listed: the disk must say what it is. */
interface Unsure extends Place {
  readonly ending: Ending;
}

export class Search {
  private readonly pending: Visit[] = [];
  private unsure: Unsure[] = [];
  private found: string[] = [];
  /** Only walks from two roots can meet. */
  private readonly seen: Set<string> | undefined;
  private batch = FIRST_BATCH;
  private started = false;

  constructor(
    private readonly plan: Plan,
    private readonly settings: SearchSettings,
  ) {
    if (plan.roots.size > 1) this.seen = new Set();
  }

  get isDone(): boolean {
    return this.started && this.pending.length === 0;
  }

  /** Reads the next few directories, and returns what matches in them. */
  *advance(): Task<string[]> {
    this.checkSignal();
    if (!this.started) yield* this.start();
    const visits = this.pending.splice(-this.batch);
    this.batch = Math.min(2 * this.batch, LARGEST_BATCH);
    const listed = visits.filter(({ position }) => position.needsListing);
    const listings = yield* ask(
      LIST,
      listed.map(({ located }) => located),
    );
    let next = 0;
    for (const visit of visits) this.read(visit, visit === listed[next] ? listings[next++] : undefined);

    const { unsure, found } = this;
    const targets = yield* ask(
      TARGET,
      unsure.map(({ located }) => located),
    );
    for (const [index, target] of targets.entries())
      if (target) this.report(unsure[index], unsure[index].ending, target);
    this.unsure = [];
    this.found = [];
    return found;
  }

  checkSignal(): void {
    if (this.settings.signal?.aborted) throw this.settings.signal.reason;
  }

  private *start(): Task<void> {
    const { roots, cwd } = this.plan;
    this.started = true;
    yield* checkDirectory(cwd, this.settings.cwd);
    for (const [path, fork] of roots) {
      const located = directoryAt(cwd, path);
      const position = new Position([fork]);
      if (!position.isDead) this.pending.unshift({ path, located, position });
      // A route with no steps ends at its root, which is a directory.
      if (fork.ending !== Ending.None) this.unsure.push({ path: path || "./", located, ending: Ending.Plain });
    }
  }

  private read(visit: Visit, listing: readonly Dirent[] | undefined): void {
    const { position } = visit;
    if (!listing) {
      for (const name of position.names()) this.tryName(visit, name, Passage.Named);
      return;
    }
    if (position.goesUp) this.tryName(visit, "..", Passage.Named);
    for (const entry of listing) {
      const { name } = entry;
      if (entry.isSymbolicLink()) {
        this.tryName(visit, name, Passage.Link);
        continue;
      }
      const isDirectory = entry.isDirectory();
      if (isDirectory) this.enter(visit, name, Passage.Directory);
      if (isDirectory && this.settings.onlyFiles) continue;
      const ending = position.endingAt(name, true);
      if (ending !== Ending.None) this.report(placeOf(visit, name), ending, entry);
    }
  }

  private tryName(visit: Visit, name: string, passage: Passage): void {
    this.enter(visit, name, passage);
    const ending = visit.position.endingAt(name, passage === Passage.Link);
    if (ending !== Ending.None) this.unsure.push({ ...placeOf(visit, name), ending });
  }

  private enter(visit: Visit, name: string, passage: Passage): void {
    const position = visit.position.below(name, passage);
    if (position.isDead || this.plan.ignored.contents(visit.path + name)) return;
    this.pending.push({ path: `${visit.path}${name}/`, located: `${visit.located}${name}/`, position });
  }

  private report({ path, located }: Place, ending: Ending, kind: Pick<Dirent, "isFile" | "isDirectory">): void {
    const { ignored } = this.plan;
    const { onlyFiles, absolute } = this.settings;
    if (onlyFiles && !kind.isFile()) return;
    if (kind.isDirectory() ? ignored.asDirectory(path) : ending === Ending.Slash) return;
    if (ignored.always(path) || this.seen?.has(located)) return;
    this.seen?.add(located);
    this.found.push((absolute ? located : path) + (ending === Ending.Slash ? "/" : ""));
  }
}

function placeOf({ path, located }: Place, name: string): Place {
  return { path: path + name, located: located + name };
}
