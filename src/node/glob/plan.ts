// Merges the routes of many patterns into a trie of steps, so that one walk follows them all.

import { parse } from "node:path";
import { markBraces } from "../../syntax/glob/braces.ts";
import { alternativesOf } from "../files/components.ts";
import { directoryAt } from "../files/cwd.ts";
import { type Ignored, ignoredBy } from "../files/ignore.ts";
import { type MatchStep, type NameTest, type Route, Router, type Step } from "../files/route.ts";
import type { SearchSettings } from "./options.ts";

/** Whether a route ends at a place. A path that two routes reach takes the greater value. */
export const enum Ending {
  None,
  /** After a final slash, which only a directory may have. */
  Slash,
  Plain,
}

/** A `**`, and the place after it. */
export interface Globstar {
  /** It takes in names that start with a period. */
  readonly hidden: boolean;
  /** As in bash, `**` may end on a link to a directory, unless it starts the pattern. */
  readonly endsOnLinks: boolean;
  readonly next: Fork;
}

/** A place on the routes, and the steps that lead on from it. */
export class Fork {
  ending = Ending.None;
  readonly names = new Map<string, Fork>();
  readonly matches = new Map<MatchStep, Fork>();
  readonly globstars: Globstar[] = [];
  /** One test for each kind of ending, of all the `matches` that end so. */
  readonly finals: { glob: NameTest; ending: Ending }[] = [];
  /** The `matches` that lead on, and one test for whether any of them takes a name. */
  onward: { steps: [MatchStep, Fork][]; any: NameTest } | undefined;

  /** Whether any step starts here. */
  get leadsOn(): boolean {
    return this.names.size + this.matches.size + this.globstars.length > 0;
  }
}

/** All that a walk needs to know of its patterns. */
export interface Plan {
  /** By where they start: "" for `cwd`, or a path such as `../` or `C:/`. */
  readonly roots: ReadonlyMap<string, Fork>;
  readonly ignored: Ignored;
  /** Absolute, with a final slash. */
  readonly cwd: string;
  /** Whether a route has `..` after its root. */
  readonly goesUp: boolean;
}

/** Compiles the patterns. One that starts with `!` is added to `ignore`. */
export function planOf(patterns: readonly string[], settings: SearchSettings): Plan {
  const { glob: options, writer } = settings;
  const excludes = (pattern: string): boolean => pattern.startsWith("!") && !pattern.startsWith("!(");
  const router = new Router(options, writer);
  const trie = new Trie(settings);
  for (const pattern of patterns.filter((each) => !excludes(each))) {
    for (const word of alternativesOf(markBraces(pattern, writer.rules), options)) {
      for (const route of router.routesOf(word)) trie.add(route);
    }
  }
  trie.mergeTests(router);
  const ignore = [...settings.ignore, ...patterns.filter(excludes).map((pattern) => pattern.slice(1))];
  const cwd = directoryAt(settings.cwd);
  return { roots: trie.roots, ignored: ignoredBy(ignore, options, writer, cwd), cwd, goesUp: trie.goesUp };
}

class Trie {
  readonly roots = new Map<string, Fork>();
  private readonly forks: Fork[] = [];

  constructor(private readonly settings: SearchSettings) {}

  get goesUp(): boolean {
    return this.forks.some(({ names }) => names.has(".."));
  }

  add({ base, steps, directoriesOnly }: Route): void {
    const { glob: options, onlyFiles } = this.settings;
    const isNamed = (step: Step | undefined, name: string): boolean => step?.kind === "name" && step.name === name;
    if (isNamed(steps[0], "")) return;
    const slash = directoriesOnly || isNamed(steps.at(-1), ".");
    if (slash && onlyFiles && !options.leadingDir) return;

    const parsed = parse(base).root;
    let root = parsed.endsWith("/") ? parsed : "";
    const names = base.slice(root.length).split("/");
    const rest = [...names.map((name): Step => ({ kind: "name", name })), ...steps].filter(
      (step) => !isNamed(step, "") && !isNamed(step, "."),
    );
    for (; isNamed(rest[0], ".."); rest.shift()) root += "../";

    let fork = this.forkAt(this.roots, root);
    for (const step of rest) {
      if (step.kind === "name") fork = this.forkAt(fork.names, step.name);
      else if (step.kind === "match") fork = this.forkAt(fork.matches, step);
      else fork = this.afterGlobstar(fork, !options.period, base !== "" || step !== steps[0]);
    }
    fork.ending = Math.max(fork.ending, slash ? Ending.Slash : Ending.Plain);
    if (options.leadingDir) this.afterGlobstar(fork, true, false).ending = Ending.Plain;
  }

  mergeTests(router: Router): void {
    const anyOf = (steps: [MatchStep, Fork][]): NameTest =>
      steps.length === 1 ? steps[0][0].glob : router.globOf(steps.map(([{ word }]) => word));
    for (const fork of this.forks) {
      const matches = [...fork.matches];
      for (const ending of [Ending.Plain, Ending.Slash]) {
        const steps = matches.filter(([, next]) => next.ending === ending);
        if (steps.length > 0) fork.finals.push({ glob: anyOf(steps), ending });
      }
      const steps = matches.filter(([, next]) => next.leadsOn);
      if (steps.length > 0) fork.onward = { steps, any: anyOf(steps) };
    }
  }

  private forkAt<Key>(forks: Map<Key, Fork>, key: Key): Fork {
    if (!forks.has(key)) forks.set(key, this.newFork());
    return forks.get(key) as Fork;
  }

  private afterGlobstar({ globstars }: Fork, hidden: boolean, endsOnLinks: boolean): Fork {
    const known = globstars.find((each) => each.hidden === hidden && each.endsOnLinks === endsOnLinks);
    const next = known?.next ?? this.newFork();
    if (!known) globstars.push({ hidden, endsOnLinks, next });
    return next;
  }

  private newFork(): Fork {
    return this.forks[this.forks.push(new Fork()) - 1];
  }
}
