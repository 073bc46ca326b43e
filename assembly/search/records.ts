// What the searches hand each other. Searches never run inside one another, so one of each record is enough.

import { Text } from "../text/window";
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
  /** Where the groups go, or 0 if they are not wanted; and whether the search has put them there on its way. */
  slots: usize;
  hasGroups: bool;

  /** For a search that learned both ends and read no further. */
  @inline place(start: i32, end: i32, hasGroups: bool): bool {
    this.origin = this.start = start;
    this.readTo = this.end = end;
    this.pattern = 0;
    this.amongDeadEnds = false;
    this.hasGroups = hasGroups;
    return true;
  }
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
  /** The end of the last match, and whether an empty one counts there. */
  previous: i32;
  takesAdjacentEmpty: bool;

  @inline get isOpen(): bool {
    return this.count < this.most && this.position <= Text.length;
  }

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
