// The matcher that the engines are checked against. It shares nothing with them and follows regex(7) directly:
//
//   The match is the earliest, then the longest. Subexpressions are as long as the whole allows, earlier ones first
//   and outer ones before their parts. An empty match is longer than none.
//
// So it fixes the span of the whole, and then tries the spans of the parts in that order of preference.

import { has, STRAY } from "../../src/locale/charset.ts";
import type { Assertion, AutomatonNode, ConcatNode, Node, Pattern, RepeatNode } from "../../src/syntax/tree.ts";

export type Span = [number, number];
type Groups = (Span | null)[];

export interface At {
  start?: number;
  notBol?: boolean;
  notEol?: boolean;
}

/** The spans of the match and its groups, in characters. Values from 0x110000 up are stray bytes or lone surrogates. */
export function bruteForce(pattern: Pattern, chars: number[], at: At = {}): Groups | null {
  const matchAt = bruteForceAt(pattern, chars, at);
  for (let from = at.start ?? 0; from <= chars.length; from++) if (matchAt(from)) return matchAt(from);
  return null;
}

/** Returns the function that gives the match which starts at a place, and works each one out only once. */
export function bruteForceAt(pattern: Pattern, chars: number[], at: At): (from: number) => Groups | null {
  const search = new Search(pattern, chars, at);
  const unset: Groups = Array(pattern.groupCount + 1).fill(null);
  const known: (Groups | null)[] = [];
  return (from) => {
    for (let to = chars.length; known[from] === undefined; to--) {
      const [best] = search.parses(pattern.root, from, to, unset);
      if (best) known[from] = overlay(unset, best).with(0, [from, to]);
      else if (to === from) known[from] = null;
    }
    return known[from];
  };
}

/** What a parse does to the groups, in order: it sets some and clears others. */
type Parse = readonly (readonly [index: number, span: Span | null])[];

const NO_PARSE: Parse[] = [];
const PLAIN_PARSE: Parse[] = [[]];

function overlay(groups: Groups, parse: Parse): Groups {
  if (parse.length === 0) return groups;
  const result = groups.slice();
  for (const [index, span] of parse) result[index] = span;
  return result;
}

/** Computes a fact about a node once. */
function perNode<T>(compute: (node: Node) => T): (node: Node) => T {
  const known = new WeakMap<Node, T>();
  return (node) => known.get(node) ?? (known.set(node, compute(node)).get(node) as T);
}

function descendants(node: Node): Node[] {
  const children = "items" in node ? node.items : "item" in node ? [node.item] : [];
  return [node, ...children.flatMap(descendants)];
}

const referencedIn = perNode((node) =>
  descendants(node).flatMap((part) => (part.kind === "backref" ? [part.index] : [])),
);
const clearingOf = perNode(
  (node): Parse => descendants(node).flatMap((part) => (part.kind === "group" ? [[part.index, null]] : [])),
);

class Search {
  /** The groups that back references name. Only they can affect what matches later. */
  private readonly referenced: number[];
  private readonly memo = new Map<Node, Map<number | string, Parse[]>>();

  constructor(
    private readonly pattern: Pattern,
    private readonly chars: number[],
    private readonly at: At,
  ) {
    this.referenced = referencedIn(pattern.root);
  }

  /** The ways for `node` to match exactly `from` to `to`, best first, given the `groups` set before it. */
  parses(node: Node, from: number, to: number, groups: Groups): Parse[] {
    switch (node.kind) {
      case "set":
        return to === from + 1 && has(node.set, Math.min(this.chars[from], STRAY)) ? PLAIN_PARSE : NO_PARSE;
      case "assert":
        return to === from && this.holds(node.assertion, from) ? PLAIN_PARSE : NO_PARSE;
      case "backref":
        return this.repeatsSpan(groups[node.index], from, to) ? PLAIN_PARSE : NO_PARSE;
      case "group":
        return this.parses(node.item, from, to, groups).map((parse) => [...parse, [node.index, [from, to]]]);
      case "alternation":
        return this.remember(node, 0, from, to, groups, () =>
          node.items.flatMap((item) => this.parses(item, from, to, groups)),
        );
      case "concat":
        return this.sequence(node, 0, from, to, groups);
      case "repeat":
        return this.iterations(node, 0, from, to, groups);
      case "automaton":
        return this.accepts(node, 0, from, to) ? PLAIN_PARSE : NO_PARSE;
    }
  }

  private accepts(node: AutomatonNode, state: number, from: number, to: number): boolean {
    const { accepts, edges } = node.states[state];
    if (from === to) return accepts;
    const char = Math.min(this.chars[from], STRAY);
    return edges.some(({ set, target }) => has(set, char) && this.accepts(node, target, from + 1, to));
  }

  /** The items from `index` on. The first of them is as long as the rest allow. */
  private sequence(node: ConcatNode, index: number, from: number, to: number, groups: Groups): Parse[] {
    if (index === node.items.length) return from === to ? PLAIN_PARSE : NO_PARSE;
    return this.remember(node, index, from, to, groups, () => {
      const found: Parse[] = [];
      for (let middle = to; middle >= from; middle--) {
        for (const head of this.parses(node.items[index], from, middle, groups)) {
          const tails = this.sequence(node, index + 1, middle, to, overlay(groups, head));
          for (const tail of tails) found.push([...head, ...tail]);
        }
      }
      return found;
    });
  }

  /** The iterations after the first `done`. Each is as long as the rest allow, and starts with its groups cleared. */
  private iterations(node: RepeatNode, done: number, from: number, to: number, groups: Groups): Parse[] {
    if (done === node.max) return from === to ? PLAIN_PARSE : NO_PARSE;
    // Past the minimum of an unbounded repeat, one count is as good as another.
    const step = node.max === Infinity ? Math.min(done, node.min + 1) : done;
    return this.remember(node, step, from, to, groups, () => {
      const clearing = clearingOf(node);
      const cleared = overlay(groups, clearing);
      const iterate = (end: number): Parse[] =>
        this.parses(node.item, from, end, cleared).map((parse) => [...clearing, ...parse]);
      if (from === to && done >= node.min) {
        // An empty iteration beats none at all. After others it comes second, for a back reference that needs it.
        return done === 0 ? [...iterate(to), []] : [[], ...iterate(to)];
      }
      const found: Parse[] = [];
      const shortest = done < node.min ? from : from + 1;
      for (let middle = to; middle >= shortest; middle--) {
        for (const head of iterate(middle)) {
          const tails = this.iterations(node, done + 1, middle, to, overlay(groups, head));
          for (const tail of tails) found.push(tail.length > 0 ? tail : head);
        }
      }
      return found;
    });
  }

  /** Memoises `find`. Of the parses that leave the referenced groups alike, only the best can ever be chosen. */
  private remember(node: Node, step: number, from: number, to: number, groups: Groups, find: () => Parse[]): Parse[] {
    const size = this.chars.length + 1;
    const place = (step * size + from) * size + to;
    const key = this.referenced.length === 0 ? place : `${place} ${this.visible(groups)}`;
    let known = this.memo.get(node);
    if (!known) {
      known = new Map();
      this.memo.set(node, known);
    }
    let parses = known.get(key);
    if (!parses) {
      parses = this.distinct(find(), groups);
      known.set(key, parses);
    }
    return parses;
  }

  private distinct(parses: Parse[], groups: Groups): Parse[] {
    if (parses.length <= 1) return parses;
    if (this.referenced.length === 0) return [parses[0]];
    const seen = new Set<string>();
    return parses.filter((parse) => seen.size < seen.add(this.visible(overlay(groups, parse))).size);
  }

  private visible(groups: Groups): string {
    return this.referenced.map((index) => groups[index]).join(";");
  }

  private repeatsSpan(span: Span | null, from: number, to: number): boolean {
    if (span === null || span[1] - span[0] !== to - from) return false;
    const fold = this.pattern.foldCase ?? ((char: number) => char);
    return this.chars.slice(from, to).every((char, i) => fold(char) === fold(this.chars[span[0] + i]));
  }

  private holds(assertion: Assertion, position: number): boolean {
    const { chars, at } = this;
    const isWord = (i: number) => i >= 0 && i < chars.length && has(this.pattern.wordChars ?? [], chars[i]);
    const afterWord = isWord(position - 1);
    const beforeWord = isWord(position);
    switch (assertion) {
      case "bufferStart":
        return position === 0;
      case "bufferEnd":
        return position === chars.length;
      case "start":
        return position === 0 && !at.notBol;
      case "end":
        return position === chars.length && !at.notEol;
      case "lineStart":
        return this.holds("start", position) || chars[position - 1] === 0x0a;
      case "lineEnd":
        return this.holds("end", position) || chars[position] === 0x0a;
      case "wordStart":
        return !afterWord && beforeWord;
      case "wordEnd":
        return afterWord && !beforeWord;
      case "wordBoundary":
        return afterWord !== beforeWord;
      case "notWordBoundary":
        return afterWord === beforeWord;
      case "notAfterWord":
        return !afterWord;
      case "notBeforeWord":
        return !beforeWord;
    }
  }
}
