import type { CharSet } from "../../locale/charset.ts";
import type { Node } from "../../syntax/tree.ts";

/** One set, taken greedily and at least once. */
export interface Run {
  readonly set: CharSet;
  readonly min: number;
  readonly max: number;
}

/** Null unless the whole node is a run. */
export function runOf(node: Node): Run | null {
  if (node.kind === "group") return runOf(node.item);
  if (node.kind === "set") return { set: node.set, min: 1, max: 1 };
  if (node.kind !== "repeat" || node.item.kind !== "set" || node.min === 0 || node.lazy) return null;
  return { set: node.item.set, min: node.min, max: node.max };
}
