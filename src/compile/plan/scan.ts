import type { Scanner } from "../../../assembly/bytecode.ts";

/** One way to look for a fingerprint. The fields are those of `PlanField`. */
export interface Scan {
  readonly scanner: Scanner;
  readonly span: number;
  readonly count: number;
  readonly gate: number;
  readonly sampleMask?: readonly [number, number];
  readonly body: ArrayLike<number>;
  /** How far into the fingerprint a hit may be. */
  readonly slack: number;
  /** Expected nanoseconds for each byte of text, candidates included. Only the ratios matter. */
  readonly cost: number;
  readonly description: string;
}

/** Nanoseconds to take a candidate to the DFA and back. */
export const CANDIDATE_COST = 25;
