// What the compiler needs to know about whole patterns before it emits anything.

import type { CharSet } from "../locale/charset.ts";
import type { Assertion, Node } from "../syntax/tree.ts";

export class Survey {
  readonly sets = new Set<CharSet>();
  readonly assertions = new Set<Assertion>();
  hasBackrefs = false;

  /** Takes note of a tree and returns its size in instructions, with bounds written out. */
  add(node: Node): number {
    switch (node.kind) {
      case "set":
        this.sets.add(node.set);
        return 1;
      case "assert":
        this.assertions.add(node.assertion);
        return 1;
      case "backref":
        this.hasBackrefs = true;
        return 1;
      case "group":
        return this.add(node.item) + 1;
      case "repeat": {
        const { min, max } = node;
        if (max === 0) return 1;
        const size = this.add(node.item);
        return max === Infinity ? Math.max(min, 1) * size + 2 : max * size + (max - min);
      }
      default: {
        if (!("items" in node)) throw new Error(`the engines cannot run a node of kind "${node.kind}"`);
        let size = node.kind === "alternation" ? node.items.length : 0;
        for (const item of node.items) size += this.add(item);
        return Math.max(size, 1);
      }
    }
  }
}

/** The fewest characters in a match. */
export function minLength(node: Node): number {
  switch (node.kind) {
    case "set":
      return 1;
    case "group":
      return minLength(node.item);
    case "repeat":
      return node.min && node.min * minLength(node.item);
    case "concat": {
      let length = 0;
      for (const item of node.items) length += minLength(item);
      return length;
    }
    case "alternation": {
      let length = node.items.length > 0 ? Infinity : 1;
      for (const item of node.items) length = Math.min(length, minLength(item));
      return length;
    }
    default:
      return 0;
  }
}

const EDGE_ASSERTIONS = { start: ["start", "bufferStart"], end: ["end", "bufferEnd"] };

/** Whether every match touches that end of the text. */
export function isAnchored(node: Node, side: "start" | "end"): boolean {
  switch (node.kind) {
    case "assert":
      return EDGE_ASSERTIONS[side].includes(node.assertion);
    case "group":
      return isAnchored(node.item, side);
    case "repeat":
      return node.min > 0 && isAnchored(node.item, side);
    case "concat":
      return node.items.some((item) => isAnchored(item, side));
    case "alternation":
      return node.items.every((item) => isAnchored(item, side));
    default:
      return false;
  }
}

/** The items that `node` matches one after another, with groups and nested sequences opened up. */
export function sequenceOf(node: Node, items: Node[] = []): Node[] {
  if (node.kind === "group") sequenceOf(node.item, items);
  else if (node.kind !== "concat") items.push(node);
  else for (const item of node.items) sequenceOf(item, items);
  return items;
}
