// Ways of going through a tree.

import { childrenOf } from "../../syntax/nodes.ts";
import type { Node } from "../../syntax/tree.ts";

/** The node with each child changed. It is the same object if they all are. */
export function mapChildren(node: Node, change: (child: Node) => Node): Node {
  if ("item" in node) {
    const item = change(node.item);
    return item === node.item ? node : { ...node, item };
  }
  if (!("items" in node)) return node;
  const items = node.items.map((item) => change(item));
  return items.every((item, i) => item === node.items[i]) ? node : { kind: node.kind, items };
}

/** The nodes of one kind in a tree, outermost first. */
export function nodesOf<Kind extends Node["kind"]>(
  kind: Kind,
  node: Node,
  found: Extract<Node, { kind: Kind }>[] = [],
): Extract<Node, { kind: Kind }>[] {
  if (node.kind === kind) found.push(node as Extract<Node, { kind: Kind }>);
  for (const child of childrenOf(node)) nodesOf(kind, child, found);
  return found;
}

/** The items that `node` matches one after another, with groups and nested sequences opened up. */
export function sequenceOf(node: Node, items: Node[] = []): Node[] {
  if (node.kind === "group") sequenceOf(node.item, items);
  else if (node.kind !== "concat") items.push(node);
  else for (let i = 0; i < node.items.length; i++) sequenceOf(node.items[i], items);
  return items;
}
