// In a shell pattern a `[` is ordinary unless it is closed, so the end must be known before the list is read.

/**
 * Returns a function from the offset of a `[` to that of its `]`, or to 0 if it has none.
 * One backward pass serves them all; a scan from each `[` would be quadratic in `[[[[…`.
 */
export function bracketEnds(pattern: string, quoting: boolean): (open: number) => number {
  /** Where a list ends if one of its terms, but not the first, may begin here. */
  const ends = new Array<number>(pattern.length + 3).fill(0);
  /** For each of `:`, `.` and `=`, the offset after its nearest pairing with `]`. */
  const closers: Record<string, number | undefined> = {};
  for (let at = pattern.length - 1; at >= 0; at--) {
    if (pattern[at + 3] === "]" && ":.=".includes(pattern[at + 2])) closers[pattern[at + 2]] = at + 4;
    const char = pattern[at];
    if (char === "]") ends[at] = at;
    else if (char === "[") ends[at] = ends[closers[pattern[at + 1]] ?? at + 1];
    else ends[at] = ends[char === "\\" && quoting ? at + 2 : at + 1];
  }
  return (open) => {
    const first = pattern[open + 1] === "!" || pattern[open + 1] === "^" ? open + 2 : open + 1;
    return ends[pattern[first] === "]" ? first + 1 : first];
  };
}
