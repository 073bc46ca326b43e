// Where matches are dense, one of two tight loops takes most of them. What they leave is for the general search.

import { Path } from "../boundary";
import { PlanField, Scanner, Section, Step, StepField, Trait } from "../bytecode";
import { Dfa } from "../dfa/cache";
import { Steps, walkToEnd } from "../groups/steps";
import { Starts } from "../prefilter/index";
import { Stretch } from "../prefilter/stretch";
import { lengthOf, Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { Batch } from "./records";
import { LONGEST_TRY, tryAt } from "./regular";
import { takeRuns } from "./runs";

/** A step costs about what the DFA takes for three characters, and a mispredicted branch less. */
const MOST_STEPS_FOR_BOUNDS = 5;

export function takeDenseMatches(batch: Batch): void {
  const program = Running.program;
  if (!Stretch.plan && !program.has(Trait.OneRun)) return;
  const steps = program.section(Section.Walk);
  if (batch.slotCount) {
    if (steps) takeHits(steps, batch);
    return;
  }
  if (steps && program.has(Trait.OneRun) && Steps.field(steps, StepField.Op) <= Step.OpenRun) {
    const start = batch.position;
    takeRuns(steps, batch);
    if (batch.position > start) return;
  }
  takeHits(steps && lengthOf(steps) <= MOST_STEPS_FOR_BOUNDS * StepField.Size ? steps : 0, batch);
}

/**
 * Takes one match after another from the prefilter's hits in this window, for as long as each starts at the first
 * place that its hit allows and shows its end soon. It tries the walk `steps` before the DFA, and for groups only that.
 */
function takeHits(steps: usize, batch: Batch): void {
  const plan = Stretch.plan;
  if (!plan || Stretch.skimmed || Words.get(plan, PlanField.Scanner) == Scanner.Interleaved) return;
  const minOffset = Words.get(plan, PlanField.MinOffset);
  const exact = minOffset == Words.get(plan, PlanField.MaxOffset);
  const slotCount = batch.slotCount;
  const spareSlots = Running.program.spareSlots();
  const countBefore = batch.count;
  let position = batch.position;
  let walks = steps != 0;

  while (batch.count < batch.most && Stretch.holds(position)) {
    const hit = Stretch.nextHit(plan, position + minOffset);
    if (hit < 0) {
      if (Stretch.end == Text.length) position = Text.length + 1;
      break;
    }
    position = exact ? hit - minOffset : Stretch.earliestStart(plan, hit, position);
    if (position > hit - minOffset) continue;
    let end = walks ? walkToEnd(steps, position, slotCount ? batch.result : spareSlots, slotCount) : -1;
    let pattern = 0;
    if (end < 0) {
      if (slotCount || Classes.align(position) != position) break;
      end = tryAt(position, 0);
      if (end < 0 || Dfa.forward().position - end > LONGEST_TRY) break;
      pattern = Dfa.forward().pattern;
      walks = false;
    }
    Trace.took(Path.DenseHits);
    batch.add(position, end, pattern);
    position = end;
  }
  Starts.earn(position - batch.position);
  Stretch.candidates += batch.count - countBefore;
  batch.position = position;
}
