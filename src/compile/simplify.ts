// Rewrites a parsed tree, once, into the plainer one that all the emitters read. After it every assertion carries its
// own set, bounds are ones that a text could meet, and a look-around or an atomic group is left only where it is needed.

import { type CharSet, NO_CHARS, unionAll } from "../locale/charset.ts";
import { alternation, concat } from "../syntax/nodes.ts";
import type { Assertion, AssertNode, LookNode, Node, Order, Pattern, RepeatNode } from "../syntax/tree.ts";
import { LONGEST_TEXT } from "./measure.ts";
import type { Shapes } from "./shape.ts";

const LINE_FEED: CharSet = [0x0a, 0x0b];
export const EMPTY: Node = { kind: "concat", items: [] };

export function simplify(pattern: Pattern, shapes: Shapes): Node {
  return new Simplifier(pattern, shapes).visit(pattern.root, true);
}

/** How a repeat is written out: copies that must match, copies that may, and then perhaps one that loops. */
export interface Iterations {
  readonly required: number;
  readonly optional: number;
  readonly loop: "none" | "optional" | "required";
  /** What an iteration that takes nothing does in the loop, and if it is "fails" in the optional copies too. */
  readonly whenEmpty: "goes on" | "fails" | "leaves";
}

/** `order` is null where only the language matters, or where the item cannot be empty. */
export function iterationsOf({ min, max }: RepeatNode, order: Order | null): Iterations {
  const whenEmpty = order === null ? "goes on" : order === "perl" ? "leaves" : "fails";
  if (max !== Infinity) return { required: min, optional: max - min, loop: "none", whenEmpty };
  if (min === 0 || whenEmpty === "fails") return { required: min, optional: 0, loop: "optional", whenEmpty };
  return { required: min - 1, optional: 0, loop: "required", whenEmpty };
}

class Simplifier {
  constructor(
    private readonly pattern: Pattern,
    private readonly shapes: Shapes,
  ) {}

  /** `isLast` says that nothing after the node can fail. A node that needs no change is returned as it is. */
  visit(node: Node, isLast: boolean): Node {
    switch (node.kind) {
      case "assert":
        return node.chars ? node : { kind: "assert", assertion: node.assertion, chars: this.charsOf(node) };
      case "concat":
      case "alternation": {
        const items = this.visitAll(node.items, isLast, node.kind === "concat");
        const set = node.kind === "alternation" && items.length > 0 ? unionOfSets(items) : null;
        if (set !== null) return { kind: "set", set };
        return items === node.items ? node : { kind: node.kind, items };
      }
      case "group": {
        const item = this.visit(node.item, isLast);
        return item === node.item ? node : { kind: "group", item, index: node.index };
      }
      case "repeat":
        return this.repeat(node);
      case "look":
        return this.look(node);
      case "atomic":
        return isLast ? this.visit(node.item, true) : this.atomic(this.visit(node.item, false));
      default:
        return node;
    }
  }

  private visitAll(nodes: readonly Node[], isLast: boolean, inSequence: boolean): readonly Node[] {
    let items: Node[] | undefined;
    for (let i = 0; i < nodes.length; i++) {
      if (nodes[i].kind === "set") continue;
      const item = this.visit(nodes[i], isLast && (!inSequence || i + 1 === nodes.length));
      if (item === nodes[i]) continue;
      items ??= nodes.slice();
      items[i] = item;
    }
    return items ?? nodes;
  }

  private charsOf({ assertion }: AssertNode): CharSet {
    if (assertion === "lineStart" || assertion === "lineEnd") return LINE_FEED;
    return assertion.includes("ord") ? (this.pattern.wordChars ?? NO_CHARS) : NO_CHARS;
  }

  private repeat(node: RepeatNode): Node {
    if (node.max === 0) return EMPTY;
    const item = this.visit(node.item, false);
    if (node.min > 2 ** 16 && node.min * this.shapes.of(item).min > LONGEST_TEXT) return alternation([]);
    const max = node.max > LONGEST_TEXT ? Infinity : node.max;
    return item === node.item && max === node.max ? node : { ...node, item, max };
  }

  /** A body runs only where the character next to it fits, so most positions cost an assertion and no more. */
  private look({ item: body, behind, negated }: LookNode): Node {
    const item = this.visit(body, !behind);
    const beside = (chars: CharSet, holds: boolean): Node => {
      const names: Assertion[] = behind ? ["notAfterWord", "afterWord"] : ["notBeforeWord", "beforeWord"];
      return { kind: "assert", assertion: names[Number(holds)], chars };
    };
    if (item.kind === "set") return beside(item.set, !negated);
    const look: Node = { kind: "look", item, behind, negated };
    if (this.shapes.of(item).min === 0) return look;
    const nearest = behind ? this.shapes.last(item) : this.shapes.first(item);
    const guarded = concat([beside(nearest, true), look]);
    return negated ? alternation([beside(nearest, false), guarded]) : guarded;
  }

  private atomic(item: Node): Node {
    const { min, max, endGroup } = this.shapes.of(item);
    if (min === max && endGroup === 0) return item;
    if (item.kind !== "repeat" || item.item.kind !== "set" || item.lazy || this.pattern.order !== "perl") {
      return { kind: "atomic", item };
    }
    // A run that never gives back ends at its bound, or where its set does.
    const stops: Node = { kind: "assert", assertion: "notBeforeWord", chars: item.item.set };
    if (max === Infinity) return concat([item, stops]);
    return alternation([{ ...item, min: max }, concat([{ ...item, max: max - 1 }, stops])]);
  }
}

function unionOfSets(items: readonly Node[]): CharSet | null {
  const sets: CharSet[] = [];
  for (const item of items) {
    if (item.kind !== "set") return null;
    sets.push(item.set);
  }
  return unionAll(sets);
}
