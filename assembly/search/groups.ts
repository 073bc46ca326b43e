// Finds the groups of a match whose bounds are known, with the quickest engine that will.

import { Field, Section, Trait } from "../bytecode";
import { parseBackward } from "../groups/backward";
import { Budget } from "../groups/budget";
import { parseForward } from "../groups/pike";
import { allowanceFor, GAVE_UP, NO_MATCH, ON_BUDGET, walk } from "../groups/walk";
import { Running } from "../program";
import { Text } from "../text/window";
import { Words } from "../words";

export function findGroups(start: i32, end: i32, slots: usize): void {
  const program = Running.program;
  if (program.has(Trait.GroupsAreMatch)) {
    for (let slot = program.field(Field.GroupCount) << 1; slot > 0; slot -= 2) {
      Words.set(slots, slot, start);
      Words.set(slots, slot + 1, end);
    }
    return;
  }
  const steps = program.section(Section.Walk);
  if (program.has(Trait.GroupsInLooks)) {
    const reached = walk(steps, start, Text.length, false, slots, ON_BUDGET);
    assert(reached == end);
    Budget.check();
    return;
  }
  const reached = steps ? walk(steps, start, end, true, slots, allowanceFor(steps, end - start)) : GAVE_UP;
  assert(reached != NO_MATCH);
  if (reached != GAVE_UP) return;
  if (program.has(Trait.FirstMatch)) parseForward(start, end, slots);
  else parseBackward(start, end, slots);
}
