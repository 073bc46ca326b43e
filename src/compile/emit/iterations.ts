import type { Order, RepeatNode } from "../../syntax/tree.ts";

/** How a repeat is written out: copies that must match, copies that may, and then perhaps one that loops. */
export interface Iterations {
  readonly required: number;
  readonly optional: number;
  readonly loop: "none" | "optional" | "required";
  /** What an iteration that takes nothing does in the loop, and if it is "fails" in the optional copies too. */
  readonly whenEmpty: "goes on" | "fails" | "leaves";
}

/** `order` is null where only the language matters, or where the item cannot be empty. */
export function iterationsOf({ min, max, counted }: RepeatNode, order: Order | null): Iterations {
  const whenEmpty = order === null ? "goes on" : order === "perl" ? "leaves" : "fails";
  if (max !== Infinity && !counted) return { required: min, optional: max - min, loop: "none", whenEmpty };
  if (min === 0 || counted || whenEmpty === "fails") return { required: min, optional: 0, loop: "optional", whenEmpty };
  return { required: min - 1, optional: 0, loop: "required", whenEmpty };
}
