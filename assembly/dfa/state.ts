// A DFA state in memory:
//
//   [ State record ][ row: a link for each class ][ threads ][ patterns matched ]
//                   ^ the link to the state
//
// A link is the address of a row. Rows are placed so that the address itself holds `Link.Match`, `Idle` and `Dead`,
// and the inner loop takes one load and one test a byte.

import { Field } from "../abi/bytecode";
import { Running } from "../program";

@unmanaged
export class State {
  /** The ASCII known to lead back to this state: an `AsciiTable`. */
  loopLow: u64;
  loopHigh: u64;
  /** The last search of a set to have taken its patterns. */
  reportedIn: i64;
  /** All ones if the class of `Field.UsualWide` does too. */
  loopsOnWide: i32;
  /** What skipping has saved here. Below zero, it stops. */
  skipCredit: i32;
  hash: u32;
  sameBucket: usize;
  mode: i32;
  threadCount: i32;
  /** Threads and patterns together. */
  wordCount: i32;

  @inline static of(link: usize): State {
    return changetype<State>(link - offsetof<State>());
  }

  @inline get link(): usize {
    return changetype<usize>(this) + offsetof<State>();
  }

  @inline get loopTable(): usize {
    return changetype<usize>(this);
  }

  @inline get threads(): usize {
    return this.link + ((<usize>Running.program.field(Field.ClassCount)) << 2);
  }

  @inline get patterns(): usize {
    return this.threads + ((<usize>this.threadCount) << 2);
  }

  @inline get patternWords(): i32 {
    return this.wordCount - this.threadCount;
  }
}
