import { PlanField } from "../abi/bytecode";
import { AsciiTable } from "../text/bytes";
import { LF } from "../text/window";
import { Words } from "../words";

export class Lookback {
  /**
   * The earliest start of a match whose fingerprint lies at or after `position`, within its line if `inLine`.
   * It never looks before `floor`, which only moves forward, so all the looking back is linear.
   */
  @inline static earliestStart(plan: usize, base: usize, position: i32, floor: i32, inLine: bool): i32 {
    const stop = max(floor, position - Words.get(plan, PlanField.MaxOffset));
    const lineFeed = i8x16.replace_lane(i8x16.splat(0), <u8>LF, <i8>inLine);
    const table = v128.andnot(v128.load(plan, PlanField.Before << 2), lineFeed);
    const wide = v128.load8_splat(plan, PlanField.WideBefore << 2);
    let start = position;
    let stops = 0;
    // With a fixed step, no round waits for the one before.
    for (; start > stop && !stops; start -= 16) stops = AsciiTable.stops(table, wide, base + start - 16);
    return max(start + 32 - clz(stops), stop);
  }
}
