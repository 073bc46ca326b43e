// The fast way to groups: a depth-first pass that takes runs by SIMD, and tries the preferred way first.
//
// In an unambiguous pattern the next character settles every choice. Elsewhere, as in `(.*):(.*)`, the walk may have
// to go back. It has an allowance for that, and beyond it leaves the match to an engine that is always linear.
// In a first-match order it also runs what is not regular, such as back references, on the budget of budget.ts.

import { Path } from "../boundary";
import { Field, Scope, Step, StepField, StepTrait } from "../bytecode";
import { lookHolds } from "../dfa/looks";
import { allocateZeroed } from "../heap";
import { lengthOf, Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { Classes, classBefore } from "../text/classes";
import { Decoded } from "../text/decode";
import { Window } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { Budget } from "./budget";
import { Choice, Choices } from "./choices";
import { repeatText, repeatTextBefore } from "./repeat-text";
import { giveBack, Run, takeLazily, takeLiteral, takeRun } from "./runs";
import { STEP_BYTES, STOP, Steps, Stop, takePlainSteps } from "./steps";
import { Visits } from "./visits";

export const NO_MATCH = -1;
export const GAVE_UP = -2;
/** In place of an allowance: spend from the budget, and throw when that is gone. */
export const ON_BUDGET: i64 = -1;

/** Most walks end within a few steps, and remembering their places would only slow them. */
const STEPS_BEFORE_MEMO = 400;

/** In the choice of a `Longest` scope: no end has been accepted since the scope was last entered. */
const MEASURING = -2;

/** The locals of a scope. */
@unmanaged
class Frame {
  height: usize;
  /** Where a look-around was entered, or the last end that a `Longest` scope may take. */
  position: i32;
  /** The latest end before that which its steps have reached. */
  longest: i32;
}

/** Steps that a walk over `length` units may take: a fraction of what the linear engines would. */
export function allowanceFor(section: usize, length: i32): i64 {
  return <i64>length * (16 + lengthOf(section) / (4 * StepField.Size)) + lengthOf(section);
}

/**
 * Returns the end of the match at `start`, `NO_MATCH` or `GAVE_UP`. It reads no further than `end`, and if `pinned`
 * it must end there. Fills the slots from 1 up, and may write up to three words past them.
 */
export function walk(section: usize, start: i32, end: i32, pinned: bool, slots: usize, allowance: i64): i32 {
  const slotCount = Running.program.slotCount;
  Words.fill(slots, -1, slotCount);
  let step = section;
  let position = start;
  if (start >= Window.start && end <= Window.end) {
    const stop = changetype<Stop>(STOP);
    const reached = takePlainSteps(section, start, end, slots, true, stop);
    Running.steps += stop.work;
    if (Steps.field(stop.step, StepField.Op) == Step.Done && (reached == end || !pinned)) {
      Trace.took(Path.PlainWalk);
      return reached;
    }
    if (stop.guessed) Words.fill(slots, -1, slotCount);
    else {
      step = stop.step;
      position = reached;
    }
  }
  return Walker.open(section, end, slots).walk(step, position, pinned, allowance);
}

@unmanaged
class Walker extends Run {
  section: usize;
  choices: Choices;
  visits: Visits;
  end: i32;
  slots: usize;
  /** The step to go on from, as the methods that return a position leave it. */
  next: usize;

  // The locals follow this record.

  @inline static open(section: usize, end: i32, slots: usize): Walker {
    const program = Running.program;
    if (!program.walker) program.walker = Walker.create(section);
    const walker = changetype<Walker>(program.walker);
    walker.end = end;
    walker.slots = slots;
    return walker;
  }

  static create(section: usize): usize {
    const done = section + ((<usize>lengthOf(section)) << 2) - STEP_BYTES;
    const choices = Choices.create();
    const visits = Visits.create(Steps.field(done, StepField.Max) << 1);
    const walker = changetype<Walker>(allocateZeroed(offsetof<Walker>() + (Steps.field(done, StepField.Local) << 2)));
    walker.section = section;
    walker.choices = choices;
    walker.visits = visits;
    return changetype<usize>(walker);
  }

  walk(first: usize, start: i32, pinned: bool, allowance: i64): i32 {
    Trace.took(Path.Walk);
    const choices = this.choices;
    const end = this.end;
    const stepsBefore = Running.steps;
    choices.open(allowance != ON_BUDGET);
    this.visits.forget();
    let step = first;
    let position = start;
    let remembers = false;

    while (true) {
      Running.steps++;
      this.save(Steps.field(step, StepField.SaveFirst), position);
      this.save(Steps.field(step, StepField.SaveSecond), position);
      this.next = step + STEP_BYTES;
      const op = Steps.field(step, StepField.Op);
      if (remembers && Steps.has(step, StepTrait.Memorable) && this.visits.repeats(step, position, this.slots)) {
        Trace.took(Path.FailureMemo);
        position = -1;
      } else if (op <= Step.OpenRun) {
        position = this.run(step, position, op == Step.OpenRun);
      } else if (op == Step.Literal) position = this.leaveRun(step, takeLiteral(step, position, end));
      else if (op == Step.Fork || op == Step.LazyFork) position = this.fork(step, position, op == Step.LazyFork);
      else if (op == Step.Jump) this.next = Steps.target(this.section, step);
      else if (op == Step.Assert && Steps.surelyHolds(step, position)) Running.steps++;
      else if (op == Step.Done) {
        if (position == end || !pinned) return position;
        position = -1;
      } else if (op == Step.Leave && choices.dropped) return GAVE_UP;
      else position = this.takeRareStep(step, position);

      while (position < 0) {
        const choice = choices.pop(0);
        if (!choice) return choices.dropped ? GAVE_UP : NO_MATCH;
        if (allowance == ON_BUDGET) {
          Budget.check();
          remembers = Running.steps - stepsBefore > min(STEPS_BEFORE_MEMO, Running.program.field(Field.Overrun));
        } else if (Running.steps - stepsBefore > allowance) return GAVE_UP;
        Running.steps++;
        position = this.resume(choice);
      }
      step = this.next;
    }
  }

  @inline private save(slot: i32, value: i32): void {
    if (slot) this.choices.write(this.slots + ((<usize>slot) << 2), value);
  }

  @inline private local(step: usize): usize {
    return changetype<usize>(this) + offsetof<Walker>() + ((<usize>Steps.field(step, StepField.Local)) << 2);
  }

  /** Most runs are short and ASCII, and need no call. */
  @inline private run(step: usize, start: i32, open: bool): i32 {
    const most = Steps.field(step, StepField.Max);
    const stop = start + min(this.end - start, most);
    let floor = start + Steps.field(step, StepField.Min);
    let position = -1;
    if (start >= Window.start && stop <= Window.end) {
      position = AsciiTable.skip(Steps.table(step), false, Window.base, start, stop);
      Running.steps += (position - start) >> 2;
    }
    if (position < 0 || (position < stop && Window.byte(position) >= 0x80)) {
      position = takeRun(step, start, this.end, most, this);
      floor = this.detail;
    } else if (position < floor) return -1;
    if (open && position > floor) this.choices.push(step, position, floor);
    return this.leaveRun(step, position);
  }

  /** Passes on a `position` of -1. */
  @inline private leaveRun(step: usize, position: i32): i32 {
    if (position < 0) return -1;
    const then = Steps.field(step, StepField.Then);
    if (then >= 0) {
      if (position == this.end) return -1;
      Window.reach(position);
      if (Window.byte(position) != then) return -1;
    }
    this.save(Steps.field(step, StepField.SaveAfter), position);
    return position + i32(then >= 0);
  }

  @inline private fork(step: usize, position: i32, lazy: bool): i32 {
    let mayEnter = Steps.has(step, StepTrait.MayBeEmpty | StepTrait.Backward);
    let mayLeave: bool = true;
    if (position < this.end && !Steps.has(step, StepTrait.Backward)) {
      Window.reach(position);
      mayEnter = Steps.mayStart(step + (StepField.Table << 2), position);
      mayLeave = Steps.mayStart(step + (StepField.FollowTable << 2), position);
    }
    if (mayEnter && mayLeave) this.choices.push(step, position, 0);
    if (lazy ? mayLeave : !mayEnter) this.next = Steps.target(this.section, step);
    return mayEnter || mayLeave ? position : -1;
  }

  private takeRareStep(step: usize, position: i32): i32 {
    const program = Running.program;
    const operand = Steps.field(step, StepField.Operand);
    switch (Steps.field(step, StepField.Op)) {
      case Step.Assert:
        return program.holds(operand, Classes.before(position), Classes.after(position)) ? position : -1;
      case Step.Forget:
        for (let slot = Steps.field(step, StepField.Min); slot < Steps.field(step, StepField.Max); slot++) {
          if (Words.get(this.slots, slot) >= 0) this.save(slot, -1);
          Running.steps += slot & 1;
        }
        return position;
      case Step.LazyRun: {
        const least = Steps.field(step, StepField.Min);
        const reached = takeRun(step, position, this.end, least, this);
        return reached < 0 ? -1 : this.runLazily(step, reached, Steps.field(step, StepField.Max) - least, false);
      }
      case Step.Look:
        return lookHolds(operand, position) ? position : -1;
      case Step.Mark:
        this.choices.write(this.local(step), position);
        return position;
      case Step.Progress:
        if (position != load<i32>(this.local(step))) return position;
        this.next = Steps.target(this.section, step);
        return operand ? position : -1;
      case Step.Capture:
        this.save(operand << 1, load<i32>(this.local(step)));
        this.save((operand << 1) + 1, position);
        return position;
      case Step.Backref:
        return this.repeatGroup(step, operand, position);
      case Step.Back:
        return program.admits(operand, classBefore(position)) ? position - Decoded.width : -1;
      case Step.Enter:
        return this.enter(step, position, Steps.field(step, StepField.Max) == Scope.Longest ? this.end : position);
      default:
        return this.leave(step, position);
    }
  }

  /** Takes the next way of a choice that has been popped. Returns the position to go on from, or -1. */
  private resume(choice: Choice): i32 {
    const step = choice.step;
    const position = choice.position;
    const detail = choice.detail;
    this.next = step + STEP_BYTES;
    switch (Steps.field(step, StepField.Op)) {
      case Step.OpenRun: {
        const shorter = giveBack(step, position, detail);
        if (shorter > detail) this.choices.push(step, shorter, detail);
        return this.leaveRun(step, shorter);
      }
      case Step.LazyRun:
        return this.runLazily(step, position, detail, true);
      case Step.LazyFork:
        return position;
      case Step.Enter:
        if (Steps.field(step, StepField.Max) == Scope.Longest) {
          const last = detail == MEASURING ? changetype<Frame>(this.local(step)).longest : detail;
          return last < position ? -1 : this.enter(step, position, last);
        }
    }
    this.next = Steps.target(this.section, step);
    return position;
  }

  private runLazily(step: usize, start: i32, left: i32, mustTake: bool): i32 {
    this.detail = left;
    const position = takeLazily(step, start, this.end, mustTake, this);
    if (position >= 0 && position < this.end && this.detail) this.choices.push(step, position, this.detail);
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
  private enter(step: usize, position: i32, noted: i32): i32 {
    const scope = Steps.field(step, StepField.Max);
    const frame = changetype<Frame>(this.local(step));
    frame.height = this.choices.height;
    frame.position = noted;
    frame.longest = -1;
    if (scope == Scope.Longest || scope == Scope.NegatedLook) this.choices.push(step, position, MEASURING);
    return position;
  }

  private leave(step: usize, position: i32): i32 {
    const choices = this.choices;
    const scope = Steps.field(step, StepField.Max);
    const frame = changetype<Frame>(this.local(step));
    if (scope == Scope.Longest) return this.leaveLongest(step, frame, position);
    if (Steps.has(step, StepTrait.EndsAtEntry) && position != frame.position) return -1;
    if (scope == Scope.NegatedLook) {
      while (choices.pop(frame.height)) Running.steps++;
      return -1;
    }
    Running.steps += choices.cut(frame.height);
    return scope == Scope.Atomic ? position : frame.position;
  }

  /**
   * An end is accepted at once if no later one is possible. Otherwise all the scope's ways are tried, to measure the
   * latest, and it is entered again to end there. If what follows fails, it is entered again to end earlier.
   */
  private leaveLongest(step: usize, frame: Frame, position: i32): i32 {
    Trace.took(Path.LongestScope);
    if (position > frame.position) return -1;
    if (position < frame.position) {
      Window.reach(position);
      if (!Steps.mayStart(step + (StepField.FollowTable << 2), position)) return -1;
      if (Steps.mayStart(step + (StepField.Table << 2), position)) {
        frame.longest = max(frame.longest, position);
        return -1;
      }
    }
    Running.steps += this.choices.cut(frame.height + offsetof<Choice>());
    this.choices.at(frame.height).detail = position - 1;
    return position;
  }
}
