// A search for the second copy of a group may go windows beyond the first. Bringing that back for each comparison would
// take most of the time, so its first bytes are kept here. They settle nearly all the comparisons that fail.

import { Path } from "../abi/boundary";
import { Window } from "../text/window";
import { Trace } from "../trace";

export const KEPT_BYTES = 16;
/** No slot holds this, not even an unset one. */
const NOWHERE = -2;
const KEPT = memory.data(KEPT_BYTES);

export class FarGroup {
  /** Where the kept bytes are from. */
  static start: i32 = NOWHERE;

  /** Comes before each search. */
  @inline static forget(): void {
    FarGroup.start = NOWHERE;
  }

  /** The address of the image from `start` on, or 0 if that is neither in the window nor kept. */
  @inline static imageAt(start: i32): usize {
    return Window.holds(start) ? Window.base + start : start == FarGroup.start ? KEPT : 0;
  }

  /** It moves the window. */
  @inline static keep(start: i32): void {
    Trace.took(Path.FarGroup);
    Window.reach(start);
    v128.store(KEPT, v128.load(Window.base + start));
    FarGroup.start = Window.end - start >= KEPT_BYTES ? start : NOWHERE;
  }
}
