// Runs a DFA over the text. The inner loops take what the tables already know; anything else falls to one general step.

import { Goal, Link } from "../abi/boundary";
import { Field } from "../abi/bytecode";
import { Credit } from "../credit";
import { Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { Classes, classAt, classBefore } from "../text/classes";
import { boundaryUpTo, Decoded, startOfChar } from "../text/decode";
import { Encoding, Text, Window } from "../text/window";
import { Dfa } from "./cache";
import { History } from "./history";
import { State } from "./state";
import { followWide, Wide } from "./wide";

const ALWAYS_STOP = Link.Unknown | Link.Skip | Link.Dead;
const ENDS_IDLING = Link.Unknown | Link.Skip | Link.Match | Link.Idle;
/** A skip costs about as much as this many bytes through the table; half as much where a match is about to end anyway. */
const SKIP_COST = 12;
const MAX_SKIP_CREDIT = 1024;

/**
 * Runs from `start` until the DFA dies, meets a link in `stopOn`, or has read everything before `limit`.
 * Returns the end of the last match on the way, or -1. Where it stopped is left in the DFA's record.
 */
export function runForward(dfa: Dfa, from: usize, start: i32, limit: i32, stopOn: i32): i32 {
  return dfa.isTagged ? runTagged(dfa, from, start, limit, stopOn) : runPlain(dfa, from, start, limit, stopOn);
}

/** As `runForward`, from the state that begins a run for `goal` at `start`. */
export function runFrom(dfa: Dfa, start: i32, limit: i32, stopOn: i32, goal: Goal = Goal.Anchored): i32 {
  return runForward(dfa, dfa.start(goal, Classes.before(start)), start, limit, stopOn);
}

export function runPlain(dfa: Dfa, from: usize, start: i32, limit: i32, stopOn: i32): i32 {
  return Forward.run(dfa, from, start, limit, stopOn, false);
}

export function runTagged(dfa: Dfa, from: usize, start: i32, limit: i32, stopOn: i32): i32 {
  return Forward.run(dfa, from, start, limit, stopOn, true);
}

class Forward {
  /** It is inlined, so that each kind of DFA gets a loop of its own. A tagged one also keeps its history. */
  @inline static run(dfa: Dfa, from: usize, start: i32, limit: i32, stopOn: i32, tagged: bool): i32 {
    const columns = Classes.columns;
    const leaveLoopOn = <usize>(stopOn | ALWAYS_STOP);
    let state = from;
    let position = start;
    let end = -1;
    let matchState: usize = 0;
    let top: usize = tagged ? History.top : 0;
    let matchTop = top;
    while (position < limit) {
      const base = Window.base;
      let stop = position < Window.start ? 0 : min(limit, Window.end);
      if (tagged) stop = min(stop, position + (<i32>(History.last() - top) >> 3));
      let next: usize = Link.Unknown;
      let width = 1;
      if (tagged) {
        if (end < 0) {
          History.top = top;
          position = runToMatch(dfa, state, position, stop, leaveLoopOn);
          state = dfa.link;
          top = History.top;
        }
        for (; position < stop; position += width) {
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
          matchTop = select(top, matchTop, next & Link.Match);
          top = History.log(top, next, position);
          state = next;
        }
      } else {
        for (; position < stop; position++) {
          next = load<usize>(state + Classes.columnOf(columns, load<u8>(base + position)));
          if (next & leaveLoopOn) break;
          end = select(position, end, next & Link.Match);
          matchState = select(next, matchState, next & Link.Match);
          state = next;
        }
        if (position < stop && load<i8>(base + position) < 0) {
          const matches = state & Link.Match & ~leaveLoopOn;
          const reached = followWide(state, position, stop, leaveLoopOn | Link.Match, matches);
          state = Wide.state;
          next = Wide.next;
          width = Decoded.width;
          if (matches && reached > position) {
            end = Wide.last;
            matchState = state;
          }
          position = reached;
        }
      }
      if (position == limit) break;

      if (position >= stop || next & Link.Unknown) {
        // Building a link may flush the states that know about the match.
        Forward.note(dfa, matchState, end, matchTop, top, tagged);
        matchState = 0;
        if (tagged) History.threadCount = State.of(state).threadCount;
        if (tagged && top >= History.last()) dfa.foldHistory();
        const charClass = classAt(position);
        width = Decoded.width;
        next = dfa.next(state, charClass, position);
        if (tagged) top = History.top;
      }
      state = next & ~Link.Skip;
      if (next & Link.Match) {
        end = position;
        matchState = state;
        matchTop = top;
      }
      if (tagged) top = History.log(top, state, position);
      position += width;
      if (next & <usize>(stopOn | Link.Dead)) break;
      if (next & Link.Skip && position < limit && Window.holds(position)) {
        const reached = skipLoop(dfa, State.of(state), position, limit);
        if (next & Link.Match && reached > position) end = startOfChar(reached - 1);
        position = reached;
      }
    }
    Forward.note(dfa, matchState, end, matchTop, top, tagged);
    Running.steps += position - start;
    dfa.position = position;
    dfa.link = state;
    return end;
  }

  @inline private static note(dfa: Dfa, matchState: usize, end: i32, matchTop: usize, top: usize, tagged: bool): void {
    if (tagged) History.top = top;
    if (!matchState) return;
    if (tagged) History.noteMatch(matchState, end, matchTop);
    else dfa.pattern = State.of(matchState).patternWords ? load<i32>(State.of(matchState).patterns) : 0;
  }
}

/** Until a tagged run meets a match it has less to keep, and apart from the rest its loop fits the registers. */
function runToMatch(dfa: Dfa, from: usize, start: i32, stop: i32, leaveOn: usize): i32 {
  const columns = Classes.columns;
  const base = Window.base;
  const mask = leaveOn | Link.Match;
  let top = History.top;
  let state = from;
  let position = start;
  for (; position < stop; position++) {
    const byte = <i32>load<u8>(base + position);
    let next = load<usize>(state + Classes.columnOf(columns, byte));
    if (next & mask) {
      if (byte < 0x80 || Text.encoding != Encoding.Utf16) break;
      next = load<usize>(state + ((<usize>Classes.knownClassOf(Window.unit(position))) << 2));
      if (next & mask) break;
    }
    top = History.log(top, next, position);
    state = next;
  }
  History.top = top;
  dfa.link = state;
  return position;
}

/** The first position from `start` to `last` at which a thread survives its first step; or one past `last`. */
export function skipIdle(dfa: Dfa, start: i32, last: i32): i32 {
  const columns = Classes.columns;
  let state = dfa.start(Goal.Leftmost, Classes.before(start));
  let position = start;
  while (position <= last) {
    const base = Window.base;
    const stop = position < Window.start ? 0 : min(last + 1, Window.end);
    let next: usize = Link.Unknown;
    for (; position < stop; position++) {
      next = load<usize>(state + Classes.columnOf(columns, load<u8>(base + position)));
      if ((next & ENDS_IDLING) != Link.Idle) break;
      state = next;
    }
    let width = 1;
    if (position < stop && load<i8>(base + position) < 0) {
      position = followWide(state, position, stop, ENDS_IDLING, Link.Idle);
      state = Wide.state;
      next = Wide.next;
      width = Decoded.width;
    }
    if (position > last) break;
    if (position >= stop || next & Link.Unknown) {
      const charClass = classAt(position);
      width = Decoded.width;
      next = dfa.next(state, charClass, position);
    }
    if ((next & (Link.Idle | Link.Match)) != Link.Idle) break;
    state = next & ~Link.Skip;
    position += width;
    if (next & Link.Skip && position < last && Window.holds(position))
      position = skipLoop(dfa, State.of(state), position, last);
  }
  return position;
}

function skipLoop(dfa: Dfa, state: State, start: i32, limit: i32): i32 {
  const stop = min(limit, Window.end);
  let table = v128.load(state.loopTable);
  // A search by lines shares the state, but reads line ends differently.
  if (Classes.byLines) table = AsciiTable.withoutLineEnds(table);
  const wide = v128.and(v128.load(Running.program.address(Field.UsualWide)), i32x4.splat(state.loopsOnWide));
  const reached = Window.skip(table, wide, start, stop);
  if (reached == stop) return boundaryUpTo(reached);
  const cost = state.link & Link.Match ? SKIP_COST >> 1 : SKIP_COST;
  state.skipCredit = Credit.after(state.skipCredit, reached - start - cost, MAX_SKIP_CREDIT, 0);
  if (state.skipCredit < 0) dfa.stopSkipping(state);
  return Window.byte(reached) < 0x80 ? reached : boundaryUpTo(reached);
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
      let column = Classes.columnOf(columns, load<u8>(base + position - 1));
      if (!column) column = (<usize>Classes.knownUnitClassAt(position - 1)) << 2;
      const next = load<usize>(state + column);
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
