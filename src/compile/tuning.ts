// Thresholds and choices of engine. Only tests change them, to force every path on small inputs.

import { MAX_WINDOW } from "../../assembly/boundary.ts";

export interface Tuning {
  /** Units in a window, from 16 to `MAX_WINDOW`. */
  windowSize: number;
  /** Units to search before a prefilter is planned, besides a share for the pattern's size; -1 for never. */
  warmup: number;
  /** Units that searches may read past their matches before they remember dead ends; 0 for always. */
  patience: number;
  /** Whether the host may look for literals in a string itself. */
  usesIndexOf: boolean;
  scanner: "cheapest" | "probes" | "hashed" | "interleaved";
  bounds: "dfa" | "nfa" | "backtracker";
  groups: "walk" | "backward";
}

export const DEFAULT_TUNING: Readonly<Tuning> = {
  windowSize: MAX_WINDOW / 2,
  warmup: 65536,
  patience: 4096,
  usesIndexOf: true,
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
  current = { ...DEFAULT_TUNING, ...changes };
  try {
    return compile();
  } finally {
    current = DEFAULT_TUNING;
  }
}
