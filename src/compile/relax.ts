// The regular filter for a pattern with back references.

import { type CharSet, NO_CHARS } from "../locale/charset.ts";
import type { Node } from "../syntax/tree.ts";
import { Shapes } from "./shape.ts";

/** Longer groups are counted only this far, which keeps the filter small. */
const LONGEST_COUNT = 8;

/** A tree that matches all that `root` does: each back reference becomes a run of its group's characters. */
export function relax(root: Node): Node {
  const shapes = new Shapes();
  const groups = new Map<number, Node>();

  function runOf(set: CharSet, min: number, max: number): Node {
    const item: Node = { kind: "set", set };
    return { kind: "repeat", item, min: Math.min(min, LONGEST_COUNT), max: max > LONGEST_COUNT ? Infinity : max };
  }

  function visit(node: Node): Node {
    switch (node.kind) {
      case "backref": {
        const group = groups.get(node.index);
        if (group === undefined) return { kind: "set", set: NO_CHARS };
        const { chars, min, max } = shapes.of(group);
        return runOf(chars, min, max);
      }
      case "group": {
        const item = visit(node.item);
        groups.set(node.index, item);
        return item;
      }
      case "repeat":
        return { ...node, item: visit(node.item) };
      case "concat":
      case "alternation":
        return { kind: node.kind, items: node.items.map(visit) };
      default:
        return node;
    }
  }

  return visit(root);
}
