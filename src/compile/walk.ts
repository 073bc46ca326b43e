// Emits the `Walk` section: steps that a depth-first pass takes, the preferred way first.
//
// In a first-match order the first parse that it finds is the right one. In POSIX's, each subexpression must take the
// longest text that it can. Most offer their ends longest first anyway (see follow.ts), and the rest are put in a
// scope that makes them.

import { Scope, Step, StepField, StepTrait } from "../../assembly/bytecode.ts";
import type { Limits } from "../limits.ts";
import { ALL_CHARS, ASCII, type CharSet, NO_CHARS, overlaps } from "../locale/charset.ts";
import { concat } from "../syntax/nodes.ts";
import type { BackrefNode, GroupNode, LookNode, Node, Order, Pattern, RepeatNode } from "../syntax/tree.ts";
import { Code } from "./code.ts";
import { Ends, Follows } from "./follow.ts";
import type { Operands } from "./operands.ts";
import type { Route } from "./route.ts";
import { type Iterations, iterationsOf } from "./simplify.ts";
import { LONGEST_LITERAL_STEP, StepWriter } from "./steps.ts";

const MOST_STEPS = 16384;
const MOST_WORK = 16 * MOST_STEPS;
const SCOPE_LOCALS = 3;

/** Returns null if the walk is optional and would be too long. */
export function emitWalk(
  root: Node,
  pattern: Pattern,
  route: Route,
  operands: Operands,
  limits: Readonly<Limits>,
): Int32Array | null {
  const code = new Code(limits);
  const room = Math.min(MOST_STEPS, limits.memory / 64 / StepField.Size);
  const emitter = new WalkEmitter(
    new StepWriter(code),
    pattern,
    route,
    operands,
    route.walk === "required" ? Infinity : room,
  );
  return emitter.program(root) ? code.finish() : null;
}

/** `follow` holds the characters that can come next; `pinned` says that the node's end is already known. */
class WalkEmitter {
  private readonly shapes = new Follows();
  private readonly order: Order;
  private localCount = 0;
  /** In a look-behind of JavaScript's, which reads from right to left. */
  private backward = false;
  /** How many locals are in use here. What a step does then depends on more than its place. */
  private openLocals = 0;

  constructor(
    private readonly steps: StepWriter,
    private readonly pattern: Pattern,
    private readonly route: Route,
    private readonly operands: Operands,
    private readonly mostSteps: number,
  ) {
    this.order = pattern.order ?? "posix";
  }

  program(root: Node): boolean {
    this.node(root, this.order === "posix" ? NO_CHARS : ALL_CHARS, true);
    const done = this.steps.addLocal(Step.Done, this.localCount);
    this.steps.set(
      done,
      StepField.Max,
      [...this.route.survey.referenced].reduce((a, b) => Math.max(a, b), 0),
    );
    return !this.isTooLong();
  }

  private isTooLong(): boolean {
    return this.steps.count > this.mostSteps || this.shapes.work > MOST_WORK;
  }

  private newLocals(count: number): number {
    this.localCount += count;
    return this.localCount - count;
  }

  private node(node: Node, follow: CharSet, pinned: boolean): void {
    const { shapes, steps } = this;
    if (this.isTooLong()) return;
    if (this.order !== "posix" || pinned || shapes.isFixed(node)) this.contents(node, follow, true);
    else if (shapes.endsOf(node, follow) !== Ends.Unordered) this.contents(node, follow, false);
    else {
      const leave = this.scope(Scope.Longest, () => this.contents(node, follow, true));
      steps.setTable(leave, StepField.Table, shapes.chars(node));
      steps.setTable(leave, StepField.FollowTable, follow);
    }
  }

  private contents(node: Node, follow: CharSet, pinned: boolean): void {
    const { steps } = this;
    switch (node.kind) {
      case "set":
        if (this.backward) steps.add(Step.Back, this.operands.set(node.set));
        else if (!isOneByte(node.set) || !steps.thenByte(node.set[0])) this.run(node.set, 1, 1, false, follow);
        break;
      case "assert":
        steps.add(Step.Assert, this.operands.assertion(node));
        break;
      case "group":
        this.group(node, follow, pinned);
        break;
      case "concat":
        this.sequence(this.backward ? node.items.toReversed() : node.items, follow, pinned);
        break;
      case "alternation":
        this.choice(node.items, follow, pinned);
        break;
      case "repeat":
        this.repeat(node, follow, pinned);
        break;
      case "look":
        this.look(node);
        break;
      case "atomic":
        // What follows must not steer the choices inside.
        this.scope(Scope.Atomic, () => this.node(node.item, ALL_CHARS, true));
        break;
      case "backref":
        this.backref(node);
        break;
      case "keep":
        steps.save(1);
    }
  }

  private run(set: CharSet, min: number, max: number, lazy: boolean, follow: CharSet): void {
    const open = min < max && overlaps(set, follow);
    const step = this.steps.add(!open ? Step.Run : lazy ? Step.LazyRun : Step.OpenRun, this.operands.set(set));
    this.steps.describeRun(step, set, min, max);
    if (!open) return;
    this.steps.setTable(step, StepField.FollowTable, follow);
    this.noteChoice(step);
  }

  private noteChoice(step: number): void {
    if (this.openLocals === 0) this.steps.addTraits(step, StepTrait.Memorable);
  }

  /** Emits a node while `local` is in use, or with -1 no local. */
  private within(local: number, emit: () => void): void {
    if (local >= 0) this.openLocals++;
    emit();
    if (local >= 0) this.openLocals--;
  }

  private group({ index, item }: GroupNode, follow: CharSet, pinned: boolean): void {
    const { steps, backward } = this;
    // In Perl a reference from inside a group sees what the group held before, so the new start waits in a local.
    const local = this.order === "perl" && this.route.survey.referenced.has(index) ? this.newLocals(1) : -1;
    if (local < 0) steps.save(2 * index + Number(backward));
    else steps.addLocal(Step.Mark, local);
    this.within(local, () => this.node(item, follow, pinned));
    if (local < 0) steps.save(2 * index + Number(!backward));
    else steps.addLocal(Step.Capture, local, index);
  }

  private sequence(items: readonly Node[], follow: CharSet, pinned: boolean): void {
    const follows = this.shapes.inSequence(items, follow);
    const lastVariable = items.findLastIndex((item) => !this.shapes.isFixed(item));
    for (let i = 0; i < items.length && !this.isTooLong(); ) {
      const places = this.backward ? [] : literalAt(items, i);
      if (places.length > 1) this.steps.literal(places);
      else this.node(items[i], follows[i], pinned && i >= lastVariable);
      i += places.length || 1;
    }
  }

  private choice(items: readonly Node[], follow: CharSet, pinned: boolean): void {
    const { shapes, steps } = this;
    if (items.length === 0) steps.add(Step.Back, this.operands.set(NO_CHARS));
    const sorts = this.order === "posix" && items.every((item) => shapes.isFixed(item));
    const ways = sorts ? items.toSorted((a, b) => shapes.of(b).min - shapes.of(a).min) : items;
    const later = shapes.inChoice(ways, follow);
    const exits: number[] = [];
    for (let i = 0; i < ways.length && !this.isTooLong(); i++) {
      const fork = i + 1 < ways.length ? this.fork(ways[i], follow, later[i], false) : -1;
      this.node(ways[i], follow, pinned);
      if (fork < 0) break;
      exits.push(steps.add(Step.Jump));
      steps.land([fork]);
    }
    steps.land(exits);
  }

  private repeat(node: RepeatNode, follow: CharSet, pinned: boolean): void {
    const { item, min, max, lazy = false } = node;
    if (this.backward) this.loop(node, follow, pinned);
    else if (item.kind === "set") this.run(item.set, min, max, lazy, follow);
    else if (item.kind === "group" && item.item.kind === "set" && max > 1) {
      // Only the last iteration of `(.){2,9}` needs its group, and the rest are one run.
      const some = concat([{ ...node, item: item.item, min: Math.max(min - 1, 0), max: max - 1 }, item]);
      this.contents(min > 0 ? some : { ...node, item: some, max: 1 }, follow, pinned);
    } else this.loop(node, follow, pinned);
  }

  private loop(node: RepeatNode, follow: CharSet, pinned: boolean): void {
    const { shapes, steps, order } = this;
    const { item, min, max, lazy = false } = node;
    const mayBeEmpty = shapes.of(item).min === 0;
    const { required, optional, loop, whenEmpty } = iterationsOf(node, mayBeEmpty ? order : null);
    const itemFollow = shapes.inRepeat(node, follow);
    const exits: number[] = [];
    const iteration = (rule: Iterations["whenEmpty"]): void => {
      const local = rule === "goes on" ? -1 : this.newLocals(1);
      if (local >= 0) steps.addLocal(Step.Mark, local);
      this.forgetGroupsOf(node);
      this.within(local, () => this.node(item, itemFollow, pinned && max === 1));
      const check = local < 0 ? -1 : steps.addLocal(Step.Progress, local);
      if (rule === "leaves") exits.push(check);
    };
    const mayEnter = (): number => exits.push(this.fork(item, itemFollow, follow, lazy));

    for (let i = 0; i < required && !this.isTooLong(); i++) iteration("goes on");
    // POSIX prefers one empty iteration to none.
    const free = order === "posix" && mayBeEmpty && min === 0 ? 1 : 0;
    for (let i = 0; i < Math.max(optional, free) && !this.isTooLong(); i++) {
      mayEnter();
      iteration(whenEmpty === "fails" && i >= free ? whenEmpty : "goes on");
    }
    if (loop !== "none") {
      const skip = loop === "required" ? [steps.add(Step.Jump)] : [];
      const start = steps.label();
      mayEnter();
      steps.land(skip);
      iteration(whenEmpty);
      steps.add(Step.Jump, start);
    }
    steps.land(exits);
  }

  /** Each iteration starts afresh, except in Perl. The item's own group is filled again, which only a reference can tell. */
  private forgetGroupsOf({ item, max }: RepeatNode): void {
    if (max === 1 || this.order === "perl") return;
    const isUnseen = item.kind === "group" && !this.route.survey.referenced.has(item.index);
    const { firstGroup, endGroup } = this.shapes.of(isUnseen ? item.item : item);
    if (endGroup > 0) this.steps.forget(2 * firstGroup, 2 * endGroup);
  }

  /** `other` holds the characters that can begin the way that does not enter. */
  private fork(entered: Node, follow: CharSet, other: CharSet, lazy: boolean): number {
    const { shapes, steps } = this;
    const step = steps.add(lazy ? Step.LazyFork : Step.Fork);
    const lead = shapes.lead(entered, follow);
    const mayBeEmpty = shapes.of(entered).min === 0;
    const traits =
      (mayBeEmpty || overlaps(lead, other) ? StepTrait.Ambiguous : 0) |
      (mayBeEmpty ? StepTrait.MayBeEmpty : 0) |
      (this.backward ? StepTrait.Backward : 0);
    steps.set(step, StepField.Traits, traits);
    this.noteChoice(step);
    // With no end to pin it, a walk in POSIX's order must not pass over an empty way for want of what follows it.
    steps.setTable(step, StepField.Table, mayBeEmpty && this.order === "posix" ? ALL_CHARS : lead);
    steps.setTable(step, StepField.FollowTable, other);
    return step;
  }

  /** Returns the step that leaves it. */
  private scope(kind: Scope, emitBody: () => void): number {
    const { steps } = this;
    const local = this.newLocals(SCOPE_LOCALS);
    const enter = steps.addLocal(Step.Enter, local);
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
    const { regular, endGroup } = this.shapes.of(item);
    if (regular && (negated || endGroup === 0)) {
      this.steps.add(Step.Look, this.operands.look(node));
      return;
    }
    const stepsBack = behind && this.order === "perl";
    const outer = this.backward;
    const leave = this.scope(negated ? Scope.NegatedLook : Scope.Look, () => {
      this.backward = behind && !stepsBack;
      if (stepsBack) this.fromBehind(item.kind === "alternation" ? item.items : [item]);
      else this.node(item, ALL_CHARS, true);
    });
    this.backward = outer;
    if (stepsBack) this.steps.set(leave, StepField.Traits, StepTrait.EndsAtEntry);
  }

  /** Perl's look-behind: for each way in turn, go back as far as it may reach, and read it forward. */
  private fromBehind(ways: readonly Node[]): void {
    const exits: number[] = [];
    ways.forEach((way, i) => {
      const { min, max } = this.shapes.of(way);
      const any: Node = { kind: "set", set: ALL_CHARS };
      this.backward = true;
      const fork = i + 1 < ways.length ? [this.fork(any, ALL_CHARS, ALL_CHARS, false)] : [];
      this.loop({ kind: "repeat", item: any, min, max }, ALL_CHARS, true);
      this.backward = false;
      this.node(way, ALL_CHARS, true);
      exits.push(this.steps.add(Step.Jump));
      this.steps.land(fork);
    });
    this.steps.land(exits);
  }

  private backref({ index, ignoreCase }: BackrefNode): void {
    const traits =
      (this.pattern.foldCase !== null && ignoreCase !== false ? StepTrait.FoldsCase : 0) |
      (this.order === "javascript" ? StepTrait.UnsetIsEmpty : 0) |
      (this.backward ? StepTrait.Backward : 0);
    this.steps.set(this.steps.add(Step.Backref, index), StepField.Traits, traits);
  }
}

function isOneByte(set: CharSet): boolean {
  return set.length === 2 && set[1] === set[0] + 1 && set[0] < ASCII;
}

/** The items from `start` on that one `Literal` step can take. */
function literalAt(items: readonly Node[], start: number): CharSet[] {
  const places: CharSet[] = [];
  for (let item = items[start]; item?.kind === "set"; item = items[start + places.length]) {
    const { set } = item;
    const isLetter =
      set.length === 4 &&
      set[0] >= 0x41 &&
      set[1] === set[0] + 1 &&
      set[2] === set[0] + 0x20 &&
      set[3] === set[2] + 1 &&
      set[0] <= 0x5a;
    if (!(isLetter || isOneByte(set)) || places.push(set) === LONGEST_LITERAL_STEP) break;
  }
  return places;
}
