// The walk: a depth-first pass that takes runs by SIMD, and tries the preferred way first.
//
// In an unambiguous pattern the next character settles every choice, and a walk is several times quicker than the DFA.
// Elsewhere, as in `(.*):(.*)`, it may have to go back. It has an allowance for that, and beyond it leaves the match to
// the DFA. It also runs what is not regular, such as back references, on the budget of budget.ts.

import { Path } from "../abi/boundary";
import { Field, Scope, Section, Step, StepField, StepTrait } from "../abi/bytecode";
import { lookHolds } from "../dfa/looks";
import { allocateZeroed } from "../heap";
import { lengthOf, Running } from "../program";
import { Classes, classBefore } from "../text/classes";
import { Decoded } from "../text/decode";
import { Window } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { Budget } from "./budget";
import { Choice } from "./choices";
import { Frame, Place, takeEasySteps } from "./easy-steps";
import { repeatText, repeatTextBefore } from "./repeat-text";
import { giveBack, Run, takeLazily, takeRow, takeRun } from "./runs";
import { STEP_BYTES, Steps } from "./steps";
import { Visits } from "./visits";

export const NO_MATCH = -1;
export const GAVE_UP = -2;
/** In place of an allowance. */
const ON_BUDGET = -1;

/** What is done here takes as long as this many easy steps. */
const HARD_STEP = 4;
/** Most walks end within a few steps, and remembering their places would only slow them. */
const STEPS_BEFORE_MEMO = 400;

@unmanaged
export class Walker extends Place {
  section: usize;
  visits: Visits;
  /** The memo waits longer until it has once been of use. */
  stepsBeforeMemo: i32;
  // The locals follow this record.

  /** Null if the running program has no walk. */
  @inline static open(): Walker | null {
    const program = Running.program;
    if (!program.walker) program.walker = Walker.create();
    return changetype<Walker | null>(program.walker);
  }

  private static create(): usize {
    const section = Running.program.section(Section.Walk);
    if (!section) return 0;
    const done = section + ((<usize>lengthOf(section)) << 2) - STEP_BYTES;
    const visits = Visits.create(Steps.field(done, StepField.Max) << 1);
    const walker = changetype<Walker>(allocateZeroed(offsetof<Walker>() + (Steps.field(done, StepField.Local) << 3)));
    walker.section = section;
    walker.locals = changetype<usize>(walker) + offsetof<Walker>();
    walker.stepsBeforeMemo = min(STEPS_BEFORE_MEMO << 4, Running.program.field(Field.Overrun));
    walker.makeRoom();
    walker.visits = visits;
    return changetype<usize>(walker);
  }

  /**
   * Returns the end of the match at `start`, `NO_MATCH`, or `GAVE_UP` soon after `allowance` steps. It
   * reads no further than `end`. Fills the slots from 1 up, and may write up to three words past them.
   */
  @inline walk(start: i32, end: i32, slots: usize, allowance: i32): i32 {
    Trace.took(allowance == ON_BUDGET ? Path.WalkOnBudget : Path.Walk);
    Words.fill(slots, -1, Running.program.slotCount);
    this.end = end;
    this.slots = slots;
    this.next = this.section;
    this.clear(allowance != ON_BUDGET);
    const position = takeEasySteps(this, start);
    if (position < 0 ? !this.height : !this.next) return position;
    return this.goOn(position, allowance);
  }

  /** As `walk`, but it throws when the budget is gone. */
  walkOnBudget(start: i32, end: i32, slots: usize): i32 {
    const reached = this.walk(start, end, slots, ON_BUDGET);
    Budget.check();
    return reached;
  }

  /** Goes back where the easy steps failed, and takes the step at which they stopped. */
  private goOn(start: i32, allowance: i32): i32 {
    const stepsBefore = Running.steps;
    let position = start;
    let farthest = start;
    this.visits.forget();
    while (position < 0 || this.next) {
      Running.steps += allowance == ON_BUDGET ? 1 : HARD_STEP;
      const spent = Running.steps - stepsBefore;
      // A run and its giving back take a quarter of a step for each unit, which is no waste.
      if (Walker.overspends(spent - ((farthest - start) >> 1), allowance)) return GAVE_UP;
      const remembers = allowance == ON_BUDGET && this.wantsMemo(spent);
      if (position < 0) {
        const choice = this.pop(0);
        if (!choice) return this.dropped ? GAVE_UP : NO_MATCH;
        position = this.resume(choice);
      } else if (
        remembers &&
        Steps.has(this.next, StepTrait.Memorable) &&
        this.visits.repeats(this.next, position, this.slots)
      ) {
        Trace.took(Path.FailureMemo);
        this.stepsBeforeMemo = min(this.stepsBeforeMemo, STEPS_BEFORE_MEMO);
        position = -1;
      } else position = this.takeStep(this.next, position);
      farthest = max(farthest, position);
      if (position >= 0 && this.next && !remembers) position = takeEasySteps(this, position);
    }
    return position;
  }

  /** The memo makes a walk several times slower. Until it has been of use, it is on for an eighth of each doubling. */
  @inline private wantsMemo(spent: i64): bool {
    const isOnTrial = this.stepsBeforeMemo > STEPS_BEFORE_MEMO;
    return spent > this.stepsBeforeMemo && (!isOnTrial || <u64>(spent << clz(spent)) >> 60 == 8);
  }

  @inline private static overspends(spent: i64, allowance: i32): bool {
    if (allowance == ON_BUDGET) Budget.check();
    return allowance != ON_BUDGET && spent > allowance;
  }

  @inline private group(slot: i32): usize {
    return this.slots + ((<usize>(slot >> 1)) << 3);
  }

  @inline private local(step: usize): usize {
    return this.locals + ((<usize>Steps.field(step, StepField.Local)) << 3);
  }

  /** Passes on a `position` of -1. */
  private leaveRun(step: usize, position: i32): i32 {
    if (position < 0) return -1;
    const then = Steps.field(step, StepField.Then);
    if (then >= 0) {
      if (position == this.end) return -1;
      Window.reach(position);
      if (Window.byte(position) != then) return -1;
    }
    Words.set(this.slots, Steps.field(step, StepField.SaveAfter), position);
    return position + i32(then >= 0);
  }

  private fork(step: usize, position: i32, lazy: bool): i32 {
    let mayEnter = Steps.has(step, StepTrait.MayBeEmpty | StepTrait.Backward);
    let mayLeave: bool = true;
    if (position < this.end && !Steps.has(step, StepTrait.Backward)) {
      Window.reach(position);
      mayEnter = Steps.mayStart(step + (StepField.Table << 2), position);
      mayLeave = Steps.mayStart(step + (StepField.FollowTable << 2), position);
    }
    if (mayEnter && mayLeave) this.push(step, position, 0);
    if (lazy ? mayLeave : !mayEnter) this.next = Steps.target(step);
    return mayEnter || mayLeave ? position : -1;
  }

  /** Takes any step on any text. Returns the position after it, or -1. */
  private takeStep(step: usize, position: i32): i32 {
    Trace.took(Path.HardStep);
    const program = Running.program;
    const op = Steps.field(step, StepField.Op);
    const operand = Steps.field(step, StepField.Operand);
    Words.set(this.slots, Steps.field(step, StepField.SaveBefore), position);
    this.awaitGroup(step);
    this.next = step + STEP_BYTES;
    switch (op) {
      case Step.Run:
      case Step.OpenRun: {
        const reached = takeRun(step, position, this.end);
        if (op == Step.OpenRun && reached > Run.detail) this.push(step, reached, Run.detail);
        return this.leaveRun(step, reached);
      }
      case Step.Row:
        return this.leaveRun(step, takeRow(step, position, this.end));
      case Step.LazyRun:
        return this.runLazily(step, position, Steps.field(step, StepField.Max), false);
      case Step.Fork:
      case Step.LazyFork:
        return this.fork(step, position, op == Step.LazyFork);
      case Step.Jump:
        this.next = Steps.target(step);
        return position;
      case Step.Done:
        this.next = 0;
        return position;
      case Step.Assert:
        return program.holds(operand, Classes.before(position), Classes.after(position)) ? position : -1;
      case Step.Save:
        this.makeRoom();
        this.keep(this.group(Steps.field(step, StepField.Min)));
        Words.set(this.slots, Steps.field(step, StepField.Min), position);
        return position;
      case Step.Forget:
        for (let slot = Steps.field(step, StepField.Min); slot < Steps.field(step, StepField.Max); slot += 2) {
          if (load<i64>(this.group(slot)) != -1) this.write(this.group(slot), -1, -1);
          Running.steps++;
        }
        return position;
      case Step.Look:
        return lookHolds(operand, position) ? position : -1;
      case Step.Mark:
        this.write(this.local(step), position, 0);
        return position;
      case Step.Progress:
        if (position != load<i32>(this.local(step))) return position;
        this.next = Steps.target(step);
        return operand ? position : -1;
      case Step.Capture:
        this.write(this.group(operand << 1), load<i32>(this.local(step)), position);
        return position;
      case Step.Backref:
        return this.repeatGroup(step, operand, position);
      case Step.Back:
        return program.admits(operand, classBefore(position)) ? position - Decoded.width : -1;
      case Step.SetCounter:
        this.write(this.local(step), operand, 0);
        return position;
      case Step.Count:
        if (!load<i32>(this.local(step))) return -1;
        this.write(this.local(step), load<i32>(this.local(step)) - 1, 0);
        return position;
      case Step.Enter:
        return this.enter(step, position);
      default:
        return this.leave(step, position);
    }
  }

  /** Not inlined, since the hard steps can afford a call. */
  private awaitGroup(step: usize): void {
    Steps.awaitGroup(step, this.slots);
  }

  /** Takes the next way of a choice that has been popped. Returns the position to go on from, or -1. */
  private resume(choice: Choice): i32 {
    const step = choice.step;
    const position = choice.position;
    const detail = choice.detail;
    this.awaitGroup(step);
    this.next = step + STEP_BYTES;
    switch (Steps.field(step, StepField.Op)) {
      case Step.OpenRun: {
        const shorter = giveBack(step, position, detail);
        if (shorter > detail) this.push(step, shorter, detail);
        return this.leaveRun(step, shorter);
      }
      case Step.LazyRun:
        return this.runLazily(step, position, detail, true);
      case Step.LazyFork:
        return position;
    }
    this.next = Steps.target(step);
    return position;
  }

  private runLazily(step: usize, start: i32, left: i32, mustTake: bool): i32 {
    Run.detail = left;
    const position = takeLazily(step, start, this.end, mustTake);
    if (position >= 0 && position < this.end && Run.detail) this.push(step, position, Run.detail);
    return this.leaveRun(step, position);
  }

  private repeatGroup(step: usize, group: i32, position: i32): i32 {
    const from = Words.get(this.slots, group << 1);
    const to = Words.get(this.slots, (group << 1) + 1);
    if (from < 0 || to < 0) return Steps.has(step, StepTrait.UnsetIsEmpty) ? position : -1;
    const folds = Steps.has(step, StepTrait.FoldsCase);
    if (Steps.has(step, StepTrait.Backward)) return repeatTextBefore(from, to, position, folds);
    const reached = repeatText(from, to, position, folds);
    return reached > this.end ? -1 : reached;
  }

  /** Leaving a scope drops its choices, so none is entered again while it is open, and its frame needs no undoing. */
  private enter(step: usize, position: i32): i32 {
    const frame = changetype<Frame>(this.local(step));
    frame.height = this.height;
    frame.position = position;
    if (Steps.field(step, StepField.Max) == Scope.NegatedLook) this.push(step, position, 0);
    return position;
  }

  private leave(step: usize, position: i32): i32 {
    const scope = Steps.field(step, StepField.Max);
    const frame = changetype<Frame>(this.local(step));
    // Its frame points to choices that are gone, so the walk gives up.
    if (this.dropped) this.top = this.bottom;
    if (this.dropped || (Steps.has(step, StepTrait.EndsAtEntry) && position != frame.position)) return -1;
    Running.program.checkHorizon(Steps.has(step, StepTrait.EndsAtEntry) ? position : abs(position - frame.position));
    if (scope == Scope.NegatedLook) {
      while (this.pop(frame.height)) Running.steps++;
      return -1;
    }
    Running.steps += this.cut(frame.height);
    return scope == Scope.Atomic ? position : frame.position;
  }
}
