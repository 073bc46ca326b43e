// The one pass that a constructor makes over a parsed pattern: enough to check its limits, and to screen texts by
// their length. Everything else waits until a text needs it.

import type { Node, Pattern, RepeatNode } from "../syntax/tree.ts";

/** No text is this long, so a larger bound is no bound, and a match that needs more is no match. */
export const LONGEST_TEXT = 2 ** 31 - 2 ** 20;

export class Measure {
  /** Instructions, once bounds are written out. */
  size = 0;
  /** The fewest and most characters in a match. */
  min = 0;
  max = 0;
  /** Sets, and their edges in all, counted once for each place where they stand. */
  sets = 0;
  edges = 0;
  /** It has a back reference, an atomic group, a `\K` or a group in a look-around, so it may need more than an automaton. */
  irregular = false;
  asserts = false;
  private openLooks = 0;
  private readonly repeatsEmptyAgain: boolean;

  constructor({ root, order }: Pattern) {
    this.repeatsEmptyAgain = order === "javascript";
    this.size = this.visit(root);
  }

  /** Returns the node's size, and leaves its lengths in `min` and `max`. */
  private visit(node: Node): number {
    switch (node.kind) {
      case "set":
        this.sets++;
        this.edges += node.set.length;
        return this.leaf(1, 1, 1);
      case "concat":
        return this.concat(node.items);
      case "alternation":
        return this.alternation(node.items);
      case "repeat":
        return this.repeat(node);
      case "group":
        if (this.openLooks > 0) this.irregular = true;
        return this.visit(node.item) + 1;
      case "assert":
        this.asserts = true;
        return this.leaf(0, 0, 1);
      case "look": {
        const capturing = Number(!node.negated);
        this.openLooks += capturing;
        const size = this.visit(node.item);
        this.openLooks -= capturing;
        return this.leaf(0, 0, size + 1);
      }
      case "automaton": {
        let size = node.states.length;
        for (const { edges } of node.states) for (const { set } of edges) size += this.visit({ kind: "set", set });
        return this.leaf(0, Infinity, size);
      }
      default:
        this.irregular = true;
        return node.kind === "atomic"
          ? this.visit(node.item) + 1
          : this.leaf(0, node.kind === "keep" ? 0 : Infinity, 1);
    }
  }

  private leaf(min: number, max: number, size: number): number {
    this.min = min;
    this.max = max;
    return size;
  }

  private concat(items: readonly Node[]): number {
    let sets = 0;
    let size = 0;
    let min = 0;
    let max = 0;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      // Most items are sets, and in a new process every call is dear.
      if (item.kind === "set") {
        sets++;
        this.edges += item.set.length;
        continue;
      }
      size += this.visit(item);
      min += this.min;
      max += this.max;
    }
    this.sets += sets;
    return this.leaf(min + sets, max + sets, size + sets || 1);
  }

  private alternation(items: readonly Node[]): number {
    let size = items.length;
    let min = 0;
    let max = 0;
    for (let i = 0; i < items.length; i++) {
      size += this.visit(items[i]);
      if (i === 0 || this.min < min) min = this.min;
      if (this.max > max) max = this.max;
    }
    return this.leaf(min, max, size || 1);
  }

  private repeat({ item, min, max }: RepeatNode): number {
    if (max === 0) return this.leaf(0, 0, 1);
    const size = this.visit(item);
    if (min * this.min > LONGEST_TEXT && min > 2 ** 16) return this.leaf(LONGEST_TEXT, 0, 1);
    const copies = this.repeatsEmptyAgain && this.min === 0 ? min + 1 : min || 1;
    const written = max > LONGEST_TEXT ? copies * size + 2 : max * size + (max - min);
    return this.leaf(this.min && min * this.min, this.max && max * this.max, written);
  }
}
