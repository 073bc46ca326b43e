// One match after another, with their groups on request.

import { Bookmark } from "../bookmark";
import { Call, Goal } from "../boundary";
import { Field, Trait } from "../bytecode";
import { List } from "../containers";
import { Budget } from "../groups/budget";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";
import { Words } from "../words";
import { rememberDeadEnds } from "./dead-ends";
import { takeDenseMatches } from "./dense";
import { findGroups } from "./groups";
import { BATCH, Batch, MATCH, Match } from "./records";
import { findAmong, findAt, findLeftmost, startOf } from "./regular";
import { findVerified } from "./verified";

/** Searches may read this many units past their matches for each unit that they advance. */
const OVERRUN_PER_UNIT = 4;

/** Finds up to `most` matches and returns how many. With a `results` address, writes them there as `Batch` says. */
export function findMatches(start: i32, call: i32, most: i32, results: usize): i32 {
  const program = Running.program;
  const bookmark = Bookmark.shared();
  const batch = changetype<Batch>(BATCH);
  batch.position = Classes.align(start);
  batch.count = 0;
  batch.most = most;
  batch.result = results;
  batch.slotCount = call & Call.Details ? program.slotCount : 0;
  const deadEnds = program.deadEnds();
  const resumes = (call & Call.Resume) != 0;
  deadEnds.length = resumes ? bookmark.deadEnds : 0;
  if (!resumes) bookmark.previous = -1;

  fillBatch(batch, call, deadEnds, bookmark);

  bookmark.position = batch.position > Text.length ? -1 : batch.position;
  bookmark.deadEnds = deadEnds.length;
  bookmark.debt = Budget.debt();
  return batch.count;
}

function fillBatch(batch: Batch, call: i32, deadEnds: List, bookmark: Bookmark): void {
  const program = Running.program;
  const goal = call & Call.Anchored ? Goal.Anchored : Goal.Leftmost;
  const match = changetype<Match>(MATCH);
  const needsStart = batch.result != 0 || program.field(Field.MinLength) == 0;
  const remembers = !(call & Call.Once) && !program.has(Trait.Verifies | Trait.StartsAtEdge);
  let overrunLeft = <i64>program.field(Field.Overrun);
  const mayBeDense = goal == Goal.Leftmost && program.has(Trait.MayBeDense);

  while (batch.count < batch.most && batch.position <= Text.length) {
    if (mayBeDense && !deadEnds.length) {
      takeDenseMatches(batch);
      if (batch.count == batch.most) break;
    }
    const position = batch.position;
    batch.position = Text.length + 1;
    if (!findNext(position, goal, deadEnds, match, batch)) break;
    const end = match.end;
    const empty = needsStart && startOf(match) == end;
    // By sed's rule an empty match right after another is skipped.
    if (!empty || end != bookmark.previous || call & Call.AdjacentEmpty) report(match, position, batch);
    else if (goal == Goal.Anchored) break;
    const resume = empty ? Classes.align(end + 1) : end;
    bookmark.previous = end;
    batch.position = resume;

    overrunLeft += <i64>(resume - position) * OVERRUN_PER_UNIT - (match.readTo - end);
    const wasteful = overrunLeft < 0 || match.amongDeadEnds || !program.field(Field.Overrun);
    if (remembers && wasteful && resume < Text.length) {
      rememberDeadEnds(deadEnds, goal, match, resume);
      overrunLeft = max(overrunLeft, 0);
    } else deadEnds.length = 0;
  }
}

function findNext(start: i32, goal: Goal, deadEnds: List, match: Match, batch: Batch): bool {
  if (Running.program.has(Trait.Verifies)) return findVerified(start, goal == Goal.Anchored, match, slotsFor(batch));
  if (deadEnds.length) return findAmong(start, goal, deadEnds, match);
  return goal == Goal.Anchored ? findAt(start, match) : findLeftmost(start, match);
}

/** Adds a match to the batch. `origin` is where the search for it began. */
function report(match: Match, origin: i32, batch: Batch): void {
  const program = Running.program;
  let start = match.start;
  const movesStart = batch.result != 0 && program.has(Trait.MovesStart);
  if ((batch.slotCount || movesStart) && !program.has(Trait.Verifies)) {
    Budget.pass(match.end - origin + 1);
    findGroups(start, match.end, slotsFor(batch));
  }
  if (movesStart) start = max(start, Words.get(slotsFor(batch), 1));
  batch.add(start, match.end, match.pattern);
}

function slotsFor(batch: Batch): usize {
  return batch.slotCount ? batch.result : Running.program.spareSlots();
}
