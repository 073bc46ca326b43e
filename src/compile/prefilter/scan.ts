import type { Scanner } from "../../../assembly/abi/bytecode.ts";

/** One way to look for a fingerprint. */
export interface Scan {
  readonly scanner: Scanner;
  /** The bytes that one look reads. */
  readonly span: number;
  /** How far into the fingerprint a hit may be. */
  readonly slack: number;
  /** Expected nanoseconds for each byte of text, candidates included. Only the ratios matter. */
  readonly cost: number;
  readonly description: string;
  /** A `Plan` section with the scanner's own fields and body filled in. */
  encode(): Int32Array;
}

/** Nanoseconds to take a candidate to the DFA and back. */
export const CANDIDATE_COST = 25;
