// The regular filter for a pattern that is not regular.

import { ALL_CHARS, type CharSet, NO_CHARS, STRAY, union } from "../../locale/charset.ts";
import { EMPTY } from "../../syntax/nodes.ts";
import type { BackrefNode, Node, Order } from "../../syntax/tree.ts";
import { allChars, shapeOf } from "../analyse/shape.ts";

/** Longer groups are counted only this far, which keeps the filter small. */
const LONGEST_COUNT = 8;
/** Whatever may have another case. */
export const LETTERS: CharSet = [0x41, 0x5b, 0x61, 0x7b, 0x80, STRAY];

/**
 * A tree that matches all that `root` does: each back reference becomes a run of its group's characters, and counters,
 * atomic groups and the look-arounds that hold any of these are left out. Only the start of its match matters, so in a
 * first-match order every repeat is lazy, and the search stops early.
 */
export function relax(root: Node, order: Order, foldsCase: boolean): Node {
  const groups = new Map<number, Node>();
  const lazy = order !== "posix";

  function runOf(set: CharSet, min: number, max: number): Node {
    const item: Node = { kind: "set", set };
    return { kind: "repeat", item, min: Math.min(min, LONGEST_COUNT), max: max > LONGEST_COUNT ? Infinity : max, lazy };
  }

  function copyOf({ index, ignoreCase }: BackrefNode): Node {
    const group = groups.get(index);
    if (group === undefined) return lazy ? runOf(ALL_CHARS, 0, Infinity) : { kind: "set", set: NO_CHARS };
    const { min, max } = shapeOf(group);
    // Case may be ignored in the reference and not in its group.
    const chars = lazy && foldsCase && ignoreCase !== false ? union(allChars(group), LETTERS) : allChars(group);
    return max === 0 ? EMPTY : runOf(chars, order === "javascript" ? 0 : min, max);
  }

  function visit(node: Node): Node {
    switch (node.kind) {
      case "backref":
        return copyOf(node);
      case "group": {
        const item = visit(node.item);
        groups.set(node.index, item);
        return item;
      }
      case "atomic":
        return visit(node.item);
      case "look":
        return shapeOf(node).regular ? node : EMPTY;
      case "repeat":
        return { kind: "repeat", item: visit(node.item), min: node.min, max: node.counted ? Infinity : node.max, lazy };
      case "concat":
      case "alternation":
        return { kind: node.kind, items: node.items.map(visit) };
      default:
        return node;
    }
  }

  return visit(root);
}
