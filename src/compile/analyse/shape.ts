// The one analysis of a tree: its lengths, its size, its groups and what kinds of node it holds.
// A constructor makes this pass to check the limits, and everything later asks it too.

import { ALL_CHARS, ASCII, type CharSet, intersect, isAscii, NO_CHARS, unionAll } from "../../locale/charset.ts";
import type { AssertNode, LookNode, Node, RepeatNode } from "../../syntax/tree.ts";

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
  size = 0;
  /** The same by JavaScript's rule for empty iterations, which can take one more copy of a repeat's item. */
  strictSize = 0;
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

  /** Extends it by a node that comes next. One shape serves a whole tree, since a new process is slow to allocate. */
  add(node: Node): this {
    if (node.kind === "set") return this.addSet(node.set);
    const shape = known.get(node);
    if (shape !== undefined) return this.append(shape);
    const workBefore = work;
    this.measure(node);
    if (++work - workBefore < WORTH_KEEPING) return this;
    known.set(node, new Shape().measure(node));
    work = workBefore + 1;
    return this;
  }

  private measure(node: Node): this {
    switch (node.kind) {
      case "concat":
        return this.sequence(node.items);
      case "repeat":
        return this.repeat(node);
      case "group":
        return this.addGroups(node.index, node.index + 1)
          .grow(1)
          .add(node.item);
      case "alternation":
        return this.choice(node.items);
      case "assert":
        return this.assertion(node);
      case "look":
        return this.look(node);
      case "atomic":
        return this.grow(1, Holds.Atomic).add(node.item);
      case "automaton": {
        const { min } = this;
        for (const { edges } of node.states) for (const { set } of edges) this.addSet(set);
        this.min = min;
        this.max = Infinity;
        return this.grow(node.states.length, Holds.Automaton);
      }
      case "backref":
        this.min += node.like?.min ?? 0;
        this.max += node.like?.max ?? Infinity;
        return this.grow(1, Holds.Backref);
      default:
        return this.grow(1, Holds.Keep);
    }
  }

  private grow(instructions: number, holds = 0): this {
    this.size += instructions;
    this.strictSize += instructions;
    this.holds |= holds;
    return this;
  }

  private addSet(set: CharSet): this {
    this.edges += set.length;
    return this.addChars(1, isAscii(set) ? 0 : Holds.Wide);
  }

  private addChars(count: number, holds: number): this {
    this.sets += count;
    this.min += count;
    this.max += count;
    return this.grow(count, holds);
  }

  private addGroups(first: number, end: number): this {
    if (first > 0 && (first < this.firstGroup || this.firstGroup === 0)) this.firstGroup = first;
    if (end > this.endGroup) this.endGroup = end;
    return this;
  }

  private append(next: Shape): this {
    this.min += next.min;
    this.max += next.max;
    this.size += next.size;
    this.strictSize += next.strictSize;
    this.sets += next.sets;
    this.edges += next.edges;
    this.largestBound = Math.max(this.largestBound, next.largestBound);
    this.holds |= next.holds;
    this.anchors |= next.anchors;
    work++;
    return this.addGroups(next.firstGroup, next.endGroup);
  }

  private sequence(items: readonly Node[]): this {
    const { length } = items;
    if (length === 0) return this.grow(1);
    let count = 0;
    let edges = 0;
    let holds = 0;
    for (let i = 0; i < length; i++) {
      const item = items[i];
      // Most items are sets, and in a new process every call is dear.
      if (item.kind !== "set") this.add(item);
      else {
        const { set } = item;
        const edgeCount = set.length;
        count++;
        edges += edgeCount;
        if (edgeCount > 0 && set[edgeCount - 1] > ASCII) holds = Holds.Wide;
      }
    }
    work += count >> 3;
    this.edges += edges;
    return this.addChars(count, holds);
  }

  private choice(items: readonly Node[]): this {
    if (items.length === 0) return this.addSet(NO_CHARS);
    const { min, max, anchors } = this;
    let least = 0;
    let most = 0;
    let shared = -1;
    for (let i = 0; i < items.length; i++) {
      this.min = this.max = this.anchors = 0;
      this.add(items[i]);
      if (i === 0 || this.min < least) least = this.min;
      if (this.max > most) most = this.max;
      shared &= this.anchors;
    }
    work += items.length >> 2;
    this.min = min + least;
    this.max = max + most;
    this.anchors = anchors | shared;
    return this.grow(items.length);
  }

  private repeat(node: RepeatNode): this {
    const { min: least, max: most, counted } = node;
    if (most === 0) return this.grow(1);
    if (isTooLong(node)) return this.addSet(NO_CHARS);
    const { min, max, size, strictSize, anchors } = this;
    this.min = this.max = this.size = this.strictSize = 0;
    this.add(node.item);
    const mayBeEmpty = this.min === 0;
    if (counted || most > LONGEST_TEXT) {
      this.size = size + (counted ? least + 1 : least || 1) * this.size + 2;
      this.strictSize = strictSize + (counted || mayBeEmpty ? least + 1 : least || 1) * this.strictSize + 2;
    } else {
      this.largestBound = Math.max(this.largestBound, costOfBound(node, this));
      this.size = size + most * this.size + (most - least);
      this.strictSize = strictSize + most * this.strictSize + (most - least);
    }
    this.min = min + (least && least * this.min);
    this.max = max + (this.max && most * this.max);
    if (least === 0) this.anchors = anchors;
    this.holds |= (mayBeEmpty ? Holds.EmptyRepeat : 0) | (counted ? Holds.Counter : 0);
    return this;
  }

  private assertion({ assertion, chars = NO_CHARS }: AssertNode): this {
    if (assertion === "start" || assertion === "bufferStart") this.anchors |= Anchor.Start;
    else if (assertion === "end" || assertion === "bufferEnd") this.anchors |= Anchor.End;
    // A prefilter takes this one's set as part of the match.
    return this.grow(
      1,
      (assertion === "beforeWord" || assertion.startsWith("line")) && !isAscii(chars) ? Holds.Wide : 0,
    );
  }

  private look({ item, negated }: LookNode): this {
    const { min, max, anchors, endGroup } = this;
    this.endGroup = 0;
    this.add(item);
    this.min = min;
    this.max = max;
    this.anchors = anchors;
    return this.grow(1, Holds.Look | (!negated && this.endGroup > 0 ? Holds.GroupInLook : 0)).addGroups(0, endGroup);
  }
}

/** The nodes measured so far, where one that is known counts once. A node with fewer is not worth remembering. */
let work = 0;
const WORTH_KEEPING = 64;
const known = /* @__PURE__ */ new WeakMap<Node, Shape>();

export function shapeOf(node: Node): Shape {
  const shape = known.get(node) ?? new Shape().add(node);
  work = 0;
  return shape;
}

/** Whether a repeat needs more than any text holds. */
export function isTooLong({ min, item }: RepeatNode): boolean {
  return min > 2 ** 16 && min * new Shape().add(item).min > LONGEST_TEXT;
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
      return node.like?.item.set ?? ALL_CHARS;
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
