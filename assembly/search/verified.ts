// Searches for patterns that are not regular: the DFA finds where a match could be, and backtracking tries the starts
// there. The groups come with the match.

import { Trait } from "../abi/bytecode";
import { Backtracker } from "../groups/backtrack";
import { Budget } from "../groups/budget";
import { Tail } from "../groups/parse";
import { Walker } from "../groups/walk";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";
import { Match } from "./records";
import { skipToRecurrence } from "./recurrence";
import { findAt, findLeftmost, startOf } from "./regular";

/** If no groups are wanted, any match will do, and its end may not be the right one. */
export function findVerified(start: i32, anchored: bool, match: Match): bool {
  if (anchored) return findAt(start, match) && verify(start, start, Text.length, match);
  let position = start;
  while (position <= Text.length) {
    if (!findLeftmost(skipToRecurrence(position), match)) break;
    const first = startOf(match);
    const last = Running.program.has(Trait.StartsAtEdge) ? first : max(first, match.end - 1);
    Budget.pass(first - position);
    if (verify(first, last, Text.length, match)) return true;
    position = Classes.align(last + 1);
  }
  return false;
}

/** Tries the starts from `first` to `last`, for a match that reads nothing past `limit`. */
export function verify(first: i32, last: i32, limit: i32, match: Match): bool {
  const program = Running.program;
  const slots = match.slots;
  const walker = Walker.open();
  const backtracker: Backtracker | null = walker ? null : Backtracker.open();
  for (let start = first; start <= last; start = Classes.align(start + 1)) {
    let end = -1;
    if (backtracker) {
      const tail = backtracker.parse(start, !slots);
      if (tail) end = Tail.end(tail);
      if (tail && slots) Tail.report(tail, slots);
    } else if (walker) end = walker.walkOnBudget(start, limit, slots ? slots : program.spareSlots());
    Budget.pass(max(end - start, 0) + 1);
    if (end >= 0) return match.place(start, end, true);
  }
  return false;
}
