// The one way to adapt. A shortcut earns credit for the work that it saves, and loses it for work done in vain.
// Out of credit, it rests until the plain way has done a given amount of work. src/engine/credit.ts is the host's.

/** A credit is a plain integer, in units of text through the DFA. Below zero, it is the work left before a rest ends. */
export class Credit {
  @inline static after(credit: i32, gain: i64, most: i32, rest: i32): i32 {
    const sum = gain + credit;
    // The debt is part of the rest, so work in vain never outgrows the work that was needed.
    return <i32>(sum < 0 ? max<i64>(sum - rest, i32.MIN_VALUE) : min<i64>(sum, most));
  }

  /** For a credit below zero. */
  @inline static rested(credit: i32, work: i64, fresh: i32): i32 {
    return work + credit < 0 ? credit + <i32>work : fresh;
  }
}
