// The steps of a walk that take characters, for any text: across windows, and above ASCII.

import { StepField, StepTrait } from "../bytecode";
import { Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { classAt } from "../text/classes";
import { Decoded, startOfChar } from "../text/decode";
import { Window } from "../text/window";
import { Steps } from "./steps";

/** What a run learned besides where it ends. */
@unmanaged
export class Run {
  /** Where the shortest length of a greedy run ends, or how many more characters a lazy one may take. */
  detail: i32;
}

/** Returns the end of the longest run of up to `most` characters from `start`, or -1 if that is too short. */
export function takeRun(step: usize, start: i32, end: i32, most: i32, run: Run): i32 {
  const least = Steps.field(step, StepField.Min);
  const passWide = Steps.has(step, StepTrait.TakesWide) && most > least;
  let position = start;
  let count = 0;
  let floor = start + least;
  while (position < end && count < most) {
    Window.reach(position);
    const stop = position + min(min(end, Window.end) - position, most - count);
    const reached = AsciiTable.skip(Steps.table(step), passWide, Window.base, position, stop);
    count += reached - position;
    position = reached;
    if (reached == stop) continue;
    if (Window.byte(reached) < 0x80) break;
    if (!Running.program.admits(Steps.field(step, StepField.Operand), classAt(reached))) break;
    position += Decoded.width;
    if (count++ < least) floor += Decoded.width - 1;
  }
  Running.steps += (position - start) >> 2;
  run.detail = floor;
  return count < least ? -1 : position;
}

/** The next shorter end of a greedy run at which what follows may start, or -1. */
export function giveBack(step: usize, end: i32, floor: i32): i32 {
  const others = v128.not(Steps.followTable(step));
  let position = end;
  while (position > floor) {
    Window.reachBack(position - 1);
    const stops = AsciiTable.stops(others, i8x16.splat(0), Window.base + position - 16);
    const stop = max(floor, Window.start);
    const found = position - clz(stops << 16) - 1;
    if (stops && found >= stop) {
      Running.steps += (end - found) >> 2;
      position = Window.byte(found) < 0x80 ? found : startOfChar(found);
      return position < floor ? -1 : position;
    }
    position = max(position - 16, stop);
  }
  Running.steps += (end - floor) >> 2;
  return -1;
}

/** The next end of a lazy run at which what follows may start, or -1. `run.detail` counts down as it takes more. */
export function takeLazily(step: usize, start: i32, end: i32, mustTake: bool, run: Run): i32 {
  const passed = v128.andnot(Steps.table(step), Steps.followTable(step));
  let position = start;
  let takes = mustTake;
  while (true) {
    if (takes) {
      if (position == end || !run.detail) return -1;
      if (!Running.program.admits(Steps.field(step, StepField.Operand), classAt(position))) return -1;
      position += Decoded.width;
      run.detail--;
    }
    if (position == end) return position;
    Window.reach(position);
    const stop = position + min(min(end, Window.end) - position, run.detail);
    const reached = AsciiTable.skip(passed, false, Window.base, position, stop);
    Running.steps += 1 + ((reached - position) >> 2);
    run.detail -= reached - position;
    position = reached;
    if (position == end) return position;
    Window.reach(position);
    if (Steps.mayStart(step + (StepField.FollowTable << 2), position)) return position;
    takes = true;
  }
}

export function takeLiteral(step: usize, start: i32, end: i32): i32 {
  const length = Steps.field(step, StepField.Min);
  if (length > end - start) return -1;
  if (start >= Window.start && start + length <= Window.end) {
    return Steps.spells(step, Window.base + start) ? start + length : -1;
  }
  for (let i = 0; i < length; i++) {
    Window.reach(start + i);
    const byte = Window.byte(start + i) | load<u8>(step + i, StepField.FollowTable << 2);
    if (byte != load<u8>(step + i, StepField.Table << 2)) return -1;
  }
  return start + length;
}
