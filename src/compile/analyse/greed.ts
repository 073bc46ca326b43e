// Whether plain greed gives POSIX's answer. POSIX has each subexpression take the longest text that it can, and a walk
// takes the first way that works. They agree if the walk meets the ends of each subexpression longest first.
//
//   Settled:        [^ ]+ before a space, ([0-9]+)(\.[0-9]+)?    the next character settles every choice
//   Longest first:  .* before a colon, <=|< once it is sorted     the longer ends come first
//   Unordered:      a*(ab)?    (a|ab|bc)*    (a*)*                 greed inside can leave the whole short

import { ALL_CHARS, type CharSet, NO_CHARS, overlaps, STRAY } from "../../locale/charset.ts";
import type { Node } from "../../syntax/tree.ts";
import { Follows } from "./follow.ts";
import { sequenceOf } from "./nodes.ts";
import { Anchor, allChars, firstChars, Holds, shapeOf } from "./shape.ts";

/** Later is worse. */
const enum Ends {
  Settled,
  LongestFirst,
  Unordered,
}

export function greedIsLongest(root: Node): boolean {
  const { holds, anchors } = shapeOf(root);
  if (holds & (Holds.EmptyRepeat | Holds.Automaton)) return false;
  const greed = new Greed();
  if (anchors & Anchor.End || takesTheRest(sequenceOf(root).at(-1))) return greed.suitsKnownEnd(root, NO_CHARS);
  return greed.endsOf(root, NO_CHARS) !== Ends.Unordered;
}

/** Whether it is something like `.*`, so that a match goes on to the end of the text. */
export function takesTheRest(node: Node | undefined): boolean {
  if (node?.kind !== "repeat" || node.max !== Infinity || node.lazy || node.item.kind !== "set") return false;
  return node.item.set[0] === 0 && node.item.set[1] > STRAY;
}

/** The order in which a walk for POSIX tries the ways of a choice. */
export function longestFirst(ways: readonly Node[]): readonly Node[] {
  return ways.every(isFixed) ? ways.toSorted((a, b) => shapeOf(b).min - shapeOf(a).min) : ways;
}

function isFixed(node: Node): boolean {
  return node.kind === "set" || shapeOf(node).isFixed;
}

class Greed extends Follows {
  /** For a node whose end every match agrees on, only the order of its parts matters. */
  suitsKnownEnd(node: Node, follow: CharSet): boolean {
    if (node.kind === "group") return this.suitsKnownEnd(node.item, follow);
    if (node.kind === "alternation") return node.items.every((way) => this.suitsKnownEnd(way, follow));
    if (node.kind === "repeat") {
      if (node.max === 1) return this.suitsKnownEnd(node.item, follow);
      return this.endsOf(node.item, this.inRepeat(node, follow)) !== Ends.Unordered;
    }
    if (node.kind !== "concat") return true;
    const follows = this.inSequence(node.items, follow);
    const last = node.items.findLastIndex((item) => !isFixed(item));
    return node.items.every((item, i) =>
      i < last ? this.endsOf(item, follows[i]) !== Ends.Unordered : this.suitsKnownEnd(item, follows[i]),
    );
  }

  endsOf(node: Node, follow: CharSet): Ends {
    if (node.kind === "backref" || isFixed(node)) return Ends.Settled;
    switch (node.kind) {
      case "group":
        return this.endsOf(node.item, follow);
      case "concat":
        return this.endsOfSequence(node.items, follow);
      case "alternation":
        return this.endsOfChoice(node.items, follow);
      case "repeat": {
        const inner = this.endsOf(node.item, this.inRepeat(node, follow));
        if (inner === Ends.LongestFirst && node.max > 1) return Ends.Unordered;
        return Math.max(inner, Number(node.min < node.max && overlaps(firstChars(node.item), follow)));
      }
      default:
        return Ends.Unordered;
    }
  }

  private endsOfSequence(items: readonly Node[], follow: CharSet): Ends {
    const follows = this.inSequence(items, follow);
    let ends = Ends.Settled;
    // What the items so far can give back. If no later item can take that, giving back only shortens the whole.
    let spare = NO_CHARS;
    for (let i = 0; i < items.length && ends !== Ends.Unordered; i++) {
      const takesSpare = overlaps(spare, firstChars(items[i]));
      if (isFixed(items[i])) {
        if (takesSpare) spare = ALL_CHARS;
        continue;
      }
      const own = takesSpare ? Ends.Unordered : this.endsOf(items[i], follows[i]);
      if (own === Ends.LongestFirst) spare = this.join(spare, allChars(items[i]));
      ends = Math.max(ends, own);
    }
    return ends;
  }

  private endsOfChoice(ways: readonly Node[], follow: CharSet): Ends {
    const later = this.inChoice(ways, follow);
    let ends = Ends.Settled;
    for (let i = 0; i < ways.length; i++) {
      const ambiguous = i + 1 < ways.length && (shapeOf(ways[i]).min === 0 || overlaps(firstChars(ways[i]), later[i]));
      if (ambiguous) return ways.every(isFixed) ? Ends.LongestFirst : Ends.Unordered;
      ends = Math.max(ends, this.endsOf(ways[i], follow));
    }
    return ends;
  }
}
