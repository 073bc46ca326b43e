// What the parsers hand to the compiler. Options, case and locale are resolved by now.
// Nodes are immutable and may be shared: one literal character is one object, however often it occurs.

import type { CharSet } from "../locale/charset.ts";

export type Assertion =
  /** `^` and `$` without `newline`: the ends of the text, unless `notBol` or `notEol`. */
  | "start"
  | "end"
  /** `^` and `$` with `newline`: as above, or beside a line feed. */
  | "lineStart"
  | "lineEnd"
  /** The ends of the text, whatever `notBol` and `notEol` say. */
  | "bufferStart"
  | "bufferEnd"
  /** These six look at `Pattern.wordChars`. */
  | "wordStart"
  | "wordEnd"
  | "wordBoundary"
  | "notWordBoundary"
  | "notAfterWord"
  | "notBeforeWord";

export interface SetNode {
  readonly kind: "set";
  readonly set: CharSet;
}

/** With no items, it matches the empty string. Nested in another, it is a subexpression with its own priority. */
export interface ConcatNode {
  readonly kind: "concat";
  readonly items: readonly Node[];
}

/** With no items, it matches nothing. */
export interface AlternationNode {
  readonly kind: "alternation";
  readonly items: readonly Node[];
}

export interface RepeatNode {
  readonly kind: "repeat";
  readonly item: Node;
  readonly min: number;
  /** `Infinity` when there is no upper bound. */
  readonly max: number;
}

/** A capturing group, numbered from 1. `(?:x)` is just the node of `x`. */
export interface GroupNode {
  readonly kind: "group";
  readonly item: Node;
  readonly index: number;
}

export interface AssertNode {
  readonly kind: "assert";
  readonly assertion: Assertion;
}

export interface BackrefNode {
  readonly kind: "backref";
  readonly index: number;
}

export type Node = SetNode | ConcatNode | AlternationNode | RepeatNode | GroupNode | AssertNode | BackrefNode;

export interface Pattern {
  readonly root: Node;
  readonly groupCount: number;
  /** Group numbers by name; null when no group has one. */
  readonly groupNames: ReadonlyMap<string, number> | null;
  /** What the word assertions take for a word character; null when there is none of them. */
  readonly wordChars: CharSet | null;
  /** Under `ignoreCase`, gives all the cases of a character one value. Back references compare by it. */
  readonly foldCase: ((char: number) => number) | null;
  readonly warnings: readonly string[];
}
