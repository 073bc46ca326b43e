// Searches with back references: the DFA finds where a match could be, and the backtracker tries the starts there.

import { Backtracker } from "../groups/backtrack";
import { Budget } from "../groups/budget";
import { Tail } from "../groups/parse";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";
import { Found, findLongest, findStart } from "./regular";

/** Sets `Found` and returns the match's tail, or returns 0. */
export function findWithBackrefs(start: i32, anyWillDo: bool): usize {
  const doomed = Running.program.doomedThreads();
  doomed.length = 0;
  let position = start;
  while (position <= Text.length && findLongest(position, doomed)) {
    const first = findStart();
    const last = max(first, Found.end - 1);
    Budget.pass(first - position);
    const tail = tryStarts(first, last, anyWillDo);
    if (tail) return tail;
    position = Classes.align(last + 1);
  }
  return 0;
}

export function tryStarts(first: i32, last: i32, anyWillDo: bool): usize {
  const backtracker = Backtracker.open();
  for (let start = first; start <= last; start = Classes.align(start + 1)) {
    const tail = backtracker.parse(start, anyWillDo);
    Budget.pass(tail ? Tail.end(tail) - start + 1 : 1);
    if (!tail) continue;
    Found.start = start;
    Found.end = Tail.end(tail);
    Found.pattern = Tail.pattern(tail);
    return tail;
  }
  return 0;
}
