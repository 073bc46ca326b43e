import { currentTuning, type Tuning, withTuning } from "../../src/compile/tuning.ts";
import { Path } from "../../src/engine/paths.ts";

export interface Setup {
  tuning: Partial<Tuning>;
  limits?: { dfaCache: number };
  /** Routes that the fuzzer must see this engine take, and routes that it must never take. */
  takes?: Path[];
  avoids?: Path[];
}

const SCANNERS = [Path.Pair, Path.Probes, Path.Hashed];

/** Each forces one engine or shortcut, however small the input. */
export const ENGINES: Record<string, Setup> = {
  default: {
    tuning: { inPlace: "while it pays", interpretedSteps: currentTuning().interpretedSteps },
    takes: [
      Path.Interpreter,
      Path.IndexOf,
      Path.Outline,
      Path.FirstAtStart,
      Path.Kinds,
      Path.Summary,
      Path.HeldText,
      Path.Tagged,
      Path.FromEnd,
      Path.LookRun,
    ],
  },
  interpreter: { tuning: { interpretedSteps: 10_000_000, screens: false }, takes: [Path.Interpreter] },
  "in place": {
    tuning: { inPlace: "always", warmup: 0 },
    takes: [
      Path.Needles,
      Path.IndexOf,
      Path.OneRun,
      Path.NeedleCheck,
      Path.NeedleLines,
      Path.Following,
      Path.WideInPlace,
      Path.EachStart,
      Path.AllStarts,
      Path.FixedGroups,
      Path.GroupsInPlace,
    ],
  },
  "in place, with a tiny cache": {
    tuning: { inPlace: "always" },
    limits: { dfaCache: 1500 },
    takes: [Path.GroupsInPlace, Path.CacheFlush],
  },
  "plain DFA": {
    tuning: { warmup: -1, screens: false, walkWarmup: -1, rewrites: false },
    takes: [Path.Dfa, Path.SharedLink, Path.WideLinks, Path.Tagged, Path.HistoryCut, Path.ParseOnce],
    avoids: [...SCANNERS, Path.Walk, Path.Needles, Path.DenseRuns],
  },
  walk: {
    tuning: { walkWarmup: 0, screens: false },
    takes: [Path.Walk, Path.ParseOnce, Path.QuickMatch, Path.DenseRuns],
  },
  "all starts in one run": { tuning: { overrun: 1, warmup: 40, screens: false }, takes: [Path.DenseMatch] },
  "walk in tiny windows": {
    tuning: { walkWarmup: 0, warmup: 0, windowSize: 19 },
    takes: [Path.Walk, Path.HardStep, Path.WindowMove, Path.Recurrence],
  },
  "indexed sets": { tuning: { indexedSize: 0 }, takes: [Path.RuleIndex] },
  "split sets": { tuning: { thrashing: 0 }, takes: [Path.RuleGroups, Path.LineByLine, Path.MatchingMembers] },
  NFA: { tuning: { engine: "nfa" }, takes: [Path.Nfa, Path.HistoryFold], avoids: [Path.Dfa, Path.SharedLink] },
  backtracker: {
    tuning: { engine: "backtracker", walkWarmup: -1, rewrites: false },
    takes: [Path.Backtracker, Path.WalkOnBudget, Path.FailureMemo],
  },
  "bounds left out": { tuning: { largeBound: 0, inPlace: "always" }, takes: [Path.ExactBounds] },
  "bounds counted": { tuning: { largeBound: 0, countsBounds: true }, takes: [Path.ExactBounds] },
  "bounds counted by the backtracker": {
    tuning: { largeBound: 0, countsBounds: true, walkWarmup: -1 },
    takes: [Path.ExactBounds, Path.Backtracker, Path.WalkOnBudget],
  },
  "tiny windows": { tuning: { windowSize: 16 }, takes: [Path.WindowMove, Path.HistoryFold] },
  "tiny cache": {
    tuning: { windowSize: 17, overrun: 0 },
    limits: { dfaCache: 900 },
    takes: [Path.CacheFlush, Path.EachAlone],
  },
  "dead ends": { tuning: { overrun: 0 }, takes: [Path.DeadEnds, Path.LookTable] },
  probes: {
    tuning: { warmup: 0, scanner: "probes" },
    takes: [Path.Probes, Path.ShortEntry, Path.RuledOut, Path.HitMatch],
    avoids: [Path.Hashed],
  },
  "probes in tiny windows": {
    tuning: { warmup: 0, scanner: "probes", windowSize: 24 },
    takes: [Path.Probes, Path.WindowMove],
  },
  hashed: { tuning: { warmup: 0, scanner: "hashed", windowSize: 40 }, takes: [Path.Hashed], avoids: [Path.Probes] },
};

/** The same as the default, for work large enough to take these routes by itself. */
export const LARGE_SCALE: Setup = {
  tuning: ENGINES.default.tuning,
  takes: [
    ...SCANNERS,
    Path.Skim,
    Path.QuickMatch,
    Path.HitMatch,
    Path.WindowMove,
    Path.DeadEnds,
    Path.Needles,
    Path.Walk,
    Path.RuleIndex,
  ],
};

/** No prefilter, cached state, shortcut, rewriting or memo, and windows that end where no other engine's do. */
export const SLOW_ENGINE: Setup = {
  tuning: {
    engine: "nfa",
    warmup: -1,
    screens: false,
    walkWarmup: -1,
    rewrites: false,
    indexedSize: 2 ** 30,
    overrun: 2 ** 30,
    windowSize: 1009,
  },
};

export function compileWith<T>({ tuning, limits }: Setup, options: object, make: (options: object) => T): T {
  return withTuning({ inPlace: "never", interpretedSteps: 0, ...tuning }, () =>
    make(limits ? { ...options, limits } : options),
  );
}

export function nameOf(setup: Setup) {
  const name = Object.keys(ENGINES).find((each) => ENGINES[each] === setup);
  return name ?? (setup === LARGE_SCALE ? "default, at large scale" : JSON.stringify(setup));
}
