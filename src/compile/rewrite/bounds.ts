// Large upper bounds. Written out they multiply, but a bound cannot matter to a match that is too short to break it.
// So a pattern first runs as a draft without them. If a match of the draft reaches the horizon, the search is made again
// with the bounds: written out if they fit, and otherwise counted by a backtracking engine.

import { childrenOf } from "../../syntax/nodes.ts";
import type { Node, Order, RepeatNode } from "../../syntax/tree.ts";
import { mapChildren } from "../analyse/nodes.ts";
import { costOfBound, Holds, shapeOf } from "../analyse/shape.ts";

/** What a program does with its large bounds. */
export type Bounds = "written" | "dropped" | "counted";

export interface Draft {
  readonly root: Node;
  /** The length of the shortest match that the pattern itself might not make in the same way. */
  readonly horizon: number;
}

/** Takes the bounds that cost more than `large` instructions, or all of them if that leaves more than `room`. */
export function withoutBounds(
  root: Node,
  order: Order,
  bounds: Exclude<Bounds, "written">,
  large: number,
  room: number,
): Draft {
  let horizon = Infinity;
  let most = large;
  const refersBack = (shapeOf(root).holds & Holds.Backref) !== 0;

  function visit(original: Node): Node {
    const node = mapChildren(original, visit);
    if (node.kind !== "repeat" || costOfBound(node, shapeOf(node.item)) <= most) return node;
    if (bounds === "counted") return { ...node, counted: true };
    horizon = Math.min(horizon, horizonOf(node, order, refersBack));
    return { ...node, max: Infinity };
  }

  let result = visit(root);
  if (shapeOf(result).strictSize > room) {
    most = 0;
    result = visit(root);
  }
  return { root: result, horizon };
}

function horizonOf({ item, min, max }: RepeatNode, order: Order, refersBack: boolean): number {
  const least = shapeOf(item).min;
  if (least > 0) return (max + 1) * least;
  return order === "perl" && mayGoOnAfterEmpty(item, refersBack) ? 0 : max - min;
}

/**
 * Perl leaves a loop after an empty iteration, and goes on in a bounded repeat. The two come to the same, unless the
 * item tries an empty way before others, or a back reference can see what an empty iteration did.
 */
export function mayGoOnAfterEmpty(item: Node, refersBack: boolean): boolean {
  const { min, endGroup } = shapeOf(item);
  if (min > 0) return false;
  if ((refersBack && endGroup > 0) || (item.kind === "repeat" && item.lazy)) return true;
  const earlier = item.kind === "alternation" ? item.items.slice(0, -1) : [];
  return (
    earlier.some((way) => shapeOf(way).min === 0) || childrenOf(item).some((child) => mayGoOnAfterEmpty(child, false))
  );
}
