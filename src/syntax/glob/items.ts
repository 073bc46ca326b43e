// Reads a word into items. What a wildcard or `**` means depends on what comes before it, which is left to translate.ts.

import { exceeded } from "../../limits.ts";
import { ALL_CHARS, type CharSet, NO_CHARS, range, subtract, union } from "../../locale/charset.ts";
import { Ascii } from "../ascii.ts";
import type { Atoms } from "../atoms.ts";
import { type BracketRules, readBracket } from "../bracket.ts";
import { DIALECTS } from "../dialects.ts";
import type { GlobSettings } from "../glob-options.ts";
import { alternation } from "../nodes.ts";
import { END, Reader } from "../reader.ts";
import type { Node, SetNode } from "../tree.ts";
import type { Budget } from "./budget.ts";
import { numbersOf } from "./numbers.ts";
import { readSequence, type Sequence, valuesOf } from "./sequence.ts";
import { Spans } from "./spans.ts";
import { Mark, type Word } from "./word.ts";

/** `{a,b}`, whose operator is "{", or a group such as `+(a|b)`. */
export interface Choice {
  readonly kind: "choice";
  readonly operator: string;
  readonly branches: readonly (readonly Item[])[];
}

/** A piece of a shell pattern, before its context is known. */
export type Item =
  /** An ordinary character other than a slash. */
  | SetNode
  | { readonly kind: "sequence" | "wildcard"; readonly node: Node }
  /** A slash in a group begins no component for `**`. */
  | { readonly kind: "slash"; readonly inGroup: boolean }
  | { readonly kind: "stars"; readonly count: number }
  | Choice;

/** Reads words into items under one set of options. */
export class ItemReader {
  private readonly bracketRules: BracketRules;
  /** What no wildcard matches. */
  readonly barred: CharSet;
  /** What `?` and non-matching lists do not match. */
  private readonly barredFromAny: CharSet;
  private readonly question: Item;
  private reader!: Reader;
  private marks!: string;
  private spans!: Spans;

  constructor(
    private readonly settings: GlobSettings,
    private readonly atoms: Atoms,
    private readonly budget: Budget,
  ) {
    const dialect = DIALECTS[settings.dialect];
    this.bracketRules = { dialect, locale: settings.locale, shell: true, quoting: !settings.noEscape };
    this.barred = settings.pathname ? range(Ascii.Slash) : NO_CHARS;
    this.barredFromAny = dialect.dotMatchesNewline ? this.barred : union(this.barred, range(Ascii.LineFeed));
    this.question = { kind: "wildcard", node: { kind: "set", set: subtract(ALL_CHARS, this.barredFromAny) } };
  }

  /** The alternatives of a word that has been untangled. */
  read({ text, marks }: Word): Item[][] {
    this.reader = new Reader(text);
    this.marks = marks;
    this.spans = new Spans(text, this.settings);
    const branches: Item[][] = [];
    do branches.push(this.branch(this.settings.alternatives, 0, 0));
    while (this.reader.eat(Ascii.Bar));
    return branches;
  }

  /** `groupEnd` is the offset of the innermost group's `)`, or 0 outside any. */
  private branch(endsAtBar: boolean, groupEnd: number, depth: number): Item[] {
    const { reader, marks } = this;
    const items: Item[] = [];
    /** In a group, a `|` between plain parentheses is ordinary. */
    let plainEnd = 0;
    for (let unit = reader.peek(); unit !== END; unit = reader.peek()) {
      const { at } = reader;
      if (marks[at] === Mark.Comma || marks[at] === Mark.Close || (groupEnd > 0 && at === groupEnd)) break;
      if (unit === Ascii.Bar && endsAtBar && at >= plainEnd) break;
      if (unit === Ascii.OpenParen && groupEnd > 0) plainEnd = Math.max(plainEnd, this.spans.parenthesisEnd(at));
      items.push(this.item(groupEnd, depth));
    }
    return items;
  }

  private item(groupEnd: number, depth: number): Item {
    const { reader, spans } = this;
    const { at } = reader;
    if (this.marks[at] === Mark.Sequence) return this.sequence();
    if (this.marks[at] === Mark.List || spans.groupEnd(at)) return this.choice(groupEnd, depth + 1);
    if (reader.eat(Ascii.Question)) return this.question;
    while (reader.peek() === Ascii.Star && !spans.groupEnd(reader.at)) reader.at++;
    if (reader.at > at) return { kind: "stars", count: reader.at - at };
    if (spans.bracketEnd(at)) {
      const list = readBracket(reader, this.bracketRules, this.atoms);
      const node = this.atoms.list(reader.since(at), list, list.negated ? this.barredFromAny : this.barred);
      return { kind: "wildcard", node };
    }
    if (this.bracketRules.quoting && reader.eat(Ascii.Backslash)) reader.expectEscaped();
    const char = reader.next();
    return char === Ascii.Slash ? { kind: "slash", inGroup: groupEnd > 0 } : this.atoms.char(char);
  }

  private choice(outerEnd: number, depth: number): Choice {
    const { reader } = this;
    const { limits } = this.settings;
    if (depth > limits.nesting) throw exceeded(limits, "nesting", "the shell pattern is nested too deeply");
    const operator = reader.source[reader.at];
    const end = this.spans.groupEnd(reader.at);
    reader.at += end ? 2 : 1;
    const branches: Item[][] = [];
    do branches.push(this.branch(end > 0, end || outerEnd, depth));
    while (reader.eat(end ? Ascii.Bar : Ascii.Comma));
    reader.at++;
    return { kind: "choice", operator, branches };
  }

  private sequence(): Item {
    const { reader } = this;
    const close = this.marks.indexOf(Mark.Close, reader.at);
    const sequence = readSequence(reader.source.slice(reader.at + 1, close)) as Sequence;
    reader.at = close + 1;
    if (!sequence.letters) return { kind: "sequence", node: numbersOf(sequence, this.budget) };
    const letters = valuesOf(sequence).map((letter) => this.atoms.char(letter.charCodeAt(0)));
    return { kind: "sequence", node: alternation(letters) };
  }
}
