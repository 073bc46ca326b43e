// The steps of a walk that take characters, for any text: across windows, and where they must be decoded.

import { StepField } from "../abi/bytecode";
import { Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { classAt } from "../text/classes";
import { boundaryUpTo, Decoded, startOfChar } from "../text/decode";
import { Window } from "../text/window";
import { Steps } from "./steps";

/** What a run learned besides where it ends. */
export class Run {
  /** Where the shortest length of a greedy run ends, or how many more characters a lazy one may take. */
  static detail: i32 = 0;
}

/** Returns the end of the longest run from `start`, or -1 if that is too short. */
export function takeRun(step: usize, start: i32, end: i32): i32 {
  const least = Steps.field(step, StepField.Min);
  const most = Steps.field(step, StepField.Max);
  let position = start;
  let count = 0;
  let floor = start + least;
  while (position < end && count < most) {
    Window.reach(position);
    if (Window.byte(position) < 0x80 || v128.any_true(Steps.wideTable(step))) {
      const reached = pass(step, Steps.table(step), position, position + min(end - position, most - count));
      count += reached - position;
      position = reached;
      if (position == end || count == most) break;
    }
    if (!Running.program.admits(Steps.field(step, StepField.Operand), classAt(position))) break;
    position += Decoded.width;
    if (count++ < least) floor += Decoded.width - 1;
  }
  Running.steps += (position - start) >> 4;
  Run.detail = floor;
  return count < least ? -1 : position;
}

/** Passes the characters that a run need not decode, as far as the window's end. `table` has the ASCII among them. */
function pass(step: usize, table: v128, start: i32, stop: i32): i32 {
  const reached = Window.skip(table, Steps.wideTable(step), start, stop);
  return reached == stop ? reached : boundaryUpTo(reached);
}

/** The next shorter end of a greedy run at which what follows may start, or -1. */
export function giveBack(step: usize, end: i32, floor: i32): i32 {
  const others = v128.not(Steps.followTable(step));
  for (let position = end; position > floor; position = Window.start) {
    Window.reachBack(position - 1);
    const found = AsciiTable.lastStop(others, Window.base, position, max(floor, Window.start));
    if (found < 0) continue;
    Running.steps += (end - found) >> 4;
    const start = Window.byte(found) < 0x80 ? found : startOfChar(found);
    return start < floor ? -1 : start;
  }
  Running.steps += (end - floor) >> 4;
  return -1;
}

/** The next end of a lazy run at which what follows may start, or -1. `Run.detail` counts down as it takes more. */
export function takeLazily(step: usize, start: i32, end: i32, mustTake: bool): i32 {
  const passed = v128.andnot(Steps.table(step), Steps.followTable(step));
  let position = start;
  let takes = mustTake;
  while (true) {
    if (takes) {
      if (position == end || !Run.detail) return -1;
      if (!Running.program.admits(Steps.field(step, StepField.Operand), classAt(position))) return -1;
      position += Decoded.width;
      Run.detail--;
    }
    if (position == end) return position;
    const reached = pass(step, passed, position, position + min(end - position, Run.detail));
    Running.steps += 1 + ((reached - position) >> 4);
    Run.detail -= reached - position;
    position = reached;
    if (position == end) return position;
    Window.reach(position);
    if (Steps.mayStart(step + (StepField.FollowTable << 2), position)) return position;
    takes = true;
  }
}

export function takeRow(step: usize, start: i32, end: i32): i32 {
  const length = Steps.field(step, StepField.Min);
  if (length > end - start) return -1;
  for (let i = 0; i < length; i++) {
    Window.reach(start + i);
    const byte = Window.byte(start + i) | load<u8>(step + i, StepField.Cases << 2);
    if (<u8>(byte - load<u8>(step + i, StepField.Lows << 2)) > load<u8>(step + i, StepField.Spans << 2)) return -1;
  }
  return start + length;
}
