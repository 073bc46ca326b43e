import type { Assertion, AssertNode, Node } from "./tree.ts";

export function concat(items: readonly Node[]): Node {
  return items.length === 1 ? items[0] : { kind: "concat", items };
}

export function alternation(items: readonly Node[]): Node {
  return items.length === 1 ? items[0] : { kind: "alternation", items };
}

export function repeat(item: Node, min: number, max: number): Node {
  return { kind: "repeat", item, min, max };
}

export function assert(assertion: Assertion): AssertNode {
  return { kind: "assert", assertion };
}

export function look(item: Node, behind: boolean, negated: boolean): Node {
  return { kind: "look", item, behind, negated };
}
