// The one analysis of a tree: its lengths, its size, its groups and what kinds of node it holds.
// A constructor makes this pass to check the limits, and everything later asks it too.

import { ALL_CHARS, ASCII, type CharSet, intersect, isAscii, NO_CHARS, unionAll } from "../../locale/charset.ts";
import type { AssertNode, Node, RepeatNode } from "../../syntax/tree.ts";

/** No text is this long, so a larger bound is no bound, and a match that needs more is no match. */
export const LONGEST_TEXT = 2 ** 31 - 2 ** 20;

/** What a node has in it, at any depth. */
export const enum Holds {
  Backref = 1,
  Atomic = 2,
  Counter = 4,
  Keep = 8,
  Look = 16,
  /** A group in a look-around that is not negated. */
  GroupInLook = 32,
  Automaton = 64,
  /** A set that takes something above ASCII. */
  Wide = 128,
  /** A repeat of something that can be empty. */
  EmptyRepeat = 256,
  /** What no automaton can match. */
  Irregular = Backref | Atomic | Counter,
}

/** The ends of the text that every match touches. */
export const enum Anchor {
  Start = 1,
  End = 2,
}

export class Shape {
  /** The fewest and most characters in a match. */
  min = 0;
  max = 0;
  /** Instructions, once bounds are written out. */
  size = 1;
  /** The same by JavaScript's rule for empty iterations, which can take one more copy of a repeat's item. */
  strictSize = 1;
  /** Sets, and their edges in all, counted once for each place where they stand. */
  sets = 0;
  edges = 0;
  /** The groups in the node, itself included: from `firstGroup` up to, but not including, `endGroup`. */
  firstGroup = 0;
  endGroup = 0;
  /** The `costOfBound` of its costliest repeat. */
  largestBound = 0;
  holds = 0;
  anchors = 0;
  /** By `Part`, once they are asked for. */
  chars: CharSet[] | null = null;

  get regular(): boolean {
    return (this.holds & Holds.Irregular) === 0;
  }

  get isFixed(): boolean {
    return this.min === this.max;
  }

  /** Takes over what a part of the node has in it. */
  include(part: Shape): this {
    this.sets += part.sets;
    this.edges += part.edges;
    this.firstGroup = Math.min(this.firstGroup || part.firstGroup, part.firstGroup || this.firstGroup);
    this.endGroup = Math.max(this.endGroup, part.endGroup);
    if (part.largestBound > this.largestBound) this.largestBound = part.largestBound;
    this.holds |= part.holds;
    return this;
  }
}

/** A smaller node is measured again sooner than it is looked up. */
const WORTH_KEEPING = 24;
const known = /* @__PURE__ */ new WeakMap<Node, Shape>();

export function shapeOf(node: Node): Shape {
  if (node.kind === "set") return sequence([node]);
  let shape = known.get(node);
  if (shape === undefined) {
    shape = measure(node);
    // A plain word needs no recursion, and a list may have a hundred thousand.
    if (shape.size >= WORTH_KEEPING && shape.size > shape.sets) known.set(node, shape);
  }
  return shape;
}

function measure(node: Node): Shape {
  switch (node.kind) {
    case "concat":
      return sequence(node.items);
    case "alternation":
      return choice(node.items);
    case "repeat":
      return repeated(node);
    case "group": {
      const shape = around(node.item, 0);
      shape.firstGroup = node.index;
      shape.endGroup = Math.max(shape.endGroup, node.index + 1);
      return shape;
    }
    case "atomic":
      return around(node.item, Holds.Atomic);
    case "look": {
      const shape = around(node.item, Holds.Look);
      shape.min = shape.max = shape.anchors = 0;
      if (!node.negated && shape.endGroup > 0) shape.holds |= Holds.GroupInLook;
      return shape;
    }
    case "assert":
      return asserted(node);
    case "automaton": {
      const shape = sequence(node.states.flatMap(({ edges }) => edges.map(({ set }): Node => ({ kind: "set", set }))));
      shape.size = shape.strictSize = shape.sets + node.states.length;
      return unbounded(shape, Holds.Automaton);
    }
    case "backref":
      return unbounded(new Shape(), Holds.Backref);
    default: {
      const shape = new Shape();
      shape.holds = Holds.Keep;
      return shape;
    }
  }
}

function unbounded(shape: Shape, holds: Holds): Shape {
  shape.min = 0;
  shape.max = Infinity;
  shape.holds |= holds;
  return shape;
}

function around(item: Node, holds: number): Shape {
  const inner = shapeOf(item);
  const shape = new Shape().include(inner);
  shape.min = inner.min;
  shape.max = inner.max;
  shape.size += inner.size;
  shape.strictSize += inner.strictSize;
  shape.holds |= holds;
  shape.anchors = inner.anchors;
  return shape;
}

function asserted({ assertion, chars = NO_CHARS }: AssertNode): Shape {
  const shape = new Shape();
  if (assertion === "start" || assertion === "bufferStart") shape.anchors = Anchor.Start;
  else if (assertion === "end" || assertion === "bufferEnd") shape.anchors = Anchor.End;
  // A prefilter takes this one's set as part of the match.
  else if (assertion === "beforeWord" && !isAscii(chars)) shape.holds = Holds.Wide;
  return shape;
}

function sequence(items: readonly Node[]): Shape {
  const shape = new Shape();
  if (items.length === 0) return shape;
  let sets = 0;
  shape.size = shape.strictSize = 0;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    // Most items are sets, and in a new process every call is dear.
    if (item.kind === "set") {
      const edges = item.set.length;
      sets++;
      shape.edges += edges;
      if (edges > 0 && item.set[edges - 1] > ASCII) shape.holds |= Holds.Wide;
      continue;
    }
    const part = shapeOf(item);
    shape.include(part);
    shape.min += part.min;
    shape.max += part.max;
    shape.size += part.size;
    shape.strictSize += part.strictSize;
    shape.anchors |= part.anchors;
  }
  shape.sets += sets;
  shape.min += sets;
  shape.max += sets;
  shape.size += sets;
  shape.strictSize += sets;
  return shape;
}

function choice(items: readonly Node[]): Shape {
  if (items.length === 0) return sequence([{ kind: "set", set: NO_CHARS }]);
  const shape = new Shape();
  shape.size = shape.strictSize = items.length;
  for (let i = 0; i < items.length; i++) {
    const part = shapeOf(items[i]);
    shape.include(part);
    shape.min = i === 0 ? part.min : Math.min(shape.min, part.min);
    shape.max = Math.max(shape.max, part.max);
    shape.size += part.size;
    shape.strictSize += part.strictSize;
    shape.anchors = i === 0 ? part.anchors : shape.anchors & part.anchors;
  }
  return shape;
}

function repeated(node: RepeatNode): Shape {
  const { min, max, counted } = node;
  if (max === 0) return new Shape();
  const inner = shapeOf(node.item);
  if (isTooLong(node, inner)) return choice([]);
  const shape = new Shape().include(inner);
  shape.min = min && min * inner.min;
  shape.max = inner.max && max * inner.max;
  shape.anchors = min > 0 ? inner.anchors : 0;
  if (inner.min === 0) shape.holds |= Holds.EmptyRepeat;
  if (counted) shape.holds |= Holds.Counter;
  if (counted || max > LONGEST_TEXT) {
    shape.size = (counted ? min + 1 : min || 1) * inner.size + 2;
    shape.strictSize = (counted || inner.min === 0 ? min + 1 : min || 1) * inner.strictSize + 2;
  } else {
    shape.size = max * inner.size + (max - min);
    shape.strictSize = max * inner.strictSize + (max - min);
    shape.largestBound = Math.max(shape.largestBound, costOfBound(node, inner));
  }
  return shape;
}

/** Whether a repeat needs more than any text holds. */
export function isTooLong({ min }: RepeatNode, item: Shape): boolean {
  return min > 2 ** 16 && min * item.min > LONGEST_TEXT;
}

/** The instructions that the upper bound of a repeat takes, beyond those of a loop. */
export function costOfBound({ min, max }: RepeatNode, item: Shape): number {
  return max > LONGEST_TEXT ? 0 : (max - (min || 1)) * item.size;
}

const enum Part {
  First,
  Last,
  All,
  FirstAscii,
}

/** The characters that a match can begin with. */
export function firstChars(node: Node): CharSet {
  return charsIn(node, Part.First);
}

/** The same, but right only within ASCII. Joining Unicode's classes would take far longer. */
export function firstAscii(node: Node): CharSet {
  return charsIn(node, Part.FirstAscii);
}

export function lastChars(node: Node): CharSet {
  return charsIn(node, Part.Last);
}

/** All the characters that a match can hold. */
export function allChars(node: Node): CharSet {
  return charsIn(node, Part.All);
}

function charsIn(node: Node, part: Part): CharSet {
  switch (node.kind) {
    case "set":
      return part === Part.FirstAscii && !isAscii(node.set) ? intersect(node.set, [0, ASCII]) : node.set;
    case "backref":
      return ALL_CHARS;
    case "group":
    case "repeat":
    case "atomic":
      return charsIn(node.item, part);
    case "automaton":
      return unionAll(node.states.flatMap(({ edges }) => edges.map(({ set }) => set)));
    case "concat":
    case "alternation": {
      const shape = known.get(node);
      const chars = shape?.chars?.[part] ?? unite(node.items, node.kind === "concat", part);
      if (shape === undefined) return chars;
      shape.chars ??= [];
      shape.chars[part] = chars;
      return chars;
    }
    default:
      return NO_CHARS;
  }
}

function unite(items: readonly Node[], inSequence: boolean, part: Part): CharSet {
  const sets: CharSet[] = [];
  for (let i = 0; i < items.length; i++) {
    const item = items[part === Part.Last ? items.length - 1 - i : i];
    sets.push(charsIn(item, part));
    if (inSequence && part !== Part.All && (item.kind === "set" || shapeOf(item).min > 0)) break;
  }
  return unionAll(sets.length > 4 ? [...new Set(sets)] : sets);
}
