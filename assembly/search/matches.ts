// One match after another, with their groups on request.

import { Call, Goal, Link } from "../abi/boundary";
import { Field, Trait } from "../abi/bytecode";
import { Bookmark } from "../bookmark";
import { List } from "../containers";
import { Budget } from "../groups/budget";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";
import { Words } from "../words";
import { rememberDeadEnds } from "./dead-ends";
import { findGroups } from "./groups";
import { takeQuickMatches } from "./quick";
import { BATCH, Batch, MATCH, Match } from "./records";
import { findAmong, findAny, findAt, findLeftmost, startOf, tryAt } from "./regular";
import { findVerified } from "./verified";
import { restWalk } from "./walks";

/** Searches may read this many units past their matches for each unit that they advance. */
const OVERRUN_PER_UNIT = 4;

export function hasMatch(start: i32, call: i32): bool {
  const program = Running.program;
  const first = start ? Classes.align(start) : 0;
  const anchored = (call & Call.Anchored) != 0;
  if (!program.has(Trait.Verifies)) {
    const end = anchored ? tryAt(first, Link.Match) : findAny(first);
    if (end < 0 || end - first < program.field(Field.Horizon)) return end >= 0;
  } else if (program.has(Trait.Backtracks) && Text.length < program.field(Field.Horizon)) {
    // The backtracker can stop at its first parse.
    changetype<Match>(MATCH).slots = 0;
    return findVerified(first, anchored, changetype<Match>(MATCH));
  }
  return findMatches(first, call | Call.Once, 1, 0) > 0;
}

/** Finds up to `most` matches and returns how many. With a `results` address, writes them there as `Batch` says. */
export function findMatches(start: i32, call: i32, most: i32, results: usize): i32 {
  const program = Running.program;
  const bookmark = Bookmark.shared();
  const batch = changetype<Batch>(BATCH);
  batch.position = Classes.align(start);
  batch.count = 0;
  batch.most = most;
  batch.result = results;
  batch.slotCount = call & Call.Groups ? program.slotCount : 0;
  batch.previous = call & Call.Resume ? bookmark.previous : -1;
  batch.takesAdjacentEmpty = (call & Call.AdjacentEmpty) != 0 || program.has(Trait.FirstMatch);

  const deadEndCount = call & Call.Resume ? bookmark.deadEnds : 0;
  if (!deadEndCount) takeQuickMatches(batch, (call & Call.Anchored) != 0);
  bookmark.deadEnds = batch.isOpen ? fillBatch(batch, call, deadEndCount) : 0;
  if (batch.count < most || call & Call.Once) return batch.count;
  bookmark.position = batch.position > Text.length ? -1 : batch.position;
  bookmark.previous = batch.previous;
  bookmark.debt = Budget.debt();
  return batch.count;
}

/** The general search, in linear time on any text. Returns how many dead ends it leaves. */
function fillBatch(batch: Batch, call: i32, deadEndCount: i32): i32 {
  const program = Running.program;
  const goal = call & Call.Anchored ? Goal.Anchored : Goal.Leftmost;
  const match = changetype<Match>(MATCH);
  const needsStart = batch.result != 0 || program.field(Field.MinLength) == 0;
  const needsSlots = program.has(Trait.Verifies) || (batch.result != 0 && program.has(Trait.MovesStart));
  const remembers = !(call & Call.Once) && !program.has(Trait.Verifies | Trait.StartsAtEdge);
  let overrunLeft = <i64>program.field(Field.Overrun);

  const deadEnds = program.deadEnds();
  deadEnds.length = deadEndCount;
  while (batch.isOpen) {
    const position = batch.position;
    batch.position = Text.length + 1;
    match.slots = batch.slotCount ? batch.result : needsSlots ? program.spareSlots() : 0;
    if (!findNext(position, goal, deadEnds, match)) break;
    const end = match.end;
    if (end - match.origin >= program.field(Field.Horizon)) program.checkHorizon(end - startOf(match));
    const empty = needsStart && startOf(match) == end;
    // By sed's rule an empty match right after another is skipped.
    if (!empty || end != batch.previous || batch.takesAdjacentEmpty) report(match, position, batch);
    else if (goal == Goal.Anchored) break;
    const resume = empty ? Classes.align(end + 1) : end;
    batch.previous = end;
    batch.position = resume;

    overrunLeft += <i64>(resume - position) * OVERRUN_PER_UNIT - (match.readTo - end);
    const wasteful = overrunLeft < 0 || match.amongDeadEnds || !program.field(Field.Overrun);
    if (remembers && wasteful && resume < Text.length) {
      rememberDeadEnds(deadEnds, goal, match, resume);
      overrunLeft = max(overrunLeft, 0);
    } else {
      deadEnds.length = 0;
      if (batch.isOpen) takeQuickMatches(batch, goal == Goal.Anchored);
    }
  }
  return deadEnds.length;
}

function findNext(start: i32, goal: Goal, deadEnds: List, match: Match): bool {
  if (deadEnds.length) return findAmong(start, goal, deadEnds, match);
  const anchored = goal == Goal.Anchored;
  const stepsBefore = Running.steps;
  let found: bool;
  if (Running.program.has(Trait.Verifies)) found = findVerified(start, anchored, match);
  else found = anchored ? findAt(start, match) : findLeftmost(start, match);
  if (match.slots) restWalk(Running.steps - stepsBefore);
  return found;
}

/** Adds a match to the batch. `origin` is where the search for it began. */
function report(match: Match, origin: i32, batch: Batch): void {
  let start = match.start;
  if (match.slots && !match.hasGroups) {
    Budget.pass(match.end - origin + 1);
    findGroups(match);
  }
  if (match.slots && Running.program.has(Trait.MovesStart)) start = max(start, Words.get(match.slots, 1));
  batch.add(start, match.end, match.pattern);
}
