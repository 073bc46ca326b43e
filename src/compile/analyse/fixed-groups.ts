// Groups that lie a fixed distance from one end of every match, as in `(\d\d):(\d\d)` or `\[([^]]*)\]`.
// They need no engine.

import type { Node, Pattern } from "../../syntax/tree.ts";
import { Holds, shapeOf } from "./shape.ts";

/**
 * For each slot from 2 up, the units from the start of the match, or the complement of those to its end.
 * Null unless every group is fixed.
 */
export function fixedSlotsOf({ root, groupCount, units }: Pattern): number[] | null {
  const slots: number[] = [];
  let found = 0;

  // A distance that varies is NaN.
  function visit(node: Node, fromStart: number, toEnd: number): void {
    if (node.kind === "group") {
      const length = lengthOf(node);
      const [start, end] = [place(fromStart, toEnd + length), place(fromStart + length, toEnd)];
      if (Number.isNaN(start + end)) return;
      slots[2 * node.index - 2] = start;
      slots[2 * node.index - 1] = end;
      found++;
      visit(node.item, fromStart, toEnd);
    } else if (node.kind === "concat") {
      const after = [toEnd];
      for (let i = node.items.length - 1; i > 0; i--) after.push(after[after.length - 1] + lengthOf(node.items[i]));
      let before = fromStart;
      for (const item of node.items) {
        visit(item, before, after.pop() as number);
        before += lengthOf(item);
      }
    }
  }

  function lengthOf(node: Node): number {
    const { min, max, holds } = shapeOf(node);
    // A character above ASCII may take two units.
    return min === max && (units || !(holds & Holds.Wide)) ? min : Number.NaN;
  }

  if (groupCount > 0) visit(root, 0, 0);
  return found === groupCount ? Array.from(slots, (slot) => slot | 0) : null;
}

function place(fromStart: number, toEnd: number): number {
  return Number.isNaN(fromStart) ? -1 - toEnd : fromStart;
}
