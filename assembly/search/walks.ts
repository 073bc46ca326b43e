// A walk in the place of a slower engine, for as long as its credit lasts.

import { Field, Trait } from "../abi/bytecode";
import { Credit } from "../credit";
import { Budget } from "../groups/budget";
import { GAVE_UP, Walker } from "../groups/walk";
import { Running } from "../program";

// In units of text through the DFA.
const TRY_COST = 8;
const STEP_COST = 3;
const MAX_CREDIT = 8192;
const REST = 1 << 18;
/** Where the DFA only suggests matches, it reads each twice, and then the walk is still to come. */
const FILTER_SHIFT = 4;

export const NEEDS_WALK = Trait.Verifies | Trait.GroupsInLooks | Trait.MovesStart;

export function mayWalk(): bool {
  const program = Running.program;
  return program.walkCredit >= 0 && program.field(Field.WalkWarmup) >= 0 && Walker.open() != null;
}

/** As `Walker.walk`. A DFA that only suggests matches would have read from `passed` on, and any other from `start`. */
export function tryByWalk(passed: i32, start: i32, limit: i32, slots: usize): i32 {
  const program = Running.program;
  const stepsBefore = Running.steps;
  const end =
    program.walkCredit < 0 ? GAVE_UP : changetype<Walker>(program.walker).walk(start, limit, slots, MAX_CREDIT);
  const steps = Running.steps - stepsBefore;
  const units = max(end, start) - (program.has(NEEDS_WALK) ? passed : start);
  let saved = <i64>units + TRY_COST + (end < 0 ? 0 : program.slotCount);
  if (program.has(NEEDS_WALK)) {
    saved <<= FILTER_SHIFT;
    // A walk in the DFA's place is always linear, so it is not for the budget to pay.
    Budget.waive(steps, units);
  }
  if (steps) program.walkCredit = Credit.after(program.walkCredit, saved - steps * STEP_COST, MAX_CREDIT, REST);
  return end;
}

/** Says that another engine has taken these steps in a walk's place. */
export function restWalk(steps: i64): void {
  const program = Running.program;
  if (program.walkCredit < 0) program.walkCredit = Credit.rested(program.walkCredit, steps + TRY_COST, MAX_CREDIT >> 2);
}
