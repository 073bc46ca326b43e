// Which patterns of a set match anywhere in the text.

import { Goal, Link, STEPS_PER_UNIT } from "../boundary";
import { Field, Trait } from "../bytecode";
import { Dfa } from "../dfa/cache";
import { runForward } from "../dfa/run";
import { State } from "../dfa/state";
import { allocateZeroed } from "../heap";
import { falseAlarm, findStarts, STARTS, Starts } from "../prefilter/index";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";
import { sort, Words } from "../words";

/** The numbers written so far, and a flag for each so that none is written twice. */
@unmanaged
class Reported {
  count: i32;

  @inline flagOf(pattern: i32): usize {
    return changetype<usize>(this) + offsetof<Reported>() + pattern;
  }

  /** The list follows the flags, rather than living in the results, so that it outlasts a search that throws. */
  @inline get list(): usize {
    return this.flagOf(Running.program.field(Field.PatternCount));
  }

  static open(): Reported {
    const program = Running.program;
    if (!program.reported) {
      program.reported = allocateZeroed(offsetof<Reported>() + <u64>program.field(Field.PatternCount) * 5);
    }
    const reported = changetype<Reported>(program.reported);
    while (reported.count) store<u8>(reported.flagOf(Words.get(reported.list, --reported.count)), 0);
    return reported;
  }

  /** Adds the patterns of the match at which a run has just stopped. */
  addMatched(dfa: Dfa): void {
    const state = State.of(dfa.link);
    this.add(dfa.pattern);
    for (let i = 1; i < state.patternCount; i++) this.add(Words.get(state.patterns, i));
  }

  @inline private add(pattern: i32): void {
    if (load<u8>(this.flagOf(pattern))) return;
    store<u8>(this.flagOf(pattern), 1);
    Words.set(this.list, this.count++, pattern);
  }
}

/** The DFA's work is checked after this many units. */
const STRIDE = 1024;

/**
 * Writes the numbers of up to `most` of them in ascending order, and returns how many there are. Returns -1 instead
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
      const early = position <= last;
      const limit = min(position + STRIDE, early ? last + 1 : Text.length + 1);
      if (runForward(dfa, link, position, limit, early ? Link.Match : Link.Match | Link.Idle) >= 0)
        reported.addMatched(dfa);
      link = dfa.link;
      position = dfa.position;
    }
    if (reported.count == before) falseAlarm(position - first);
  }
  Words.copy(results, reported.list, reported.count);
  sort(results, reported.count);
  return reported.count;
}
