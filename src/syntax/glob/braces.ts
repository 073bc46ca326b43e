// Finds the braces that bash would expand. Its rules for the rest are odd, and are kept: `{a}` and `{}` are ordinary,
// and a `}` closes only after a comma or `..`, so `x{a},b}` is `xa}` or `xb`.

import { exceeded, type Limits } from "../../limits.ts";
import { readSequence } from "./sequence.ts";
import { Mark, plainWord, type Word } from "./word.ts";

/** The options that bear on braces. */
export interface BraceRules {
  readonly braces: boolean;
  readonly noEscape: boolean;
  readonly limits: Readonly<Limits>;
}

/** With `variables`, the brace of `${` opens no list. */
export function markBraces(text: string, rules: BraceRules, variables = false): Word {
  if (!rules.braces || !text.includes("{")) return plainWord(text);
  const finder = new BraceFinder(text, rules, variables);
  finder.mark(0, text.length, 1);
  return { text, marks: finder.marks.join("") };
}

const BLANKS = [" ", "\t", "\n"];

class BraceFinder {
  readonly marks: Mark[];
  /** The offset after the character, quoted character or pair of braces that begins at each offset. */
  private readonly after: Int32Array;
  /** Going on by `after` from each offset: the first `}`, and the first `}` that follows a comma or `..`. */
  private readonly close: Int32Array;
  private readonly closeOfList: Int32Array;

  /** One pass each way serves every `{`; a scan from each would be quadratic in `{a}{a}{a}…`. */
  constructor(
    private readonly text: string,
    private readonly rules: BraceRules,
    private readonly variables: boolean,
  ) {
    const { length } = text;
    this.marks = new Array(length).fill(Mark.None);
    this.after = new Int32Array(length).fill(length);
    const open: number[] = [];
    for (let at = 0; at < length; at = this.next(at)) {
      if (text[at] === "{") open.push(at);
      else this.after[at] = this.next(at);
      if (text[at] === "}" && open.length > 0) this.after[open.pop() as number] = at + 1;
    }
    this.close = new Int32Array(length + 2).fill(length);
    this.closeOfList = this.close.slice();
    for (let at = length - 1; at >= 0; at--) {
      this.close[at] = text[at] === "}" ? at : this.close[this.after[at]];
      const separates = text[at] === "," || (text.startsWith("..", at) && text[at + 2] !== "}");
      this.closeOfList[at] = separates ? this.close[at] : this.closeOfList[this.after[at]];
    }
  }

  mark(start: number, end: number, depth: number): void {
    const { text } = this;
    let first = start;
    for (let at = start; at < end; ) {
      const close = text[at] === "{" && !this.standsAlone(at, first) ? this.closeOfList[at + 1] : end;
      if (this.variables && text.startsWith("${", at)) at = this.after[at + 1];
      else if (close >= end) at = this.next(at);
      else {
        this.markPair(at, close, depth);
        at = first = close + 1;
      }
    }
  }

  private next(at: number): number {
    return this.text[at] === "\\" && !this.rules.noEscape ? at + 2 : at + 1;
  }

  /** The `{}` of `find -exec` opens nothing. `first` is where the search for a brace began. */
  private standsAlone(open: number, first: number): boolean {
    const { text } = this;
    return (open === first || BLANKS.includes(text[open - 1])) && [...BLANKS, "}"].includes(text[open + 1]);
  }

  private markPair(open: number, close: number, depth: number): void {
    const { text, marks } = this;
    const { limits } = this.rules;
    if (depth > limits.nesting) throw exceeded(limits, "nesting", "the braces are nested too deeply");
    let comma = open;
    while (comma < close && text[comma] !== ",") comma = this.next(comma);
    if (comma >= close && !readSequence(text.slice(open + 1, close))) return;
    marks[open] = comma < close ? Mark.List : Mark.Sequence;
    marks[close] = Mark.Close;
    let start = open + 1;
    for (let at = start; at <= close; at = this.after[at]) {
      if (at < close && text[at] !== ",") continue;
      if (at < close) marks[at] = Mark.Comma;
      this.mark(start, at, depth + 1);
      start = at + 1;
    }
  }
}
