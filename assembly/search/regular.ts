// Finds matches with the prefilter and the DFA. For a pattern with back references this is only a filter.

import { Link, SHORT_TEXT } from "../boundary";
import { Field, Trait } from "../bytecode";
import { Dfa } from "../dfa/cache";
import { Goal, Thread } from "../dfa/nfa";
import { Run, runForward, runReverse } from "../dfa/run";
import { State } from "../dfa/state";
import { List, Words } from "../heap";
import { falseAlarm, findStarts, Starts } from "../prefilter/index";
import { Running } from "../program";
import { Classes, classAt } from "../text/classes";
import { Text } from "../text/window";

/** A failed try at one start that read more than this is redone for all starts at once, to stay linear. */
export const LONGEST_TRY = 48;
/** Shorter texts are not worth compiling the reverse program for. */
const WORTH_REVERSING = 256;

export class Found {
  /** -1 until `findStart` is called, if the search did not learn it on the way. */
  static start: i32 = 0;
  static end: i32 = 0;
  static pattern: i32 = 0;
  /** Where the run that found the match began, and the position after the last that it read. */
  static origin: i32 = 0;
  static readTo: i32 = 0;
  /** Doomed threads were still running when it stopped. */
  static amongDoomed: bool = false;
}

/** Returns the end of some match at or after `start`, the first that the DFA sees; or -1. */
export function findAny(start: i32): i32 {
  const program = Running.program;
  if (Text.length - start < program.field(Field.MinLength)) return -1;
  if (!Classes.byLines) {
    if (program.has(Trait.StartsAtEdge)) return start == 0 ? tryAt(0, Link.Match) : -1;
    if (searchesFromEnd(start)) return runReverse(Text.length, start, Link.Match) < 0 ? -1 : Text.length;
    if (Text.length <= SHORT_TEXT) return tryUpTo(Goal.Any, start, Text.length, Link.Match);
  }
  return search(start, Goal.Any) ? Found.end : -1;
}

/** Finds the leftmost-longest match at or after `start`. `doomed` holds threads that are dead ends at `start`. */
export function findLongest(start: i32, doomed: List): bool {
  const program = Running.program;
  if (Text.length - start < program.field(Field.MinLength)) return false;
  if (program.has(Trait.StartsAtEdge)) return start == 0 && found(0, 0, tryAt(0, 0));
  if (searchesFromEnd(start)) {
    const matchStart = runReverse(Text.length, start, 0);
    Run.position = Text.length;
    Run.pattern = 0;
    return matchStart >= 0 && found(matchStart, matchStart, Text.length);
  }
  if (!doomed.length) return search(start, Goal.Leftmost);

  const dfa = Dfa.forward();
  const end = runForward(dfa, dfa.startAmong(doomed, Classes.contextBefore(start)), start, Text.length + 1, Link.Idle);
  if (found(start, -1, end)) {
    const last = State.of(Run.link);
    Found.amongDoomed = last.threadCount > 0 && (Words.get(last.threads, 0) & Thread.Doomed) != 0;
    return true;
  }
  doomed.length = 0;
  return search(Run.position, Goal.Leftmost);
}

export function findStart(): i32 {
  if (Found.start < 0) Found.start = runReverse(Found.end, Found.origin, 0);
  assert(Found.start >= 0);
  return Found.start;
}

/**
 * Replaces `doomed` with the threads that the last search followed past its match in vain, as they stand at `resume`:
 * the end of the match, or one character on if it was empty.
 */
export function rememberDeadEnds(doomed: List, resume: i32): void {
  const dfa = Dfa.forward();
  const from = dfa.startAmong(doomed, Classes.contextBefore(Found.origin));
  runForward(dfa, from, Found.origin, resume, 0);
  const state = State.of(Run.link);
  let count = state.threadCount;
  if (resume == Found.end) {
    // The threads that the match cut off were never followed, so nothing is known of them.
    dfa.nfa.step(state.mode, state.threads, count, classAt(resume));
    count = dfa.nfa.survivors;
  }
  doomed.makeRoom(count);
  doomed.length = count;
  Words.copy(doomed.start, state.threads, count);
}

function searchesFromEnd(start: i32): bool {
  const program = Running.program;
  if (!program.has(Trait.EndsAtEdge)) return false;
  return program.reverse != 0 || Text.length - start > min(WORTH_REVERSING, program.field(Field.Patience));
}

function search(start: i32, goal: Goal): bool {
  const stopOn = goal == Goal.Any ? Link.Match : 0;
  let position = start;
  while (position <= Text.length && findStarts(position)) {
    const last = Starts.last;
    const first = Classes.align(Starts.first);
    position = first;
    if (first > last) continue;
    // Most candidates match at their first start, and a try there needs no reverse run.
    if (first == last || goal == Goal.Leftmost) {
      if (found(first, first, tryAt(first, stopOn))) return true;
      if (first == last && Run.position - first <= LONGEST_TRY) {
        falseAlarm(Run.position - first);
        position++;
        continue;
      }
    }
    if (found(first, -1, tryUpTo(goal, first, last, stopOn))) return true;
    falseAlarm(Run.position - first);
    position = Run.position;
  }
  return false;
}

export function tryAt(start: i32, stopOn: i32): i32 {
  const dfa = Dfa.forward();
  return runForward(dfa, dfa.start(Goal.Anchored, Classes.contextBefore(start)), start, Text.length + 1, stopOn);
}

/** Tries every start from `first` on, until no thread is running past `last`. */
function tryUpTo(goal: Goal, first: i32, last: i32, stopOn: i32): i32 {
  const dfa = Dfa.forward();
  const end = runForward(dfa, dfa.start(goal, Classes.contextBefore(first)), first, last + 1, stopOn);
  if (Run.link & <usize>(stopOn | Link.Idle | Link.Dead)) return end;
  return max(end, runForward(dfa, Run.link, Run.position, Text.length + 1, stopOn | Link.Idle));
}

function found(origin: i32, start: i32, end: i32): bool {
  if (end < 0) return false;
  Found.origin = origin;
  Found.start = start;
  Found.end = end;
  Found.pattern = Run.pattern;
  Found.readTo = Run.position;
  Found.amongDoomed = false;
  return true;
}
