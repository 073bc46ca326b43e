// What the compiler needs to know about whole patterns before it emits anything.

import type { CharSet } from "../locale/charset.ts";
import type { AssertNode, LookNode, Node } from "../syntax/tree.ts";

/** Takes note of what simplified trees hold. */
export class Survey {
  /** The sets of characters that are taken. Those that assertions look at are not among them. */
  readonly sets = new Set<CharSet>();
  readonly assertions = new Set<AssertNode>();
  readonly looks = new Set<LookNode>();
  readonly kinds = new Set<Node["kind"]>();
  /** The groups that back references name. */
  readonly referenced = new Set<number>();

  add(node: Node): void {
    switch (node.kind) {
      case "set":
        this.sets.add(node.set);
        return;
      case "concat":
      case "alternation":
        for (let i = 0; i < node.items.length; i++) this.add(node.items[i]);
        return;
      case "assert":
        this.assertions.add(node);
        return;
      case "look":
        this.looks.add(node);
        break;
      case "backref":
        this.referenced.add(node.index);
        break;
      case "automaton":
        for (const { edges } of node.states) for (const { set } of edges) this.sets.add(set);
    }
    this.kinds.add(node.kind);
    if ("item" in node) this.add(node.item);
  }
}

/** The fewest characters in a match. */
export function minLength(node: Node): number {
  switch (node.kind) {
    case "set":
      return 1;
    case "group":
    case "atomic":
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
    case "atomic":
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
