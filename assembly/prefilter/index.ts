// Tells a search where the next match can start.
//
// A plan names a fingerprint that every match holds, how far into the match it lies, and which bytes can come before
// it. So a candidate gives a short range of starts, whether the fingerprint is at the start, middle or end.
// What straddles two stretches is left to the next, or to the DFA.

import { Field, Form, PlanField, Section } from "../abi/bytecode";
import { Credit } from "../credit";
import { Running } from "../program";
import { Text } from "../text/window";
import { Words } from "../words";
import { MAX_CREDIT, REST, Stretch, scanStretch } from "./stretch";

/** A false alarm costs about as much as this many bytes through the DFA. */
const ALARM_COST = 12;

/** No match starts between the position asked about and `first`. Ask again once those up to `last` are tried. */
@unmanaged
export class Starts {
  first: i32;
  last: i32;

  /** Says that the units from `start` to `first` were skipped. */
  @inline offer(start: i32, first: i32, last: i32): bool {
    Starts.earn(first - start);
    const lead = Running.program.field(Field.Lead);
    this.first = first + lead;
    this.last = min(last + lead, Text.length);
    Stretch.candidates++;
    return this.first <= Text.length;
  }

  @inline static earn(units: i32): void {
    const program = Running.program;
    if (program.prefilterCredit >= 0)
      program.prefilterCredit = Credit.after(program.prefilterCredit, units, MAX_CREDIT, 0);
  }
}
export const STARTS = memory.data(offsetof<Starts>());

/** Fills `starts` for a search from a position, or returns false if there can be no match. */
export function findStarts(from: i32, starts: Starts): bool {
  const start = from - Running.program.field(Field.Lead);
  // A line can start with nothing before it.
  if (start < 0) return starts.offer(start, start, start);
  let position = start;
  if (position < Text.length && !Stretch.holds(position)) scanStretch(position, false);
  while (position < Text.length) {
    const plan = Stretch.plan;
    const atEnd = Stretch.end == Text.length;
    if (!plan) return starts.offer(start, position, atEnd ? Text.length : Stretch.end - 1);

    const minOffset = Words.get(plan, PlanField.MinOffset);
    const exact = minOffset == Words.get(plan, PlanField.MaxOffset);
    while (true) {
      const hit = Stretch.nextHit(plan, position + minOffset);
      if (hit < 0) break;
      position = exact ? hit - minOffset : Stretch.earliestStart(plan, hit, position);
      if (position > hit - minOffset) continue;
      return starts.offer(start, position, hit - minOffset);
    }

    if (atEnd) break;
    position = Stretch.earliestStart(plan, max(position, Stretch.hitsEnd), position);
    // Moving on must gain ground, or a long run of possible starts would be scanned again and again.
    if (position - Stretch.start <= Stretch.end - position) {
      return starts.offer(start, position, max(position, Stretch.hitsEnd));
    }
    scanStretch(position, true);
  }
  if (position == Text.length) return starts.offer(position, position, position);
  Starts.earn(Text.length - start);
  return false;
}

/** Counts `units` read by the DFA in vain against the prefilter, and turns it off if it does not pay. */
export function falseAlarm(units: i32): void {
  if (!Stretch.plan) return;
  const program = Running.program;
  program.prefilterCredit = Credit.after(program.prefilterCredit, -ALARM_COST - min(units >> 1, 64), MAX_CREDIT, REST);
  if (program.prefilterCredit >= 0) return;
  Stretch.plan = 0;
  // The first failure may be the fault of the sample, so it earns a new plan.
  if (program.failures++) return;
  program.prefilterCredit = MAX_CREDIT >> 1;
  for (let form = 0; form < Form.Count; form++) program.forgetSection(Section.Plan + form);
}
