// One step of the NFA that also notes the groups. Cached, these steps are a tagged DFA (after Laurikari, 2000), but one
// that needs no registers: a state says which thread of the state before each of its own came from, and which slots were
// set on the way. history.ts reads that back from the end of a match.
//
// Threads are in order of priority, and the first to reach an instruction keeps it. In POSIX's order, a thread that stays
// inside a subexpression outranks one that leaves it now (Okui and Suzuki, 2010). So a path that reaches a `Close` waits
// until all the others in that subexpression have been followed. Those are neighbours in the list, and each thread knows
// how many open subexpressions it shares with the one before it.

import { Goal } from "../abi/boundary";
import { OP_BITS, OP_MASK, Op } from "../abi/bytecode";
import { List } from "../containers";
import { Running } from "../program";
import { Words } from "../words";
import { Mode, Nfa } from "./nfa";

/** The words of a thread. The threads are followed by the `Path` of the match, and then by the marks. */
export const enum TaggedThread {
  Pc,
  Depth,
  SharedDepth,
  /** The index of its latest mark; or, with no mark left, `pathFrom` its thread in the state before. */
  Path,
  Size,
}

/** What a path did at this position. */
export const enum Mark {
  /** Twice the slot that was set, or twice a group's first slot and one more if it was forgotten. */
  Tag,
  /** The rest of the path. */
  Earlier,
  Size,
}

/** In place of a thread's index: the path begins here. */
export const BORN = -1;
/** On the stack, in place of an instruction: all paths in the innermost subexpression have been followed. */
const LEAVE = -1;
/** In `drafts`, after the words of a mark: its index in the state, or -1. */
const KEPT_AT = Mark.Size;

@unmanaged
export class TaggedNfa extends Nfa {
  /** Every mark made in this step, and those of the paths that survive. */
  drafts: List;
  kept: List;
  /** For each open subexpression, the instruction and the path that wait to leave it. */
  waiting: List;
  /** The fewest that were open since the last thread was queued. */
  shared: i32;
  matchPath: i32;

  /** Also its own inverse. */
  @inline static pathFrom(thread: i32): i32 {
    return -2 - thread;
  }

  static createTagged(section: usize): TaggedNfa {
    const nfa = changetype<TaggedNfa>(Nfa.create(section, false, offsetof<TaggedNfa>()));
    nfa.drafts = List.create();
    nfa.kept = List.create();
    nfa.waiting = List.create();
    return nfa;
  }

  startTagged(goal: Goal, charClass: i32): void {
    this.beginStep();
    if (goal == Goal.Anchored) this.queueTagged(0, TaggedNfa.pathFrom(0));
    this.finishStep(goal, charClass, goal != Goal.Anchored, false);
  }

  stepTagged(mode: i32, threads: usize, count: i32, charClass: i32, position: i32): void {
    this.beginStep();
    this.position = position;
    this.before = mode >> Mode.ContextShift;
    this.after = this.charClass = charClass;
    let matched: bool = false;
    for (let i = 0; i < count && !matched; i++) {
      const thread = threads + <usize>i * (TaggedThread.Size << 2);
      const depth = Words.get(thread, TaggedThread.Depth);
      const staying = i + 1 < count ? Words.get(thread, TaggedThread.Size + TaggedThread.SharedDepth) : 0;
      while (this.depth < depth) this.waiting.pushPair(0, 0);
      for (let level = staying; level < depth; level++) this.stack.pushPair(LEAVE, 0);
      matched = this.explore(Words.get(thread, TaggedThread.Pc), TaggedNfa.pathFrom(i));
    }
    if (mode & Mode.Restarts && !matched) matched = this.explore(0, TaggedNfa.pathFrom(BORN));
    this.finishStep(mode & Mode.GoalBits, charClass, (mode & Mode.Restarts) != 0 && !matched, matched);
  }

  @inline private get depth(): i32 {
    return this.waiting.length >> 1;
  }

  private beginStep(): void {
    this.beginRound();
    this.drafts.length = 0;
    this.kept.length = 0;
    this.waiting.length = 0;
    this.shared = 0;
    this.matchPath = TaggedNfa.pathFrom(BORN);
  }

  private finishStep(goal: i32, charClass: i32, restarts: bool, matched: bool): void {
    const next = this.next;
    this.threadCount = next.length / TaggedThread.Size;
    this.mode = this.modeOf(goal, charClass, restarts) | (matched ? Mode.Matched : 0);
    for (let i = 0; i < this.threadCount; i++) {
      if (Words.get(next.start, i * TaggedThread.Size + TaggedThread.Path) != TaggedNfa.pathFrom(i))
        this.mode |= Mode.Event;
    }
    if (this.threadCount) this.mode |= Mode.Alive;
    next.push(this.matchPath);
    for (let i = 0; i < this.kept.length; i++) next.push(Words.get(this.kept.start, i));
  }

  /** Follows every path from one thread, and those that wait on the stack. Returns whether one matches. */
  private explore(first: i32, firstPath: i32): bool {
    const stack = this.stack;
    const waiting = this.waiting;
    let pc = first;
    let path = firstPath;
    while (true) {
      if (this.visit(pc)) {
        Running.steps++;
        const word = Words.get(this.code, pc);
        const operand = word >>> OP_BITS;
        const op = word & OP_MASK;
        let goesOn: bool = true;
        switch (op) {
          case Op.Char:
          case Op.Optional:
            if (op == Op.Optional) this.outdo(pc);
            if (this.takes(operand)) this.queueTagged(pc + 1, path);
            goesOn = false;
            break;
          case Op.Switch: {
            const target = this.caseAt(pc);
            if (target) this.queueTagged(target, path);
            goesOn = false;
            break;
          }
          case Op.Split:
            stack.pushPair(operand, path);
            break;
          case Op.Prefer:
            stack.pushPair(pc + 1, path);
            pc = operand - 1;
            break;
          case Op.Jump:
            pc = operand - 1;
            break;
          case Op.Assert:
            goesOn = this.holds(operand);
            break;
          case Op.Look:
            goesOn = this.ask(operand);
            break;
          case Op.Save:
          case Op.Forget:
            this.drafts.pushPair(op == Op.Save ? operand << 1 : (operand << 2) | 1, path);
            this.drafts.push(-1);
            path = this.drafts.length - KEPT_AT - 1;
            break;
          case Op.Open:
            stack.pushPair(LEAVE, 0);
            waiting.pushPair(0, 0);
            break;
          case Op.Close:
            waiting.length -= 2;
            waiting.pushPair(pc + 1, path);
            goesOn = false;
            break;
          case Op.Match:
          case Op.FirstMatch:
            this.matchPath = this.keep(path);
            return true;
          default:
            goesOn = false;
        }
        pc++;
        if (goesOn) continue;
      }
      do {
        if (!stack.length) return false;
        path = stack.pop();
        pc = stack.pop();
        if (pc != LEAVE) break;
        path = waiting.pop();
        pc = waiting.pop();
        this.shared = min(this.shared, this.depth);
      } while (!pc);
    }
  }

  private queueTagged(target: i32, path: i32): void {
    const pc = this.claim(target);
    if (pc < 0) return;
    this.next.pushPair(pc, this.depth);
    this.next.pushPair(this.shared, this.keep(path));
    this.shared = this.depth;
  }

  /** Copies the marks of a path into the state, up to any that are there already, and returns the copy. */
  private keep(path: i32): i32 {
    const drafts = this.drafts.start;
    const kept = this.kept;
    for (let mark = path; mark >= 0 && Words.get(drafts, mark + KEPT_AT) < 0; ) {
      Words.set(drafts, mark + KEPT_AT, kept.length);
      const earlier = Words.get(drafts, mark + Mark.Earlier);
      const known = earlier < 0 ? earlier : Words.get(drafts, earlier + KEPT_AT);
      kept.pushPair(Words.get(drafts, mark + Mark.Tag), earlier >= 0 && known < 0 ? kept.length + Mark.Size : known);
      mark = earlier;
    }
    return path < 0 ? path : Words.get(drafts, path + KEPT_AT);
  }
}
