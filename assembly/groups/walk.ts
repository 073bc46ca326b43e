// The fast way to groups: one greedy pass from the start of a match to its known end, taking runs by SIMD.
// The compiler offers it only where the first parse that it finds is the one POSIX wants.
//
// In an unambiguous pattern the next character settles every choice. Elsewhere, as in `(.*):(.*)`, the walk may have
// to give characters back. It has a budget linear in the match for that, and beyond it leaves the match to backward.ts.

import { Address, SCRATCH_BYTES } from "../boundary";
import { Step, StepField, StepTrait } from "../bytecode";
import { Words } from "../heap";
import { lengthOf, Operand, Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { Classes, classAt } from "../text/classes";
import { Decoded, startOfChar } from "../text/decode";
import { Window } from "../text/window";
import { STEP_BYTES, Steps, takePlainSteps } from "./steps";

export const enum Verdict {
  NoMatch,
  Match,
  GaveUp,
}

const BUDGET_PER_UNIT = 8;

/** A way not yet tried. The slots as they were follow the record. */
@unmanaged
class Choice {
  step: usize;
  position: i32;
  /** For a run, where its shortest length ends. */
  floor: i32;

  @inline get slots(): usize {
    return changetype<usize>(this) + offsetof<Choice>();
  }
}

class Choices {
  static top: usize = 0;
  static slotCount: i32 = 0;
  /** Some were dropped for lack of room, so failing proves nothing. */
  static lost: bool = false;

  @inline static size(): usize {
    return offsetof<Choice>() + ((<usize>Choices.slotCount) << 2);
  }

  static push(step: usize, position: i32, floor: i32, slots: usize): void {
    if (Choices.top + Choices.size() > <usize>(Address.Scratch + SCRATCH_BYTES)) {
      Choices.top = Address.Scratch;
      Choices.lost = true;
      return;
    }
    const choice = changetype<Choice>(Choices.top);
    choice.step = step;
    choice.position = position;
    choice.floor = floor;
    Words.copy(choice.slots, slots, Choices.slotCount);
    Choices.top += Choices.size();
  }
}

/** Fills the slots from 2 up, and may write up to three words past them. */
export function walk(section: usize, start: i32, end: i32, slots: usize): Verdict {
  const slotCount = Running.program.slotCount;
  Words.fill(slots, -1, slotCount);
  Choices.top = Address.Scratch;
  Choices.slotCount = slotCount;
  Choices.lost = false;
  let step = section;
  let position = start;
  let work: i64 = 0;
  let verdict = Verdict.Match;

  while (true) {
    if (position >= Window.start && end <= Window.end) {
      position = takePlainSteps(section, step, position, end, slots);
      work += Steps.work;
      step = Steps.next;
    }
    work++;
    Words.set(slots, Steps.field(step, StepField.SaveFirst), position);
    Words.set(slots, Steps.field(step, StepField.SaveSecond), position);
    const op = Steps.field(step, StepField.Op);
    if (op <= Step.OpenRun) {
      const reached = takeRun(section, step, position, end, slots);
      work += (Taken.end - position) >> 2;
      position = reached < 0 ? -1 : leaveRun(step, reached, end, slots);
    } else if (op == Step.Fork) {
      if (position < end) Window.reach(position);
      if (position == end || !Steps.mayStart(step + (StepField.Table << 2), position)) {
        step = Steps.target(section, step);
        continue;
      }
      if (Steps.has(step, StepTrait.Ambiguous) || Window.byte(position) >= 0x80) Choices.push(step, position, 0, slots);
    } else if (op == Step.Jump) {
      step = Steps.target(section, step);
      continue;
    } else if (op == Step.Forget) {
      for (let i = Steps.field(step, StepField.Min); i < Steps.field(step, StepField.Max); i++) Words.set(slots, i, -1);
    } else if (op == Step.Assert) {
      const before = Classes.contextBefore(position);
      const after = Classes.contextAt(position);
      if (!Operand.holds(Steps.field(step, StepField.Operand), before, after)) position = -1;
    } else {
      if (position == end) break;
      position = -1;
    }
    step += STEP_BYTES;

    while (position < 0 && verdict == Verdict.Match) {
      if (Choices.top == Address.Scratch) verdict = Choices.lost ? Verdict.GaveUp : Verdict.NoMatch;
      else if (work > <i64>(end - start) * BUDGET_PER_UNIT + lengthOf(section)) verdict = Verdict.GaveUp;
      else {
        const choice = changetype<Choice>(Choices.top - Choices.size());
        const from = choice.position;
        position = resume(choice, end, slots);
        work += 1 + (slotCount >> 3) + ((from - choice.position) >> 2);
        const isRun = Steps.field(choice.step, StepField.Op) == Step.OpenRun;
        step = isRun ? choice.step + STEP_BYTES : Steps.target(section, choice.step);
      }
    }
    if (verdict != Verdict.Match) break;
  }
  Running.steps += work;
  return verdict;
}

class Taken {
  /** How far the last run read, whether or not that was enough. */
  static end: i32 = 0;
}

/** Returns the end of the longest run from `start`, or -1 if that is too short. */
function takeRun(section: usize, step: usize, start: i32, end: i32, slots: usize): i32 {
  const least = Steps.field(step, StepField.Min);
  const most = Steps.field(step, StepField.Max);
  const table = step + (StepField.Table << 2);
  const passWide = Steps.has(step, StepTrait.TakesWide);
  let position = start;
  let count = 0;
  let floor = start + least;
  while (position < end && count < most) {
    Window.reach(position);
    const stop = position + min(min(end, Window.end) - position, most - count);
    const reached = AsciiTable.skip(table, passWide, Window.base, position, stop);
    count += reached - position;
    position = reached;
    if (reached == stop) continue;
    if (Window.byte(reached) < 0x80) break;
    if (!Operand.admits(section, Steps.field(step, StepField.Operand), classAt(reached))) break;
    position += Decoded.width;
    if (count++ < least) floor += Decoded.width - 1;
  }
  Taken.end = position;
  if (count < least) return -1;
  if (Steps.field(step, StepField.Op) == Step.OpenRun && position > floor) Choices.push(step, position, floor, slots);
  return position;
}

function leaveRun(step: usize, position: i32, end: i32, slots: usize): i32 {
  Words.set(slots, Steps.field(step, StepField.SaveAfter), position);
  const then = Steps.field(step, StepField.Then);
  if (then < 0) return position;
  if (position == end) return -1;
  Window.reach(position);
  return Window.byte(position) == then ? position + 1 : -1;
}

/** Takes the next way of the latest choice. Returns the position to go on from, or -1. */
function resume(choice: Choice, end: i32, slots: usize): i32 {
  Words.copy(slots, choice.slots, Choices.slotCount);
  const step = choice.step;
  let position = choice.position;
  if (Steps.field(step, StepField.Op) == Step.Fork) {
    Choices.top = changetype<usize>(choice);
    return position;
  }
  position = lastThatMayStart(step + (StepField.FollowTable << 2), choice.floor, position);
  if (position >= choice.floor && Window.byte(position) >= 0x80) position = startOfChar(position);
  choice.position = position;
  if (position >= choice.floor) return leaveRun(step, position, end, slots);
  Choices.top = changetype<usize>(choice);
  return -1;
}

/** The last position from `floor` to just before `end` at which `Steps.mayStart` holds, or one less than `floor`. */
function lastThatMayStart(table: usize, floor: i32, end: i32): i32 {
  const others = v128.not(v128.load(table));
  for (let position = end; position > floor; position = Window.start) {
    Window.reachBack(position - 1);
    for (const stop = max(floor, Window.start); position > stop; position -= 16) {
      const stops = AsciiTable.stops(others, i8x16.splat(0), Window.base + position - 16);
      if (!stops) continue;
      if (position - clz(stops << 16) > stop) return position - clz(stops << 16) - 1;
      break;
    }
  }
  return floor - 1;
}
