import { PlanField } from "../bytecode";
import { Words } from "../heap";
import { Classes } from "../text/classes";
import { LF, Window } from "../text/window";

/**
 * The earliest start of a match whose fingerprint lies at or after `position`.
 * It never looks before `floor`, which only moves forward, so all the looking back is linear.
 */
export function earliestStart(plan: usize, position: i32, floor: i32): i32 {
  const stop = max(floor, position - Words.get(plan, PlanField.MaxOffset));
  const base = Window.base;
  const barrier = Classes.byLines ? LF : -1;
  let start = position;
  for (; start > stop; start--) {
    const byte = <i32>load<u8>(base + start - 1);
    if (byte == barrier || !load<u8>(plan + byte, PlanField.Before << 2)) break;
  }
  return start;
}
