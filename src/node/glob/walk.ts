// One walk for all the patterns, depth first, a few directories at a time.

import { parse } from "node:path";
import { checkDirectory, directoryAt } from "../files/cwd.ts";
import { isShut } from "../files/ignore.ts";
import { readable, textOf } from "../files/names.ts";
import { ask, type Task } from "../files/task.ts";
import { type Kind, type Listing, targetsOf, Walker } from "../files/walker.ts";
import type { SearchSettings } from "./options.ts";
import { Ending, type Plan } from "./plan.ts";
import { Passage, Position } from "./position.ts";

/** Directories read at once: few at first, in case the loop stops early, and then enough to fill the thread pool. */
const FIRST_BATCH = 4;
const LARGEST_BATCH = 64;

interface Place {
  /** As the patterns spell it. That of a directory to visit ends in a slash, or is "" for `cwd`. */
  readonly path: string;
  /** The same, but absolute and with no `..`. */
  readonly located: string;
}

interface Visit extends Place {
  readonly position: Position;
  /** Its contents are ignored, but a `..` may lead out again. */
  readonly isShut: boolean;
}

/** A link, or a name that was not listed: the disk must say what it is. */
interface Unsure extends Place {
  readonly ending: Ending;
}

/** Finds what a plan matches. */
export class GlobWalk {
  private readonly walker = new Walker<Visit>(({ located, position, isShut }) =>
    position.needsListing && !isShut ? located : undefined,
  );
  private unsure: Unsure[] = [];
  private found: string[] = [];
  /** Only walks from two roots can meet, or ones that lose their `..` under `absolute`. */
  private readonly seen: Set<string> | undefined;
  private batch = FIRST_BATCH;
  private started = false;

  constructor(
    private readonly plan: Plan,
    private readonly settings: SearchSettings,
  ) {
    if (plan.roots.size > 1 || (plan.goesUp && settings.absolute)) this.seen = new Set();
  }

  /** Whether there is nothing more to find. */
  get isDone(): boolean {
    return this.started && this.walker.isDone;
  }

  /** Reads the next few directories, and returns what matches in them. */
  *advance(): Task<string[]> {
    this.checkSignal();
    if (!this.started) yield* this.start();
    for (const [visit, listing] of yield* this.walker.visit(this.batch)) {
      this.read(visit, listing);
      if (visit.position.goesUp) yield* this.goUp(visit);
    }
    this.batch = Math.min(2 * this.batch, LARGEST_BATCH);

    const { unsure, found } = this;
    const targets = yield* targetsOf(unsure.map(({ located }) => located));
    for (const [index, target] of targets.entries())
      if (target) this.report(unsure[index], unsure[index].ending, target);
    this.unsure = [];
    this.found = [];
    return found;
  }

  /** Throws the signal's reason once it has aborted. */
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
      if (!position.isDead) this.walker.add({ path, located, position, isShut: false });
      // A route with no steps ends at its root, which is a directory.
      if (fork.ending !== Ending.None) this.unsure.push({ path: path || "./", located, ending: Ending.Plain });
    }
  }

  private read(visit: Visit, listing: Listing): void {
    const { position } = visit;
    if (!listing) {
      for (const name of position.names()) if (name !== "..") this.tryName(visit, name, name, Passage.Named);
      return;
    }
    for (const { name, exact, kind } of listing) {
      if (kind.isSymbolicLink()) {
        this.tryName(visit, name, exact, Passage.Link);
        continue;
      }
      const isDirectory = kind.isDirectory();
      if (isDirectory) this.enter(visit, name, exact, Passage.Directory);
      if (isDirectory && this.settings.onlyFiles) continue;
      const ending = position.endingAt(name, true);
      if (ending !== Ending.None) this.report(placeOf(visit, exact), ending, kind);
    }
  }

  private tryName(visit: Visit, name: string, exact: string, passage: Passage): void {
    this.enter(visit, name, exact, passage);
    const ending = visit.position.endingAt(name, passage === Passage.Link);
    if (ending !== Ending.None && !visit.isShut) this.unsure.push({ ...placeOf(visit, exact), ending });
  }

  private enter(visit: Visit, name: string, exact: string, passage: Passage): void {
    const position = visit.position.below(name, passage);
    if (position.isDead) return;
    const isShut = visit.isShut || this.plan.ignored.contents(visit.path + exact);
    this.walker.add({ path: `${visit.path}${exact}/`, located: `${visit.located}${exact}/`, position, isShut });
  }

  private *goUp(visit: Visit): Task<void> {
    const located = yield* parentOf(visit.located);
    if (located === undefined) return;
    const { ignored } = this.plan;
    const path = `${visit.path}..`;
    const position = visit.position.below("..", Passage.Named);
    if (!position.isDead) this.walker.add({ path: `${path}/`, located, position, isShut: isShut(`${path}/`, ignored) });
    const ending = visit.position.endingAt("..", false);
    if (ending !== Ending.None && !isShut(path, ignored)) this.unsure.push({ path, located: bare(located), ending });
  }

  private report({ path, located }: Place, ending: Ending, kind: Kind): void {
    const { ignored } = this.plan;
    const { onlyFiles, absolute } = this.settings;
    if (onlyFiles && !kind.isFile()) return;
    if (kind.isDirectory() ? ignored.asDirectory(path) : ending === Ending.Slash) return;
    if (ignored.always(path) || this.seen?.has(located)) return;
    this.seen?.add(located);
    const spelled = readable(absolute ? located : path);
    this.found.push(ending === Ending.Slash && !spelled.endsWith("/") ? `${spelled}/` : spelled);
  }
}

function placeOf({ path, located }: Place, name: string): Place {
  return { path: path + name, located: located + name };
}

/** Where `..` leads from a directory, if that exists. From a link, it leads to the parent of the link's target. */
function* parentOf(directory: string): Task<string | undefined> {
  const [stats] = yield* ask("lstat", [bare(directory)]);
  if (!stats?.isSymbolicLink()) return stats?.isDirectory() ? directoryAt(directory, "..") : undefined;
  const [target] = yield* ask("realpath", [directory]);
  return target && directoryAt(textOf(Buffer.from(target)), "..");
}

/** Without its final slash, unless it is a root. */
function bare(directory: string): string {
  return parse(directory).root === directory ? directory : directory.slice(0, -1);
}
