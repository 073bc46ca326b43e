// Where bracket expressions and parentheses end. Either is ordinary text unless it is closed.

import type { GlobOptions } from "../glob-options.ts";
import { bracketEnds } from "./bracket-ends.ts";

/** The characters that make a group of a `(` after them. */
const OPERATORS = "?*+@!";

/** Finds the ends of the bracket expressions and groups in one text. */
export class Spans {
  private readonly bracketEndOf: ((open: number) => number) | undefined;
  private readonly parenthesisEnds: Map<number, number> | undefined;

  constructor(
    private readonly text: string,
    private readonly options: GlobOptions,
  ) {
    if (text.includes("[")) this.bracketEndOf = bracketEnds(text, options);
    if (!options.extended || !text.includes("(")) return;
    this.parenthesisEnds = new Map();
    const open: number[] = [];
    for (let at = 0; at < text.length; at = this.afterAtom(at)) {
      if (text[at] === "(") open.push(at);
      else if (text[at] === ")" && open.length > 0) this.parenthesisEnds.set(open.pop() as number, at);
    }
  }

  /** The offset of the `]` of a bracket expression that begins at `at`, or 0 if none does. */
  bracketEnd(at: number): number {
    return (this.text[at] === "[" && this.bracketEndOf?.(at)) || 0;
  }

  /** Likewise for a `(`, under `extended`. */
  parenthesisEnd(at: number): number {
    return this.parenthesisEnds?.get(at) ?? 0;
  }

  /** Likewise for a group such as `@(a|b)`. */
  groupEnd(at: number): number {
    const end = this.parenthesisEnd(at + 1);
    return end && OPERATORS.includes(this.text[at]) ? end : 0;
  }

  /** The offset after the character at `at`, or after the one that it quotes. */
  afterCharacter(at: number): number {
    return this.text[at] === "\\" && !this.options.noEscape ? at + 2 : at + 1;
  }

  /** The offset after the character or bracket expression at `at`. */
  afterAtom(at: number): number {
    return this.afterCharacter(this.bracketEnd(at) || at);
  }
}
