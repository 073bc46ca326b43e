// Which patterns of a set match anywhere in the text.

import { Link } from "../boundary";
import { Field } from "../bytecode";
import { Dfa } from "../dfa/cache";
import { Goal, sort } from "../dfa/nfa";
import { Run, runForward } from "../dfa/run";
import { State } from "../dfa/state";
import { allocateZeroed, Words } from "../heap";
import { falseAlarm, findStarts, Starts } from "../prefilter/index";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";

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

  add(pattern: i32): void {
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
  let position = 0;
  while (position <= Text.length && reported.count < total && findStarts(position)) {
    const last = Starts.last;
    const first = Classes.align(Starts.first);
    const before = reported.count;
    let link = dfa.start(Goal.Any, Classes.contextBefore(first));
    position = first;
    while (position <= Text.length && reported.count < total && (position <= last || !(link & Link.Idle))) {
      const early = position <= last;
      const limit = early ? last + 1 : Text.length + 1;
      const end = runForward(dfa, link, position, limit, early ? Link.Match : Link.Match | Link.Idle);
      link = Run.link;
      position = Run.position;
      if (end < 0) continue;
      const state = State.of(link);
      reported.add(Run.pattern);
      for (let i = 1; i < state.patternCount; i++) reported.add(Words.get(state.patterns, i));
    }
    if (reported.count == before) falseAlarm(position - first);
  }
  Words.copy(results, reported.list, reported.count);
  sort(results, reported.count);
  return reported.count;
}
