// What the searches hand each other. Searches never run inside one another, so one of each record is enough.

import { Words } from "../words";

@unmanaged
export class Match {
  /** -1 until `startOf` is called, if the search did not learn it on the way. */
  start: i32;
  end: i32;
  pattern: i32;
  /** Where the run that found the match began, and the position after the last that it read. */
  origin: i32;
  readTo: i32;
  /** Dead ends were still running when it stopped. */
  amongDeadEnds: bool;
}
export const MATCH = memory.data(offsetof<Match>());

/** The matches of one call. Each is its start and end, and then its groups or the number of its pattern. */
@unmanaged
export class Batch {
  /** No match that is not yet counted starts before this. */
  position: i32;
  count: i32;
  most: i32;
  /** Where the next match goes, or 0 when they are only counted. */
  result: usize;
  /** 0 when the groups are not wanted. */
  slotCount: i32;

  @inline add(start: i32, end: i32, pattern: i32): void {
    this.count++;
    const result = this.result;
    if (!result) return;
    Words.set(result, 0, start);
    Words.set(result, 1, end);
    if (!this.slotCount) Words.set(result, 2, pattern);
    const words = this.slotCount ? this.slotCount : 3;
    this.result = result + words * 4;
  }
}
export const BATCH = memory.data(offsetof<Batch>());
