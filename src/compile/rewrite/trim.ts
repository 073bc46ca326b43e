// To tell only whether a text holds a match, what a pattern may take at either end does not matter: `\w+=.*` matches in
// the same texts as `\w=`. Without those loops, an automaton of many patterns has far fewer states.

import { alternation, concat, EMPTY, repeat } from "../../syntax/nodes.ts";
import type { Node } from "../../syntax/tree.ts";

/** For a regular tree. The result has neither its bounds nor its groups. */
export function trim(root: Node): Node {
  return trimAt(trimAt(root, "start"), "end");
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
