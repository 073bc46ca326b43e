// Rewrites a parsed tree, once, into the plainer one that all the emitters read. After it every assertion carries its
// own set, bounds are ones that a text could meet, and a look-around or an atomic group is left only where it is needed.

import {
  ALL_CHARS,
  type CharSet,
  complement,
  has,
  NO_CHARS,
  STRAY,
  subtract,
  union,
  unionAll,
} from "../../locale/charset.ts";
import { alternation, concat, EMPTY, look } from "../../syntax/nodes.ts";
import type { Assertion, BackrefNode, LookNode, Node, Pattern, RepeatNode } from "../../syntax/tree.ts";
import { charsOf } from "../analyse/assertions.ts";
import { Follows } from "../analyse/follow.ts";
import { allChars, firstChars, Holds, isTooLong, LONGEST_TEXT, lastChars, shapeOf } from "../analyse/shape.ts";

/** A possessive run with a larger bound stays atomic, since its plain form writes the bound out. */
const LONGEST_POSSESSIVE = 2 ** 20;

/** Whatever may have another case. */
export const LETTERS: CharSet = [0x41, 0x5b, 0x61, 0x7b, 0x80, STRAY];

export function simplify(pattern: Pattern, root: Node = pattern.root): Node {
  return new Simplifier(pattern).visit(root, true);
}

class Simplifier {
  private readonly mayHoldIdiom: boolean;
  /** A look-behind may be read from right to left, or have its lengths written out. */
  private isBehind = false;
  /** By number: what is in each group that has closed, and whether every way to the node in hand passes it. */
  private readonly groups: Node[] = [];
  private readonly areSet: boolean[] = [];

  constructor(private readonly pattern: Pattern) {
    this.mayHoldIdiom = pattern.groupCount > 0 && pattern.order === "javascript";
  }

  /** `isLast` says that nothing after the node can fail. A node that needs no change is returned as it is. */
  visit(node: Node, isLast: boolean): Node {
    switch (node.kind) {
      case "assert":
        return node.chars ? node : { kind: "assert", assertion: node.assertion, chars: charsOf(node, this.pattern) };
      case "concat":
      case "alternation": {
        const parts =
          node.kind === "concat" && this.mayHoldIdiom && !this.isBehind ? withoutIdioms(node.items) : node.items;
        const items = this.visitAll(parts, isLast, node.kind === "concat");
        const set = node.kind === "alternation" && items.length > 0 ? unionOfSets(items) : null;
        if (set !== null) return { kind: "set", set };
        return items === node.items ? node : { kind: node.kind, items };
      }
      case "group": {
        const item = this.visit(node.item, isLast);
        this.groups[node.index] = item;
        this.areSet[node.index] = true;
        return item === node.item ? node : { kind: "group", item, index: node.index };
      }
      case "repeat":
        return this.repeat(node);
      case "look":
        return this.look(node);
      case "atomic":
        return isLast ? this.visit(node.item, true) : this.atomic(this.visit(node.item, false));
      case "backref":
        return this.backref(node);
      default:
        return node;
    }
  }

  private visitAll(nodes: readonly Node[], isLast: boolean, inSequence: boolean): readonly Node[] {
    let items: Node[] | undefined;
    for (let i = 0; i < nodes.length; i++) {
      if (nodes[i].kind === "set") continue;
      const item = inSequence
        ? this.visit(nodes[i], isLast && i + 1 === nodes.length)
        : this.visitOptional(nodes[i], isLast);
      if (item === nodes[i]) continue;
      items ??= nodes.slice();
      items[i] = item;
    }
    return items ?? nodes;
  }

  private backref(node: BackrefNode): Node {
    const { order = "posix", foldCase } = this.pattern;
    const group = this.groups[node.index];
    if (group === undefined || this.isBehind) return node;
    const { min, max } = shapeOf(group);
    // Case may be ignored in the reference and not in its group.
    const folds = order !== "posix" && foldCase !== null && node.ignoreCase !== false;
    const set = union(allChars(group), folds ? LETTERS : NO_CHARS);
    // In JavaScript a reference to an unset group matches nothing, where elsewhere it fails.
    const mayBeUnset = order === "javascript" && !this.areSet[node.index];
    return { ...node, like: { item: { kind: "set", set }, min: mayBeUnset ? 0 : min, max } };
  }

  /** For what a match may pass by. */
  private visitOptional(node: Node, isLast: boolean): Node {
    const { length } = this.areSet;
    const item = this.visit(node, isLast);
    if (this.areSet.length > length) this.areSet.length = length;
    return item;
  }

  private repeat(node: RepeatNode): Node {
    if (node.max === 0) return EMPTY;
    const item = this.visitOptional(node.item, false);
    const max = node.max > LONGEST_TEXT ? Infinity : node.max;
    const simpler = item === node.item && max === node.max ? node : { ...node, item, max };
    return isTooLong(simpler) ? alternation([]) : simpler;
  }

  /** A body runs only where the character next to it fits, so most positions cost an assertion and no more. */
  private look({ item: body, behind, negated }: LookNode): Node {
    const ways = body.kind === "alternation" && !negated ? body.items : [];
    const others = ways.filter(({ kind }) => kind !== "assert");
    // `(?=,|$)` is `(?=,)|$`, which needs no automaton. But both may hold, and backtracking would pay for each.
    if (others.length < ways.length && !(shapeOf(this.pattern.root).holds & (Holds.Irregular | Holds.GroupInLook))) {
      const rest: Node = { kind: "look", item: alternation(others), behind, negated };
      return this.visit(alternation([rest, ...ways.filter(({ kind }) => kind === "assert")]), false);
    }
    const { isBehind } = this;
    this.isBehind ||= behind;
    const item = this.visitOptional(body, !behind);
    this.isBehind = isBehind;
    const beside = (chars: CharSet, holds: boolean): Node => {
      const names: Assertion[] = behind ? ["notAfterWord", "afterWord"] : ["notBeforeWord", "beforeWord"];
      return { kind: "assert", assertion: names[Number(holds)], chars };
    };
    if (item.kind === "set") return beside(item.set, !negated);
    const look: Node = { kind: "look", item, behind, negated };
    const guardedBy = (chars: CharSet, holds: boolean): Node => {
      const guarded = concat([beside(chars, holds), look]);
      return negated ? alternation([beside(chars, !holds), guarded]) : guarded;
    };
    if (shapeOf(item).min > 0) return guardedBy(behind ? lastChars(item) : firstChars(item), true);
    // As in `(?= *$)`. Such a body may hold at the end of the text, and so must its guard.
    const unfit = behind ? NO_CHARS : complement(new Follows().lead(item, ALL_CHARS));
    return unfit.length === 0 ? look : guardedBy(unfit, false);
  }

  private atomic(item: Node): Node {
    const { min, max, endGroup } = shapeOf(item);
    if (min === max && endGroup === 0) return item;
    const isRun = item.kind === "repeat" && item.item.kind === "set" && !item.lazy && this.pattern.order !== "posix";
    if (!isRun || (max > LONGEST_POSSESSIVE && max < Infinity)) return { kind: "atomic", item };
    // A run that never gives back ends at its bound, or where its set does.
    const stops: Node = { kind: "assert", assertion: "notBeforeWord", chars: firstChars(item) };
    if (max === Infinity) return concat([item, stops]);
    return alternation([{ ...item, min: max }, concat([{ ...item, max: max - 1 }, stops])]);
  }
}

function withoutIdioms(items: readonly Node[]): readonly Node[] {
  let result = items;
  for (let i = items.length - 2; i >= 0; i--) {
    const node = items[i];
    const next = items[i + 1];
    // JavaScript has no atomic groups, so its authors write `(?=(x))\1`.
    if (node.kind === "look" && !node.behind && !node.negated && node.item.kind === "group") {
      if (next.kind === "backref" && next.index === node.item.index)
        result = result.toSpliced(i, 2, { ...node.item, item: { kind: "atomic", item: node.item.item } });
    } else if (node.kind === "repeat" && node.lazy && node.item.kind === "set" && next.kind === "set") {
      // In `[^]*?\S` the run would stop at nearly every character. As `[^]+?(?<=\S)` it looks for what comes next.
      if (has(next.set, STRAY) && subtract(next.set, node.item.set).length === 0) {
        const longer = { ...node, min: node.min + 1, max: node.max + 1 };
        result = result.toSpliced(i, 2, longer, look(next, true, false));
      }
    }
  }
  return result;
}

function unionOfSets(items: readonly Node[]): CharSet | null {
  const sets: CharSet[] = [];
  for (const item of items) {
    if (item.kind !== "set") return null;
    sets.push(item.set);
  }
  return unionAll(sets);
}
