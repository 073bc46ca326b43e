// A loaded program: this record of working state, then the words that the host wrote (see `Field`).

import { Address } from "./boundary";
import { Context, Field, Form, Section } from "./bytecode";
import { allocate, Heap, List, Words } from "./heap";
import { loadSection } from "./host";

const SECTION_COUNT = Section.Plan + Form.Count;
const NOT_LOADED: usize = 1;

@unmanaged
export class Program {
  /** These two come first: `Heap.account` points at them. */
  ownBytes: u32;
  ownLimit: u32;
  results: usize;

  // Each of these is made by the engine that uses it, when it first runs.
  forward: usize;
  reverse: usize;
  lineColumns: usize;
  widePages: usize;
  parser: usize;
  backtracker: usize;
  reported: usize;
  private doomed: usize;

  /** Units left to search before the prefilter is tried, or tried again. */
  rest: i32;
  /** What the prefilter has saved, in units, less what its false alarms cost. */
  credit: i32;
  failures: i32;

  static create(words: i32, ownLimit: u32): Program {
    Heap.account = Address.Scratch;
    store<u32>(Heap.account, 0);
    store<u32>(Heap.account, ownLimit, 4);
    const start = allocate(<u64>Program.headerOffset() + ((<u64>words) << 2));
    Words.fill(start, 0, offsetof<Program>() >> 2);
    const program = changetype<Program>(start);
    for (let i = 0; i < SECTION_COUNT; i++) program.forgetSection(i);
    program.ownBytes = load<u32>(Heap.account);
    program.ownLimit = ownLimit;
    program.results = Address.Results;
    program.select();
    return program;
  }

  @inline static headerOffset(): usize {
    return offsetof<Program>() + (SECTION_COUNT << 2);
  }

  @inline select(): void {
    Heap.account = changetype<usize>(this);
    Running.program = this;
  }

  @inline address(word: i32): usize {
    return changetype<usize>(this) + Program.headerOffset() + ((<usize>word) << 2);
  }

  @inline field(field: Field): i32 {
    return load<i32>(this.address(field));
  }

  /** An entry of the table that `field` points to. */
  @inline entry(field: Field, index: i32): i32 {
    return load<i32>(this.address(this.field(field) + index));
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

  @inline contextOf(charClass: i32): i32 {
    return this.entry(Field.ClassContexts, charClass);
  }

  /** The threads that a search for all matches knows to be dead ends. */
  @inline doomedThreads(): List {
    if (!this.doomed) this.doomed = changetype<usize>(List.create());
    return changetype<List>(this.doomed);
  }

  /** `position` tells the host where to sample the text for a plan. */
  @inline section(section: i32, position: i32 = 0): usize {
    const slot = this.slotOf(section);
    if (load<usize>(slot) == NOT_LOADED) store<usize>(slot, loadSection(section, position));
    return load<usize>(slot);
  }

  @inline forgetSection(section: i32): void {
    store<usize>(this.slotOf(section), NOT_LOADED);
  }

  @inline private slotOf(section: i32): usize {
    return changetype<usize>(this) + offsetof<Program>() + ((<usize>section) << 2);
  }
}

/** In words. The host stores it just before the section. */
export function lengthOf(section: usize): i32 {
  return load<i32>(section - 4);
}

export class Running {
  static program: Program = changetype<Program>(0);
  /** Characters and instructions handled so far. Tests read it to show that work grows linearly. */
  static steps: i64 = 0;
}

export class Operand {
  @inline static admits(section: usize, operand: i32, charClass: i32): bool {
    if (!(operand & 1)) return operand >> 1 == charClass;
    return ((Words.get(section, (charClass >> 5) - (operand >> 1)) >> charClass) & 1) != 0;
  }

  @inline static holds(mask: i32, before: i32, after: i32): bool {
    return ((mask >> (before * Context.Count + after)) & 1) != 0;
  }
}
