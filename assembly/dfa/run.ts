// Runs a DFA over the text. The inner loops take what the tables already know; anything else falls to one general step.

import { Goal, Link } from "../boundary";
import { Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { Classes, classAt, classBefore } from "../text/classes";
import { boundaryFrom, Decoded, startOfChar } from "../text/decode";
import { Text, Window } from "../text/window";
import { Dfa } from "./cache";
import { State } from "./state";

const ALWAYS_STOP = Link.Unknown | Link.Skip | Link.Dead;
/** A skip costs about as much as this many bytes through the table. */
const SKIP_COST = 6;
const MAX_SKIP_CREDIT = 1024;

/**
 * Runs from `start` until the DFA dies, meets a link in `stopOn`, or has read everything before `limit`.
 * Returns the end of the last match on the way, or -1. Where it stopped is left in the DFA's record.
 */
export function runForward(dfa: Dfa, from: usize, start: i32, limit: i32, stopOn: i32): i32 {
  const columns = Classes.columns;
  const leaveLoopOn = <usize>(stopOn | ALWAYS_STOP);
  let state = from;
  let position = start;
  let end = -1;
  let matchState: usize = 0;

  while (position < limit) {
    const base = Window.base;
    const stop = position < Window.start ? 0 : min(limit, Window.end);
    let next: usize = Link.Unknown;
    let width = 1;
    while (position < stop) {
      const byte = <i32>load<u8>(base + position);
      next = load<usize>(state + Classes.columnOf(columns, byte));
      width = 1;
      if (next & leaveLoopOn) {
        if (byte < 0x80 || position + 3 > stop) break;
        next = load<usize>(state + ((<usize>Classes.quickClassAt(position, byte)) << 2));
        width = Decoded.width;
        if (next & leaveLoopOn) break;
      }
      end = select(position, end, next & Link.Match);
      matchState = select(next, matchState, next & Link.Match);
      state = next;
      position += width;
    }
    if (position == limit) break;

    if (position >= stop || next & Link.Unknown) {
      // Building a link may flush the state that knows the pattern.
      if (matchState) notePattern(dfa, matchState);
      matchState = 0;
      const charClass = classAt(position);
      width = Decoded.width;
      next = dfa.next(state, charClass, position);
    }
    state = next & ~Link.Skip;
    if (next & Link.Match) {
      end = position;
      matchState = state;
    }
    position += width;
    if (next & <usize>(stopOn | Link.Dead)) break;

    if (next & Link.Skip && position < limit && Window.holds(position)) {
      const reached = skipLoop(dfa, State.of(state), position, limit);
      if (next & Link.Match && reached > position) end = startOfChar(reached - 1);
      position = reached;
    }
  }
  if (matchState) notePattern(dfa, matchState);
  Running.steps += position - start;
  dfa.position = position;
  dfa.link = state;
  return end;
}

function notePattern(dfa: Dfa, link: usize): void {
  const state = State.of(link);
  dfa.pattern = state.patternCount ? load<i32>(state.patterns) : 0;
}

function skipLoop(dfa: Dfa, state: State, start: i32, limit: i32): i32 {
  const stop = min(limit, Window.end);
  const reached = AsciiTable.skip(v128.load(state.loopTable), state.loopsOnWide != 0, Window.base, start, stop);
  if (reached == stop) return state.loopsOnWide ? boundaryFrom(reached) : reached;
  state.skipCredit = min(state.skipCredit + (reached - start) - SKIP_COST, MAX_SKIP_CREDIT);
  if (state.skipCredit < 0) dfa.stopSkipping(state);
  return reached;
}

/** The earliest start, not before `floor`, of a match that ends at `end`; or -1. May `stopOn` any. */
export function runReverse(dfa: Dfa, end: i32, floor: i32, stopOn: i32): i32 {
  const columns = Classes.columns;
  assert(end <= Text.length);
  let state = dfa.start(Goal.Anchored, Classes.after(end));
  let position = end;
  let start = -1;

  while (position >= floor && !(state & <usize>(stopOn | Link.Dead))) {
    const base = Window.base;
    const stop = position > Window.end ? position : max(floor, Window.start);
    for (; position > stop; position--) {
      const next = load<usize>(state + Classes.columnOf(columns, load<u8>(base + position - 1)));
      if (next & <usize>(stopOn | ALWAYS_STOP)) break;
      start = select(position, start, next & Link.Match);
      state = next;
    }
    const charClass = classBefore(position);
    const width = Decoded.width;
    state = dfa.next(state, charClass, position);
    if (state & Link.Match) start = position;
    position -= width;
  }
  Running.steps += end - position;
  return start;
}
