// The first match with its groups. A walk alone often decides it, and spares the DFA.

import { Call } from "../boundary";
import { Section, Trait } from "../bytecode";
import { walkToEnd } from "../groups/steps";
import { allowanceFor, GAVE_UP, NO_MATCH, walk } from "../groups/walk";
import { findStarts, STARTS, Starts } from "../prefilter/index";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";
import { Words } from "../words";
import { findMatches } from "./matches";

/** A walk whose end is not known has the allowance for this many units, however long the text. */
const LONGEST_GUESS = 256;

export function findFirst(start: i32, call: i32, results: usize): bool {
  const program = Running.program;
  const steps = program.has(Trait.WalksFirst) ? program.section(Section.Walk) : 0;
  const anchored = (call & Call.Anchored) != 0 || program.has(Trait.StartsAtEdge);
  let first = start ? Classes.align(start) : 0;
  let end = GAVE_UP;
  if (steps && first == 0 && program.has(Trait.SpansText)) {
    end = walk(steps, 0, Text.length, true, results, allowanceFor(steps, Text.length));
  } else if (steps && anchored && program.has(Trait.FirstMatch)) {
    end = walk(steps, first, Text.length, false, results, allowanceFor(steps, min(Text.length - first, LONGEST_GUESS)));
  } else if (steps) {
    if (!anchored && !program.has(Trait.EndsAtEdge)) {
      const starts = changetype<Starts>(STARTS);
      if (!findStarts(first, starts)) return false;
      first = starts.first;
    }
    const reached = walkToEnd(steps, first, results, program.slotCount);
    if (reached >= 0) end = reached;
  }
  if (end == NO_MATCH) return false;
  if (end == GAVE_UP) return findMatches(first, call | Call.Details | Call.Once, 1, results) > 0;
  Words.set(results, 0, first);
  Words.set(results, 1, end);
  return true;
}
