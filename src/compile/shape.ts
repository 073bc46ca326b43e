// Facts about single nodes, each worked out once.

import { ALL_CHARS, type CharSet, NO_CHARS, unionAll } from "../locale/charset.ts";
import type { Node } from "../syntax/tree.ts";

export interface Shape {
  /** The fewest and most characters in a match. */
  readonly min: number;
  readonly max: number;
  /** The characters that a match can begin with, and all that it can hold. */
  readonly first: CharSet;
  readonly chars: CharSet;
  /** The groups in the node, itself included: from `firstGroup` up to, but not including, `endGroup`. */
  readonly firstGroup: number;
  readonly endGroup: number;
}

const EMPTY: Shape = { min: 0, max: 0, first: NO_CHARS, chars: NO_CHARS, firstGroup: 0, endGroup: 0 };

export class Shapes {
  private readonly known = new Map<Node, Shape>();

  of(node: Node): Shape {
    let shape = this.known.get(node);
    if (shape === undefined) {
      shape = this.measure(node);
      this.known.set(node, shape);
    }
    return shape;
  }

  private measure(node: Node): Shape {
    switch (node.kind) {
      case "set":
        return { ...EMPTY, min: 1, max: 1, first: node.set, chars: node.set };
      case "assert":
        return EMPTY;
      case "backref":
        return { ...EMPTY, max: Infinity, first: ALL_CHARS, chars: ALL_CHARS };
      case "group": {
        const inner = this.of(node.item);
        return { ...inner, firstGroup: node.index, endGroup: Math.max(inner.endGroup, node.index + 1) };
      }
      case "repeat": {
        const inner = this.of(node.item);
        const max = node.max === 0 || inner.max === 0 ? 0 : node.max * inner.max;
        return { ...inner, min: node.min && node.min * inner.min, max };
      }
      case "concat":
      case "alternation":
        return this.combine(node.items, node.kind === "concat");
      default:
        return EMPTY;
    }
  }

  private combine(nodes: readonly Node[], inSequence: boolean): Shape {
    const items = nodes.map((item) => this.of(item));
    let { min, max, firstGroup, endGroup } = inSequence || items.length === 0 ? EMPTY : items[0];
    const leading: CharSet[] = [];
    for (const item of items) {
      if (!inSequence || min === 0) leading.push(item.first);
      min = inSequence ? min + item.min : Math.min(min, item.min);
      max = inSequence ? max + item.max : Math.max(max, item.max);
      firstGroup ||= item.firstGroup;
      endGroup = Math.max(endGroup, item.endGroup);
    }
    const chars = unionAll([...new Set(items.map((item) => item.chars))]);
    return { min, max, first: unionAll([...new Set(leading)]), chars, firstGroup, endGroup };
  }
}
