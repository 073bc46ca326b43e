// In a shell pattern a `[` is ordinary unless it is closed, so the end must be known before the list is read.

import { DIALECTS } from "../dialects.ts";
import type { GlobOptions } from "../glob-options.ts";

/**
 * Returns a function from the offset of a `[` to that of its `]`, or to 0 if it has none.
 * One backward pass serves them all; a scan from each `[` would be quadratic in `[[[[…`.
 */
export function bracketEnds(pattern: string, { noEscape, dialect = "posix" }: GlobOptions): (open: number) => number {
  /** Where a list ends if one of its terms, but not the first, may begin here. */
  const ends = new Array<number>(pattern.length + 3).fill(0);
  /** For each of `:`, `.` and `=`, the offset after its nearest pairing with `]`. */
  const closers: Record<string, number | undefined> = {};
  for (let at = pattern.length - 1; at >= 0; at--) {
    if (pattern[at + 3] === "]" && ":.=".includes(pattern[at + 2])) closers[pattern[at + 2]] = at + 4;
    const char = pattern[at];
    if (char === "]") ends[at] = at;
    else if (char === "[") ends[at] = ends[closers[pattern[at + 1]] ?? at + 1];
    else ends[at] = ends[char === "\\" && !noEscape ? at + 2 : at + 1];
  }
  return (open) => {
    const negated = pattern[open + 1] === "!" || (pattern[open + 1] === "^" && DIALECTS[dialect].shellCaret);
    const first = negated ? open + 2 : open + 1;
    return ends[pattern[first] === "]" ? first + 1 : first];
  };
}
