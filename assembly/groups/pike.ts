// The groups of a known match in a first-match order: Pike's simulation, in which each thread carries its slots.
// Time is the match's length times the threads alive; memory does not grow with the match.

import { Path } from "../boundary";
import { OP_BITS, Op, Section } from "../bytecode";
import { List } from "../containers";
import { lookHolds } from "../dfa/looks";
import { caseOf, OP_MASK } from "../dfa/nfa";
import { allocateZeroed } from "../heap";
import { lengthOf, Running } from "../program";
import { Classes, classAt } from "../text/classes";
import { Decoded } from "../text/decode";
import { Trace } from "../trace";
import { Words } from "../words";

@unmanaged
class Pike {
  code: usize;
  /** For each instruction, the round in which it was last visited. */
  marks: usize;
  round: i32;
  /** Each thread is its instruction, then its slots. */
  threads: List;
  next: List;
  /** Instructions to come back to, and pairs of a value and the complement of the slot that it goes back into. */
  stack: List;

  static open(): Pike {
    const program = Running.program;
    if (!program.parser) {
      const pike = changetype<Pike>(allocateZeroed(offsetof<Pike>()));
      pike.code = program.section(Section.Tagged);
      pike.marks = allocateZeroed((<u64>lengthOf(pike.code)) << 2);
      pike.threads = List.create();
      pike.next = List.create();
      pike.stack = List.create();
      program.parser = changetype<usize>(pike);
    }
    return changetype<Pike>(program.parser);
  }

  beginRound(): void {
    const threads = this.next;
    this.next = this.threads;
    this.threads = threads;
    this.next.length = 0;
    if (++this.round < i32.MAX_VALUE) return;
    memory.fill(this.marks, 0, (<usize>lengthOf(this.code)) << 2);
    this.round = 1;
  }

  queue(pc: i32, slots: usize): void {
    const next = this.next;
    const count = Running.program.slotCount;
    next.makeRoom(next.length + 1 + count);
    Words.set(next.start, next.length, pc);
    Words.copy(next.start + ((<usize>(next.length + 1)) << 2), slots, count);
    next.length += 1 + count;
  }

  /** Follows one thread's paths in order of priority. If one matches `atEnd`, returns true and leaves its slots. */
  follow(first: i32, slots: usize, position: i32, before: i32, after: i32, atEnd: bool): bool {
    const program = Running.program;
    const stack = this.stack;
    stack.length = 0;
    stack.push(first);
    while (stack.length) {
      const pc = stack.pop();
      if (pc < 0) Words.set(slots, ~pc, stack.pop());
      if (pc < 0 || Words.get(this.marks, pc) == this.round) continue;
      Words.set(this.marks, pc, this.round);
      Running.steps++;
      const op = Words.get(this.code, pc) & OP_MASK;
      const operand = Words.get(this.code, pc) >>> OP_BITS;
      let next = pc + 1;
      switch (op) {
        case Op.Char:
        case Op.Switch: {
          const target = op == Op.Switch ? caseOf(this.code, pc, after) : program.admits(operand, after) ? next : 0;
          if (target && !atEnd) this.queue(target, slots);
          continue;
        }
        case Op.Split:
          stack.push(operand);
          break;
        case Op.Prefer:
          stack.push(next);
          next = operand;
          break;
        case Op.Jump:
          next = operand;
          break;
        case Op.Assert:
          if (!program.holds(operand, before, after)) continue;
          break;
        case Op.Look:
          if (!lookHolds(operand, position)) continue;
          break;
        case Op.Save:
          this.save(slots, operand, position);
          break;
        case Op.Forget:
          this.save(slots, operand << 1, -1);
          this.save(slots, (operand << 1) + 1, -1);
          break;
        default:
          if (op == Op.FirstMatch && atEnd) return true;
          continue;
      }
      stack.push(next);
    }
    return false;
  }

  private save(slots: usize, slot: i32, value: i32): void {
    this.stack.push(Words.get(slots, slot));
    this.stack.push(~slot);
    Words.set(slots, slot, value);
  }
}

export function parseForward(start: i32, end: i32, slots: usize): void {
  Trace.took(Path.Pike);
  const pike = Pike.open();
  const count = Running.program.slotCount;
  Words.fill(slots, -1, count);
  pike.next.length = 0;
  pike.queue(0, slots);
  let before = Classes.before(start);
  for (let position = start; position <= end; ) {
    const after = classAt(position);
    const width = Decoded.width;
    pike.beginRound();
    const threads = pike.threads;
    for (let at = 0; at < threads.length; at += 1 + count) {
      const own = threads.start + ((<usize>(at + 1)) << 2);
      if (!pike.follow(Words.get(threads.start, at), own, position, before, after, position == end)) continue;
      Words.copy(slots, own, count);
      return;
    }
    before = after;
    position += width;
  }
  assert(false);
}
