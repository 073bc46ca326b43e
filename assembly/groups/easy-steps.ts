// The steps of a walk where they see only ASCII inside the window, as most do. Making no call keeps the loop in
// registers, and several times quicker than the one in walk.ts, which takes the rest.

import { Class, Field, Scope, Step, StepField, StepTrait, UNBOUNDED } from "../abi/bytecode";
import { Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { Classes } from "../text/classes";
import { Text, Window } from "../text/window";
import { Words } from "../words";
import { Choice, Choices, MOST_FORGOTTEN, STEP_ROOM } from "./choices";
import { Run } from "./runs";
import { STEP_BYTES, Steps } from "./steps";

const MOST_EASY_STEPS = 128;
const HARD = -2;

/** The locals of a scope. */
@unmanaged
export class Frame {
  height: usize;
  /** Where it was entered. */
  position: i32;
}

/** Where a walk is. */
@unmanaged
export class Place extends Run {
  section: usize;
  choices: Choices;
  /** It reads no further. */
  end: i32;
  slots: usize;
  locals: usize;
  /** The step to go on from, as the functions that return a position leave it. */
  next: usize;
}

/** Returns the position at the first step that is not easy, or -1 if one fails and going back is not easy. After the last step, `next` is 0. */
export function takeEasySteps(place: Place, start: i32): i32 {
  const base = Window.base;
  const slots = place.slots;
  // Reaching this position is easy only if it is the true end.
  const end = min(place.end, Window.end);
  const unsure = end < place.end ? end : -1;
  let top = place.choices.top;
  let step = place.next;
  let position = start;
  let taken = 0;
  if (position < Window.start || position > end) return position;
  while (true) {
    if (position < 0) {
      // It goes back only so far, since the allowance and the memo are not kept here.
      if (top == place.choices.bottom || taken > MOST_EASY_STEPS) break;
      const choice = changetype<Choice>(top - offsetof<Choice>());
      if (!choice.step) store<i32>(<usize>choice.position, choice.detail);
      else if (Steps.field(choice.step, StepField.Op) == Step.OpenRun) {
        const shorter = Easy.giveBack(choice, slots, base);
        if (shorter == HARD) break;
        taken += 1 + ((choice.position - max(shorter, choice.detail)) >> 4);
        if (shorter >= 0) {
          Words.set(slots, Steps.field(choice.step, StepField.SaveAfter), shorter);
          position = shorter + i32(Steps.field(choice.step, StepField.Then) >= 0);
          step = choice.step + STEP_BYTES;
          choice.position = shorter;
          if (shorter > choice.detail) continue;
        }
      } else {
        position = Easy.resumeAt(choice, base, end);
        if (position < 0) break;
        const kind = Steps.field(choice.step, StepField.Op);
        step =
          kind == Step.Fork
            ? Steps.target(place.section, choice.step)
            : choice.step + (kind == Step.LazyFork ? STEP_BYTES : 0);
      }
      top = changetype<usize>(choice);
      continue;
    }

    const op = Steps.field(step, StepField.Op);
    const traits = Steps.field(step, StepField.Traits);
    if (traits & (StepTrait.UndoesSaves | StepTrait.Chooses)) {
      if (top + STEP_ROOM > place.choices.end) break;
      if (traits & StepTrait.UndoesSaves && top != place.choices.bottom) {
        top = Easy.preserve(top, slots, Steps.field(step, StepField.SaveFirst));
        top = Easy.preserve(top, slots, Steps.field(step, StepField.SaveSecond));
        top = Easy.preserve(top, slots, Steps.field(step, StepField.SaveAfter));
      }
    }
    Words.set(slots, Steps.field(step, StepField.SaveFirst), position);
    Words.set(slots, Steps.field(step, StepField.SaveSecond), position);
    taken++;

    if (op > Step.LazyRun) {
      if (op == Step.Done) step = 0;
      if (op >= Step.Done && op < Step.Backref) break;
      if (position == unsure) break;
      let goesOn: bool = true;
      if (op <= Step.LazyFork) {
        const byte = <i32>load<u8>(base + position);
        if (traits & (position == end ? StepTrait.Backward | StepTrait.MayBeEmpty : StepTrait.Backward)) break;
        if (position < end && byte >= 0x80) break;
        goesOn = position < end && AsciiTable.has(step + (StepField.Table << 2), byte);
        if (goesOn && AsciiTable.has(step + (StepField.FollowTable << 2), byte)) {
          top = Choices.put(top, step, position, 0);
          goesOn = op == Step.Fork;
        }
      } else if (op == Step.Assert) {
        const before = position ? Classes.knownClassAt(position - 1) : Classes.atStart;
        const after = position < Text.length ? Classes.knownClassAt(position) : Classes.atEnd;
        if (before == Class.Slow || after == Class.Slow) break;
        if (!Running.program.holds(Steps.field(step, StepField.Operand), before, after)) {
          position = -1;
          continue;
        }
      } else if (op == Step.Forget) {
        if (Steps.field(step, StepField.Max) - Steps.field(step, StepField.Min) > MOST_FORGOTTEN) break;
        for (let slot = Steps.field(step, StepField.Min); slot < Steps.field(step, StepField.Max); slot++) {
          if (top != place.choices.bottom) top = Easy.preserve(top, slots, slot);
          Words.set(slots, slot, -1);
        }
      } else if (op == Step.Jump) goesOn = false;
      else {
        const reached =
          op == Step.Backref
            ? Easy.repeatGroup(step, slots, position, end)
            : Easy.crossScope(place, step, position, top);
        if (reached == HARD) break;
        position = reached;
      }
      step = goesOn ? step + STEP_BYTES : Steps.target(place.section, step);
      continue;
    }

    // Each step waits for the position from the last, so the kinds of run that can tell it sooner are told apart.
    const then = Steps.field(step, StepField.Then);
    const floor = position + Steps.field(step, StepField.Min);
    let reached = position;
    if (traits & StepTrait.Counted) {
      if (floor > end) break;
      if (op != Step.Row) reached += ctz(AsciiTable.stops(Steps.table(step), i8x16.splat(0), base + position));
      if (op == Step.Row ? !Steps.spells(step, base + position) : reached < floor) {
        if (op != Step.Row && load<i8>(base + reached) < 0) break;
        position = -1;
        continue;
      }
      reached = floor;
    } else if (<i32>load<u8>(base + position) != then || op != Step.Run) {
      if (traits & StepTrait.Awaits) Steps.awaitGroup(step, slots);
      const limit = position + min(end - position, Steps.field(step, StepField.Max));
      reached = traits & StepTrait.TakesAll ? end : Easy.skip(step, traits, base, position, limit);
      taken += (reached - position) >> 4;
      if (op != Step.Run) {
        if (reached == unsure) break;
        if (reached < limit) {
          if (load<i8>(base + reached) < 0) break;
          if (op == Step.LazyRun)
            top = Choices.put(top, step, reached, Steps.field(step, StepField.Max) - (reached - position));
        }
        if (op == Step.OpenRun && reached > floor) top = Choices.put(top, step, reached, floor);
      }
    }

    Words.set(slots, Steps.field(step, StepField.SaveAfter), reached);
    const byte = <i32>load<u8>(base + reached);
    let fails: bool = reached < floor;
    if (reached == end) {
      if (reached == unsure) break;
      if (then >= 0) fails = true;
    } else if (byte == then) reached++;
    else {
      if (byte >= 0x80 && op == Step.Run) break;
      if (then >= 0) fails = true;
    }
    if (fails) {
      position = -1;
      continue;
    }
    position = reached;
    step += STEP_BYTES;
  }
  place.next = step;
  place.choices.top = top;
  Running.steps += taken;
  return position;
}

class Easy {
  /** Where the next way of a fork or a lazy run begins, or -1 if that is not easy. A lazy run is then taken anew. */
  @inline static resumeAt(choice: Choice, base: usize, end: i32): i32 {
    const step = choice.step;
    const op = Steps.field(step, StepField.Op);
    let position = choice.position;
    if (position < Window.start || position >= end || op < Step.LazyRun || op > Step.LazyFork) position = -1;
    else if (op == Step.LazyRun) {
      const byte = <i32>load<u8>(base + position);
      const takes = byte < 0x80 && AsciiTable.has(step + (StepField.Table << 2), byte);
      position = takes && Steps.field(step, StepField.Max) == UNBOUNDED ? position + 1 : -1;
    }
    return position;
  }

  /** The next shorter end of a greedy run at which what follows it is there; -1 or `HARD`. */
  @inline static giveBack(choice: Choice, slots: usize, base: usize): i32 {
    const step = choice.step;
    const floor = choice.detail;
    let found = HARD;
    if (floor >= Window.start && choice.position <= Window.end) {
      if (Steps.has(step, StepTrait.Awaits)) Steps.awaitGroup(step, slots);
      found = AsciiTable.lastStop(v128.not(Steps.followTable(step)), base, choice.position, floor);
      const then = Steps.field(step, StepField.Then);
      if (found >= 0 && (load<i8>(base + found) < 0 || (then >= 0 && load<u8>(base + found) != then))) found = HARD;
    }
    return found;
  }

  /** A reference to up to 16 units, or one that fails within as many. Returns where it ends, -1 or `HARD`. */
  @inline static repeatGroup(step: usize, slots: usize, position: i32, end: i32): i32 {
    const from = Words.get(slots, Steps.field(step, StepField.Operand) << 1);
    const length = Words.get(slots, (Steps.field(step, StepField.Operand) << 1) + 1) - from;
    const count = min(min(length, 16), end - max(from, position));
    let reached = HARD;
    if (from >= Window.start && count >= 0 && !Steps.has(step, StepTrait.Backward)) {
      const folds = Steps.has(step, StepTrait.FoldsCase);
      const caseBit = i8x16.splat(folds ? 0x20 : 0);
      const left = v128.load(Window.base + from);
      const right = v128.load(Window.base + position);
      const inside = (1 << count) - 1;
      const wide = i8x16.bitmask(v128.or(left, right)) & inside;
      const unlike = i8x16.bitmask(i8x16.ne(v128.or(left, caseBit), v128.or(right, caseBit))) & inside;
      // The cases of a wide character can differ in any way.
      if (folds ? ctz(unlike) < ctz(wide) : unlike || length > Text.length - position) reached = -1;
      else if (!folds && !wide && count == length) reached = position + length;
    }
    return reached;
  }

  /** Enters a scope that is not negated, or leaves one in which nothing was pushed. Returns the position, or `HARD`. */
  @inline static crossScope(place: Place, step: usize, position: i32, top: usize): i32 {
    const frame = changetype<Frame>(place.locals + ((<usize>Steps.field(step, StepField.Local)) << 2));
    const scope = Steps.field(step, StepField.Max);
    const height = top - place.choices.bottom;
    let reached = HARD;
    if (scope == Scope.NegatedLook || Steps.has(step, StepTrait.EndsAtEntry)) reached = HARD;
    else if (Steps.field(step, StepField.Op) == Step.Enter) {
      frame.height = height;
      frame.position = reached = position;
    } else if (
      height == frame.height &&
      !place.choices.dropped &&
      frame.position >= Window.start &&
      frame.position <= position
    ) {
      if (position - frame.position < Running.program.field(Field.Horizon))
        reached = scope == Scope.Atomic ? position : frame.position;
    }
    return reached;
  }

  @inline static preserve(top: usize, slots: usize, slot: i32): usize {
    const address = slots + ((<usize>slot) << 2);
    return select(Choices.put(top, 0, <i32>address, load<i32>(address)), top, slot != 0);
  }

  /** Where the ASCII that a run takes from `start` ends, or for a lazy one may end; at most `limit`. */
  @inline static skip(step: usize, traits: i32, base: usize, start: i32, limit: i32): i32 {
    let reached = start;
    let stops: i32;
    if (traits & StepTrait.IsRange) {
      const bias = v128.load8_splat(step, StepField.Bias << 2);
      const top = v128.load8_splat(step, StepField.Top << 2);
      for (; ; reached += 16) {
        const bytes = v128.load(base + reached);
        stops = i8x16.bitmask(i8x16.gt_s(i8x16.add(bytes, bias), top));
        if (stops) break;
        if (reached + 16 >= limit) break;
      }
    } else {
      let table = Steps.table(step);
      if (Steps.field(step, StepField.Op) == Step.LazyRun) table = v128.andnot(table, Steps.followTable(step));
      for (; ; reached += 16) {
        stops = AsciiTable.stops(table, i8x16.splat(0), base + reached);
        if (stops) break;
        if (reached + 16 >= limit) break;
      }
    }
    return min(reached + ctz(stops), limit);
  }
}
