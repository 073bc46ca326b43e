// Reads the steps of a walk, and takes the plain ones.

import { Class, Step, StepField, StepTrait } from "../bytecode";
import { Words } from "../heap";
import { AsciiTable } from "../text/bytes";
import { Classes } from "../text/classes";
import { Text, Window } from "../text/window";

export const STEP_BYTES: usize = StepField.Size << 2;

export class Steps {
  /** Where `takePlainSteps` stopped. */
  static next: usize = 0;

  @inline static field(step: usize, field: StepField): i32 {
    return Words.get(step, field);
  }

  @inline static target(section: usize, step: usize): usize {
    return section + <usize>Steps.field(step, StepField.Operand) * STEP_BYTES;
  }

  @inline static has(step: usize, trait: StepTrait): bool {
    return (Steps.field(step, StepField.Traits) & trait) != 0;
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
  const atStart = Classes.atStart == Class.Edge ? StepTrait.AtStart : 0;
  const edge = Classes.atEnd == Class.Edge ? Text.length : -1;
  let position = start;
  let step = first;
  while (true) {
    const op = Steps.field(step, StepField.Op);
    let byte = <i32>load<u8>(base + position);
    Words.set(slots, Steps.field(step, StepField.SaveFirst), position);
    Words.set(slots, Steps.field(step, StepField.SaveSecond), position);
    if (op != Step.Run) {
      if (op == Step.Assert) {
        if (!(Steps.field(step, StepField.Traits) & (position ? (position == edge ? StepTrait.AtEnd : 0) : atStart)))
          break;
        step += STEP_BYTES;
        continue;
      }
      if (op != Step.Fork) break;
      if (Steps.has(step, StepTrait.Ambiguous) || position == end || byte >= 0x80) break;
      step = AsciiTable.has(step + (StepField.Table << 2), byte) ? step + STEP_BYTES : Steps.target(section, step);
      continue;
    }
    const then = Steps.field(step, StepField.Then);
    let reached = position;
    if (Steps.has(step, StepTrait.TakesAll)) reached = end;
    else if (byte != then) {
      // An empty field is usually predictable, and then the next step need not wait for a SIMD result.
      const table = v128.load(step, StepField.Table << 2);
      const stop = position + min(end - position, Steps.field(step, StepField.Max));
      let stops = AsciiTable.stops(table, noWide, base + reached);
      while (!stops) {
        if (reached + 16 >= stop) break;
        reached += 16;
        stops = AsciiTable.stops(table, noWide, base + reached);
      }
      reached = min(reached + ctz(stops | 0x10000), stop);
      byte = load<u8>(base + reached);
    }
    if (reached - position < Steps.field(step, StepField.Min)) break;
    Words.set(slots, Steps.field(step, StepField.SaveAfter), reached);
    if (reached == end) {
      if (then >= 0) break;
    } else if (byte == then) reached++;
    else if (then >= 0 || byte >= 0x80) break;
    position = reached;
    step += STEP_BYTES;
  }
  Steps.next = step;
  return position;
}
