// Where no fingerprint helps, the DFA is its own prefilter. One run waits on each load in turn, so four runs over
// four stretches of the window take little longer than one. The candidates are the ends of matches.

import { Goal, Link, Path } from "../abi/boundary";
import { Class, Form } from "../abi/bytecode";
import { Dfa } from "../dfa/cache";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { CR, LF, Window } from "../text/window";
import { Trace } from "../trace";
import { Block } from "./hits";
import { Lookback } from "./lookback";

/** Near the window's end, reading a character could move it. Those places count as candidates unseen. */
const MARGIN = 4;
const WORTH_INTERLEAVING = 512;

class Lanes {
  static start: i32 = 0;
  static flushes: i32 = 0;
}

/** A lane starts early enough to see the whole of any match that ends in its quarter, which must not be too early. */
export function canInterleave(plan: usize, start: i32, end: i32): bool {
  if (end - start < min(WORTH_INTERLEAVING, Window.maxSize >> 1) || Window.form() != Form.Ascii) return false;
  const quarter = (end - MARGIN - start) >> 2;
  const longest = max(quarter >> 3, 64);
  for (let position = start + quarter, lane = 1; lane < 4; lane++, position += quarter) {
    if (position - laneStart(plan, position, max(start, position - longest)) == longest) return false;
  }
  return true;
}

/** Lists candidates from `start` to `end`, and returns the block after the last. */
export function scanInterleaved(plan: usize, start: i32, end: i32): Block {
  const blockCount = (end - start + 63) >> 6;
  let block = Block.first();
  for (let i = 0; i < blockCount; i++, block = block.following) {
    block.mask = 0;
    block.position = start + (i << 6);
  }
  Trace.took(Path.Interleaved);
  Lanes.start = start;
  const last = end - MARGIN;
  const complete = start > Window.start || start == 0 ? runLanes(plan, start, last) : false;
  for (let position = complete ? last : start; position < end; position++) mark(position);
  return block;
}

/** False if the DFA lost its states on the way. */
function runLanes(plan: usize, start: i32, end: i32): bool {
  const dfa = Dfa.forward();
  Lanes.flushes = dfa.flushes;
  const quarter = (end - start) >> 2;
  let p = start;
  let q = laneStart(plan, start + quarter, start);
  let r = laneStart(plan, start + 2 * quarter, start);
  let s = laneStart(plan, start + 3 * quarter, start);
  let a = dfa.start(Goal.Any, Classes.before(p));
  let b = dfa.start(Goal.Any, Classes.before(q));
  let c = dfa.start(Goal.Any, Classes.before(r));
  let d = dfa.start(Goal.Any, Classes.before(s));
  if (!dfa.keeps(a) || !dfa.keeps(b) || !dfa.keeps(c) || !dfa.keeps(d) || dfa.flushes != Lanes.flushes) return false;

  const base = Window.base;
  const columns = Classes.columns;
  for (const stop = p + quarter; p < stop; p++, q++, r++, s++) {
    let nextA = load<usize>(a + Classes.columnOf(columns, load<u8>(base + p)));
    let nextB = load<usize>(b + Classes.columnOf(columns, load<u8>(base + q)));
    let nextC = load<usize>(c + Classes.columnOf(columns, load<u8>(base + r)));
    let nextD = load<usize>(d + Classes.columnOf(columns, load<u8>(base + s)));
    if ((nextA | nextB | nextC | nextD) & (Link.Unknown | Link.Match)) {
      nextA = advance(dfa, a, p);
      nextB = nextA ? advance(dfa, b, q) : 0;
      nextC = nextB ? advance(dfa, c, r) : 0;
      nextD = nextC ? advance(dfa, d, s) : 0;
      if (!nextD) return false;
    }
    a = nextA & ~Link.Skip;
    b = nextB & ~Link.Skip;
    c = nextC & ~Link.Skip;
    d = nextD & ~Link.Skip;
  }
  Running.steps += end - start;
  return finish(dfa, b, q, start + 2 * quarter) && finish(dfa, c, r, start + 3 * quarter) && finish(dfa, d, s, end);
}

function laneStart(plan: usize, position: i32, floor: i32): i32 {
  return Lookback.earliestStart(plan, Window.base, position, floor, Classes.byLines);
}

function finish(dfa: Dfa, from: usize, start: i32, end: i32): bool {
  let state = from;
  for (let position = start; state && position < end; position++) state = advance(dfa, state, position);
  return state != 0;
}

/** One step that notes a match. Returns 0 if the other lanes' states may be gone. */
function advance(dfa: Dfa, state: usize, position: i32): usize {
  const byte = Window.byte(position);
  // CRLF reads here as two line ends, which can only add a candidate.
  const endsLine = byte == CR && Classes.crlf && Window.byte(position + 1) == LF;
  const column = Classes.columnOf(byte == CR ? Running.program.textColumns : Classes.columns, byte);
  const next = dfa.next(state, endsLine ? Class.Edge : <i32>(column >> 2), position) & ~Link.Skip;
  if (next & Link.Match) mark(position);
  return dfa.flushes == Lanes.flushes && dfa.keeps(next) ? next : 0;
}

function mark(position: i32): void {
  const offset = position - Lanes.start;
  const block = changetype<Block>(changetype<usize>(Block.first()) + <usize>(offset >> 6) * offsetof<Block>());
  block.mask |= (<u64>1) << (<u64>offset);
}
