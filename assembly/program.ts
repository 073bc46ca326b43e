// A loaded program: this record of working state, then the words that the host wrote (see `Field`).

import { Address, HEADER_OFFSET } from "./abi/boundary";
import { AssertionField, Class, Field, Section, Side } from "./abi/bytecode";
import { List } from "./containers";
import { allocate, createOwner, Heap, Owner, release } from "./heap";
import { loadSection, pastHorizon } from "./host";
import { Words } from "./words";

const NOT_LOADED: usize = 1;

@unmanaged
export class Program extends Owner {
  results: usize;

  // Each of these is made by the engine that uses it, when it first runs.
  forward: usize;
  reverse: usize;
  tagged: usize;
  looks: usize;
  lineColumns: usize;
  walker: usize;
  backtracker: usize;
  reported: usize;
  private deadEndList: usize;
  private slotSpace: usize;

  /** A `Credit` each: for the prefilter, for trying starts one at a time, and for a walk, which begins at rest. */
  prefilterCredit: i32;
  tryCredit: i32;
  walkCredit: i32;
  /** How far the loop for dense matches expects a run to read, or 0 if the last read far. */
  tokenReach: i32;
  /** The units searched without a plan since the last was made. */
  unplanned: i32;
  /** How many plans did not pay. */
  failures: i32;
  /** While this is above 0, each start is tried alone. It is 0 until a DFA first thrashes, which grants some steps. */
  aloneCredit: i32;

  static create(words: i32, limit: u32): Program {
    assert(<i32>offsetof<Program>() + (Section.Looks << 2) == HEADER_OFFSET);
    const start = createOwner(<u64>HEADER_OFFSET + ((<u64>words) << 2), limit);
    Words.fill(start + offsetof<Owner>(), 0, (offsetof<Program>() - offsetof<Owner>()) >> 2);
    const program = changetype<Program>(start);
    for (let i = 0; i < Section.Looks; i++) store<usize>(program.slotOf(i), NOT_LOADED);
    program.results = Address.Results;
    program.select();
    return program;
  }

  @inline select(): void {
    Heap.owner = this;
    Running.program = this;
  }

  @inline address(word: i32): usize {
    return changetype<usize>(this) + HEADER_OFFSET + ((<usize>word) << 2);
  }

  @inline field(field: i32): i32 {
    return load<i32>(this.address(field));
  }

  /** An entry of the table that `field` points to. */
  @inline entry(field: Field, index: i32): i32 {
    return this.field(this.field(field) + index);
  }

  @inline get textColumns(): usize {
    return this.address(Field.Columns);
  }

  /** Words in a match with its groups. */
  @inline get slotCount(): i32 {
    return (this.field(Field.GroupCount) + 1) << 1;
  }

  @inline has(trait: i32): bool {
    return (this.field(Field.Traits) & trait) != 0;
  }

  /** Comes before any answer that rests on a match of this length. */
  @inline checkHorizon(length: i32): void {
    if (length >= this.field(Field.Horizon)) pastHorizon();
  }

  /** Whether a set operand holds a class. */
  @inline admits(operand: i32, charClass: i32): bool {
    if (!(operand & 1)) return operand >> 1 == charClass;
    return ((this.field((operand >> 1) + (charClass >> 5)) >> charClass) & 1) != 0;
  }

  /** Whether an assertion holds between two classes. */
  holds(assertion: i32, before: i32, after: i32): bool {
    const set = this.field(assertion + AssertionField.Set);
    const pair = this.sideOf(set, before) * Side.Count + this.sideOf(set, after);
    return ((this.field(assertion + AssertionField.Mask) >> pair) & 1) != 0;
  }

  @inline private sideOf(set: i32, charClass: i32): i32 {
    return charClass < Class.First ? charClass - Class.Edge : Side.Outside - i32(this.admits(set, charClass));
  }

  /** The threads that a search for all matches knows to lead to no match. */
  @inline deadEnds(): List {
    if (!this.deadEndList) this.deadEndList = changetype<usize>(List.create());
    return changetype<List>(this.deadEndList);
  }

  /** Where a group engine puts the slots that nobody asked for. */
  @inline spareSlots(): usize {
    if (!this.slotSpace) this.slotSpace = allocate((<u64>(this.slotCount + 4)) << 2);
    return this.slotSpace;
  }

  /** `position` tells the host where to sample the text for a plan. */
  section(section: i32, position: i32 = 0): usize {
    const slot = this.slotOf(section);
    if (load<usize>(slot) == NOT_LOADED) store<usize>(slot, loadSection(section, position));
    return load<usize>(slot);
  }

  /** A section if it is there already, else 0. */
  @inline loadedSection(section: i32): usize {
    return load<usize>(this.slotOf(section)) & ~NOT_LOADED;
  }

  forgetSection(section: i32): void {
    const address = load<usize>(this.slotOf(section));
    if (address > NOT_LOADED) release(address - SECTION_LEAD);
    store<usize>(this.slotOf(section), NOT_LOADED);
  }

  @inline slotOf(section: i32): usize {
    return changetype<usize>(this) + offsetof<Program>() + ((<usize>section) << 2);
  }
}

/** The bytes before a section, which end with its length. They keep the section aligned for SIMD. */
const SECTION_LEAD: usize = 16;

export function allocateSection(words: i32): usize {
  const section = allocate(((<u64>words) << 2) + SECTION_LEAD) + SECTION_LEAD;
  store<i32>(section - 4, words);
  return section;
}

/** In words. */
export function lengthOf(section: usize): i32 {
  return load<i32>(section - 4);
}

export class Running {
  static program: Program = changetype<Program>(0);
  /** Characters and instructions handled so far. Budgets are kept in them, and tests read them. */
  static steps: i64 = 0;
}
