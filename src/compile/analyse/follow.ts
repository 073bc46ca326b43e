// What can come next at each place in a pattern.

import { ASCII, type CharSet, intersect, isAscii, NO_CHARS, STRAY, subtract, union } from "../../locale/charset.ts";
import type { Node, RepeatNode } from "../../syntax/tree.ts";
import { firstChars, shapeOf } from "./shape.ts";

const MOST_EDGES = 200_000;
const ALL_WIDE: CharSet = [ASCII, STRAY + 1];

/** In each method, `follow` holds the characters that can come after the node. The end of the text always can. */
export class Follows {
  private edges = 0;

  /** The characters that can come first in the node and what follows it. */
  lead(node: Node, follow: CharSet): CharSet {
    if (node.kind === "set") return node.set;
    if (node.kind === "assert") {
      const { assertion, chars = NO_CHARS } = node;
      if (assertion === "notBeforeWord") return subtract(follow, chars);
      const needsOwn =
        assertion === "end" || assertion === "bufferEnd" || assertion === "lineEnd" || assertion === "beforeWord";
      return needsOwn ? intersect(follow, chars) : follow;
    }
    const { min, max } = shapeOf(node);
    if (min > 0) return firstChars(node);
    if (max === 0 && node.kind === "concat")
      return node.items.reduceRight((next, item) => this.lead(item, next), follow);
    if (node.kind !== "alternation") return this.join(firstChars(node), follow);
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
    return max === 1 ? follow : this.join(firstChars(item), follow);
  }

  /** A long list of words would make a large set for each. Past a point they get coarser, which only adds choices. */
  join(left: CharSet, right: CharSet): CharSet {
    const joined = union(left, right);
    this.edges += joined.length;
    return this.edges > MOST_EDGES && !isAscii(joined) ? union(joined, ALL_WIDE) : joined;
  }
}
