// Which patterns of a set match anywhere in the text.

import { Goal, Link } from "../boundary";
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

/** Writes their numbers in ascending order, and returns how many there are. */
export function findPatterns(results: usize): i32 {
  const total = Running.program.field(Field.PatternCount);
  const reported = Reported.open();
  const dfa = Dfa.forward();
  const starts = changetype<Starts>(STARTS);
  let position = 0;
  if (Running.program.has(Trait.StartsAtEdge)) {
    // Nothing starts later, so the run is over when its threads are.
    let link = dfa.start(Goal.Any, Classes.before(0));
    do {
      if (runForward(dfa, link, position, Text.length + 1, Link.Match | Link.Idle) >= 0) reported.addMatched(dfa);
      link = dfa.link;
      position = dfa.position;
    } while (position <= Text.length && !(link & Link.Idle));
    position = Text.length + 1;
  }
  while (position <= Text.length && reported.count < total && findStarts(position, starts)) {
    const last = starts.last;
    const first = Classes.align(starts.first);
    const before = reported.count;
    let link = dfa.start(Goal.Any, Classes.before(first));
    position = first;
    while (position <= Text.length && reported.count < total && (position <= last || !(link & Link.Idle))) {
      const early = position <= last;
      const limit = early ? last + 1 : Text.length + 1;
      const end = runForward(dfa, link, position, limit, early ? Link.Match : Link.Match | Link.Idle);
      link = dfa.link;
      position = dfa.position;
      if (end >= 0) reported.addMatched(dfa);
    }
    if (reported.count == before) falseAlarm(position - first);
  }
  Words.copy(results, reported.list, reported.count);
  sort(results, reported.count);
  return reported.count;
}
