/** Runs `work`, whose native matches would change `RegExp.$1` and its relatives, and then puts those back. */
export function keepingLastMatch<T>(work: () => T): T {
  const { input, leftContext, lastMatch, rightContext, lastParen, $1, $2, $3, $4, $5, $6, $7, $8, $9 } = RegExp;
  // A hardened runtime may have removed them.
  if (lastMatch === undefined) return work();
  try {
    return work();
  } finally {
    // Only a match can set them. A group may lie outside the match, but any place that has its text will do.
    const text = leftContext + lastMatch + rightContext;
    const start = leftContext.length;
    const groups = [$1, $2, $3, $4, $5, $6, $7, $8, $9, lastParen].map((group) => {
      const ahead = text.indexOf(group, start) - start;
      const capture = `(${skip(group.length)})`;
      if (ahead >= 0) return `(?=${skip(ahead)}${capture})`;
      return `(?<=(?=${capture})${skip(start - text.lastIndexOf(group, start))})`;
    });
    const again = new RegExp(groups.join("") + skip(lastMatch.length), "y");
    again.lastIndex = start;
    again.test(text);
    RegExp.input = input;
  }
}

/** In strides, since each turn of a counted loop takes room on RegExp's stack. */
function skip(units: number): string {
  return units < 256 ? `[^]{${units}}` : `(?:${"[^]".repeat(256)}){${units >> 8}}${skip(units & 255)}`;
}
