// Reads the steps of a walk, and takes the plain ones.

import { Path } from "../boundary";
import { Class, Step, StepField, StepTrait, Trait } from "../bytecode";
import { Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { Classes } from "../text/classes";
import { Text, Window } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";

export const STEP_BYTES: usize = StepField.Size << 2;

/** Where `takePlainSteps` stopped. */
@unmanaged
export class Stop {
  step: usize;
  work: i32;
  /** It took the preferred way at a place where there was another. */
  guessed: bool;
}
export const STOP = memory.data(offsetof<Stop>());

export class Steps {
  @inline static field(step: usize, field: StepField): i32 {
    return Words.get(step, field);
  }

  @inline static target(section: usize, step: usize): usize {
    return section + <usize>Steps.field(step, StepField.Operand) * STEP_BYTES;
  }

  @inline static table(step: usize): v128 {
    return v128.load(step, StepField.Table << 2);
  }

  @inline static followTable(step: usize): v128 {
    return v128.load(step, StepField.FollowTable << 2);
  }

  /** Whether the bytes at `at` are those of a `Literal` step. */
  @inline static spells(step: usize, at: usize): bool {
    const same = i8x16.eq(v128.or(v128.load(at), Steps.followTable(step)), Steps.table(step));
    return i8x16.bitmask(same) == 0xffff;
  }

  @inline static has(step: usize, trait: StepTrait): bool {
    return (Steps.field(step, StepField.Traits) & trait) != 0;
  }

  /** False also if the bytes in the window do not settle it. */
  @inline static surelyHolds(step: usize, position: i32): bool {
    const before = position ? Classes.knownClassAt(position - 1) : Classes.atStart;
    const after = position < Text.length ? Classes.knownClassAt(position) : Classes.atEnd;
    if (before == Class.Slow || after == Class.Slow) return false;
    return Running.program.holds(Steps.field(step, StepField.Operand), before, after);
  }

  /** Whether the character at `position` may be in a table. Any above ASCII may. */
  @inline static mayStart(table: usize, position: i32): bool {
    const byte = Window.byte(position);
    return byte >= 0x80 || AsciiTable.has(table, byte);
  }
}

/**
 * Goes forward while each step succeeds and sees only ASCII, as most do. Where a step has a choice it stops, or with
 * `guesses` takes the preferred way. The text up to `end` must be in the window. Returns the position reached.
 * Making no call keeps this loop in registers.
 */
export function takePlainSteps(section: usize, start: i32, end: i32, slots: usize, guesses: bool, stop: Stop): i32 {
  const base = Window.base;
  const noWide = i8x16.splat(0);
  let taken = 0;
  let guessed = false;
  let position = start;
  let step = section;
  while (true) {
    const op = Steps.field(step, StepField.Op);
    let byte = <i32>load<u8>(base + position);
    Words.set(slots, Steps.field(step, StepField.SaveFirst), position);
    Words.set(slots, Steps.field(step, StepField.SaveSecond), position);
    taken++;
    if (op > Step.Literal) {
      let goesOn: bool = true;
      if (op >= Step.Done) break;
      if (op == Step.Fork) {
        if (position < end ? byte >= 0x80 : Steps.has(step, StepTrait.MayBeEmpty)) break;
        goesOn = position < end && AsciiTable.has(step + (StepField.Table << 2), byte);
        if (goesOn && Steps.has(step, StepTrait.Ambiguous)) {
          if (!guesses) break;
          guessed = true;
        }
      } else if (op == Step.Assert) {
        if (!Steps.surelyHolds(step, position)) break;
      } else if (op == Step.Forget) {
        for (let i = Steps.field(step, StepField.Min); i < Steps.field(step, StepField.Max); i++)
          Words.set(slots, i, -1);
      } else goesOn = false;
      step = goesOn ? step + STEP_BYTES : Steps.target(section, step);
      continue;
    }
    if (op == Step.OpenRun) {
      if (!guesses) break;
      guessed = true;
    }
    // Each step waits for the position from the last, so the kinds of run that can tell it sooner are told apart.
    const then = Steps.field(step, StepField.Then);
    const traits = Steps.field(step, StepField.Traits);
    const least = Steps.field(step, StepField.Min);
    let reached = position;
    if (traits & StepTrait.Counted) {
      reached += least;
      if (op == Step.Literal) {
        if (!Steps.spells(step, base + position)) break;
      } else if (ctz(AsciiTable.stops(Steps.table(step), noWide, base + position)) < least) break;
      if (reached > end) break;
      byte = load<u8>(base + reached);
    } else if (traits & StepTrait.TakesAll) {
      reached = end;
    } else if (byte != then || op == Step.OpenRun) {
      const limit = position + min(end - position, Steps.field(step, StepField.Max));
      let stops: i32;
      if (traits & StepTrait.IsRange) {
        const bias = v128.load8_splat(step, StepField.Bias << 2);
        const top = v128.load8_splat(step, StepField.Top << 2);
        for (; ; reached += 16) {
          stops = i8x16.bitmask(i8x16.gt_s(i8x16.add(v128.load(base + reached), bias), top));
          if (stops) break;
          if (reached + 16 >= limit) break;
        }
      } else {
        for (const table = Steps.table(step); ; reached += 16) {
          stops = AsciiTable.stops(table, noWide, base + reached);
          if (stops) break;
          if (reached + 16 >= limit) break;
        }
      }
      reached = min(reached + ctz(stops), limit);
      byte = load<u8>(base + reached);
    }
    if (reached - position < least) break;
    Words.set(slots, Steps.field(step, StepField.SaveAfter), reached);
    if (reached == end) {
      if (then >= 0) break;
    } else if (byte == then) reached++;
    else if (then >= 0 || byte >= 0x80) break;
    position = reached;
    step += STEP_BYTES;
  }
  stop.step = step;
  stop.work = taken + ((position - start) >> 2);
  stop.guessed = guessed;
  return position;
}

/**
 * The end of the match at `start`, if plain steps alone reach it. In a first-match order they took the preferred way,
 * and in POSIX's the only one, so no other parse can win. Else -1, which proves nothing.
 */
export function walkToEnd(section: usize, start: i32, slots: usize, slotCount: i32): i32 {
  if (!Window.holds(start) || Window.byte(start) >= 0x80) return -1;
  Words.fill(slots, -1, slotCount);
  const stop = changetype<Stop>(STOP);
  const end = takePlainSteps(section, start, Window.end, slots, Running.program.has(Trait.FirstMatch), stop);
  Running.steps += stop.work;
  if (Steps.field(stop.step, StepField.Op) != Step.Done || (end == Window.end && end < Text.length)) return -1;
  Trace.took(Path.PlainWalk);
  return end;
}
