// The lazy DFA: states are built from NFA steps as the text asks for them, in a region of bounded size.
// A full region is thrown away whole. If that keeps happening, states stop being kept for a while,
// and the same loops run as a plain NFA simulation.

import { Link } from "../boundary";
import { Class, Context, Field, Section, Trait } from "../bytecode";
import { allocate, allocateZeroed, List, Words } from "../heap";
import { Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { Classes } from "../text/classes";
import { CR, LF } from "../text/window";
import { Goal, Mode, Nfa, Thread } from "./nfa";
import { State } from "./state";

const START_COUNT = Goal.Count * Context.Count + 1;
const FIRST_REGION: usize = 4096;
/** A state that serves fewer characters than this costs more to keep than to compute again. */
const WORTHWHILE_USES = 4;
const FIRST_SKIP_CREDIT = 256;
/** Room to place a row at any of its tagged addresses, and for filling it by whole vectors. */
const PLACEMENT_SLACK = 32 + 16;

@unmanaged
export class Dfa {
  nfa: Nfa;
  skips: bool;

  /** The region: hash buckets, then states up to `top`. */
  region: usize;
  regionSize: usize;
  top: usize;
  bucketMask: u32;
  /** Counts the times that every link became invalid. */
  flushes: i32;

  // Since the last flush.
  built: i32;
  travelled: i32;
  lastPosition: i32;

  /** Steps left before states are kept again. */
  uncached: i32;
  /** Holds the one state that is not kept. Its links are never filled in. */
  spare: usize;
  spareSize: usize;

  // The links to the start states follow this record.

  @inline static forward(): Dfa {
    const program = Running.program;
    if (!program.forward) program.forward = Dfa.create(Section.Forward);
    return changetype<Dfa>(program.forward);
  }

  @inline static reverse(): Dfa {
    const program = Running.program;
    if (!program.reverse) program.reverse = Dfa.create(Section.Reverse);
    return changetype<Dfa>(program.reverse);
  }

  private static create(section: Section): usize {
    const nfa = Nfa.create(Running.program.section(section));
    const dfa = changetype<Dfa>(allocateZeroed(offsetof<Dfa>() + (START_COUNT << 2)));
    dfa.nfa = nfa;
    dfa.skips = section == Section.Forward;
    dfa.flush();
    return changetype<usize>(dfa);
  }

  /** Holds the link to a start state, or 0. */
  @inline startSlot(goal: Goal, context: i32): usize {
    return changetype<usize>(this) + offsetof<Dfa>() + ((<usize>(goal * Context.Count + context)) << 2);
  }

  @inline start(goal: Goal, context: i32): usize {
    const link = load<usize>(this.startSlot(goal, context));
    return link ? link : this.buildStart(goal, context);
  }

  startAmong(doomed: List, context: i32): usize {
    this.nfa.start(Goal.Leftmost, context, doomed);
    return this.settle();
  }

  /** The link from `from` on a class, built if need be. Any other link that the caller holds may go stale. */
  @inline next(from: usize, charClass: i32, position: i32): usize {
    const link = load<usize>(from + ((<usize>charClass) << 2));
    return link & Link.Unknown ? this.buildLink(from, charClass, position) : link;
  }

  stopSkipping(state: State): void {
    for (let i = 0, count = Running.program.field(Field.ClassCount); i < count; i++) {
      Words.set(state.link, i, Words.get(state.link, i) & ~Link.Skip);
    }
  }

  private buildStart(goal: Goal, context: i32): usize {
    this.nfa.start(goal, context, null);
    const link = this.settle();
    if (this.keeps(link)) store<usize>(this.startSlot(goal, context), link);
    return link;
  }

  private buildLink(from: usize, charClass: i32, position: i32): usize {
    const state = State.of(from);
    const flushes = this.flushes;
    this.travelled += min(abs(position - this.lastPosition) + 1, 256);
    this.lastPosition = position;
    this.nfa.step(state.mode, state.threads, state.threadCount, charClass);
    let link = this.settle();
    if (flushes != this.flushes || !this.keeps(from) || !this.keeps(link)) return link;
    if (link == from && this.skips && state.skipCredit >= 0 && charClass >= Class.First) {
      noteLoop(state, charClass);
      link |= Link.Skip;
    }
    store<usize>(from + ((<usize>charClass) << 2), link);
    return link;
  }

  @inline keeps(link: usize): bool {
    return link - this.region < this.regionSize;
  }

  /** The state for what the NFA has just produced. */
  private settle(): usize {
    if (this.uncached > 0 || Running.program.has(Trait.NfaOnly)) {
      this.uncached = max(this.uncached - 1, 0);
      return this.placeInSpare();
    }
    const nfa = this.nfa;
    const hash = Words.hash(nfa.next.start, nfa.next.length, nfa.mode);
    for (let link = load<usize>(this.bucket(hash)); link; link = State.of(link).sameBucket) {
      const state = State.of(link);
      const alike = state.mode == nfa.mode && state.threadCount == nfa.threadCount;
      if (alike && state.wordCount == nfa.next.length && Words.equal(state.threads, nfa.next.start, state.wordCount)) {
        return link;
      }
    }
    if (!this.hasRoom()) {
      this.flush();
      if (!this.hasRoom()) return this.placeInSpare();
    }
    const state = this.place(this.top);
    this.top = state.threads + ((<usize>state.wordCount) << 2);
    this.built++;
    state.sameBucket = load<usize>(this.bucket(hash));
    store<usize>(this.bucket(hash), state.link);
    return state.link;
  }

  @inline private bucket(hash: u32): usize {
    return this.region + ((<usize>(hash & this.bucketMask)) << 2);
  }

  @inline private stateSize(): usize {
    const words = Running.program.field(Field.ClassCount) + this.nfa.next.length;
    return offsetof<State>() + ((<usize>words) << 2) + PLACEMENT_SLACK;
  }

  @inline private hasRoom(): bool {
    return this.top + this.stateSize() <= this.region + this.regionSize;
  }

  private flush(): void {
    const most = max<usize>(Running.program.field(Field.DfaCache), 64);
    // The smaller regions that came before stay allocated, so the last takes three quarters of the budget.
    const largest = most - (most >> 2);
    if (this.regionSize < largest) {
      let size = largest;
      while (size >> 2 > this.regionSize + 3 && size >> 2 >= FIRST_REGION) size >>= 2;
      this.region = allocate(size);
      this.regionSize = size;
      this.bucketMask = ((<u32>1) << (31 - clz(<u32>(size >> 7) | 1))) - 1;
    } else if (this.travelled < this.built * WORTHWHILE_USES || !this.built) {
      this.uncached = 8 * this.built + 8;
    }
    const bucketBytes = (<usize>(this.bucketMask + 1)) << 2;
    memory.fill(this.region, 0, bucketBytes);
    Words.fill(this.startSlot(Goal.Anchored, 0), 0, START_COUNT);
    this.top = this.region + bucketBytes;
    this.flushes++;
    this.built = 0;
    this.travelled = 0;
  }

  private placeInSpare(): usize {
    const size = this.stateSize();
    if (size > this.spareSize) {
      this.spare = allocate((<u64>size) << 1);
      this.spareSize = size << 1;
    }
    return this.place(this.spare).link;
  }

  private place(at: usize): State {
    const nfa = this.nfa;
    const count = nfa.threadCount;
    let tags = nfa.mode & Mode.Matched ? Link.Match : 0;
    if (nfa.mode & Mode.Restarts) tags |= count ? 0 : Link.Idle;
    else if (!count || Words.get(nfa.next.start, count - 1) & Thread.Doomed) tags |= Link.Dead;

    const earliest = at + offsetof<State>();
    const state = State.of(earliest + ((<usize>tags - earliest) & 31));
    state.loopLow = 0;
    state.loopHigh = 0;
    state.loopsOnWide = 0;
    state.skipCredit = FIRST_SKIP_CREDIT;
    state.mode = nfa.mode;
    state.threadCount = count;
    state.wordCount = nfa.next.length;
    Words.fill(state.link, Link.Unknown, Running.program.field(Field.ClassCount));
    Words.copy(state.threads, nfa.next.start, nfa.next.length);
    return state;
  }
}

/** Line ends are left out, because a search by lines shares the state and reads them differently. */
function noteLoop(state: State, charClass: i32): void {
  const program = Running.program;
  const columns = program.textColumns;
  for (let byte = 0; byte < 0x80; byte++) {
    const inClass = Classes.columnOf(columns, byte) == (<usize>charClass) << 2;
    if (inClass && byte != LF && byte != CR) AsciiTable.add(state.loopTable, byte);
  }
  if (program.field(Field.WideCount) == 1 && program.entry(Field.WideClasses, 0) == charClass) state.loopsOnWide = 1;
}
