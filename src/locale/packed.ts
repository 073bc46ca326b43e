// The generated tables are strings, so that importing them costs nothing. A number is written in base 45, with its
// last digit from one run of characters and the others from a second, so nothing need stand between numbers.

import type { CharSet } from "./charset.ts";

/** Of the packed numbers. */
export const BASE = 45;
/** The character for zero as a number's last digit. */
export const LAST_ZERO = 0x23;
/** The character for zero as any other digit. */
export const OTHER_ZERO = LAST_ZERO + BASE;

function unpack(packed: string): number[] {
  const numbers: number[] = [];
  for (let i = 0, high = 0; i < packed.length; i++) {
    const char = packed.charCodeAt(i);
    if (char < OTHER_ZERO) numbers.push(high + char - LAST_ZERO);
    high = char < OTHER_ZERO ? 0 : (high + char - OTHER_ZERO) * BASE;
  }
  return numbers;
}

/** Reads a set that is packed as the distances between its edges. */
export function unpackSet(packed: string): CharSet {
  const edges = unpack(packed);
  for (let i = 1; i < edges.length; i++) edges[i] += edges[i - 1];
  return edges;
}

/** Reads runs for `CaseFolding`. Each starts at a distance from the one before, and what it adds has its sign in bit 0. */
export function unpackRuns(packed: string): number[] {
  const runs = unpack(packed);
  for (let i = 0; i < runs.length; i += 4) {
    if (i > 0) runs[i] += runs[i - 4];
    runs[i + 3] = (runs[i + 3] >> 1) ^ -(runs[i + 3] & 1);
  }
  return runs;
}
