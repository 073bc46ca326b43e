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
const ALARM_COST = 20;
/** One long read says little about the rest of the text. */
const MOST_CHARGED = 76;

/** No match starts between the position asked about and `first`. Ask again once those up to `last` are tried. */
@unmanaged
export class Starts {
  first: i32;
  last: i32;
}
export const STARTS = memory.data(offsetof<Starts>());

/** Fills `starts` for a search from a position, or returns false if there can be no match. */
export function findStarts(from: i32, starts: Starts): bool {
  const program = Running.program;
  const lead = program.field(Field.Lead);
  const start = from - lead;
  let first = start;
  let last = start;
  // A line can start with nothing before it, so a search from there is offered its own position.
  if (<u32>start < <u32>Text.length && !Stretch.holds(start)) scanStretch(start, false);
  while (<u32>first < <u32>Text.length) {
    const plan = Stretch.plan;
    const atEnd = Stretch.end == Text.length;
    if (!plan) {
      last = atEnd ? Text.length : Stretch.end - 1;
      break;
    }
    const minOffset = Words.get(plan, PlanField.MinOffset);
    const hit = Stretch.nextHit(plan, first + minOffset);
    if (hit >= 0) {
      last = hit - minOffset;
      first = Stretch.firstStart(plan, hit, first);
      if (first <= last) break;
    } else if (atEnd) first = last = Text.length + 1;
    else {
      first = Stretch.earliestStart(plan, max(first, Stretch.hitsEnd), first);
      last = max(first, Stretch.hitsEnd);
      // Moving on must gain ground, or a long run of possible starts would be scanned again and again.
      if (first - Stretch.start <= Stretch.end - first) break;
      scanStretch(first, true);
    }
  }
  if (program.prefilterCredit >= 0)
    program.prefilterCredit = Credit.after(program.prefilterCredit, first - start, MAX_CREDIT, REST);
  Stretch.candidates++;
  starts.first = first + lead;
  starts.last = min(max(first, last) + lead, Text.length);
  return starts.first <= Text.length;
}

/** Counts `units` read by the DFA in vain against the prefilter. */
export function falseAlarm(units: i32): void {
  chargePrefilter(ALARM_COST + (units >> 1));
}

/** Turns the prefilter off if it does not pay. */
export function chargePrefilter(cost: i32): void {
  if (!Stretch.plan) return;
  const program = Running.program;
  program.prefilterCredit = Credit.after(program.prefilterCredit, -min(cost, MOST_CHARGED), MAX_CREDIT, REST);
  if (program.prefilterCredit >= 0) return;
  Stretch.plan = 0;
  // The first failure may be the fault of the sample, so it earns a new plan.
  if (program.failures++) return;
  program.prefilterCredit = MAX_CREDIT >> 1;
  for (let form = 0; form < Form.Count; form++) program.forgetSection(Section.Plan + form);
}
