import { Trait } from "../abi/bytecode";
import { Walker } from "../groups/walk";
import { Running } from "../program";
import { Text } from "../text/window";
import { Words } from "../words";
import { Match } from "./records";
import { findGroupsByDfa } from "./regular";

export function fillWithMatch(slots: usize, start: i32, end: i32): void {
  for (let slot = 2; slot < Running.program.slotCount; slot++) Words.set(slots, slot, slot & 1 ? end : start);
}

/** Finds the groups of a match whose search learned only its bounds. */
export function findGroups(match: Match): void {
  const program = Running.program;
  if (program.has(Trait.GroupsAreMatch)) fillWithMatch(match.slots, match.start, match.end);
  else if (program.has(Trait.GroupsInLooks)) {
    const end = changetype<Walker>(Walker.open()).walkOnBudget(match.start, Text.length, match.slots);
    assert(end == match.end);
  } else findGroupsByDfa(match);
}
