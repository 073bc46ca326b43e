// Finds the bounds of matches with the prefilter and the DFA. For a pattern that is not regular, they are suspects.

import { Goal, Link, Path } from "../abi/boundary";
import { Field, Trait } from "../abi/bytecode";
import { List } from "../containers";
import { Dfa } from "../dfa/cache";
import { History } from "../dfa/history";
import { Thread } from "../dfa/nfa";
import { runForward, runFrom, runReverse, skipIdle } from "../dfa/run";
import { State } from "../dfa/state";
import { falseAlarm, findStarts, STARTS, Starts } from "../prefilter/index";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { MATCH, Match } from "./records";

/** A failed try at one start that read more than this is redone for all starts at once, to stay linear. */
export const LONGEST_TRY = 48;
/** A prefilter is no help on a text this short. */
export const SHORT_TEXT = 24;
/** Shorter texts are not worth compiling the reverse program for. */
const WORTH_REVERSING = 256;
/** The steps that a DFA takes for a unit while it thrashes, at the least. */
const THRASHING_COST = 32;
/** Once tries alone have saved this many steps, the DFA has another chance, since it may have thrashed on one odd text. */
const ENOUGH_SAVED: u64 = 1 << 25;

/** Returns the end of some match at or after `start`, the first that the DFA sees; or -1. */
export function findAny(start: i32): i32 {
  const program = Running.program;
  if (Text.length - start < program.field(Field.MinLength)) return -1;
  if (!Classes.byLines) {
    if (program.has(Trait.StartsAtEdge)) return start == 0 ? tryAt(0, Link.Match) : -1;
    if (searchesFromEnd(start)) return searchFromEnd(start, Link.Match) < 0 ? -1 : Text.length;
    if (Text.length <= SHORT_TEXT) return tryUpTo(Dfa.forward(), Goal.Any, start, Text.length, Link.Match);
  }
  const match = changetype<Match>(MATCH);
  match.slots = 0;
  return search(start, Goal.Any, match) ? match.end : -1;
}

/** Finds the leftmost match at or after `start`. */
export function findLeftmost(start: i32, match: Match): bool {
  const program = Running.program;
  if (Text.length - start < program.field(Field.MinLength)) return false;
  if (program.has(Trait.StartsAtEdge)) return start == 0 && findAt(0, match);
  if (!searchesFromEnd(start)) return search(start, Goal.Leftmost, match);
  const first = searchFromEnd(start, 0);
  return first >= 0 && match.place(first, Text.length, false);
}

export function findAt(start: i32, match: Match): bool {
  const dfa = dfaFor(match, start);
  return record(dfa, match, start, start, runFrom(dfa, start, Text.length + 1, 0));
}

/** Finds the groups of a match whose bounds are known. */
export function findGroupsByDfa(match: Match): void {
  const dfa = Dfa.taggedFrom(match.start, match.slots);
  const end = runFrom(dfa, match.start, match.end + 1, 0);
  assert(end == match.end);
  History.readMatch();
}

/** The tagged DFA, ready for a run from `start`, if it can find the groups that are wanted; else the plain one. */
function dfaFor(match: Match, start: i32): Dfa {
  if (!match.slots || Running.program.has(Trait.GroupsAreMatch | Trait.GroupsInLooks | Trait.Verifies))
    return Dfa.forward();
  return Dfa.taggedFrom(start, match.slots);
}

/** As `findAt` or `findLeftmost`, by `goal`, given the threads that are dead ends one character after `start`. */
export function findAmong(start: i32, goal: Goal, deadEnds: List, match: Match): bool {
  Trace.took(Path.DeadEnds);
  const dfa = Dfa.forward();
  const end = runForward(dfa, dfa.startAmong(goal, deadEnds, Classes.before(start)), start, Text.length + 1, Link.Idle);
  if (record(dfa, match, start, goal == Goal.Anchored ? start : -1, end)) {
    const last = State.of(dfa.link);
    match.amongDeadEnds = last.threadCount > 0 && (Words.get(last.threads, 0) & Thread.DeadEnd) != 0;
    return true;
  }
  deadEnds.length = 0;
  return goal == Goal.Leftmost && search(dfa.position, goal, match);
}

export function startOf(match: Match): i32 {
  if (match.start < 0) match.start = runReverse(Dfa.reverse(), match.end, match.origin, 0);
  assert(match.start >= 0);
  return match.start;
}

/** Whether reading back from the end may be quicker than a search from `start`. On a long text it always may. */
export function suitsEnd(start: i32): bool {
  const program = Running.program;
  const mayBeSlow = program.has(Trait.EndsInLine) || program.aloneCredit != 0;
  return program.has(Trait.EndsAtEdge) && (!mayBeSlow || Text.length - start > program.field(Field.Overrun));
}

function searchesFromEnd(start: i32): bool {
  const program = Running.program;
  if (!suitsEnd(start)) return false;
  return program.reverse != 0 || Text.length - start > min(WORTH_REVERSING, program.field(Field.Overrun));
}

function searchFromEnd(floor: i32, stopOn: i32): i32 {
  Trace.took(Path.FromEnd);
  return runReverse(Dfa.reverse(), Text.length, floor, stopOn);
}

function search(start: i32, goal: Goal, match: Match): bool {
  const program = Running.program;
  const stopOn = goal == Goal.Any ? Link.Match : 0;
  const starts = changetype<Starts>(STARTS);
  let position = start;
  while (position <= Text.length && findStarts(position, starts)) {
    const last = starts.last;
    let first = Classes.align(starts.first);
    // Where the leftmost match is wanted, quick.ts has tried single starts already. But a DFA for all starts at once
    // can have exponentially many states where that for one has few.
    while (first <= last && (program.aloneCredit > 0 || (first == last && goal == Goal.Any))) {
      const stepsBefore = Running.steps;
      if (first < last) first = skipIdle(Dfa.forward(), first, last);
      if (first > last) break;
      const alone = dfaFor(match, first);
      if (record(alone, match, first, first, runFrom(alone, first, Text.length + 1, stopOn))) return true;
      if (program.aloneCredit > 0) {
        Trace.took(Path.EachAlone);
        const gain = <i64>(first + 1 - position) * THRASHING_COST - (Running.steps - stepsBefore);
        const credit = gain + program.aloneCredit;
        program.aloneCredit = <u64>credit < ENOUGH_SAVED ? <i32>credit : -1;
      } else if (alone.position - first > LONGEST_TRY) break;
      falseAlarm(alone.position - first);
      position = first = Classes.align(first + 1);
    }
    position = first;
    if (first > last) continue;

    const dfa = dfaFor(match, first);
    if (record(dfa, match, first, -1, tryUpTo(dfa, goal, first, last, stopOn))) return true;
    falseAlarm(dfa.position - first);
    position = dfa.position;
  }
  return false;
}

export function tryAt(start: i32, stopOn: i32): i32 {
  return runFrom(Dfa.forward(), start, Text.length + 1, stopOn);
}

/** Tries every start from `first` on, until no thread is running past `last`. */
function tryUpTo(dfa: Dfa, goal: Goal, first: i32, last: i32, stopOn: i32): i32 {
  const end = runFrom(dfa, first, last + 1, stopOn, goal);
  if (dfa.link & <usize>(stopOn | Link.Idle | Link.Dead)) return end;
  return max(end, runForward(dfa, dfa.link, dfa.position, Text.length + 1, stopOn | Link.Idle));
}

/** Notes what a DFA has just found, if `end` says that it found anything. */
function record(dfa: Dfa, match: Match, origin: i32, start: i32, end: i32): bool {
  if (end < 0) return false;
  if (dfa.isTagged) History.readMatch();
  match.origin = origin;
  match.start = dfa.isTagged ? Words.get(match.slots, 0) : start;
  match.end = end;
  match.pattern = dfa.pattern;
  match.readTo = dfa.position;
  match.amongDeadEnds = false;
  match.hasGroups = dfa.isTagged;
  return true;
}
