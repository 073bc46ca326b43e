// The steps of a walk that the bytes in the window settle, as they do most. The loop makes no call and keeps few
// values, so it stays in registers, and is several times quicker than the one in walk.ts, which takes the rest.
//
// It works with addresses, not positions. While it runs, the byte at its end is one above ASCII, so a single test tells
// a step that it has met either.

import { Class, Field, Scope, Side, Step, StepField, StepTrait, UNBOUNDED } from "../abi/bytecode";
import { Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { Classes } from "../text/classes";
import { LF, Text, Window } from "../text/window";
import { Words } from "../words";
import { Choice, Choices, MOST_FORGOTTEN } from "./choices";
import { FarGroup } from "./far-group";
import { STEP_BYTES, Steps } from "./steps";

const HARD = -2;
/** After this many easy steps, going back is no longer one. */
const PATIENCE = 128;

/** The locals of a scope. */
@unmanaged
export class Frame {
  height: usize;
  /** Where it was entered. */
  position: i32;
}

/** Where a walk is. */
@unmanaged
export class Place extends Choices {
  /** It reads no further. */
  end: i32;
  slots: usize;
  locals: usize;
  /** The step to go on from, as the functions that return a position leave it. */
  next: usize;
}

/**
 * Returns the position at the first step that is not easy, or -1 if one fails and going back is not easy.
 * After the last step, `next` is 0.
 */
export function takeEasySteps(place: Place, start: i32): i32 {
  const last = min(place.end, Window.end);
  if (start < Window.start || start > last) return start;
  const end = Window.base + last;
  const hidden = load<u8>(end);
  store<u8>(end, 0x80);
  const position = Easy.take(place, Window.base + start, end);
  store<u8>(end, hidden);
  return position;
}

class Easy {
  /** In the inner loop, `break` means that the step has failed. */
  @inline static take(place: Place, start: usize, end: usize): i32 {
    const base = Window.base;
    const slots = place.slots;
    let step = place.next;
    let at = start;
    let taken = 0;
    while (true) {
      for (; ; step += STEP_BYTES, taken++) {
        const op = Steps.field(step, StepField.Op);
        Words.set(slots, Steps.field(step, StepField.SaveBefore), <i32>(at - base));
        if (op <= Step.LazyRun) {
          const reached = Easy.run(step, op, at, end, slots);
          const floor = at + Steps.field(step, StepField.Min);
          const next = <i32>load<u8>(reached);
          taken += <i32>((reached - at) >> 4);
          // Two tests joined by && would cost every run a third one.
          if (next >= 0x80) {
            if (Easy.isUnsure(place, step, reached, end)) return Easy.stop(place, step, <i32>(at - base), taken);
          }
          if (reached < floor) break;
          if (op >= Step.OpenRun) {
            if (!place.hasRoom) return Easy.stop(place, step, <i32>(at - base), taken);
            const left = Steps.field(step, StepField.Max) - <i32>(reached - at);
            if (op == Step.OpenRun ? reached > floor : left && reached < end)
              place.put(step, <i32>(reached - base), op == Step.OpenRun ? <i32>(floor - base) : left);
          }
          Words.set(slots, Steps.field(step, StepField.SaveAfter), <i32>(reached - base));
          if (next == Steps.field(step, StepField.Then)) at = reached + 1;
          else if (Steps.field(step, StepField.Then) < 0) at = reached;
          else break;
        } else if (op <= Step.LazyFork) {
          const byte = <i32>load<u8>(at);
          if (Steps.has(step, StepTrait.Backward)) return Easy.stop(place, step, <i32>(at - base), taken);
          if (byte >= 0x80 && (at != end || !Easy.isTrueEnd(place) || Steps.has(step, StepTrait.MayBeEmpty)))
            return Easy.stop(place, step, <i32>(at - base), taken);
          if (!AsciiTable.has(step + (StepField.Table << 2), byte)) step = Steps.target(step) - STEP_BYTES;
          else if (AsciiTable.has(step + (StepField.FollowTable << 2), byte)) {
            if (!place.hasRoom) return Easy.stop(place, step, <i32>(at - base), taken);
            place.put(step, <i32>(at - base), 0);
            if (op == Step.LazyFork) step = Steps.target(step) - STEP_BYTES;
          }
        } else if (op == Step.Jump) step = Steps.target(step) - STEP_BYTES;
        else if (op == Step.Save) {
          if (!place.hasRoom) return Easy.stop(place, step, <i32>(at - base), taken);
          const slot = Steps.field(step, StepField.Min);
          place.keep(slots + ((<usize>(slot & ~1)) << 2));
          Words.set(slots, slot, <i32>(at - base));
        } else if (op == Step.Done) return Easy.stop(place, 0, <i32>(at - base), taken);
        else {
          const position = Easy.other(place, step, op, <i32>(at - base), end);
          if (position == HARD) return Easy.stop(place, step, <i32>(at - base), taken);
          if (position < 0) break;
          at = base + position;
        }
      }

      // It goes back only so far, since the allowance and the memo are not kept here.
      for (at = 0; !at; taken++) {
        if (!place.height || taken >= PATIENCE) return Easy.stop(place, step, -1, taken + 1);
        const choice = place.latest;
        step = choice.step;
        if (choice.isUndo) choice.undo();
        else if (Steps.field(step, StepField.Op) == Step.OpenRun) {
          const shorter = Easy.giveBack(choice, slots);
          if (shorter == HARD) return Easy.stop(place, step, -1, taken + 1);
          taken += (choice.position - max(shorter, choice.detail)) >> 4;
          if (shorter >= 0) {
            Words.set(slots, Steps.field(step, StepField.SaveAfter), shorter);
            at = base + shorter + usize(Steps.field(step, StepField.Then) >= 0);
            step += STEP_BYTES;
            choice.position = shorter;
            if (shorter > choice.detail) continue;
          }
        } else {
          at = Easy.resumeAt(choice, end);
          if (!at) return Easy.stop(place, step, -1, taken + 1);
          const op = Steps.field(step, StepField.Op);
          if (op != Step.LazyRun) step = op == Step.Fork ? Steps.target(step) : step + STEP_BYTES;
        }
        place.top = changetype<usize>(choice);
      }
    }
  }

  @inline static stop(place: Place, step: usize, position: i32, taken: i32): i32 {
    place.next = step;
    Running.steps += taken;
    return position;
  }

  /** Otherwise the window ends first. */
  @inline static isTrueEnd(place: Place): bool {
    return place.end <= Window.end;
  }

  /** Whether a run that has stopped at a byte above ASCII might have gone on. */
  @inline static isUnsure(place: Place, step: usize, reached: usize, end: usize): bool {
    if (reached == end) return !Easy.isTrueEnd(place);
    if (Steps.has(step, StepTrait.NoWide)) return false;
    const charClass = Classes.knownUnitClassAt(<i32>(reached - Window.base));
    return charClass == Class.Slow || Running.program.admits(Steps.field(step, StepField.Operand), charClass);
  }

  /** Where the bytes that a run takes from `at` without decoding them end, or for a lazy one may end. */
  @inline static run(step: usize, op: i32, at: usize, end: usize, slots: usize): usize {
    let table = Steps.table(step);
    if (op == Step.Run) {
      // Fields are often empty. `Then` is outside the set of a run that may be, though not of one such as `[a-z]{3}`.
      if (!Steps.field(step, StepField.Min)) {
        if (<i32>load<u8>(at) == Steps.field(step, StepField.Then)) return at;
      }
    } else if (op == Step.Row) {
      const floor = at + Steps.field(step, StepField.Min);
      return Steps.spells(step, at) ? floor : floor > end ? end : at;
    } else {
      Steps.awaitGroup(step, slots);
      if (op == Step.LazyRun) table = v128.andnot(table, Steps.followTable(step));
    }
    const limit = min(end, at + <usize>Steps.field(step, StepField.Max));
    return AsciiTable.skip(table, Steps.wideTable(step), 0, <i32>at, <i32>limit);
  }

  /** Any other step. Returns the position after it, -1 or `HARD`. */
  @inline static other(place: Place, step: usize, op: i32, position: i32, end: usize): i32 {
    if (op == Step.Assert) return Easy.assertion(place, step, position, end);
    if (op == Step.Backref) return Easy.repeatGroup(step, place.slots, position, <i32>(end - Window.base));
    if (op > Step.Backref) return Easy.crossScope(place, step, position);
    if (op != Step.Forget || !place.hasRoom) return HARD;
    const first = Steps.field(step, StepField.Min);
    if (Steps.field(step, StepField.Max) - first > 2 * MOST_FORGOTTEN) return HARD;
    for (let slot = first; slot < Steps.field(step, StepField.Max); slot += 2) {
      place.keep(place.slots + ((<usize>slot) << 2));
      store<i64>(place.slots + ((<usize>slot) << 2), -1);
    }
    return position;
  }

  @inline static assertion(place: Place, step: usize, position: i32, end: usize): i32 {
    const at = Window.base + position;
    const mask = Steps.field(step, StepField.Max);
    let before = Classes.atStart - Class.Edge;
    let after = position == Text.length ? Classes.atEnd - Class.Edge : Side.Edge;
    // The rows of the mask differ only if what comes before matters.
    if (position && (mask ^ (mask >> Side.Count)) & 0xfff) {
      if (position == Window.start) return HARD;
      const byte = <i32>load<u8>(at - 1);
      if (byte >= 0x80 && !Steps.has(step, StepTrait.NoWide)) return HARD;
      before = byte == LF && Classes.byLines ? Side.Edge : Steps.sideOf(step, byte);
    }
    if (at != end) {
      // And its last two columns only if the character after does.
      if (load<i8>(at) < 0 && !Steps.has(step, StepTrait.NoWide) && (mask ^ (mask >> 1)) & 0x4444) return HARD;
      after = Steps.sideOf(step, load<u8>(at));
    } else if (!Easy.isTrueEnd(place)) return HARD;
    return (mask >> (before * Side.Count + after)) & 1 ? position : -1;
  }

  /** Where the next way of a fork or a lazy run begins, or 0 if that is not easy. A lazy run is then taken anew. */
  @inline static resumeAt(choice: Choice, end: usize): usize {
    const step = choice.step;
    const op = Steps.field(step, StepField.Op);
    if (choice.position < Window.start || choice.position >= <i32>(end - Window.base) || op > Step.LazyFork) return 0;
    const at = Window.base + choice.position;
    if (op != Step.LazyRun) return at;
    const takes = AsciiTable.has(step + (StepField.Table << 2), load<u8>(at));
    return takes && Steps.field(step, StepField.Max) == UNBOUNDED ? at + 1 : 0;
  }

  /** The next shorter end of a greedy run at which what follows it is there; -1 or `HARD`. */
  @inline static giveBack(choice: Choice, slots: usize): i32 {
    const step = choice.step;
    const base = Window.base;
    if (choice.detail < Window.start || choice.position > Window.end) return HARD;
    Steps.awaitGroup(step, slots);
    const found = AsciiTable.lastStop(v128.not(Steps.followTable(step)), base, choice.position, choice.detail);
    if (found < 0) return -1;
    const then = Steps.field(step, StepField.Then);
    return load<i8>(base + found) < 0 || (then >= 0 && load<u8>(base + found) != then) ? HARD : found;
  }

  /** A reference to up to 16 units, or one that fails within as many. Returns where it ends, -1 or `HARD`. */
  @inline static repeatGroup(step: usize, slots: usize, position: i32, end: i32): i32 {
    const from = Words.get(slots, Steps.field(step, StepField.Operand) << 1);
    const length = Words.get(slots, (Steps.field(step, StepField.Operand) << 1) + 1) - from;
    const count = min(min(length, 16), end - max(from, position));
    const image = FarGroup.imageAt(from);
    if (!image || count < 0 || Steps.has(step, StepTrait.Backward)) return HARD;
    const folds = Steps.has(step, StepTrait.FoldsCase);
    const caseBit = i8x16.splat(folds ? 0x20 : 0);
    const left = v128.load(image);
    const right = v128.load(Window.base + position);
    const inside = (1 << count) - 1;
    const wide = i8x16.bitmask(v128.or(left, right)) & inside;
    const unlike = i8x16.bitmask(i8x16.ne(v128.or(left, caseBit), v128.or(right, caseBit))) & inside;
    // The cases of a wide character can differ in any way.
    if (folds ? ctz(unlike) < ctz(wide) : unlike || length > Text.length - position) return -1;
    return !folds && !wide && count == length ? position + length : HARD;
  }

  /** Enters a scope that is not negated, or leaves one in which nothing was pushed. Returns the position, or `HARD`. */
  @inline static crossScope(place: Place, step: usize, position: i32): i32 {
    const frame = changetype<Frame>(place.locals + ((<usize>Steps.field(step, StepField.Local)) << 3));
    const scope = Steps.field(step, StepField.Max);
    if (scope == Scope.NegatedLook || Steps.has(step, StepTrait.EndsAtEntry)) return HARD;
    if (Steps.field(step, StepField.Op) == Step.Enter) {
      frame.height = place.height;
      frame.position = position;
      return position;
    }
    if (place.height != frame.height || place.dropped || frame.position < Window.start) return HARD;
    if (<u32>(position - frame.position) >= <u32>Running.program.field(Field.Horizon)) return HARD;
    return scope == Scope.Atomic ? position : frame.position;
  }
}
