// POSIX's groups for any match without back references: the recurrence of parse.ts, for every instruction at each
// position from the end to the start. Time is the match's length times the program's; memory does not grow with the match.
//
// A loop makes an instruction depend on itself at one position. But a best parse goes round at most one loop without
// taking a character, so two passes settle it: one with the loops cut, and one that reads its results through them.

import { Path } from "../boundary";
import { Class, Tag, TagField, TagHeader } from "../bytecode";
import { Pool } from "../containers";
import { allocateZeroed } from "../heap";
import { Running } from "../program";
import { classAt, classBefore } from "../text/classes";
import { Decoded } from "../text/decode";
import { Trace } from "../trace";
import { Words } from "../words";
import { Tagged, Tail } from "./parse";

/** The best tail from each instruction at one position, and the pool that holds them. */
@unmanaged
class Row {
  tails: usize;
  pool: Pool;
  other: Row;

  static create(): Row {
    const row = changetype<Row>(allocateZeroed(offsetof<Row>()));
    row.tails = allocateZeroed((<u64>Tagged.header(TagHeader.Count)) << 2);
    row.pool = Pool.create(Tail.words());
    return row;
  }

  @inline tail(pc: i32): usize {
    return <usize>Words.get(this.tails, pc);
  }
}

export function parseBackward(start: i32, end: i32, slots: usize): void {
  const program = Running.program;
  Trace.took(Path.Backward);
  Tagged.open();
  if (!program.parser) {
    const first = Row.create();
    first.other = Row.create();
    first.other.other = first;
    program.parser = changetype<usize>(first);
  }
  let row = changetype<Row>(program.parser);
  let after = classAt(end);
  let taken: i32 = Class.Edge;
  let position = end;
  while (true) {
    const before = classBefore(position);
    const width = Decoded.width;
    row.pool.recycle();
    if (fillRow(row, position, taken, before, after, false)) fillRow(row, position, taken, before, after, true);
    if (position == start) break;
    position -= width;
    taken = before;
    after = before;
    row = row.other;
  }
  assert(row.tail(0) != 0);
  Tail.report(row.tail(0), slots);
}

/** `taken` is the class at `position`, or `Class.Edge` at the match's end. Returns whether a loop can be taken. */
function fillRow(row: Row, position: i32, taken: i32, before: i32, after: i32, throughLoops: bool): bool {
  const count = Tagged.header(TagHeader.Count);
  const pool = row.pool;
  // The tail of the instruction after `pc`.
  let tail: usize = 0;
  for (let pc = count - 1; pc >= 0; pc--) {
    const op = Tagged.field(pc, TagField.Op);
    const operand = Tagged.field(pc, TagField.Operand);
    switch (op) {
      case Tag.Char:
        if (throughLoops) tail = row.tail(pc);
        else if (!Running.program.admits(operand, taken) || !row.other.tail(pc + 1)) tail = 0;
        else tail = Tail.copy(pool, row.other.tail(pc + 1));
        break;
      case Tag.Assert:
        if (!Running.program.holds(operand, before, after)) tail = 0;
        break;
      case Tag.Either:
        tail = Tail.better(tail, row.tail(operand), pc);
        break;
      case Tag.Extra:
        tail = Tail.better(row.tail(operand), tail, pc);
        break;
      case Tag.Loop:
        if (throughLoops) tail = Tail.better(tail, row.tail(operand), pc);
        break;
      case Tag.Jump:
        tail = row.tail(operand);
        break;
      case Tag.Open:
      case Tag.Close:
        if (!tail) break;
        tail = Tail.copy(pool, tail);
        if (op == Tag.Open) Tail.crossOpen(tail, pc, position);
        else Tail.crossClose(tail, pc, position);
        break;
      case Tag.Match:
        tail = taken == Class.Edge ? Tail.atMatch(pool, position) : 0;
        break;
      default:
        tail = 0;
    }
    Words.set(row.tails, pc, <i32>tail);
  }
  Running.steps += count;
  return taken != Class.Edge && Tagged.header(TagHeader.Loops) != 0;
}
