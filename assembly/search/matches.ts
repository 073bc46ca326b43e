// One match after another, by sed's rules, with their groups on request.

import { Call, Register, SCRATCH_BYTES } from "../boundary";
import { Field, Section, Step, StepField, Trait } from "../bytecode";
import { parseBackward } from "../groups/backward";
import { Budget } from "../groups/budget";
import { Tail } from "../groups/parse";
import { Steps, walkToEnd } from "../groups/steps";
import { Verdict, walk } from "../groups/walk";
import { Words } from "../heap";
import { findStarts, Starts } from "../prefilter/index";
import { Stretch } from "../prefilter/stretch";
import { lengthOf, Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";
import { findWithBackrefs } from "./backrefs";
import { Registers } from "./registers";
import { Found, findLongest, findStart, rememberDeadEnds } from "./regular";
import { takeRuns } from "./runs";
import { sweep } from "./sweep";
import { Swept } from "./swept";

/** Searches may read this many units past their matches for each unit that they advance. */
const OVERRUN_PER_UNIT = 4;
/** A step costs about what the DFA takes for three characters, and a mispredicted branch less. */
const MOST_STEPS_FOR_BOUNDS = 5;

/**
 * Finds up to `most` matches and returns how many. With a `results` address, writes for each its start and end, and
 * then its groups under `Call.Details`, or else its pattern.
 */
export function findMatches(start: i32, call: i32, most: i32, results: usize): i32 {
  const program = Running.program;
  const resumes = (call & Call.Resume) != 0;
  const withGroups = (call & Call.Details) != 0;
  const backrefs = program.has(Trait.Backrefs);
  const needsStart = results != 0 || program.field(Field.MinLength) == 0;
  const stride = (withGroups ? program.slotCount : 3) * 4;
  const sweeps =
    program.field(Field.MinLength) > 0 && !program.has(Trait.Backrefs | Trait.StartsAtEdge | Trait.EndsAtEdge);
  const doomed = program.doomedThreads();
  doomed.length = resumes ? Registers.get(Register.Doomed) : 0;
  Budget.open(resumes ? Registers.get(Register.Debt) : 0);
  let previousEnd = resumes ? Registers.get(Register.Previous) : -1;
  let patience = <i64>program.field(Field.Patience);
  let position = Classes.align(start);
  let result = results;
  let count = 0;

  while (count < most && position <= Text.length) {
    const tail = backrefs ? findWithBackrefs(position, false) : 0;
    if (backrefs ? !tail : !findLongest(position, doomed)) {
      position = Text.length + 1;
      break;
    }
    const end = Found.end;
    const matchStart = needsStart ? findStart() : -1;
    const empty = matchStart == end;
    const resume = empty ? Classes.align(end + 1) : end;

    if (!empty || end != previousEnd || call & Call.AdjacentEmpty) {
      count++;
      if (results) {
        if (!withGroups) Words.set(result, 2, Found.pattern);
        else if (tail) Tail.report(tail, result);
        else findGroups(matchStart, end, result);
        Words.set(result, 0, matchStart);
        Words.set(result, 1, end);
        result += stride;
      }
    }

    // Reading past a match costs nothing extra until it shows; then the next search is told what this one learned.
    patience += <i64>(resume - position) * OVERRUN_PER_UNIT - (Found.readTo - end);
    const goesOn = most > 1 && !backrefs && resume < Text.length && !program.has(Trait.StartsAtEdge);
    if (goesOn && (patience < 0 || Found.amongDoomed || !program.field(Field.Patience))) {
      rememberDeadEnds(doomed, resume);
      patience = max(patience, 0);
    } else {
      doomed.length = 0;
    }
    previousEnd = end;
    position = resume;

    if (sweeps && count < most && !doomed.length) {
      const taken = takeMany(position, most - count, result, withGroups);
      count += taken;
      if (results) result += taken * stride;
      position = Swept.position;
    }
  }
  Registers.set(Register.Position, position > Text.length ? -1 : position);
  Registers.set(Register.Previous, previousEnd);
  Registers.set(Register.Doomed, doomed.length);
  Registers.set(Register.Debt, Budget.debt());
  return count;
}

/** Where matches are dense, one of two tighter loops takes most of them. */
function takeMany(start: i32, most: i32, results: usize, withGroups: bool): i32 {
  const program = Running.program;
  Swept.position = start;
  if (!Stretch.plan && !program.has(Trait.OneRun)) return 0;
  const steps = program.section(Section.Walk);
  if (withGroups) return steps ? sweep(steps, start, most, results, program.slotCount) : 0;
  if (steps && program.has(Trait.OneRun) && Steps.field(steps, StepField.Op) == Step.Run) {
    const taken = takeRuns(steps, start, most, results);
    if (Swept.position > start) return taken;
  }
  const fewSteps = steps && lengthOf(steps) <= MOST_STEPS_FOR_BOUNDS * StepField.Size;
  const slotsFit = program.field(Field.GroupCount) < SCRATCH_BYTES >> 3;
  return sweep(fewSteps && slotsFit ? steps : 0, start, most, results, 0);
}

/** The first match with its groups. A walk alone often decides it, and always may where the pattern fixes both ends. */
export function findFirst(start: i32, results: usize): bool {
  const program = Running.program;
  const steps = program.field(Field.GroupCount) && !program.has(Trait.Backrefs) ? program.section(Section.Walk) : 0;
  let first = start;
  let end = -1;
  if (steps && start == 0 && program.has(Trait.SpansText)) {
    const verdict = walk(steps, 0, Text.length, results);
    if (verdict == Verdict.NoMatch) return false;
    if (verdict == Verdict.Match) end = Text.length;
  } else if (steps) {
    if (!program.has(Trait.StartsAtEdge | Trait.EndsAtEdge)) {
      if (!findStarts(start)) return false;
      first = Starts.first;
    }
    end = walkToEnd(steps, first, results, program.slotCount);
  }
  if (end < 0) return findMatches(first, Call.Details, 1, results) > 0;
  Words.set(results, 0, first);
  Words.set(results, 1, end);
  return true;
}

function findGroups(start: i32, end: i32, slots: usize): void {
  const program = Running.program;
  if (program.has(Trait.GroupsAreMatch)) {
    for (let slot = program.field(Field.GroupCount) << 1; slot > 0; slot -= 2) {
      Words.set(slots, slot, start);
      Words.set(slots, slot + 1, end);
    }
    return;
  }
  const steps = program.section(Section.Walk);
  const verdict = steps ? walk(steps, start, end, slots) : Verdict.GaveUp;
  assert(verdict != Verdict.NoMatch);
  if (verdict != Verdict.Match) parseBackward(start, end, slots);
}
