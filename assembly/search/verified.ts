// Searches for patterns that are not regular: the DFA finds where a match could be, and backtracking tries the starts
// there. The groups come with the match.

import { Trait } from "../abi/bytecode";
import { Dfa } from "../dfa/cache";
import { skipIdle } from "../dfa/run";
import { Backtracker } from "../groups/backtrack";
import { Budget } from "../groups/budget";
import { Tail } from "../groups/parse";
import { GAVE_UP, NO_MATCH, Walker } from "../groups/walk";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";
import { Match } from "./records";
import { skipToRecurrence } from "./recurrence";
import { findAt, findLeftmost, startOf } from "./regular";
import { mayWalk, restWalk, tryByWalk } from "./walks";

/** If no groups are wanted, any match will do, and its end may not be the right one. */
export function findVerified(start: i32, anchored: bool, match: Match): bool {
  if (anchored) return findAt(start, match) && verify(start, start, Text.length, match);
  let position = start;
  while (position <= Text.length) {
    if (!findLeftmost(skipToRecurrence(position, Text.length), match)) break;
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
  const slots = match.slots ? match.slots : program.spareSlots();
  const backtracks = program.has(Trait.Backtracks);
  let passed = first;
  for (let start = first; start <= last; start = Classes.align(start + 1)) {
    start = skipToRecurrence(start, last);
    if (start < last) start = skipIdle(Dfa.forward(), start, last);
    if (start > last) break;
    let end = GAVE_UP;
    // Whether a match begins here is the same in every order, and a walk tells that many times sooner.
    if (backtracks && mayWalk()) end = tryByWalk(passed, start, limit, slots);
    else Budget.pass(start - passed);
    passed = start;
    if (!backtracks) end = changetype<Walker>(Walker.open()).walkOnBudget(start, limit, slots);
    else if (end == GAVE_UP || (end >= 0 && match.slots && program.has(Trait.WalkOnlyTells)))
      end = backtrack(start, match.slots);
    if (end < 0) continue;
    Budget.pass(end - start + 1);
    return match.place(start, end, true);
  }
  Budget.pass(last + 1 - passed);
  return false;
}

function backtrack(start: i32, slots: usize): i32 {
  const stepsBefore = Running.steps;
  const tail = Backtracker.open().parse(start, !slots);
  restWalk(Running.steps - stepsBefore);
  if (tail && slots) Tail.report(tail, slots);
  return tail ? Tail.end(tail) : NO_MATCH;
}
