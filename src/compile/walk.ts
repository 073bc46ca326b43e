// Emits the `Walk` section, for patterns in which a greedy walk to the match's known end finds POSIX's groups.
//
//   Fit:    ^([^ ]+) ([0-9]+)(\.[0-9]+)?$    the next character settles every choice
//           (.*):(.*)    (<|<=)([0-9]+)      each piece offers its lengths longest first
//   Unfit:  (a*(ab)?)(b?)                    greed inside the first group can leave that group short
//           (a|ab|bc)*   (a*)*               the iterations can fall in several ways

import { Step, StepField, StepTrait } from "../../assembly/bytecode.ts";
import { ASCII, type CharSet, intersect, NO_CHARS, union } from "../locale/charset.ts";
import type { Node, RepeatNode } from "../syntax/tree.ts";
import type { Alphabet } from "./alphabet.ts";
import { maskOf } from "./assertions.ts";
import { Shapes } from "./shape.ts";
import { StepWriter } from "./steps.ts";

const MOST_STEPS = 4096;

/** How the walk meets the parses of a node. Later is worse. */
const enum Fit {
  /** Given what can follow, only one end is possible. */
  Settled,
  /** Longest first, and for each length the right groups first. */
  LongestFirst,
  Unfit,
}

/** Returns null if the pattern is unfit. */
export function emitWalk(root: Node, alphabet: Alphabet): number[] | null {
  const emitter = new WalkEmitter(alphabet);
  if (emitter.node(root, NO_CHARS, true) === Fit.Unfit) return null;
  emitter.steps.add(Step.Done);
  return emitter.steps.code;
}

/** `follow` holds the characters that can come next; `pinned` says that the node's end is already known. */
class WalkEmitter {
  readonly steps = new StepWriter();
  private readonly shapes = new Shapes();

  constructor(private readonly alphabet: Alphabet) {}

  node(node: Node, follow: CharSet, pinned: boolean): Fit {
    if (this.steps.count > MOST_STEPS) return Fit.Unfit;
    const fixed = this.isFixed(node);
    const fit = this.contents(node, follow, pinned || fixed);
    return fixed && fit !== Fit.Unfit ? Fit.Settled : fit;
  }

  private isFixed(node: Node): boolean {
    const { min, max } = this.shapes.of(node);
    return min === max;
  }

  private contents(node: Node, follow: CharSet, pinned: boolean): Fit {
    switch (node.kind) {
      case "set":
        return this.run(node.set, 1, 1, follow);
      case "assert":
        this.steps.add(Step.Assert, maskOf(node.assertion));
        return Fit.Settled;
      case "group": {
        this.steps.save(2 * node.index);
        const fit = this.node(node.item, follow, pinned);
        this.steps.save(2 * node.index + 1);
        return fit;
      }
      case "concat":
        return this.sequence(node.items, follow, pinned);
      case "alternation":
        return this.choice(node.items, follow, pinned);
      case "repeat":
        if (node.item.kind === "set") return this.run(node.item.set, node.min, node.max, follow);
        return this.repeat(node, follow, pinned);
      default:
        return Fit.Unfit;
    }
  }

  private run(set: CharSet, min: number, max: number, follow: CharSet): Fit {
    const isOneByte = min === 1 && max === 1 && set.length === 2 && set[1] === set[0] + 1 && set[0] < ASCII;
    if (isOneByte && this.steps.thenByte(set[0])) return Fit.Settled;
    const ambiguous = min < max && overlaps(set, follow);
    const step = this.steps.add(ambiguous ? Step.OpenRun : Step.Run, this.alphabet.operand(set));
    this.steps.describeRun(step, set, min, max);
    if (ambiguous) this.steps.setTable(step, StepField.FollowTable, follow);
    return ambiguous ? Fit.LongestFirst : Fit.Settled;
  }

  private sequence(items: readonly Node[], follow: CharSet, pinned: boolean): Fit {
    const follows: CharSet[] = new Array(items.length).fill(follow);
    for (let i = items.length - 1; i > 0; i--) {
      const { first, min } = this.shapes.of(items[i]);
      follows[i - 1] = min > 0 ? first : union(first, follows[i]);
    }
    const lastVariable = items.findLastIndex((item) => !this.isFixed(item));
    let worst = Fit.Settled;
    for (let i = 0; i < items.length; i++) {
      const fit = this.node(items[i], follows[i], pinned && i >= lastVariable);
      // Unless the end is known, a shorter item could make for a longer whole.
      if (fit === Fit.Unfit || (fit === Fit.LongestFirst && !pinned && i < lastVariable)) return Fit.Unfit;
      worst = Math.max(worst, fit);
    }
    return worst;
  }

  private choice(items: readonly Node[], follow: CharSet, pinned: boolean): Fit {
    if (items.length === 0 || items.length > MOST_STEPS) return Fit.Unfit;
    const allFixed = items.every((item) => this.isFixed(item));
    const ways = allFixed ? items.toSorted((a, b) => this.shapes.of(b).min - this.shapes.of(a).min) : items;
    const ambiguous: boolean[] = new Array(ways.length).fill(false);
    let later = NO_CHARS;
    for (let i = ways.length - 1; i >= 0; i--) {
      const { first, min } = this.shapes.of(ways[i]);
      if (min === 0 && i + 1 < ways.length) return Fit.Unfit;
      ambiguous[i] = overlaps(first, later);
      later = union(later, min > 0 ? first : union(first, follow));
    }
    let worst = ambiguous.includes(true) ? Fit.LongestFirst : Fit.Settled;
    if (worst === Fit.LongestFirst && !pinned && !allFixed) return Fit.Unfit;

    const exits: number[] = [];
    for (let i = 0; i < ways.length && worst !== Fit.Unfit; i++) {
      const fork = i + 1 < ways.length ? this.fork(ways[i], ambiguous[i]) : -1;
      worst = Math.max(worst, this.node(ways[i], follow, pinned));
      if (fork < 0) break;
      exits.push(this.steps.add(Step.Jump));
      this.steps.land([fork]);
    }
    this.steps.land(exits);
    return worst;
  }

  private repeat({ item, min, max }: RepeatNode, follow: CharSet, pinned: boolean): Fit {
    const shape = this.shapes.of(item);
    if (shape.min === 0 && max > 0) return Fit.Unfit;
    const ambiguous = min < max && overlaps(shape.first, follow);
    const inner = this.shapes.of(item.kind === "group" ? item.item : item);
    const once = max === 1;
    const itemFollow = once ? follow : union(shape.first, follow);
    const copies = max === Infinity ? min + 1 : max;
    const exits: number[] = [];
    let worst = ambiguous ? Fit.LongestFirst : Fit.Settled;
    let start = 0;
    for (let i = 0; i < copies; i++) {
      if (i >= min) {
        start = this.steps.label();
        exits.push(this.fork(item, ambiguous));
      }
      if (!once && inner.endGroup > 0) this.steps.forget(2 * inner.firstGroup, 2 * inner.endGroup);
      const fit = this.node(item, itemFollow, pinned && once);
      if (fit === Fit.Unfit || (fit === Fit.LongestFirst && !once)) return Fit.Unfit;
      worst = Math.max(worst, fit);
    }
    if (max === Infinity) this.steps.add(Step.Jump, start);
    this.steps.land(exits);
    return worst;
  }

  private fork(entered: Node, ambiguous: boolean): number {
    const step = this.steps.add(Step.Fork);
    this.steps.set(step, StepField.Traits, ambiguous ? StepTrait.Ambiguous : 0);
    this.steps.setTable(step, StepField.Table, this.shapes.of(entered).first);
    return step;
  }
}

function overlaps(left: CharSet, right: CharSet): boolean {
  return intersect(left, right).length > 0;
}
