import { type Tuning, withTuning } from "../../src/compile/tuning.ts";
import { Path } from "../../src/engine/paths.ts";

export interface Setup {
  tuning: Partial<Tuning>;
  limits?: { dfaCache: number };
  /** Routes that the fuzzer must see this engine take, and routes that it must never take. */
  takes?: Path[];
  avoids?: Path[];
}

const SCANNERS = [Path.Pair, Path.Probes, Path.Hashed, Path.Interleaved];

/** Each forces one engine or shortcut, however small the input. */
export const ENGINES: Record<string, Setup> = {
  default: {
    tuning: { usesIndexOf: true },
    takes: [
      Path.IndexOf,
      Path.Following,
      Path.Outline,
      Path.Summary,
      Path.HeldText,
      Path.Walk,
      Path.PlainWalk,
      Path.FromEnd,
      Path.LookRun,
    ],
  },
  needles: {
    tuning: { usesIndexOf: true, host: "always", warmup: 0 },
    takes: [Path.Needles, Path.IndexOf, Path.Following, Path.FixedGroups],
  },
  "plain DFA": {
    tuning: { warmup: -1, screens: false, groups: "backward" },
    takes: [Path.Dfa, Path.Backward, Path.Pike],
    avoids: SCANNERS,
  },
  "slow groups in tiny windows": { tuning: { groups: "backward", windowSize: 19 }, takes: [Path.Backward, Path.Pike] },
  unscreened: { tuning: { screens: false }, takes: [Path.Dfa], avoids: [Path.Needles] },
  "indexed sets": { tuning: { indexedSize: 0 }, takes: [Path.RuleIndex] },
  "split sets": { tuning: { thrashing: 0 }, takes: [Path.RuleGroups, Path.LineByLine] },
  NFA: { tuning: { bounds: "nfa" }, takes: [Path.Nfa], avoids: [Path.Dfa] },
  backtracker: { tuning: { bounds: "backtracker" }, takes: [Path.Backtracker, Path.FailureMemo] },
  "tiny windows": { tuning: { windowSize: 16 }, takes: [Path.WindowMove] },
  "tiny cache": { tuning: { windowSize: 17, overrun: 0 }, limits: { dfaCache: 700 }, takes: [Path.CacheFlush] },
  "dead ends": { tuning: { overrun: 0 }, takes: [Path.DeadEnds, Path.LookTable] },
  probes: { tuning: { warmup: 0, scanner: "probes" }, takes: [Path.Probes, Path.ShortEntry], avoids: [Path.Hashed] },
  "probes in tiny windows": {
    tuning: { warmup: 0, scanner: "probes", windowSize: 24 },
    takes: [Path.Probes, Path.WindowMove],
  },
  hashed: { tuning: { warmup: 0, scanner: "hashed", windowSize: 40 }, takes: [Path.Hashed], avoids: [Path.Probes] },
  interleaved: { tuning: { warmup: 0, scanner: "interleaved", windowSize: 32 }, takes: [Path.Interleaved] },
};

/** The same as the default, for work large enough to take these routes by itself. */
export const LARGE_SCALE: Setup = {
  tuning: ENGINES.default.tuning,
  takes: [...SCANNERS, Path.Skim, Path.DenseHits, Path.WindowMove, Path.DeadEnds, Path.Needles, Path.RuleIndex],
};

/** No prefilter, cached state, shortcut or memo, and windows that end where no other engine's do. */
export const SLOW_ENGINE: Setup = {
  tuning: {
    bounds: "nfa",
    warmup: -1,
    screens: false,
    groups: "backward",
    indexedSize: 2 ** 30,
    overrun: 2 ** 30,
    windowSize: 1009,
  },
};

export function compileWith<T>({ tuning, limits }: Setup, options: object, make: (options: object) => T): T {
  return withTuning({ usesIndexOf: false, ...tuning }, () => make(limits ? { ...options, limits } : options));
}

export function nameOf(setup: Setup) {
  const name = Object.keys(ENGINES).find((each) => ENGINES[each] === setup);
  return name ?? (setup === LARGE_SCALE ? "default, at large scale" : JSON.stringify(setup));
}
