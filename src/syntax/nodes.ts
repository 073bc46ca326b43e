import { ALL_CHARS, type CharSet, complement } from "../locale/charset.ts";
import type { Assertion, AssertNode, Node, SetNode } from "./tree.ts";

export const EMPTY: Node = { kind: "concat", items: [] };
export const ANY: Node = { kind: "set", set: ALL_CHARS };
export const NOT_LINE_FEED: Node = { kind: "set", set: [0, 0x0a, 0x0b, 0x110001] };

const nodes = new WeakMap<CharSet, SetNode>();
const negatedNodes = new WeakMap<CharSet, SetNode>();

/** The one node of a lasting set, or of its complement. */
export function nodeOf(set: CharSet, negated = false): SetNode {
  const known = negated ? negatedNodes : nodes;
  let node = known.get(set);
  if (node === undefined) {
    node = { kind: "set", set: negated ? complement(set) : set };
    known.set(set, node);
  }
  return node;
}

/** The items in turn. A single item stands for itself. */
export function concat(items: readonly Node[]): Node {
  return items.length === 1 ? items[0] : { kind: "concat", items };
}

/** Any one of the items. A single item stands for itself. */
export function alternation(items: readonly Node[]): Node {
  return items.length === 1 ? items[0] : { kind: "alternation", items };
}

/** A greedy repeat. */
export function repeat(item: Node, min: number, max: number): Node {
  return { kind: "repeat", item, min, max };
}

/** An assertion that goes by the pattern's own word characters and line ends. */
export function assert(assertion: Assertion): AssertNode {
  return { kind: "assert", assertion };
}

/** A look-ahead or look-behind. */
export function look(item: Node, behind: boolean, negated: boolean): Node {
  return { kind: "look", item, behind, negated };
}

export function childrenOf(node: Node): readonly Node[] {
  return "items" in node ? node.items : "item" in node ? [node.item] : [];
}
