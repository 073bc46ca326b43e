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
  | "notBeforeWord"
  /** The compiler makes these two, and the two before, of look-arounds that are one character wide. */
  | "afterWord"
  | "beforeWord";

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
  /** Prefers fewer iterations. Only where `Pattern.order` is not "posix". */
  readonly lazy?: boolean;
  /** The compiler sets this where the upper bound is kept by a counter, and not written out. */
  readonly counted?: boolean;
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
  /** Stands in for `Pattern.wordChars` in a word assertion, and for the line feed in a line assertion. */
  readonly chars?: CharSet;
}

export interface BackrefNode {
  readonly kind: "backref";
  readonly index: number;
  /** Whether it compares by `Pattern.foldCase`. It does unless this is false. */
  readonly ignoreCase?: boolean;
  /** The characters that it can take, and how many. `simplify` fills this in if its group comes first. */
  readonly like?: { readonly item: SetNode; readonly min: number; readonly max: number };
}

/** Look-ahead or look-behind. The item is in reading order either way. */
export interface LookNode {
  readonly kind: "look";
  readonly item: Node;
  readonly behind: boolean;
  readonly negated: boolean;
}

/** Keeps the first way in which its item matches. A possessive repeat is one of these around the repeat. */
export interface AtomicNode {
  readonly kind: "atomic";
  readonly item: Node;
}

/** Perl's `\K`: the match is reported as starting here. Never inside a look-around. */
export interface KeepNode {
  readonly kind: "keep";
}

/** A finite automaton that starts in its first state. Only in a pattern without groups, whose order is "posix". */
export interface AutomatonNode {
  readonly kind: "automaton";
  readonly states: readonly {
    readonly accepts: boolean;
    readonly edges: readonly { readonly set: CharSet; readonly target: number }[];
  }[];
}

export type Node =
  | SetNode
  | ConcatNode
  | AlternationNode
  | RepeatNode
  | GroupNode
  | AssertNode
  | BackrefNode
  | LookNode
  | AtomicNode
  | KeepNode
  | AutomatonNode;

/**
 * Which of the matches at one start wins: POSIX's longest, or the first by priority. JavaScript and Perl differ over
 * empty iterations, groups in repeats, references to unset groups, and the direction in which a look-behind is read.
 */
export type Order = "posix" | "javascript" | "perl";

export interface Pattern {
  readonly root: Node;
  /** The default is "posix". */
  readonly order?: Order;
  /** In a string, each UTF-16 unit is a character, even half of a pair. */
  readonly units?: boolean;
  /** Gives the pattern to use on a `Uint8Array`, if that differs: there a character is always a code point. */
  inBytes?: () => Pattern | null;
  readonly groupCount: number;
  /** Group numbers by name; null when no group has one. Of groups that share a name, at most one is set in a match. */
  readonly groupNames: ReadonlyMap<string, readonly number[]> | null;
  /** What the word assertions take for a word character; null when there is none of them. */
  readonly wordChars: CharSet | null;
  /** Under `ignoreCase`, gives all the cases of a character one value. Back references compare by it. */
  readonly foldCase: ((char: number) => number) | null;
  readonly warnings: readonly string[];
}
