// One match after another, by sed's rules, with their groups on request.

import { Call, Register } from "../boundary";
import { Field, Section, Step, StepField, Trait } from "../bytecode";
import { parseBackward } from "../groups/backward";
import { Budget } from "../groups/budget";
import { Tail } from "../groups/parse";
import { Verdict, walk } from "../groups/walk";
import { Words } from "../heap";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";
import { findWithBackrefs } from "./backrefs";
import { Registers } from "./registers";
import { Found, findLongest, findStart, rememberDeadEnds } from "./regular";
import { Runs, takeRuns } from "./runs";

/** Searches may read this many units past their matches for each unit that they advance. */
const OVERRUN_PER_UNIT = 4;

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
  const stride = (withGroups ? (program.field(Field.GroupCount) + 1) << 1 : 3) * 4;
  const oneRun = program.has(Trait.OneRun) && stride == 12;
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

    const steps = oneRun && most - count >= 64 && !doomed.length ? program.section(Section.Walk) : 0;
    if (steps && Words.get(steps, StepField.Op) == Step.Run) {
      const taken = takeRuns(steps, position, most - count, result);
      count += taken;
      if (results) result += taken * stride;
      position = Runs.position;
    }
  }
  Registers.set(Register.Position, position > Text.length ? -1 : position);
  Registers.set(Register.Previous, previousEnd);
  Registers.set(Register.Doomed, doomed.length);
  Registers.set(Register.Debt, Budget.debt());
  return count;
}

/** The first match with its groups. Where the pattern fixes both ends, a walk alone decides it. */
export function findFirst(start: i32, results: usize): bool {
  const program = Running.program;
  const steps = start == 0 && program.has(Trait.SpansText) ? program.section(Section.Walk) : 0;
  const verdict = steps ? walk(steps, 0, Text.length, results) : Verdict.GaveUp;
  if (verdict == Verdict.GaveUp) return findMatches(start, Call.Details, 1, results) > 0;
  Words.set(results, 0, 0);
  Words.set(results, 1, Text.length);
  return verdict == Verdict.Match;
}

function findGroups(start: i32, end: i32, slots: usize): void {
  const program = Running.program;
  if (!program.field(Field.GroupCount)) return;
  const steps = program.section(Section.Walk);
  const verdict = steps ? walk(steps, start, end, slots) : Verdict.GaveUp;
  assert(verdict != Verdict.NoMatch);
  if (verdict != Verdict.Match) parseBackward(start, end, slots);
}
