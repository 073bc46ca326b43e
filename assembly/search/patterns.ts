// Which patterns of a set match anywhere in the text.

import { Address, Goal, Link, STEPS_PER_UNIT } from "../abi/boundary";
import { Field, Trait } from "../abi/bytecode";
import { Dfa } from "../dfa/cache";
import { runForward } from "../dfa/run";
import { State } from "../dfa/state";
import { allocateZeroed } from "../heap";
import { falseAlarm, findStarts, STARTS, Starts } from "../prefilter/index";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text, Window } from "../text/window";
import { Words } from "../words";

/** A bit for each pattern that has matched follows this record. */
@unmanaged
class Reported {
  count: i32;
  /** Counts the searches, from 1. */
  search: i64;

  @inline get bits(): usize {
    return changetype<usize>(this) + offsetof<Reported>();
  }

  @inline static wordCount(): i32 {
    return (Running.program.field(Field.PatternCount) + 31) >> 5;
  }

  static open(): Reported {
    const program = Running.program;
    if (!program.reported) program.reported = allocateZeroed(offsetof<Reported>() + ((Reported.wordCount() + 4) << 2));
    const reported = changetype<Reported>(program.reported);
    if (reported.count) Words.fill(reported.bits, 0, Reported.wordCount());
    reported.count = 0;
    reported.search++;
    return reported;
  }

  /** Adds the patterns that have matched in a state, unless this search has been there before. */
  add(state: State): void {
    if (state.reportedIn == this.search) return;
    state.reportedIn = this.search;
    let count = this.count;
    for (let at = state.patterns, end = at + (state.patternWords << 2); at < end; at += 8) {
      const index = load<i32>(at) >> 5;
      const known = Words.get(this.bits, index);
      count += popcnt(load<i32>(at, 4) & ~known);
      Words.set(this.bits, index, known | load<i32>(at, 4));
    }
    this.count = count;
  }

  list(results: usize): void {
    for (let index = 0, count = 0; count < this.count; index++) {
      for (let bits = Words.get(this.bits, index); bits; bits &= bits - 1)
        Words.set(results, count++, (index << 5) + ctz(bits));
    }
  }
}

/**
 * A pattern such as `.+` matches at every character. So after a match, this takes the links that are known without
 * stopping at more, and reads their states afterwards.
 */
function runPastMatches(dfa: Dfa, limit: i32, stopOn: usize, reported: Reported): void {
  const columns = Classes.columns;
  const base = Window.base;
  const stop = dfa.position < Window.start ? 0 : min(limit, Window.end);
  let position = dfa.position;
  let link = dfa.link;
  let top: usize = Address.Scratch;
  for (; position < stop && !(link & stopOn); position++) {
    const next = load<usize>(link + Classes.columnOf(columns, load<u8>(base + position)));
    if (next & Link.Unknown) break;
    link = next & ~Link.Skip;
    store<usize>(top, link);
    top += link & Link.Match;
  }
  Running.steps += position - dfa.position;
  dfa.position = position;
  dfa.link = link;
  for (let at: usize = Address.Scratch; at < top; at += 4) reported.add(State.of(load<usize>(at)));
}

/** The DFA's work is checked after this many units. */
const STRIDE = 1024;

/**
 * Writes the numbers of the patterns, until it has `most` or more, and returns how many there are. Returns -1 instead
 * once it has taken more steps than `allowance`, and `STEPS_PER_UNIT` for each unit passed.
 */
export function findPatterns(most: i32, allowance: i32, results: usize): i32 {
  const anchored = Running.program.has(Trait.StartsAtEdge);
  const reported = Reported.open();
  const dfa = Dfa.forward();
  const starts = changetype<Starts>(STARTS);
  const mostSteps = Running.steps + allowance;
  let position = 0;
  starts.first = 0;
  starts.last = 0;
  while (position <= Text.length && reported.count < most && (anchored ? !position : findStarts(position, starts))) {
    const last = starts.last;
    const first = Classes.align(starts.first);
    const before = reported.count;
    let link = dfa.start(Goal.Any, Classes.before(first));
    position = first;
    while (position <= Text.length && reported.count < most && (position <= last || !(link & Link.Idle))) {
      if (Running.steps - <i64>position * STEPS_PER_UNIT > mostSteps) return -1;
      const early = position <= last && !anchored;
      const limit = min(position + STRIDE, early ? last + 1 : Text.length + 1);
      const stopOn = early ? 0 : Link.Idle;
      if (runForward(dfa, link, position, limit, Link.Match | stopOn) >= 0) {
        reported.add(State.of(dfa.link));
        if (reported.count < most) runPastMatches(dfa, limit, stopOn, reported);
      }
      link = dfa.link;
      position = dfa.position;
    }
    if (reported.count == before) falseAlarm(position - first);
  }
  reported.list(results);
  return reported.count;
}
