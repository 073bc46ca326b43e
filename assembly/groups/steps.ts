// Reads the steps of a walk, and takes the plain ones.

import { Address } from "../boundary";
import { Class, Step, StepField, StepTrait } from "../bytecode";
import { Words } from "../heap";
import { Operand, Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { Classes } from "../text/classes";
import { Text, Window } from "../text/window";

export const STEP_BYTES: usize = StepField.Size << 2;

export class Steps {
  /** Where `takePlainSteps` stopped. */
  static next: usize = 0;
  static work: i32 = 0;

  @inline static field(step: usize, field: StepField): i32 {
    return Words.get(step, field);
  }

  @inline static target(section: usize, step: usize): usize {
    return section + <usize>Steps.field(step, StepField.Operand) * STEP_BYTES;
  }

  @inline static table(step: usize): v128 {
    return v128.load(step, StepField.Table << 2);
  }

  @inline static has(step: usize, trait: StepTrait): bool {
    return (Steps.field(step, StepField.Traits) & trait) != 0;
  }

  /** False also if the bytes in the window do not settle it. */
  @inline static surelyHolds(step: usize, position: i32): bool {
    const before = position ? Classes.knownClassAt(position - 1) : Classes.atStart;
    const after = position < Text.length ? Classes.knownClassAt(position) : Classes.atEnd;
    if (before == Class.Slow || after == Class.Slow) return false;
    const program = Running.program;
    return Operand.holds(Steps.field(step, StepField.Operand), program.contextOf(before), program.contextOf(after));
  }

  /** Whether the character at `position` may be in a table. Any above ASCII may. */
  @inline static mayStart(table: usize, position: i32): bool {
    const byte = Window.byte(position);
    return byte >= 0x80 || AsciiTable.has(table, byte);
  }
}

/**
 * Goes forward while each step succeeds, leaves no choice and sees only ASCII, as most do. The text up to `end` must
 * be in the window. Returns the position reached. Making no call keeps this loop in registers.
 */
export function takePlainSteps(section: usize, first: usize, start: i32, end: i32, slots: usize): i32 {
  const base = Window.base;
  const noWide = i8x16.splat(0);
  let taken = 0;
  let position = start;
  let step = first;
  while (true) {
    const op = Steps.field(step, StepField.Op);
    let byte = <i32>load<u8>(base + position);
    Words.set(slots, Steps.field(step, StepField.SaveFirst), position);
    Words.set(slots, Steps.field(step, StepField.SaveSecond), position);
    taken++;
    if (op != Step.Run) {
      let goesOn: bool = true;
      if (op == Step.Done || op == Step.OpenRun) break;
      if (op == Step.Fork) {
        if (Steps.has(step, StepTrait.Ambiguous) || (position < end && byte >= 0x80)) break;
        goesOn = position < end && AsciiTable.has(step + (StepField.Table << 2), byte);
      } else if (op == Step.Assert) {
        if (!Steps.surelyHolds(step, position)) break;
      } else if (op == Step.Forget) {
        for (let i = Steps.field(step, StepField.Min); i < Steps.field(step, StepField.Max); i++)
          Words.set(slots, i, -1);
      } else goesOn = false;
      step = goesOn ? step + STEP_BYTES : Steps.target(section, step);
      continue;
    }
    // Each step waits for the position from the last, so the kinds of run that can tell it sooner are told apart.
    const then = Steps.field(step, StepField.Then);
    const traits = Steps.field(step, StepField.Traits);
    const least = Steps.field(step, StepField.Min);
    let reached = position;
    if (traits & StepTrait.Counted) {
      reached += least;
      if (ctz(AsciiTable.stops(Steps.table(step), noWide, base + position)) < least) break;
      if (reached > end) break;
      byte = load<u8>(base + reached);
    } else if (traits & StepTrait.TakesAll) {
      reached = end;
    } else if (byte != then) {
      const stop = position + min(end - position, Steps.field(step, StepField.Max));
      let stops: i32;
      if (traits & StepTrait.IsRange) {
        const bias = v128.load8_splat(step, StepField.Bias << 2);
        const top = v128.load8_splat(step, StepField.Top << 2);
        for (; ; reached += 16) {
          stops = i8x16.bitmask(i8x16.gt_s(i8x16.add(v128.load(base + reached), bias), top));
          if (stops) break;
          if (reached + 16 >= stop) break;
        }
      } else {
        for (const table = Steps.table(step); ; reached += 16) {
          stops = AsciiTable.stops(table, noWide, base + reached);
          if (stops) break;
          if (reached + 16 >= stop) break;
        }
      }
      reached = min(reached + ctz(stops), stop);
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
  Steps.next = step;
  Steps.work = taken + ((position - start) >> 2);
  return position;
}

/**
 * The end of the longest match at `start`, if plain steps alone reach it: each was the only way on, so there is no
 * other parse and no longer one. Else -1, which proves nothing. With `slots` 0, the scratch space takes them.
 */
export function walkToEnd(section: usize, start: i32, slots: usize, slotCount: i32): i32 {
  if (!Window.holds(start) || Window.byte(start) >= 0x80) return -1;
  Words.fill(slots, -1, slotCount);
  const end = takePlainSteps(section, section, start, Window.end, slots ? slots : <usize>Address.Scratch);
  Running.steps += Steps.work;
  const sawEnd = end < Window.end || end == Text.length;
  return sawEnd && Steps.field(Steps.next, StepField.Op) == Step.Done ? end : -1;
}
