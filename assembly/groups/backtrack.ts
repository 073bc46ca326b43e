// Back references and counters in POSIX's order: the recurrence of parse.ts, evaluated depth first from one start.
// Forks are remembered under a key that includes the groups and the counters, which keeps the memo sound.
// The problem is NP-hard, so every step is paid for from a budget.

import { Path } from "../abi/boundary";
import { Field, OP_BITS, OP_MASK, Op, Section, Trailer, Trait } from "../abi/bytecode";
import { Pool } from "../containers";
import { FORGOTTEN } from "../dfa/history";
import { caseOf } from "../dfa/nfa";
import { allocateZeroed } from "../heap";
import { lengthOf, Running } from "../program";
import { Classes, classAt } from "../text/classes";
import { Decoded } from "../text/decode";
import { Trace } from "../trace";
import { Words } from "../words";
import { Budget } from "./budget";
import { Tail } from "./parse";
import { repeatText } from "./repeat-text";

/** The words of a key: all that the rest of a parse depends on. */
const enum Key {
  Pc,
  Position,
  /** The outermost level opened since the last character: a loop may not go round again on an empty iteration. */
  Fresh,
  /** How many subexpressions are open. */
  Depth,
  /** The start and end of each group from 1 to the last that is referred to, and then the counters. */
  Groups,
}

const NOT_FRESH = 0x7fffffff;
/** Marks a fork whose first way is still being tried. */
const PENDING: usize = 1;
/** Most starts end within a few steps, and the memo would only slow them. */
const STEPS_BEFORE_MEMO = 200;
const MEMO_BYTES = 1 << 22;

/** An instruction waiting for the tail that follows it. Its key comes after the record. */
@unmanaged
class Frame {
  below: usize;
  firstTail: usize;

  @inline get key(): usize {
    return changetype<usize>(this) + offsetof<Frame>();
  }
}

/** A slot of the memo. The key and the tail come after the record. */
@unmanaged
class Memo {
  search: i64;
  matched: i32;

  @inline get key(): usize {
    return changetype<usize>(this) + offsetof<Memo>();
  }
}

@unmanaged
export class Backtracker {
  /** Counts the calls into the module. The memo holds within one, from each start to the next. */
  static search: i64 = 0;

  code: usize;
  /** A bit for each group that a back reference names. */
  referenced: i32;
  countersAt: i32;
  /** The key of the present place. */
  here: usize;
  keyWords: i32;
  frames: Pool;
  tails: Pool;
  top: usize;
  memo: usize;
  remembering: bool;

  static open(): Backtracker {
    const program = Running.program;
    if (!program.backtracker) {
      const code = program.section(Section.Tagged);
      const trailer = code + ((<usize>(lengthOf(code) - Trailer.Size)) << 2);
      const made = changetype<Backtracker>(allocateZeroed(offsetof<Backtracker>()));
      made.code = code;
      made.referenced = Words.get(trailer, Trailer.Referenced);
      made.countersAt = Key.Groups + ((31 - clz(made.referenced | 1)) << 1);
      made.keyWords = made.countersAt + Words.get(trailer, Trailer.Counters);
      made.here = allocateZeroed((made.keyWords + 4) << 2);
      made.frames = Pool.create((offsetof<Frame>() >> 2) + made.keyWords);
      made.tails = Pool.create(program.slotCount + Words.get(trailer, Trailer.Levels));
      program.backtracker = changetype<usize>(made);
    }
    return changetype<Backtracker>(program.backtracker);
  }

  /** The best parse from `start`, or 0. With `anyWillDo`, the first one found, without its groups. */
  parse(start: i32, anyWillDo: bool): usize {
    Trace.took(Path.Backtracker);
    this.frames.recycle();
    this.tails.recycle();
    this.top = 0;
    this.remembering = false;
    Words.fill(this.here, -1, this.keyWords);
    Words.set(this.here, Key.Position, start);
    Words.set(this.here, Key.Fresh, NOT_FRESH);
    Words.set(this.here, Key.Depth, 0);
    const memoFrom = Running.steps + STEPS_BEFORE_MEMO;

    let pc = 0;
    while (true) {
      let tail = this.descend(pc);
      Budget.check();
      if (tail && anyWillDo) return tail;
      if (Running.steps > memoFrom) this.remembering = true;

      for (pc = -1; pc < 0; ) {
        if (!this.top) return tail;
        const frame = changetype<Frame>(this.top);
        if (frame.firstTail == PENDING) {
          frame.firstTail = tail;
          Words.copy(this.here, frame.key, this.keyWords);
          pc = Words.get(this.code, Words.get(frame.key, Key.Pc)) >>> OP_BITS;
        } else {
          tail = this.finish(frame, tail);
        }
      }
    }
  }

  /** Goes forward, taking the first way at each fork, until the tail is known. */
  private descend(start: i32): usize {
    const here = this.here;
    let position = Words.get(here, Key.Position);
    let fresh = Words.get(here, Key.Fresh);
    let pc = start - 1;
    while (true) {
      pc++;
      Running.steps++;
      const op = Words.get(this.code, pc) & OP_MASK;
      const operand = Words.get(this.code, pc) >>> OP_BITS;
      switch (op) {
        case Op.Char:
        case Op.Switch: {
          const charClass = classAt(position);
          if (op == Op.Switch) pc = caseOf(this.code, pc, charClass) - 1;
          if (op == Op.Switch ? pc < 0 : !Running.program.admits(operand, charClass)) return 0;
          position += Decoded.width;
          fresh = NOT_FRESH;
          break;
        }
        case Op.Assert:
          if (!Running.program.holds(operand, Classes.before(position), Classes.after(position))) return 0;
          break;
        case Op.Backref: {
          const group = this.groupAt(operand);
          if (load<i32>(group, 4) < 0) return 0;
          const reached = repeatText(
            load<i32>(group),
            load<i32>(group, 4),
            position,
            Running.program.has(Trait.FoldsCase),
          );
          if (reached < 0) return 0;
          if (reached > position) fresh = NOT_FRESH;
          position = reached;
          break;
        }
        case Op.Jump:
          pc = operand - 1;
          break;
        case Op.Open:
          fresh = min(fresh, operand);
          Words.set(here, Key.Depth, operand + 1);
          break;
        case Op.Close:
          this.push(pc, position, fresh, 0);
          Words.set(here, Key.Depth, operand);
          break;
        case Op.Save:
          this.push(pc, position, fresh, 0);
          if (!(operand & 1)) this.setGroup(operand >> 1, position, -1);
          else if (this.isReferenced(operand >> 1)) store<i32>(this.groupAt(operand >> 1), position, 4);
          break;
        case Op.Forget:
          this.push(pc, position, fresh, 0);
          this.setGroup(operand, -1, -1);
          break;
        case Op.SetCounter:
          Words.set(here, this.countersAt + operand, Words.get(this.code, ++pc));
          break;
        case Op.Count:
          if (!Words.get(here, this.countersAt + operand)) return 0;
          Words.set(here, this.countersAt + operand, Words.get(here, this.countersAt + operand) - 1);
          break;
        case Op.Split:
        case Op.Prefer: {
          const isLoop = operand <= pc;
          if (isLoop && fresh <= Words.get(here, Key.Depth)) break;
          this.locate(pc, position, fresh);
          if (this.remembering) {
            const memo = this.slotFor(here);
            if (memo.search == Backtracker.search && Words.equal(memo.key, here, this.keyWords)) {
              Trace.took(Path.FailureMemo);
              return memo.matched ? Tail.copy(this.tails, this.tailIn(memo)) : 0;
            }
          }
          this.push(pc, position, fresh, PENDING);
          break;
        }
        case Op.Match:
          return Tail.atMatch(this.tails, position);
        default:
          return 0;
      }
    }
  }

  /** Carries a tail back across the instruction of the top frame, and drops the frame. */
  private finish(frame: Frame, following: usize): usize {
    const word = Words.get(this.code, Words.get(frame.key, Key.Pc));
    const op = word & OP_MASK;
    const operand = word >>> OP_BITS;
    let tail = following;
    if (op == Op.Close) {
      if (tail) Tail.crossClose(tail, operand, Words.get(frame.key, Key.Position));
    } else if (op == Op.Save) {
      if (tail) Tail.crossSave(tail, operand, Words.get(frame.key, Key.Position));
    } else if (op == Op.Forget) {
      for (let slot = 0; tail && slot < 2; slot++) Tail.crossSave(tail, (operand << 1) + slot, FORGOTTEN);
    } else {
      const first = frame.firstTail;
      const depth = Words.get(frame.key, Key.Depth);
      tail = op == Op.Prefer ? Tail.better(following, first, depth) : Tail.better(first, following, depth);
      if (first && following) this.tails.release(tail == first ? following : first);
      if (this.remembering) this.remember(frame.key, tail);
    }
    this.top = frame.below;
    this.frames.release(changetype<usize>(frame));
    return tail;
  }

  @inline private locate(pc: i32, position: i32, fresh: i32): void {
    Words.set(this.here, Key.Pc, pc);
    Words.set(this.here, Key.Position, position);
    Words.set(this.here, Key.Fresh, fresh);
  }

  private push(pc: i32, position: i32, fresh: i32, firstTail: usize): void {
    const frame = changetype<Frame>(this.frames.take());
    frame.below = this.top;
    frame.firstTail = firstTail;
    this.locate(pc, position, fresh);
    for (let i = 0; i < this.keyWords; i++) Words.set(frame.key, i, Words.get(this.here, i));
    this.top = changetype<usize>(frame);
  }

  @inline private isReferenced(group: i32): bool {
    return group < 32 && ((this.referenced >> group) & 1) != 0;
  }

  @inline private groupAt(group: i32): usize {
    return this.here + ((<usize>(Key.Groups + ((group - 1) << 1))) << 2);
  }

  private setGroup(group: i32, start: i32, end: i32): void {
    if (!this.isReferenced(group)) return;
    store<i32>(this.groupAt(group), start);
    store<i32>(this.groupAt(group), end, 4);
  }

  private remember(key: usize, tail: usize): void {
    const memo = this.slotFor(key);
    memo.search = Backtracker.search;
    memo.matched = i32(tail != 0);
    Words.copy(memo.key, key, this.keyWords);
    if (tail) Words.copy(this.tailIn(memo), tail, this.tails.bytes >> 2);
  }

  /** Each key has one slot, and a newer key takes it over. */
  private slotFor(key: usize): Memo {
    const slotBytes = offsetof<Memo>() + ((<usize>(this.keyWords + (this.tails.bytes >> 2))) << 2);
    const memoBytes = max(slotBytes, min<usize>(MEMO_BYTES, Running.program.field(Field.DfaCache)));
    if (!this.memo) this.memo = allocateZeroed(memoBytes);
    Running.steps += 1 + (slotBytes >> 6);
    const slot = (<u64>Words.hash(key, this.keyWords, 1) * <u64>(memoBytes / slotBytes)) >> 32;
    return changetype<Memo>(this.memo + <usize>slot * slotBytes);
  }

  @inline private tailIn(memo: Memo): usize {
    return memo.key + ((<usize>this.keyWords) << 2);
  }
}
