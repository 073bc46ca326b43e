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

/**
 * Reads two sets that share no member, but many edges. The numbers are the lengths of stretches in neither set (0), the
 * first (1) or the second (2). Two of these take turns, and a zero puts the third in place of the one whose turn is next.
 */
export function unpackOneOfTwo(packed: string, wanted: 1 | 2): CharSet {
  const edges: number[] = [];
  let [at, kind, next] = [0, 0, 1];
  for (const length of unpack(packed)) {
    const last = kind;
    if (length > 0) {
      if (kind === wanted) edges.push(at, at + length);
      at += length;
      kind = next;
    }
    next = length > 0 ? last : 3 - kind - next;
  }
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
