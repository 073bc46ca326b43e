// One step of the NFA: from the threads at a position and the character there, to the threads after it.
// The DFA is a cache of these steps, and runs on them alone when caching stops paying.
//
// Threads are kept in cohorts by where they started, earliest first, as in RE2. A cohort that matches ends the later
// ones, which makes the match leftmost. In POSIX's order the rest of the cohort goes on, to find a longer match. In a
// first-match order a cohort is in order of priority, and a match also ends its pattern's threads after it.
// Matches are seen one character late, since assertions need it.
//
// Threads marked as dead ends are known to reach no match. They run ahead of all others, so that a new thread which
// falls in with one is dropped at once. This is Reps's memo of failures ("Maximal-munch tokenization in linear
// time", 1998) carried along in the state instead of stored by position.

import { Goal } from "../abi/boundary";
import { AssertionField, Class, Field, OP_BITS, OP_MASK, Op, Trait } from "../abi/bytecode";
import { List } from "../containers";
import { allocateZeroed } from "../heap";
import { lengthOf, Running } from "../program";
import { sort, Words } from "../words";

/** A state's mode holds its `Goal` in the low bits, these flags, and the class that stands for the last character. */
export const enum Mode {
  GoalBits = 3,
  /** A new thread starts at each position. */
  Restarts = 4,
  /** A match ended just before the character that led here. */
  Matched = 8,
  /** The dead ends have taken the next character already. */
  DeadEndsAhead = 16,
  /** Some thread is running that is not a dead end. */
  Alive = 32,
  /** As `Link.Event`. */
  Event = 64,
  ContextShift = 7,
}

/** A thread is the index of its instruction above these two bits. */
export const enum Thread {
  OpensCohort = 1,
  DeadEnd = 2,
}
const THREAD_SHIFT = 2;

export const MOST_COMPARED = 128;
/** Marking more copies of a run would cost each step more than it is likely to save. */
const MOST_OUTDONE = 128;

/** Says whether a look-around holds at a position. */
export type LookTest = (operand: i32, position: i32) => bool;

@unmanaged
export class Nfa {
  /** A look-around runs automata of its own, so index.ts supplies this from above. */
  static testLook: LookTest | null = null;

  code: usize;
  size: i32;
  reversed: bool;
  /** Two half-words for each instruction: the rounds in which it was last visited, and last queued. */
  marks: usize;
  round: i32;
  stack: List;

  // The step being taken.
  position: i32;
  before: i32;
  after: i32;
  charClass: i32;
  ordered: bool;
  /** The code of the pattern whose first match has just ended its other threads. */
  endedFrom: i32;
  endedTo: i32;

  // What the last step produced.
  mode: i32;
  /** The threads, then the patterns that matched. */
  next: List;
  threadCount: i32;
  matches: List;
  /** The look-arounds that it depended on, in order: each operand, doubled, plus one if it held. */
  asked: List;
  /** A bit for each of the first `MOST_COMPARED` classes for which it might have gone another way. */
  unlike: v128;

  static create(section: usize, reversed: bool, bytes: usize): Nfa {
    const nfa = changetype<Nfa>(allocateZeroed(bytes));
    nfa.code = section;
    nfa.size = lengthOf(section);
    nfa.reversed = reversed;
    nfa.marks = allocateZeroed((<u64>nfa.size) << 2);
    nfa.stack = List.create();
    nfa.next = List.create();
    nfa.matches = List.create();
    nfa.asked = List.create();
    return nfa;
  }

  step(mode: i32, threads: usize, count: i32, charClass: i32, position: i32): void {
    const goal = mode & Mode.GoalBits;
    const context = mode >> Mode.ContextShift;
    this.beginRound();
    this.position = position;
    this.charClass = charClass;
    this.before = this.reversed ? charClass : context;
    this.after = this.reversed ? context : charClass;
    this.ordered = goal != Goal.Any && !this.reversed && Running.program.has(Trait.FirstMatch | Trait.Verifies);

    let restarts = (mode & Mode.Restarts) != 0;
    let cohort = 0;
    let deadEnds = count ? Words.get(threads, 0) & Thread.DeadEnd : 0;
    // A new thread comes last. Where its start matters, it has a cohort to itself.
    const newThread = goal == Goal.Leftmost ? Thread.OpensCohort : 0;
    for (let i = 0, end = count + i32(restarts); i < end; i++) {
      const thread = i < count ? Words.get(threads, i) : newThread;
      const pc = thread >> THREAD_SHIFT;
      if (thread & Thread.OpensCohort) {
        if (this.matches.length) break;
        cohort = this.closeCohort(cohort, deadEnds);
        deadEnds = 0;
      }
      if (deadEnds && mode & Mode.DeadEndsAhead) this.queue(pc);
      else if (!this.hasEnded(pc)) this.follow(pc);
      assert(!deadEnds || !this.matches.length);
    }
    this.closeCohort(cohort, deadEnds);
    this.threadCount = this.next.length;

    const matched = this.matches.length > 0;
    if (matched && goal == Goal.Leftmost) restarts = false;
    if (matched && Running.program.field(Field.PatternCount) > 1) this.listMatches(goal == Goal.Any);
    this.mode = this.modeOf(goal, charClass, restarts) | (matched ? Mode.Matched : 0) | this.liveness();
  }

  /** Sets up the result as the state in which a search begins, next to a character of `charClass`. */
  start(goal: Goal, charClass: i32, deadEnds: List | null): void {
    this.next.length = 0;
    if (deadEnds) {
      for (let i = 0; i < deadEnds.length; i++) this.next.push(Words.get(deadEnds.start, i) & (-1 << THREAD_SHIFT));
      this.closeCohort(0, Thread.DeadEnd);
    }
    const ahead = this.next.length ? Mode.DeadEndsAhead : 0;
    if (goal == Goal.Anchored) this.next.push(Thread.OpensCohort);
    this.threadCount = this.next.length;
    this.mode = this.modeOf(goal, charClass, goal != Goal.Anchored) | ahead | this.liveness();
  }

  private liveness(): i32 {
    const count = this.threadCount;
    return count && !(Words.get(this.next.start, count - 1) & Thread.DeadEnd) ? Mode.Alive : 0;
  }

  protected modeOf(goal: i32, charClass: i32, restarts: bool): i32 {
    return goal | (restarts ? Mode.Restarts : 0) | (this.contextOf(charClass) << Mode.ContextShift);
  }

  @inline contextOf(charClass: i32): i32 {
    return Running.program.entry(this.reversed ? Field.AfterContexts : Field.BeforeContexts, charClass);
  }

  protected beginRound(): void {
    if (this.round == 0xffff) {
      memory.fill(this.marks, 0, (<usize>this.size) << 2);
      this.round = 0;
    }
    this.round++;
    this.next.length = 0;
    this.matches.length = 0;
    this.stack.length = 0;
    this.asked.length = 0;
    this.endedTo = 0;
    this.unlike = i32x4.splat(0);
  }

  @inline private hasEnded(pc: i32): bool {
    return pc < this.endedTo && pc >= this.endedFrom;
  }

  /** Follows every path from `start` that takes no character, and queues the threads that take this one. */
  @inline private follow(start: i32): void {
    const code = this.code;
    const stack = this.stack;
    let pc = start;
    let steps = 0;
    while (true) {
      if (this.visit(pc)) {
        steps++;
        const word = Words.get(code, pc);
        const operand = word >>> OP_BITS;
        const op = word & OP_MASK;
        switch (op) {
          case Op.Char:
          case Op.Optional:
            if (op == Op.Optional) this.outdo(pc);
            if (this.takes(operand)) this.queue(pc + 1);
            break;
          case Op.Switch: {
            const target = this.caseAt(pc);
            if (target) this.queue(target);
            break;
          }
          case Op.Split:
            stack.push(operand);
            pc++;
            continue;
          case Op.Prefer:
            stack.push(pc + 1);
            pc = operand;
            continue;
          case Op.Jump:
            pc = operand;
            continue;
          case Op.Assert:
            if (!this.holds(operand)) break;
            pc++;
            continue;
          case Op.Look:
            if (!this.ask(operand)) break;
            pc++;
            continue;
          case Op.FirstMatch:
            if (this.ordered) this.endPattern(pc);
            this.matches.push(operand);
            break;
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

  /** Whether a set operand holds the character. */
  protected takes(operand: i32): bool {
    const program = Running.program;
    const isTaken = program.admits(operand, this.charClass);
    const flip = i32x4.splat(-i32(isTaken));
    if (operand & 1) this.unlike = v128.or(this.unlike, v128.xor(v128.load(program.address(operand >> 1)), flip));
    else if (isTaken) this.unlike = flip;
    else this.tellApart(operand >> 1);
    return isTaken;
  }

  @inline private tellApart(charClass: i32): void {
    if (charClass >= MOST_COMPARED) return;
    const index = charClass >> 5;
    Words.set(this.unlikeWords, index, Words.get(this.unlikeWords, index) | (1 << charClass));
  }

  /** The address of `unlike`, since a lane of a vector can only be picked by a constant. */
  @inline get unlikeWords(): usize {
    return changetype<usize>(this) + offsetof<Nfa>("unlike");
  }

  protected holds(assertion: i32): bool {
    this.takes(Running.program.field(assertion + AssertionField.Set));
    return Running.program.holds(assertion, this.before, this.after);
  }

  /** Where the switch at `pc` goes, or 0. */
  protected caseAt(pc: i32): i32 {
    const target = caseOf(this.code, pc, this.charClass);
    if (target) this.unlike = i32x4.splat(-1);
    else if (v128.any_true(v128.not(this.unlike))) {
      for (let i = Words.get(this.code, pc) >>> OP_BITS; i > 0; i--)
        this.tellApart(Words.get(this.code, pc + 2 * i - 1));
    }
    return target;
  }

  protected ask(operand: i32): bool {
    const holds = changetype<LookTest>(Nfa.testLook)(operand, this.position);
    this.asked.push((operand << 1) | i32(holds));
    return holds;
  }

  private endPattern(pc: i32): void {
    const stack = this.stack;
    this.endedFrom = Words.get(this.code, pc + 1);
    this.endedTo = Words.get(this.code, pc + 2);
    while (stack.length && this.hasEnded(Words.get(stack.start, stack.length - 1))) stack.length--;
  }

  /** False if the instruction has been visited in this step already. */
  @inline protected visit(pc: i32): bool {
    const mark = this.marks + ((<usize>pc) << 2);
    const isNew = load<u16>(mark) != this.round;
    store<u16>(mark, this.round);
    return isNew;
  }

  /**
   * A thread at an `Optional` can do all that one further along the same run could, so those of less priority end here.
   * Otherwise `.*x.{0,30}y` would have a state for each way in which x can lie in 30 characters.
   */
  protected outdo(pc: i32): void {
    const end = min(Words.get(this.code, pc - 1) >>> OP_BITS, pc + 2 * MOST_OUTDONE);
    for (let later = pc + 2; later < end && this.visit(later); ) later += 2;
  }

  /** The instruction for a thread that goes on at `target`, or -1 if another has it. */
  @inline protected claim(target: i32): i32 {
    // Going through jumps makes branches that have met again the same thread, and so the same state.
    let pc = target;
    while ((Words.get(this.code, pc) & OP_MASK) == Op.Jump) pc = Words.get(this.code, pc) >>> OP_BITS;
    const mark = this.marks + ((<usize>pc) << 2);
    const isNew = load<u16>(mark, 2) != this.round;
    store<u16>(mark, this.round, 2);
    return isNew ? pc : -1;
  }

  private queue(target: i32): void {
    const pc = this.claim(target);
    if (pc >= 0) this.next.push(pc << THREAD_SHIFT);
  }

  /** Sorts the threads from `start` on unless their order matters, so that equal sets are equal lists. */
  private closeCohort(start: i32, flags: i32): i32 {
    const list = this.next.start + ((<usize>start) << 2);
    const count = this.next.length - start;
    if (count > 1 && (flags || !this.ordered)) sort(list, count);
    if (flags) for (let i = 0; i < count; i++) Words.set(list, i, Words.get(list, i) | flags);
    else if (count) Words.set(list, 0, Words.get(list, 0) | Thread.OpensCohort);
    return this.next.length;
  }

  /** For each 32 patterns of which any matched, lists the lowest that did, and a word with a bit for each. */
  private listMatches(all: bool): void {
    const matches = this.matches;
    sort(matches.start, matches.length);
    for (let i = 0, count = all ? matches.length : 1; i < count; ) {
      const lowest = Words.get(matches.start, i);
      let bits = 0;
      for (; i < count && Words.get(matches.start, i) >> 5 == lowest >> 5; i++)
        bits |= 1 << Words.get(matches.start, i);
      this.next.pushPair(lowest, bits);
    }
  }
}

/** Where the switch at `pc` goes on a class, or 0. */
export function caseOf(code: usize, pc: i32, charClass: i32): i32 {
  if (charClass < Class.First) return 0;
  const cases = code + ((<usize>(pc + 1)) << 2);
  let low = 0;
  let high = Words.get(code, pc) >>> OP_BITS;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (Words.get(cases, middle << 1) <= charClass) low = middle;
    else high = middle;
  }
  return Words.get(cases, low << 1) == charClass ? Words.get(cases, (low << 1) + 1) : 0;
}
