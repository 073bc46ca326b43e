// Counts of the ways that searches took, so that a test can show that the way it forced is the one that ran.
// The module counts only in the build with assertions, and the host only from its source, once it has been asked.

import { Address, Path } from "../../assembly/abi/boundary.ts";

export { Path };

let counts: number[] | null = null;

export function took(path: Path): void {
  if (counts !== null) counts[path]++;
}

/** By `Path`. `words` is the module's memory. */
export function pathsTaken(words: Int32Array): number[] {
  counts ??= new Array<number>(Path.Count).fill(0);
  return counts.map((count, path) => count + (words[(Address.Paths >> 2) + path] >>> 0));
}
