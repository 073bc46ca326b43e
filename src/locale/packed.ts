// The generated tables are strings, so that importing them costs nothing.

import type { CharSet } from "./charset.ts";

/** Reads numbers in base 36 with commas between them. */
export function unpack(packed: string): number[] {
  return packed.split(",").map((digits) => Number.parseInt(digits, 36));
}

/** Reads a set that is packed as the distances between its edges. */
export function unpackSet(packed: string): CharSet {
  const edges = unpack(packed);
  for (let i = 1; i < edges.length; i++) edges[i] += edges[i - 1];
  return edges;
}
