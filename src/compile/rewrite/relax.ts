// The regular filter for a pattern that is not regular.

import { ANY, EMPTY, repeat } from "../../syntax/nodes.ts";
import type { Node } from "../../syntax/tree.ts";
import { shapeOf } from "../analyse/shape.ts";

/** Longer groups are counted only this far, which keeps the filter small. */
const LONGEST_COUNT = 8;

/**
 * A tree that matches all that a simplified one does: each back reference becomes a run of its group's characters, and
 * counters, atomic groups and the look-arounds that hold any of these are left out. Only the start of its match
 * matters, so every repeat is lazy, and the search stops early.
 */
export function relax(node: Node): Node {
  switch (node.kind) {
    case "backref": {
      const { item, min, max } = node.like ?? { item: ANY, min: 0, max: Infinity };
      return max === 0
        ? EMPTY
        : relax(repeat(item, Math.min(min, LONGEST_COUNT), max > LONGEST_COUNT ? Infinity : max));
    }
    case "group":
    case "atomic":
      return relax(node.item);
    case "look":
      return shapeOf(node).regular ? node : EMPTY;
    case "repeat":
      return {
        kind: "repeat",
        item: relax(node.item),
        min: node.min,
        max: node.counted ? Infinity : node.max,
        lazy: true,
      };
    case "concat":
    case "alternation":
      return { kind: node.kind, items: node.items.map(relax) };
    default:
      return node;
  }
}
