// A word is a shell pattern whose braces have been found. Braces come before all other syntax, and what they leave
// is not searched again, so the findings travel beside the text through every cut and join.

/** The part that a unit of a word plays in its braces. */
export const enum Mark {
  None = " ",
  /** The `{` of `{a,b}`. */
  List = "{",
  /** The `{` of `{1..9}`. */
  Sequence = "<",
  Comma = ",",
  Close = "}",
}

/** A shell pattern, with its braces marked. */
export interface Word {
  readonly text: string;
  /** A `Mark` for each unit of `text`. */
  readonly marks: string;
}

/** A word in which no brace is special. */
export function plainWord(text: string): Word {
  return { text, marks: Mark.None.repeat(text.length) };
}

/** As `slice` on a string. */
export function sliceWord({ text, marks }: Word, start: number, end?: number): Word {
  return { text: text.slice(start, end), marks: marks.slice(start, end) };
}

/** The words, end to end. */
export function joinWords(words: readonly Word[]): Word {
  return { text: words.map(({ text }) => text).join(""), marks: words.map(({ marks }) => marks).join("") };
}

/** `word` with `middle` in place of its units from `start` up to `end`. */
export function spliceWord(word: Word, start: number, end: number, middle: Word): Word {
  return joinWords([sliceWord(word, 0, start), middle, sliceWord(word, end)]);
}

/** The offset of the first mark from `start` up to `end`, or -1. */
export function firstMark({ marks }: Word, start = 0, end: number = marks.length): number {
  for (let at = start; at < end; at++) if (marks[at] !== Mark.None) return at;
  return -1;
}

/** How the depth of braces changes at a mark. */
export function depthChange(mark: string): number {
  return mark === Mark.List || mark === Mark.Sequence ? 1 : mark === Mark.Close ? -1 : 0;
}
