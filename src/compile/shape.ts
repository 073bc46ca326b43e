// Facts about single nodes, each worked out once.

import { ALL_CHARS, type CharSet, NO_CHARS, unionAll } from "../locale/charset.ts";
import type { Node } from "../syntax/tree.ts";

export interface Shape {
  /** The fewest and most characters in a match. */
  readonly min: number;
  readonly max: number;
  /** The groups in the node, itself included: from `firstGroup` up to, but not including, `endGroup`. */
  readonly firstGroup: number;
  readonly endGroup: number;
  /** It has no back reference and no atomic group, even in a look-around. */
  readonly regular: boolean;
}

const enum Part {
  First,
  Last,
  All,
}

function shapeOf(min: number, max: number, { firstGroup, endGroup, regular }: Omit<Shape, "min" | "max">): Shape {
  return { min, max, firstGroup, endGroup, regular };
}

const EMPTY: Shape = { min: 0, max: 0, firstGroup: 0, endGroup: 0, regular: true };
const ONE_CHARACTER: Shape = { min: 1, max: 1, firstGroup: 0, endGroup: 0, regular: true };

export class Shapes {
  private readonly known = new Map<Node, Shape>();
  private readonly knownChars: Map<Node, CharSet>[] = [];

  of(node: Node): Shape {
    if (node.kind === "set") return ONE_CHARACTER;
    let shape = this.known.get(node);
    if (shape === undefined) {
      shape = this.measure(node);
      this.known.set(node, shape);
    }
    return shape;
  }

  /** The characters that a match can begin with. */
  first(node: Node): CharSet {
    return this.charsIn(node, Part.First);
  }

  last(node: Node): CharSet {
    return this.charsIn(node, Part.Last);
  }

  /** All the characters that a match can hold. */
  chars(node: Node): CharSet {
    return this.charsIn(node, Part.All);
  }

  private measure(node: Node): Shape {
    switch (node.kind) {
      case "backref":
      case "automaton":
        return shapeOf(0, Infinity, { ...EMPTY, regular: node.kind === "automaton" });
      case "group": {
        const { min, max, endGroup, regular } = this.of(node.item);
        return { min, max, firstGroup: node.index, endGroup: Math.max(endGroup, node.index + 1), regular };
      }
      case "repeat": {
        const inner = this.of(node.item);
        return shapeOf(node.min && node.min * inner.min, node.max && inner.max && node.max * inner.max, inner);
      }
      case "look":
        return shapeOf(0, 0, this.of(node.item));
      case "atomic":
        return { ...this.of(node.item), regular: false };
      case "concat":
      case "alternation":
        return this.combine(node.items, node.kind === "concat");
      default:
        return EMPTY;
    }
  }

  private combine(nodes: readonly Node[], inSequence: boolean): Shape {
    let { min, max, firstGroup, endGroup, regular } = inSequence || nodes.length === 0 ? EMPTY : this.of(nodes[0]);
    for (const node of nodes) {
      const item = this.of(node);
      min = inSequence ? min + item.min : Math.min(min, item.min);
      max = inSequence ? max + item.max : Math.max(max, item.max);
      firstGroup ||= item.firstGroup;
      endGroup = Math.max(endGroup, item.endGroup);
      regular &&= item.regular;
    }
    return { min, max, firstGroup, endGroup, regular };
  }

  private charsIn(node: Node, part: Part): CharSet {
    switch (node.kind) {
      case "set":
        return node.set;
      case "backref":
        return ALL_CHARS;
      case "group":
      case "repeat":
      case "atomic":
        return this.charsIn(node.item, part);
      case "automaton":
        return unionAll(node.states.flatMap(({ edges }) => edges.map(({ set }) => set)));
      case "concat":
      case "alternation": {
        this.knownChars[part] ??= new Map();
        const chars = this.knownChars[part].get(node) ?? this.unite(node.items, node.kind === "concat", part);
        this.knownChars[part].set(node, chars);
        return chars;
      }
      default:
        return NO_CHARS;
    }
  }

  private unite(items: readonly Node[], inSequence: boolean, part: Part): CharSet {
    const sets = new Set<CharSet>();
    for (let i = 0; i < items.length; i++) {
      const item = items[part === Part.Last ? items.length - 1 - i : i];
      sets.add(this.charsIn(item, part));
      if (inSequence && part !== Part.All && this.of(item).min > 0) break;
    }
    return unionAll([...sets]);
  }
}
