// Writes braces out as bash does, one word for each alternative. This is for the few that cannot stay as they are.

import type { BraceRules } from "./braces.ts";
import { Budget } from "./budget.ts";
import { countOf, readSequence, type Sequence, valuesOf } from "./sequence.ts";
import { depthChange, Mark, plainWord, sliceWord, spliceWord, type Word } from "./word.ts";

/** What a word costs besides its text, in units of pattern. */
const WORD_COST = 32;

/** Writes out braces, and holds all that it writes to `patternLength`. */
export class BraceWriter {
  private readonly budget: Budget;

  constructor(readonly rules: BraceRules) {
    this.budget = new Budget(rules.limits, "patternLength", "braces that must be written out give too many patterns");
  }

  /** Counts `count` words of this length against the limit. */
  spend(length: number, count = 1): void {
    this.budget.spend((length + WORD_COST) * count);
  }

  /** Writes out the brace at the offset that `pick` gives, and so on in the results, until `pick` gives -1. */
  writeWhile(word: Word, pick: (word: Word) => number): Word[] {
    const done: Word[] = [];
    const pending = [word];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const at = pick(next);
      if (at < 0) done.push(next);
      else for (const each of this.write(next, at).reverse()) pending.push(each);
    }
    return done;
  }

  /** Writes out the brace that has a mark at `at`. */
  write(word: Word, at: number): Word[] {
    const { marks } = word;
    let open = at;
    for (let depth = depthChange(marks[at]) > 0 ? 1 : 0; depth < 1; ) depth += depthChange(marks[--open]);
    const branches: Word[] = [];
    let end = open + 1;
    for (let start = end, depth = 1; depth > 0; end++) {
      depth += depthChange(marks[end]);
      if (depth > 1 || (depth === 1 && marks[end] !== Mark.Comma)) continue;
      branches.push(sliceWord(word, start, end));
      start = end + 1;
    }
    const sequence = marks[open] === Mark.Sequence ? (readSequence(branches[0].text) as Sequence) : undefined;
    this.spend(end - open);
    this.spend(marks.length - (end - open), sequence ? countOf(sequence) : branches.length);
    const values = sequence && valuesOf(sequence).map((value) => plainWord(this.quoted(value)));
    return (values ?? branches).map((branch) => spliceWord(word, open, end, branch));
  }

  /** `{Z..a}` passes through the backslash. */
  private quoted(value: string): string {
    return value === "\\" && !this.rules.noEscape ? "\\\\" : value;
  }
}
