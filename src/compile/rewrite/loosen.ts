// A pattern as a set's automaton runs it, to tell only whether a text holds a match. Loops and bounds multiply the states
// of an automaton of many patterns, and most can go:
//
// - What a pattern may take at either end does not matter: `\w+=.*` matches in the same texts as `\w=`.
// - An upper bound does not matter in a text that is too short to break it.
// - A look-around that reads far is a pass of its own over every text. It can wait until the rest of the pattern matches.

import { alternation, concat, EMPTY, repeat } from "../../syntax/nodes.ts";
import type { Node, Pattern } from "../../syntax/tree.ts";
import { mapChildren, nodesOf } from "../analyse/nodes.ts";
import { Holds, shapeOf } from "../analyse/shape.ts";
import { withoutBounds } from "./bounds.ts";

/** In characters. */
const FARTHEST_LOOK = 16;

export interface Loosened {
  /** It matches in every text that the original does, but not in the same places. */
  readonly pattern: Pattern;
  /** In a text shorter than this, it matches only if the original does. */
  readonly horizon: number;
}

/** For a regular pattern. It leaves out the upper bounds that cost more than `large` instructions. */
export function loosen(pattern: Pattern, large: number): Loosened {
  const near = withoutFarLooks(pattern.root, large);
  const trimmed = trimAt(trimAt(near, "start"), "end");
  const { root, horizon } =
    shapeOf(trimmed).largestBound > large
      ? withoutBounds(trimmed, "posix", "dropped", large, Infinity)
      : { root: trimmed, horizon: Infinity };
  const other = pattern.inBytes?.();
  const inBytes = other ? loosen(other, large) : null;
  return {
    pattern: { ...pattern, root, order: "posix", inBytes: () => inBytes?.pattern ?? null },
    horizon: Math.min(near === pattern.root ? horizon : 0, inBytes?.horizon ?? Infinity),
  };
}

/** None with a large bound may stay: without the bound, a negated one would forbid more, and matches would be lost. */
function withoutFarLooks(node: Node, large: number): Node {
  if (!(shapeOf(node).holds & Holds.Look)) return node;
  if (node.kind !== "look") return mapChildren(node, (child) => withoutFarLooks(child, large));
  const isFar = nodesOf("look", node).some(({ item }) => shapeOf(item).max > FARTHEST_LOOK);
  return isFar || shapeOf(node).largestBound > large ? EMPTY : node;
}

function trimAt(node: Node, side: "start" | "end"): Node {
  switch (node.kind) {
    case "group":
      return trimAt(node.item, side);
    case "repeat":
      if (node.min === 0) return EMPTY;
      return node.min === 1 ? trimAt(node.item, side) : repeat(node.item, node.min, node.min);
    case "alternation": {
      const items = node.items.map((item) => trimAt(item, side));
      return items.includes(EMPTY) ? EMPTY : alternation(items);
    }
    case "concat": {
      const { items } = node;
      for (let dropped = 0; dropped < items.length; dropped++) {
        const index = side === "start" ? dropped : items.length - 1 - dropped;
        const outermost = trimAt(items[index], side);
        if (outermost === EMPTY) continue;
        return concat(
          side === "start" ? [outermost, ...items.slice(index + 1)] : [...items.slice(0, index), outermost],
        );
      }
      return EMPTY;
    }
    default:
      return node;
  }
}
