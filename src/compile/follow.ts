// What can come next in a walk, and for POSIX's order whether a greedy walk meets a node's ends in the right order.
//
//   Settled:        [^ ]+ before a space, ([0-9]+)(\.[0-9]+)?    the next character settles every choice
//   Longest first:  .* before a colon, <=|< once it is sorted     the longer ends come first
//   Unordered:      a*(ab)?    (a|ab|bc)*    (a*)*                 greed inside can leave the whole short

import {
  ALL_CHARS,
  ASCII,
  type CharSet,
  intersect,
  isAscii,
  NO_CHARS,
  overlaps,
  STRAY,
  subtract,
  union,
} from "../locale/charset.ts";
import type { Node, RepeatNode } from "../syntax/tree.ts";
import { Shapes } from "./shape.ts";

const MOST_EDGES = 200_000;
const ALL_WIDE: CharSet = [ASCII, STRAY + 1];

/** Later is worse. */
export const enum Ends {
  Settled,
  LongestFirst,
  Unordered,
}

/** In each method, `follow` holds the characters that can come after the node. The end of the walk always can. */
export class Follows extends Shapes {
  /** Nodes looked at so far, since nesting makes some be looked at again. */
  work = 0;
  private edges = 0;

  /** The characters that can come first in the node and what follows it. */
  lead(node: Node, follow: CharSet): CharSet {
    if (node.kind === "assert") {
      const { assertion, chars = NO_CHARS } = node;
      if (assertion === "notBeforeWord") return subtract(follow, chars);
      const needsOwn =
        assertion === "end" || assertion === "bufferEnd" || assertion === "lineEnd" || assertion === "beforeWord";
      return needsOwn ? intersect(follow, chars) : follow;
    }
    const { min, max } = this.of(node);
    if (min > 0) return this.first(node);
    if (max === 0 && node.kind === "concat")
      return node.items.reduceRight((next, item) => this.lead(item, next), follow);
    if (node.kind !== "alternation") return this.join(this.first(node), follow);
    return node.items.reduce((all, item) => this.join(all, this.lead(item, follow)), NO_CHARS);
  }

  /** What can follow each item of a sequence. */
  inSequence(items: readonly Node[], follow: CharSet): CharSet[] {
    const follows: CharSet[] = new Array(items.length).fill(follow);
    for (let i = items.length - 1; i > 0; i--) follows[i - 1] = this.lead(items[i], follows[i]);
    return follows;
  }

  /** For each way of a choice, the characters that can begin a later one. */
  inChoice(ways: readonly Node[], follow: CharSet): CharSet[] {
    const later: CharSet[] = new Array(ways.length).fill(NO_CHARS);
    for (let i = ways.length - 1; i > 0; i--) later[i - 1] = this.join(later[i], this.lead(ways[i], follow));
    return later;
  }

  /** What can follow one iteration. */
  inRepeat({ item, max }: RepeatNode, follow: CharSet): CharSet {
    return max === 1 ? follow : this.join(this.first(item), follow);
  }

  isFixed(node: Node): boolean {
    const { min, max } = this.of(node);
    return min === max;
  }

  endsOf(node: Node, follow: CharSet): Ends {
    this.work++;
    if (this.isFixed(node)) return Ends.Settled;
    switch (node.kind) {
      case "group":
        return this.endsOf(node.item, follow);
      case "concat":
        return this.endsOfSequence(node.items, follow);
      case "alternation":
        return this.endsOfChoice(node.items, follow);
      case "repeat": {
        if (this.of(node.item).min === 0) return Ends.Unordered;
        const inner = this.endsOf(node.item, this.inRepeat(node, follow));
        if (inner === Ends.LongestFirst && node.max > 1) return Ends.Unordered;
        return Math.max(inner, Number(node.min < node.max && overlaps(this.first(node.item), follow)));
      }
      default:
        return Ends.Unordered;
    }
  }

  /** A long list of words would make a large set for each. Past a point they get coarser, which only adds choices. */
  private join(left: CharSet, right: CharSet): CharSet {
    const joined = union(left, right);
    this.edges += joined.length;
    return this.edges > MOST_EDGES && !isAscii(joined) ? union(joined, ALL_WIDE) : joined;
  }

  private endsOfSequence(items: readonly Node[], follow: CharSet): Ends {
    const follows = this.inSequence(items, follow);
    let ends = Ends.Settled;
    // What the items so far can give back. If no later item can take that, giving back only shortens the whole.
    let spare = NO_CHARS;
    for (let i = 0; i < items.length && ends !== Ends.Unordered; i++) {
      const takesSpare = overlaps(spare, this.first(items[i]));
      if (this.isFixed(items[i])) {
        if (takesSpare) spare = ALL_CHARS;
        continue;
      }
      const own = takesSpare ? Ends.Unordered : this.endsOf(items[i], follows[i]);
      if (own === Ends.LongestFirst) spare = this.join(spare, this.chars(items[i]));
      ends = Math.max(ends, own);
    }
    return ends;
  }

  /** Ways of fixed lengths are tried longest first. */
  private endsOfChoice(ways: readonly Node[], follow: CharSet): Ends {
    const allFixed = ways.every((way) => this.isFixed(way));
    const later = this.inChoice(ways, follow);
    let ends = Ends.Settled;
    for (let i = 0; i < ways.length; i++) {
      const ambiguous = i + 1 < ways.length && (this.of(ways[i]).min === 0 || overlaps(this.first(ways[i]), later[i]));
      if (ambiguous) return allFixed ? Ends.LongestFirst : Ends.Unordered;
      ends = Math.max(ends, this.endsOf(ways[i], follow));
    }
    return ends;
  }
}
