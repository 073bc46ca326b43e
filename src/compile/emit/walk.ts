// Emits the `Walk` section: steps that a depth-first pass takes, the preferred way first. The first parse that it finds
// is the answer. In POSIX's order that holds only for the patterns that analyse/greed.ts passes, and for the rest a walk
// only tells the backtracker whether there is a match.

import { Scope, Step, StepField, StepTrait } from "../../../assembly/abi/bytecode.ts";
import { ALL_CHARS, ASCII, type CharSet, isSingle, NO_CHARS, overlaps, STRAY } from "../../locale/charset.ts";
import { concat } from "../../syntax/nodes.ts";
import type { BackrefNode, GroupNode, LookNode, Node, Order, Pattern, RepeatNode } from "../../syntax/tree.ts";
import { maskOf } from "../analyse/assertions.ts";
import { Follows } from "../analyse/follow.ts";
import { longestFirst } from "../analyse/greed.ts";
import { nodesOf } from "../analyse/nodes.ts";
import { Holds, shapeOf } from "../analyse/shape.ts";
import { mayGoOnAfterEmpty } from "../rewrite/bounds.ts";
import type { Code } from "./code.ts";
import { type Iterations, iterationsOf } from "./iterations.ts";
import type { Operands } from "./operands.ts";
import { LONGEST_ROW, StepWriter } from "./steps.ts";

/** What follows the last step of a walk or a scope. It holds every character, and is told from others by identity. */
const SUCCESS: CharSet = [0, STRAY + 1];

/** Returns null if the walk would have more than `mostSteps`. */
export function emitWalk(pattern: Pattern, operands: Operands, code: Code, mostSteps: number): Int32Array | null {
  return new WalkEmitter(new StepWriter(code), pattern, operands, mostSteps).program() ? code.finish() : null;
}

/** In each method, `follow` holds the characters that can come next. */
class WalkEmitter {
  private readonly follows = new Follows();
  private readonly order: Order;
  /** The groups that back references name. */
  private readonly referenced: Set<number>;
  private readonly lastReferenced: number;
  private localCount = 0;
  /** How many choices and loops are around what is being written. Outside all, every way makes every save. */
  private choiceDepth = 0;
  /** Whether any step so far leaves a choice. */
  private hasChosen = false;
  /** In a look-behind of JavaScript's, which reads from right to left. */
  private backward = false;
  /** How many locals are in use here. What a step does then depends on more than its place. */
  private openLocals = 0;

  constructor(
    private readonly steps: StepWriter,
    private readonly pattern: Pattern,
    private readonly operands: Operands,
    private readonly mostSteps: number,
  ) {
    const references = shapeOf(pattern.root).holds & Holds.Backref ? nodesOf("backref", pattern.root) : [];
    this.order = pattern.order ?? "posix";
    this.referenced = new Set(references.map(({ index }) => index));
    this.lastReferenced = references.reduce((last, { index }) => Math.max(last, index), 0);
  }

  program(): boolean {
    this.node(this.pattern.root, SUCCESS);
    const done = this.steps.addLocal(Step.Done, this.localCount);
    this.steps.set(done, StepField.Max, this.lastReferenced);
    return !this.isTooLong();
  }

  private isTooLong(): boolean {
    return this.steps.count > this.mostSteps;
  }

  private node(node: Node, follow: CharSet): void {
    const { steps } = this;
    if (this.isTooLong()) return;
    const chooses = Number(
      node.kind === "alternation" || node.kind === "repeat" || (node.kind === "look" && node.negated),
    );
    this.choiceDepth += chooses;
    switch (node.kind) {
      case "set":
        if (this.backward) steps.add(Step.Back, this.operands.set(node.set));
        else if (!isOneByte(node.set) || !steps.thenByte(node.set[0])) this.run(node.set, 1, 1, false, follow);
        break;
      case "assert":
        steps.assertion(this.operands.assertion(node), maskOf(node.assertion), node.chars ?? NO_CHARS);
        break;
      case "group":
        this.group(node, follow);
        break;
      case "concat":
        this.sequence(this.backward ? node.items.toReversed() : node.items, follow);
        break;
      case "alternation":
        this.choice(node.items, follow);
        break;
      case "repeat":
        this.repeat(node, follow);
        break;
      case "look":
        this.look(node);
        break;
      case "atomic":
        // What follows must not steer the choices inside.
        this.scope(Scope.Atomic, () => this.node(node.item, SUCCESS));
        break;
      case "backref":
        this.backref(node);
        break;
      case "keep":
        steps.save(1, this.choiceDepth > 0);
    }
    this.choiceDepth -= chooses;
  }

  private run(set: CharSet, min: number, max: number, lazy: boolean, follow: CharSet): void {
    // Where nothing can fail after it, a greedy run never gives back.
    const open = min < max && overlaps(set, follow) && (lazy || follow !== SUCCESS);
    if (open && lazy && min > 0) {
      this.run(set, min, min, false, follow);
      this.run(set, 0, max - min, true, follow);
      return;
    }
    if (open && lazy) this.steps.label();
    const step = this.steps.add(!open ? Step.Run : lazy ? Step.LazyRun : Step.OpenRun, this.operands.set(set));
    this.steps.describeRun(step, set, min, max, open && lazy ? follow : NO_CHARS);
    if (!open) return;
    this.steps.setTable(step, StepField.FollowTable, follow);
    this.noteChoice(step);
  }

  private noteChoice(step: number): void {
    this.hasChosen = true;
    if (this.openLocals === 0) this.steps.addTraits(step, StepTrait.Memorable);
  }

  /** Emits a node while `local` is in use, or with -1 no local. */
  private within(local: number, emit: () => void): void {
    if (local >= 0) this.openLocals++;
    emit();
    if (local >= 0) this.openLocals--;
  }

  private group({ index, item }: GroupNode, follow: CharSet): void {
    const { steps, backward } = this;
    // In Perl a reference from inside a group sees what the group held before, so the new start waits in a local.
    const mayBeSeenOpen = this.order === "perl" && this.referenced.has(index) && shapeOf(item).holds & Holds.Backref;
    const local = mayBeSeenOpen ? this.localCount++ : -1;
    // Going back into a group closes it again, so only a back reference or the memo could see the end that it had.
    const isWatched = (): boolean => index <= this.lastReferenced && this.hasChosen;
    if (local < 0) steps.save(2 * index + Number(backward), isWatched() || this.choiceDepth > 0);
    else steps.addLocal(Step.Mark, local);
    this.within(local, () => this.node(item, follow));
    if (local < 0) steps.save(2 * index + Number(!backward), isWatched());
    else steps.addLocal(Step.Capture, local, index);
  }

  private sequence(items: readonly Node[], follow: CharSet): void {
    const follows = this.follows.inSequence(items, follow === SUCCESS ? ALL_CHARS : follow);
    follows[items.length - 1] = follow;
    for (let i = 0; i < items.length && !this.isTooLong(); ) {
      const places: CharSet[] = [];
      let end = i;
      while (!this.backward && end < items.length && addToRow(places, items[end])) end++;
      if (end - i > 1) this.steps.row(places);
      else this.node(items[i], follows[i]);
      i = Math.max(end, i + 1);
    }
  }

  private choice(items: readonly Node[], follow: CharSet): void {
    const { steps } = this;
    if (items.length === 0) steps.add(Step.Back, this.operands.set(NO_CHARS));
    const ways = this.order === "posix" ? longestFirst(items) : items;
    const later = this.follows.inChoice(ways, follow);
    const exits: number[] = [];
    for (let i = 0; i < ways.length && !this.isTooLong(); i++) {
      const fork = i + 1 < ways.length ? this.fork(ways[i], follow, later[i], false) : -1;
      this.node(ways[i], follow);
      if (fork < 0) break;
      exits.push(steps.add(Step.Jump));
      steps.land([fork]);
    }
    steps.land(exits);
  }

  private repeat(node: RepeatNode, follow: CharSet): void {
    const { item, min, max, lazy = false } = node;
    if (this.backward) this.loop(node, follow);
    else if (item.kind === "set") this.run(item.set, min, max, lazy, follow);
    else if (item.kind === "group" && item.item.kind === "set" && max > 1) {
      // Only the last iteration of `(.){2,9}` needs its group, and the rest are one run.
      const some = concat([{ ...node, item: item.item, min: Math.max(min - 1, 0), max: max - 1 }, item]);
      this.node(min > 0 ? some : { ...node, item: some, max: 1, counted: false }, follow);
    } else if (item.kind === "backref" && min === 1) {
      // A run can await only a reference that comes straight after it.
      this.backref(item);
      this.loop({ ...node, min: 0, max: max - 1 }, follow);
    } else this.loop(node, follow);
  }

  private loop(node: RepeatNode, follow: CharSet): void {
    const { steps, order } = this;
    const { item, min, max, lazy = false, counted } = node;
    const goesOn =
      shapeOf(item).min > 0 || (counted && order === "perl" && mayGoOnAfterEmpty(item, this.referenced.size > 0));
    const { required, optional, loop, whenEmpty } = iterationsOf(node, goesOn ? null : order);
    const itemFollow = this.follows.inRepeat(node, follow === SUCCESS ? ALL_CHARS : follow);
    const exits: number[] = [];

    const iteration = (rule: Iterations["whenEmpty"]): void => {
      const local = rule === "goes on" ? -1 : this.localCount++;
      if (local >= 0) steps.addLocal(Step.Mark, local);
      this.forgetGroupsOf(node);
      this.within(local, () => this.node(item, itemFollow));
      const check = local < 0 ? -1 : steps.addLocal(Step.Progress, local);
      if (rule === "leaves") exits.push(check);
    };
    const mayEnter = (): number => exits.push(this.fork(item, itemFollow, follow, lazy));

    for (let i = 0; i < required && !this.isTooLong(); i++) iteration("goes on");
    for (let i = 0; i < optional && !this.isTooLong(); i++) {
      mayEnter();
      iteration(whenEmpty === "fails" ? whenEmpty : "goes on");
    }
    const counter = counted ? this.localCount++ : -1;
    if (counted) steps.addLocal(Step.SetCounter, counter, max - min);
    if (loop !== "none") {
      this.within(counter, () => {
        const skip = loop === "required" ? [steps.add(Step.Jump)] : [];
        const start = steps.label();
        mayEnter();
        steps.land(skip);
        if (counted) steps.addLocal(Step.Count, counter);
        iteration(whenEmpty);
        steps.jumpBack(start);
      });
    }
    steps.land(exits);
  }

  /** Each iteration starts afresh, except in Perl. The item's own group is filled again, which only a reference can tell. */
  private forgetGroupsOf({ item, max }: RepeatNode): void {
    if (max === 1 || this.order === "perl") return;
    const isUnseen = item.kind === "group" && !this.referenced.has(item.index);
    const { firstGroup, endGroup } = shapeOf(isUnseen ? item.item : item);
    if (endGroup > 0) this.steps.forget(2 * firstGroup, 2 * endGroup);
  }

  /** `other` holds the characters that can begin the way that does not enter. */
  private fork(entered: Node, follow: CharSet, other: CharSet, lazy: boolean): number {
    const { steps } = this;
    const step = steps.add(lazy ? Step.LazyFork : Step.Fork);
    const traits = (shapeOf(entered).min === 0 ? StepTrait.MayBeEmpty : 0) | (this.backward ? StepTrait.Backward : 0);
    steps.addTraits(step, traits);
    this.noteChoice(step);
    steps.setTable(step, StepField.Table, this.follows.lead(entered, follow));
    steps.setTable(step, StepField.FollowTable, other);
    return step;
  }

  /** Returns the step that leaves it. */
  private scope(kind: Scope, emitBody: () => void): number {
    const { steps } = this;
    const local = this.localCount++;
    const enter = steps.addLocal(Step.Enter, local);
    this.hasChosen ||= kind === Scope.NegatedLook;
    this.within(local, emitBody);
    const leave = steps.addLocal(Step.Leave, local);
    steps.set(enter, StepField.Max, kind);
    steps.set(leave, StepField.Max, kind);
    steps.land([enter]);
    return leave;
  }

  /** An automaton answers for a regular body whose groups are not wanted. Any other body is walked. */
  private look(node: LookNode): void {
    const { item, behind, negated } = node;
    const { regular, endGroup } = shapeOf(item);
    if (regular && (negated || endGroup === 0)) {
      this.steps.add(Step.Look, this.operands.look(node));
      return;
    }
    const stepsBack = behind && this.order === "perl";
    const outer = this.backward;
    const leave = this.scope(negated ? Scope.NegatedLook : Scope.Look, () => {
      this.backward = behind && !stepsBack;
      if (stepsBack) this.fromBehind(item.kind === "alternation" ? item.items : [item]);
      else this.node(item, SUCCESS);
    });
    this.backward = outer;
    if (stepsBack) this.steps.addTraits(leave, StepTrait.EndsAtEntry);
  }

  /** Perl's look-behind: for each way in turn, go back as far as it may reach, and read it forward. */
  private fromBehind(ways: readonly Node[]): void {
    const exits: number[] = [];
    this.choiceDepth++;
    ways.forEach((way, i) => {
      const { min, max } = shapeOf(way);
      const any: Node = { kind: "set", set: ALL_CHARS };
      this.backward = true;
      const fork = i + 1 < ways.length ? [this.fork(any, ALL_CHARS, ALL_CHARS, false)] : [];
      this.loop({ kind: "repeat", item: any, min, max }, ALL_CHARS);
      this.backward = false;
      this.node(way, ALL_CHARS);
      exits.push(this.steps.add(Step.Jump));
      this.steps.land(fork);
    });
    this.choiceDepth--;
    this.steps.land(exits);
  }

  private backref({ index, ignoreCase }: BackrefNode): void {
    const traits =
      (this.pattern.foldCase !== null && ignoreCase !== false ? StepTrait.FoldsCase : 0) |
      (this.order === "javascript" ? StepTrait.UnsetIsEmpty : 0) |
      (this.backward ? StepTrait.Backward : 0);
    this.steps.backref(index, traits);
  }
}

function isOneByte(set: CharSet): boolean {
  return isSingle(set) && set[0] < ASCII;
}

function isBothCases(set: CharSet): boolean {
  const [upper] = set;
  const isPair = set.length === 4 && set[1] === upper + 1 && set[2] === upper + 0x20 && set[3] === upper + 0x21;
  return isPair && upper >= 0x41 && upper <= 0x5a;
}

/** Adds an item's places to those of a `Row` step, if the step can take it. */
function addToRow(places: CharSet[], item: Node): boolean {
  const isCounted = item.kind === "repeat" && item.min === item.max && item.min > 0;
  const one = isCounted ? item.item : item;
  const count = isCounted ? item.min : 1;
  if (one.kind !== "set" || places.length + count > LONGEST_ROW) return false;
  const { set } = one;
  if (!(set.length === 2 ? set[1] <= ASCII : isBothCases(set))) return false;
  for (let i = 0; i < count; i++) places.push(set);
  return true;
}
