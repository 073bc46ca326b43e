// Where a back reference must repeat its group within a few characters, as in `(.)\1+`, `(\w)(\w)\2\1` and `(\w{2,})\1`.

import { FARTHEST_RECURRENCE, UNBOUNDED } from "../../../assembly/abi/bytecode.ts";
import { type CharSet, has } from "../../locale/charset.ts";
import { concat } from "../../syntax/nodes.ts";
import type { Node } from "../../syntax/tree.ts";
import { allChars, shapeOf } from "./shape.ts";

const SPACE = 0x20;

export interface Recurrence {
  /** The header's fields from `Field.GroupAt` on. */
  readonly places: readonly [groupAt: number, nearest: number, farthest: number, besideGroup: number];
  /** All that can come before the reference. */
  readonly chars: CharSet;
}

/** Only the first reference that every match passes is looked at. */
export function recurrenceOf(root: Node): Recurrence | null {
  if (root.kind === "group") return recurrenceOf(root.item);
  const items = root.kind === "concat" ? root.items : [];
  const referenceAt = items.findIndex(referredBy);
  const before = items.slice(0, Math.max(referenceAt, 0));
  const at = before.findIndex((item) => item.kind === "group" && item.index === referredBy(items[referenceAt]));
  if (at < 0) return null;
  const lead = shapeOf(concat(items.slice(0, at)));
  const whole = concat(before);
  const { min, max } = shapeOf(whole);
  const chars = allChars(whole);
  // Without a bound, only what stays inside a word ends soon enough.
  const isFar = min > FARTHEST_RECURRENCE || (max > FARTHEST_RECURRENCE && has(chars, SPACE));
  if (isFar || !lead.isFixed || shapeOf(items[at]).min === 0) return null;
  return {
    places: [lead.min, min, Math.min(max, FARTHEST_RECURRENCE + 1), at + 1 === referenceAt ? lead.min : UNBOUNDED],
    chars,
  };
}

/** The group whose text a node must begin with, or 0. */
function referredBy(node: Node): number {
  if (node.kind === "repeat" && node.min > 0) return referredBy(node.item);
  return node.kind === "backref" ? node.index : 0;
}
