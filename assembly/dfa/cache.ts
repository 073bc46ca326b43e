// The lazy DFA: states are built from NFA steps as the text asks for them, in a store of bounded size.
// A full store is thrown away whole. If that keeps happening, states stop being kept for a while,
// and the same loops run as a plain NFA simulation.

import { Goal, Link, Path } from "../abi/boundary";
import { Class, Field, Section, Trait } from "../abi/bytecode";
import { List } from "../containers";
import { allocate, allocateZeroed, release } from "../heap";
import { Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { Classes } from "../text/classes";
import { Trace } from "../trace";
import { Words } from "../words";
import { History } from "./history";
import { LookTest, MOST_COMPARED, Mode, Nfa } from "./nfa";
import { State } from "./state";
import { Store } from "./store";
import { TaggedNfa } from "./tagged";

/** A state that serves fewer characters than this costs more to keep than to compute again. */
const WORTHWHILE_USES = 4;
/** With fewer than this, building the states takes ten times as long as running through them. */
const THRASHING_USES = 32;
const FIRST_SKIP_CREDIT = 256;
/** Room to place a row at any of its tagged addresses, and for filling it by whole vectors. */
const PLACEMENT_SLACK = 64 + 16;

/** Stands in for a link that depends on a look-around. Its address is stored with `Link.Unknown` added. */
@unmanaged
class Question {
  look: i32;
  ifNot: usize;
  ifSo: usize;

  @inline static of(link: usize): Question {
    return changetype<Question>(link - Link.Unknown);
  }

  @inline slotFor(holds: bool): usize {
    return changetype<usize>(this) + (holds ? offsetof<Question>("ifSo") : offsetof<Question>("ifNot"));
  }
}

@unmanaged
export class Dfa {
  nfa: Nfa;
  states: Store;
  /** For a tagged DFA, the room that its history is folded into. Null for any other. */
  private folded: List | null;
  /** Counts the times that every link became invalid. */
  flushes: i32;

  // Where the last run stopped.
  /** The next position to read: one past the length after the end of the text. */
  position: i32;
  link: usize;
  /** The lowest pattern among those of the last match. */
  pattern: i32;

  // Since the last flush.
  travelled: i32;
  lastBuiltAt: i32;

  /** Steps left before states are kept again. */
  uncached: i32;
  /** Holds the one state that is not kept. Its links are never filled in. */
  spare: usize;
  spareSize: usize;

  // The links to the start states follow this record.

  @inline get isTagged(): bool {
    return this.folded != null;
  }

  @inline static forward(): Dfa {
    const program = Running.program;
    if (!program.forward) Dfa.install(Section.Forward);
    return changetype<Dfa>(program.forward);
  }

  @inline static reverse(): Dfa {
    const program = Running.program;
    if (!program.reverse) Dfa.install(Section.Reverse);
    return changetype<Dfa>(program.reverse);
  }

  /** The tagged DFA, ready for a run from `origin` whose groups go to `slots`. */
  static taggedFrom(origin: i32, slots: usize): Dfa {
    const program = Running.program;
    if (!program.tagged) Dfa.install(Section.Tagged);
    History.begin(origin, slots);
    return changetype<Dfa>(program.tagged);
  }

  /** `sharers` automata divide one cache between them. */
  static create(section: usize, reversed: bool, sharers: i32): usize {
    return Dfa.around(Nfa.create(section, reversed, offsetof<Nfa>()), sharers);
  }

  private static install(section: Section): void {
    const program = Running.program;
    const code = program.section(section);
    if (section == Section.Forward) program.forward = Dfa.create(code, false, 1);
    else if (section == Section.Reverse) program.reverse = Dfa.create(code, true, 1);
    else {
      const folded = List.create();
      program.tagged = Dfa.around(TaggedNfa.createTagged(code), 1);
      changetype<Dfa>(program.tagged).folded = folded;
    }
  }

  private static around(nfa: Nfa, sharers: i32): usize {
    const states = Store.create(Running.program.field(Field.DfaCache) / sharers);
    const dfa = changetype<Dfa>(allocateZeroed(offsetof<Dfa>() + (Dfa.startCount() << 2)));
    dfa.nfa = nfa;
    dfa.states = states;
    return changetype<usize>(dfa);
  }

  @inline private static startCount(): i32 {
    return Goal.Count * Running.program.field(Field.ClassCount);
  }

  /** Holds the link to the state that starts next to a character of `charClass`, or 0. */
  @inline startSlot(goal: Goal, charClass: i32): usize {
    return changetype<usize>(this) + offsetof<Dfa>() + ((<usize>(charClass * Goal.Count + goal)) << 2);
  }

  @inline start(goal: Goal, charClass: i32): usize {
    const link = load<usize>(this.startSlot(goal, charClass));
    return link ? link : this.buildStart(goal, charClass);
  }

  startAmong(goal: Goal, deadEnds: List, charClass: i32): usize {
    this.nfa.start(goal, charClass, deadEnds);
    return this.settle();
  }

  /** The link from `from` on a class, built if need be. Any other link that the caller holds may go stale. */
  @inline next(from: usize, charClass: i32, position: i32): usize {
    const link = load<usize>(from + ((<usize>charClass) << 2));
    return link & Link.Unknown ? this.resolve(from, charClass, position) : link;
  }

  stopSkipping(state: State): void {
    for (let i = 0, count = Running.program.field(Field.ClassCount); i < count; i++) {
      Words.set(state.link, i, Words.get(state.link, i) & ~Link.Skip);
    }
  }

  @inline keeps(link: usize): bool {
    return link - this.spare >= this.spareSize;
  }

  private buildStart(goal: Goal, charClass: i32): usize {
    if (this.isTagged) changetype<TaggedNfa>(this.nfa).startTagged(goal, charClass);
    else this.nfa.start(goal, charClass, null);
    const link = this.settle();
    if (this.keeps(link)) store<usize>(this.startSlot(goal, charClass), link);
    return link;
  }

  private resolve(from: usize, charClass: i32, position: i32): usize {
    let link = load<usize>(from + ((<usize>charClass) << 2));
    while (link > <usize>Link.Unknown && link & Link.Unknown) {
      const question = Question.of(link);
      link = load<usize>(question.slotFor(changetype<LookTest>(Nfa.testLook)(question.look, position)));
    }
    return link == Link.Unknown ? this.buildLink(from, charClass, position) : link;
  }

  private buildLink(from: usize, charClass: i32, position: i32): usize {
    const nfa = this.nfa;
    const state = State.of(from);
    const flushes = this.flushes;
    const kept = this.keeps(from);
    this.travelled = min(this.travelled + min(abs(position - this.lastBuiltAt) + 1, 256), 1 << 30);
    this.lastBuiltAt = position;
    if (this.isTagged) {
      Trace.took(Path.Tagged);
      changetype<TaggedNfa>(nfa).stepTagged(state.mode, state.threads, state.threadCount, charClass, position);
    } else nfa.step(state.mode, state.threads, state.threadCount, charClass, position);
    let link = this.settle();
    if (flushes != this.flushes || !kept || !this.keeps(link)) return link;
    const isQuiet = !nfa.reversed && !nfa.asked.length && !(nfa.mode & Mode.Event);
    if (link == from && isQuiet && state.skipCredit >= 0 && charClass >= Class.First) link |= Link.Skip;
    const slot = this.slotPastQuestions(from + ((<usize>charClass) << 2));
    if (slot) store<usize>(slot, link);
    if (!nfa.asked.length && charClass >= Class.First) this.shareLink(from, link);
    if (link & Link.Skip) noteLoops(state);
    return link;
  }

  /** Most classes are alike to most states, so one step of the NFA fills in much of a row. */
  private shareLink(from: usize, link: usize): void {
    const nfa = this.nfa;
    const context = nfa.mode >> Mode.ContextShift;
    const count = min(Running.program.field(Field.ClassCount), MOST_COMPARED);
    for (let first = <i32>Class.First; first < count; first = (first | 31) + 1) {
      for (let alike = ~Words.get(nfa.unlikeWords, first >> 5) >>> first; alike; alike &= alike - 1) {
        const charClass = first + <i32>ctz(alike);
        if (charClass >= count) break;
        if (nfa.contextOf(charClass) != context) continue;
        if (charClass != nfa.charClass) Trace.took(Path.SharedLink);
        Words.set(from, charClass, <i32>link);
      }
    }
  }

  /** Records the look-arounds that the last step asked about. Returns where its link goes, or 0 for want of room. */
  private slotPastQuestions(first: usize): usize {
    const asked = this.nfa.asked;
    const states = this.states;
    let slot = first;
    for (let i = 0; i < asked.length; i++) {
      const answer = Words.get(asked.start, i);
      if (load<usize>(slot) == Link.Unknown) {
        if (!states.makeRoom(offsetof<Question>())) return 0;
        const question = changetype<Question>(states.top);
        question.look = answer >> 1;
        question.ifNot = Link.Unknown;
        question.ifSo = Link.Unknown;
        store<usize>(slot, states.top + Link.Unknown);
        states.top += offsetof<Question>();
      }
      slot = Question.of(load<usize>(slot)).slotFor((answer & 1) != 0);
    }
    return slot;
  }

  /** The state for what the NFA has just produced. */
  private settle(): usize {
    if (this.uncached > 0 || Running.program.has(Trait.NfaOnly)) {
      this.uncached = max(this.uncached - 1, 0);
      return this.placeInSpare();
    }
    const nfa = this.nfa;
    const states = this.states;
    const hash = Words.hash(nfa.next.start, nfa.next.length, nfa.mode);
    for (let link = states.first(hash); link; link = State.of(link).sameBucket) {
      const state = State.of(link);
      const alike = state.hash == hash && state.mode == nfa.mode && state.threadCount == nfa.threadCount;
      if (alike && state.wordCount == nfa.next.length && Words.equal(state.threads, nfa.next.start, state.wordCount)) {
        return link;
      }
    }
    if (!states.makeRoom(this.stateSize())) {
      this.flush();
      if (!states.makeRoom(this.stateSize())) return this.placeInSpare();
    }
    Trace.took(Path.Dfa);
    const state = this.place(states.top);
    states.top = state.threads + ((<usize>state.wordCount) << 2);
    states.add(state, hash);
    return state.link;
  }

  @inline private stateSize(): usize {
    const words = Running.program.field(Field.ClassCount) + this.nfa.next.length;
    return offsetof<State>() + ((<usize>words) << 2) + PLACEMENT_SLACK;
  }

  /** The log of a tagged run points to states, so it must be read before any is lost. */
  foldHistory(): void {
    const folded = this.folded;
    if (folded) History.fold(folded);
  }

  private flush(): void {
    Trace.took(Path.CacheFlush);
    this.foldHistory();
    const built = <i32>this.states.stateCount;
    if (this.travelled < built * WORTHWHILE_USES || !built) this.uncached = 8 * built + 8;
    if (this.travelled < built * THRASHING_USES) Running.program.aloneCredit = built << 1;
    this.states.clear();
    memory.fill(this.startSlot(Goal.Anchored, 0), 0, Dfa.startCount() << 2);
    this.flushes++;
    this.travelled = 0;
  }

  private placeInSpare(): usize {
    Trace.took(Path.Nfa);
    this.foldHistory();
    const size = this.stateSize();
    if (size > this.spareSize) {
      const larger = allocate((<u64>size) << 1);
      if (this.spare) release(this.spare);
      this.spare = larger;
      this.spareSize = size << 1;
    }
    return this.place(this.spare).link;
  }

  private place(at: usize): State {
    const nfa = this.nfa;
    const count = nfa.threadCount;
    let tags = nfa.mode & Mode.Matched ? Link.Match : 0;
    if (nfa.mode & Mode.Restarts) tags |= count ? 0 : Link.Idle;
    else if (!(nfa.mode & Mode.Alive)) tags |= Link.Dead;
    if (nfa.mode & Mode.Event) tags |= Link.Event;

    const earliest = at + offsetof<State>();
    const state = State.of(earliest + ((<usize>tags - earliest) & (this.isTagged ? 63 : 31)));
    state.loopLow = 0;
    state.loopHigh = 0;
    state.reportedIn = 0;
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

function noteLoops(state: State): void {
  const program = Running.program;
  const columns = program.textColumns;
  for (let byte = 0; byte < 0x80; byte++) {
    const loops = load<usize>(state.link + Classes.columnOf(columns, byte)) & Link.Skip;
    if (loops) AsciiTable.add(state.loopTable, byte);
  }
  const usualClass = program.entry(Field.WideClasses, program.field(Field.WideCount) - 1);
  state.loopsOnWide = Words.get(state.link, usualClass) & Link.Skip ? -1 : 0;
}
