// A tree that shares its nodes is cheap to build, but every later pass sees each use of them.

import { exceeded, type Limits } from "../../limits.ts";
import type { Node } from "../tree.ts";

/** Measures trees as if nothing were shared, and holds them to `programSize`. */
export class TreeSizes {
  private readonly known = new Map<Node, number>();

  constructor(private readonly limits: Readonly<Limits>) {}

  /** The number of leaves and loops, counted once for each use. */
  of(node: Node): number {
    if (node.kind === "automaton") return node.states.length;
    if (node.kind === "repeat") return this.of(node.item) + 1;
    if (node.kind !== "concat" && node.kind !== "alternation") return 1;
    const size = this.known.get(node) ?? node.items.reduce((sum, item) => sum + this.of(item), 0);
    this.known.set(node, size);
    return size || 1;
  }

  check(node: Node): Node {
    if (this.of(node) <= this.limits.programSize) return node;
    throw exceeded(this.limits, "programSize", "the shell pattern is too large");
  }
}
