// One step of the NFA: from the threads at a position and the character there, to the threads after it.
// The DFA is a cache of these steps, and runs on them alone when caching stops paying.
//
// For leftmost-longest search, threads are kept in cohorts by where they started, earliest first, as in RE2.
// A cohort that matches ends the later ones. Matches are seen one character late, since assertions need it.
//
// Threads marked doomed are known to reach no match. They run ahead of all others, so that a new thread which
// falls in with one is dropped at once. This is Reps's memo of failures ("Maximal-munch tokenization in linear
// time", 1998) carried along in the state instead of stored by position.

import { Class, Field, OP_BITS, Op } from "../bytecode";
import { allocateZeroed, List, Words } from "../heap";
import { lengthOf, Operand, Running } from "../program";

export const enum Goal {
  /** Only threads that start at the first position. */
  Anchored,
  /** The end of the leftmost-longest match. */
  Leftmost,
  /** Every end of every match. */
  Any,
  Count,
}

/** A state's mode holds its `Context` in the low bits, its `Goal`, and these. */
export const enum Mode {
  ContextBits = 7,
  GoalShift = 3,
  /** A new thread starts at each position. */
  Restarts = 32,
  /** A match ended just before the character that led here. */
  Matched = 64,
}

/** A thread is the index of its instruction above these two bits. */
export const enum Thread {
  OpensCohort = 1,
  Doomed = 2,
}
const THREAD_SHIFT = 2;

@unmanaged
export class Nfa {
  code: usize;
  size: i32;
  /** Two half-words for each instruction: when it was last visited, and last queued. */
  marks: usize;
  visit: i32;
  round: i32;
  stack: List;

  // What the last step produced.
  mode: i32;
  /** The threads, then the numbers of the patterns that matched. */
  next: List;
  threadCount: i32;
  /** How many of the old threads were not cut off by a match. */
  survivors: i32;
  matches: List;

  /** A section of code is preceded by its length, which sizes the marks. */
  static create(section: usize): Nfa {
    const nfa = changetype<Nfa>(allocateZeroed(offsetof<Nfa>()));
    nfa.code = section;
    nfa.size = lengthOf(section);
    nfa.marks = allocateZeroed((<u64>nfa.size) << 2);
    nfa.stack = List.create();
    nfa.next = List.create();
    nfa.matches = List.create();
    return nfa;
  }

  step(mode: i32, threads: usize, count: i32, charClass: i32): void {
    const program = Running.program;
    const goal = (mode >> Mode.GoalShift) & 3;
    const before = mode & Mode.ContextBits;
    const after = program.contextOf(charClass);
    this.beginRound();

    let i = 0;
    for (; i < count && Words.get(threads, i) & Thread.Doomed; i++) {
      this.follow(Words.get(threads, i) >> THREAD_SHIFT, before, after, charClass);
    }
    if (i) {
      this.closeCohort(0, Thread.Doomed);
      this.matches.length = 0;
      this.visit++;
    }

    let cohort = this.next.length;
    for (; i < count; i++) {
      const thread = Words.get(threads, i);
      if (thread & Thread.OpensCohort) {
        if (this.matches.length) break;
        cohort = this.closeCohort(cohort, 0);
      }
      this.follow(thread >> THREAD_SHIFT, before, after, charClass);
    }
    this.survivors = i;

    let restarts = (mode & Mode.Restarts) != 0;
    if (restarts && !(goal == Goal.Leftmost && this.matches.length)) {
      if (goal == Goal.Leftmost) cohort = this.closeCohort(cohort, 0);
      this.follow(0, before, after, charClass);
    }
    this.closeCohort(cohort, 0);
    this.threadCount = this.next.length;

    const matched = this.matches.length > 0;
    if (matched && goal == Goal.Leftmost) restarts = false;
    if (matched && program.field(Field.PatternCount) > 1) this.listMatches(goal == Goal.Any);
    this.mode = Nfa.modeOf(goal, after, restarts) | (matched ? Mode.Matched : 0);
  }

  /** Sets up the result as the state in which a search begins. */
  start(goal: Goal, context: i32, doomed: List | null): void {
    this.next.length = 0;
    if (doomed) {
      for (let i = 0; i < doomed.length; i++) this.next.push(Words.get(doomed.start, i) & (-1 << THREAD_SHIFT));
      this.closeCohort(0, Thread.Doomed);
    }
    if (goal == Goal.Anchored) this.next.push(Thread.OpensCohort);
    this.threadCount = this.next.length;
    this.mode = Nfa.modeOf(goal, context, goal != Goal.Anchored);
  }

  private static modeOf(goal: i32, context: i32, restarts: bool): i32 {
    const alike = (Running.program.field(Field.Contexts) >> (context * 3)) & Mode.ContextBits;
    return alike | (goal << Mode.GoalShift) | (restarts ? Mode.Restarts : 0);
  }

  private beginRound(): void {
    if (this.visit >= 0xfffd) {
      memory.fill(this.marks, 0, (<usize>this.size) << 2);
      this.visit = 0;
    }
    this.round = ++this.visit;
    this.next.length = 0;
    this.matches.length = 0;
    this.stack.length = 0;
  }

  /** Follows every path from `start` that takes no character, and queues the threads that take this one. */
  private follow(start: i32, before: i32, after: i32, charClass: i32): void {
    const code = this.code;
    const stack = this.stack;
    const visit = this.visit;
    let pc = start;
    let steps = 0;
    while (true) {
      const mark = this.marks + ((<usize>pc) << 2);
      if (load<u16>(mark) != visit) {
        store<u16>(mark, visit);
        steps++;
        const word = Words.get(code, pc);
        const operand = word >>> OP_BITS;
        switch (word & ((1 << OP_BITS) - 1)) {
          case Op.Char:
            if (Operand.admits(code, operand, charClass)) this.queue(pc + 1);
            break;
          case Op.Switch:
            this.takeCase(code + ((<usize>(pc + 1)) << 2), operand, charClass);
            break;
          case Op.Split:
            stack.push(operand);
            pc++;
            continue;
          case Op.Jump:
            pc = operand;
            continue;
          case Op.Assert:
            if (!Operand.holds(operand, before, after)) break;
            pc++;
            continue;
          case Op.Match:
            this.matches.push(operand);
            break;
        }
      }
      if (!stack.length) break;
      pc = stack.pop();
    }
    Running.steps += steps;
  }

  private takeCase(cases: usize, count: i32, charClass: i32): void {
    if (charClass < Class.First) return;
    let low = 0;
    let high = count;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (Words.get(cases, middle << 1) <= charClass) low = middle;
      else high = middle;
    }
    if (Words.get(cases, low << 1) == charClass) this.queue(Words.get(cases, (low << 1) + 1));
  }

  private queue(target: i32): void {
    // Going through jumps makes branches that have met again the same thread, and so the same state.
    let pc = target;
    while ((Words.get(this.code, pc) & ((1 << OP_BITS) - 1)) == Op.Jump) pc = Words.get(this.code, pc) >>> OP_BITS;
    const mark = this.marks + ((<usize>pc) << 2);
    if (load<u16>(mark, 2) == this.round) return;
    store<u16>(mark, this.round, 2);
    this.next.push(pc << THREAD_SHIFT);
  }

  /** Puts the threads from `start` on in order, so that equal sets are equal lists. Returns their end. */
  private closeCohort(start: i32, flags: i32): i32 {
    const list = this.next.start + ((<usize>start) << 2);
    const count = this.next.length - start;
    sort(list, count);
    if (flags) for (let i = 0; i < count; i++) Words.set(list, i, Words.get(list, i) | flags);
    else if (count) Words.set(list, 0, Words.get(list, 0) | Thread.OpensCohort);
    return this.next.length;
  }

  private listMatches(all: bool): void {
    const matches = this.matches;
    sort(matches.start, matches.length);
    for (let i = 0, count = all ? matches.length : 1; i < count; i++) this.next.push(Words.get(matches.start, i));
  }
}

/** Shell sort: the lists are mostly short or nearly in order. */
export function sort(list: usize, count: i32): void {
  let gap = 1;
  while (gap < count >> 3) gap = gap * 3 + 1;
  for (; gap > 0; gap /= 3) {
    for (let i = gap; i < count; i++) {
      const value = Words.get(list, i);
      let j = i;
      for (; j >= gap && Words.get(list, j - gap) > value; j -= gap) Words.set(list, j, Words.get(list, j - gap));
      Words.set(list, j, value);
    }
  }
}
