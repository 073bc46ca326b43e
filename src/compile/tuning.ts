// Thresholds and choices of engine. Only tests change them, to force every path on small inputs.

import { MAX_WINDOW } from "../../assembly/boundary.ts";

export interface Tuning {
  /** Units in a window, from 16 to `MAX_WINDOW`. */
  windowSize: number;
  /** Units to search before a prefilter is planned, besides a share for the pattern's size; -1 for never. */
  warmup: number;
  /** Units that may be read in vain before dead ends are remembered, or a look-around tabulated; 0 for always. */
  overrun: number;
  /** Whether the host may search a text itself. */
  usesIndexOf: boolean;
  host: "while it pays" | "always";
  /** Whether the host may rule out a short string before any search. */
  screens: boolean;
  /** A set with more instructions than this looks for its members' literals in a short string, and runs only a few. */
  indexedSize: number;
  /** Steps that an automaton of several patterns may waste before it is split, besides a share for their size. */
  thrashing: number;
  scanner: "cheapest" | "probes" | "hashed" | "interleaved";
  bounds: "dfa" | "nfa" | "backtracker";
  groups: "walk" | "backward";
}

const DEFAULT_TUNING: Readonly<Tuning> = {
  windowSize: MAX_WINDOW / 2,
  warmup: 65536,
  overrun: 4096,
  usesIndexOf: true,
  host: "while it pays",
  screens: true,
  indexedSize: 12_000,
  thrashing: 200_000,
  scanner: "cheapest",
  bounds: "dfa",
  groups: "walk",
};

let current = DEFAULT_TUNING;

export function currentTuning(): Readonly<Tuning> {
  return current;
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
