// Thresholds and choices of engine. Only tests change them, to force every path on small inputs.

import { MAX_WINDOW } from "../../assembly/abi/boundary.ts";

export interface Tuning {
  /** Units in a window, from 16 to `MAX_WINDOW`. */
  windowSize: number;
  /** Units to search before a prefilter is planned, besides a share for the pattern's size; -1 for never. */
  warmup: number;
  /** Steps that the DFA takes before a walk is tried in its place; -1 for never. */
  walkWarmup: number;
  /** Units that may be read in vain before dead ends are remembered, or a look-around tabulated; 0 for always. */
  overrun: number;
  /** Steps that a pattern may take in the interpreter before it is compiled; 0 for none. */
  interpretedSteps: number;
  /** When the host searches a string where it lies. "at once" is "while it pays", without the first rest. */
  inPlace: "while it pays" | "at once" | "always" | "never";
  /** Whether the host may rule out a short string before any search. */
  screens: boolean;
  /** A set with more instructions than this looks for its members' literals in a short string, and runs only a few. */
  indexedSize: number;
  /** Steps that an automaton of several patterns may waste before it is split, besides a share for their size. */
  thrashing: number;
  scanner: "cheapest" | "probes" | "hashed";
  engine: "dfa" | "nfa" | "backtracker";
  /** Whether large bounds are left out at first, back references to few texts written out, and sets loosened. */
  rewrites: boolean;
  /** An upper bound is large if it takes more instructions than this. Matches often reach a smaller one. */
  largeBound: number;
  /** Whether large bounds are counted even where they could be written out. */
  countsBounds: boolean;
}

const DEFAULT_TUNING: Readonly<Tuning> = {
  windowSize: MAX_WINDOW / 2,
  warmup: 65536,
  walkWarmup: 65536,
  overrun: 4096,
  interpretedSteps: 6000,
  inPlace: "while it pays",
  screens: true,
  indexedSize: 12_000,
  thrashing: 200_000,
  scanner: "cheapest",
  engine: "dfa",
  rewrites: true,
  largeBound: 128,
  countsBounds: false,
};

let current = DEFAULT_TUNING;

export function currentTuning(): Readonly<Tuning> {
  return current;
}

export function isTuned(): boolean {
  return current !== DEFAULT_TUNING;
}

/** Patterns compiled inside `compile` keep these settings. */
export function withTuning<T>(changes: Partial<Tuning>, compile: () => T): T {
  const outer = current;
  current = { ...DEFAULT_TUNING, ...changes };
  try {
    return compile();
  } finally {
    current = outer;
  }
}
