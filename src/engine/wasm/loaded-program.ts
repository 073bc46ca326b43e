// A program and its place in the module's memory. Callers get offsets, and never see an address.

import {
  Address,
  BookmarkField,
  Call,
  type Goal,
  HEADER_OFFSET,
  RESULT_WORDS,
} from "../../../assembly/abi/boundary.ts";
import { Field, Section, Trait } from "../../../assembly/abi/bytecode.ts";
import type { Text } from "../../arguments.ts";
import { encodePlan } from "../../compile/prefilter/index.ts";
import type { Program } from "../../compile/program.ts";
import type { Limits } from "../../limits.ts";
import { lengthOf } from "../../strings.ts";
import { sampleImage } from "../sample.ts";
import { type Engine, engine, ownShare, type Tenant } from "./instance.ts";
import type { LookTables } from "./look-tables.ts";
import type { Memory } from "./memory.ts";
import type { Residence } from "./residents.ts";
import { views } from "./views.ts";

/** What a search needs to go on later, whatever has run in between. */
export interface Bookmark {
  /** -1 at the end of the text. A search that finds fewer results than it may leaves the bookmark as it was. */
  position: number;
  previous: number;
  debt: number;
  lookSteps: number;
  deadEnds: Int32Array | null;
  lookTables: LookTables | null;
  /** It has gone on from the draft of a pattern to the pattern with all its bounds. */
  isExact: boolean;
}

const BOOKMARK_AT = Address.Bookmark >> 2;

export class LoadedProgram implements Tenant {
  readonly residence: Residence = { address: 0, bytes: 0 };
  readonly limits: Readonly<Limits>;
  readonly memory: Memory;
  /** For following the DFA: the index of the columns in the memory's half-words. */
  columnsAt = 0;
  /** And by `Section`, the index in its words of the links to a DFA's start states. Each is 0 until it is asked for. */
  readonly startsAt: number[] = [0, 0, 0];
  /** Whether the start state depends on the character before. If not, only the edge's is ever built. */
  looksBehind = false;

  private readonly engine: Engine;
  private readonly windowSize: number;
  /** The index in the memory's words of its results, if they need a place of their own; else 0. */
  private ownResultsAt = 0;

  constructor(
    readonly program: Program,
    /** Is given the results, if they are too many for `views.spans`. */
    private readonly reader: { ownSpans: Int32Array | null },
  ) {
    this.limits = program.strategy.limits;
    this.engine = engine();
    this.memory = this.engine.memory;
    this.windowSize = program.strategy.tuning.windowSize;
  }

  /** As `Matcher.search`. */
  search(text: Text, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    const { engine } = this;
    this.select();
    if (call & Call.Resume) this.restore(bookmark as Bookmark);
    const flags = call | engine.enter(text, start, this.windowSize) | (bookmark === null && most === 1 ? Call.Once : 0);
    const count = engine.exports.search(this.residence.address, lengthOf(text), flags, start, most);
    if (bookmark !== null && count === most) this.mark(bookmark);
    this.leave();
    return count;
  }

  /** Leaves the numbers of patterns that match in the results, and returns how many; or -1 past the `allowance`. */
  whichMatch(text: Text, most: number, allowance: number): number {
    this.select();
    const flags = this.engine.enter(text, 0, this.windowSize);
    const count = this.engine.exports.patterns(this.residence.address, lengthOf(text), flags, most, allowance);
    this.leave();
    return count;
  }

  /** See assembly/index.ts. It also finds the links to the start states, and may grow the memory. */
  runAt(text: string, start: number, call: number, section: Section, goal: Goal): number {
    this.select();
    const flags = call | this.engine.enter(text, start, this.windowSize);
    const found = this.engine.exports.runAt(this.residence.address, lengthOf(text), flags, start, section, goal);
    this.startsAt[section] = views.words[BOOKMARK_AT + BookmarkField.Position] >> 2;
    this.leave();
    return found;
  }

  loadSection(section: number, text: Text, position: number): number {
    if (section < Section.Plan || section >= Section.Looks) return this.store(this.program.code(section));
    const form = section - Section.Plan;
    const plan = this.program.plan(form, sampleImage(text, position, form));
    return this.store(plan && encodePlan(plan));
  }

  foldCase(char: number): number {
    return this.program.strategy.patterns[0].foldCase?.(char) ?? char;
  }

  private select(): void {
    const { engine } = this;
    engine.tenant = this;
    // A search that threw may have left its tables behind.
    engine.lookTables = null;
    if (this.residence.address === 0) this.load();
  }

  private leave(): void {
    this.engine.leave();
    if (this.ownResultsAt !== 0) this.reader.ownSpans = views.words.subarray(this.ownResultsAt);
  }

  private load(): void {
    const { exports, residents } = this.engine;
    const { program, residence } = this;
    const header = program.header();
    residence.address = exports.createProgram(header.length, ownShare(this.limits));
    residents.add(residence);
    const headerAt = (residence.address + HEADER_OFFSET) >> 2;
    views.words.set(header, headerAt);
    this.columnsAt = (headerAt + Field.Columns) << 1;
    this.startsAt.fill(0);
    this.looksBehind = (header[Field.Traits] & Trait.LooksBehind) !== 0;
    // Two matches with their groups, or the number of each pattern.
    const resultWords = Math.max(4 * program.strategy.groupCount + 8, program.strategy.patterns.length);
    const resultsAt = exports.prepare(residence.address, resultWords) >> 2;
    this.ownResultsAt = resultWords > RESULT_WORDS ? resultsAt : 0;
  }

  private mark(bookmark: Bookmark): void {
    const { words } = views;
    bookmark.position = words[BOOKMARK_AT + BookmarkField.Position];
    bookmark.previous = words[BOOKMARK_AT + BookmarkField.Previous];
    bookmark.debt = words[BOOKMARK_AT + BookmarkField.Debt];
    bookmark.lookSteps = words[BOOKMARK_AT + BookmarkField.LookSteps];
    bookmark.lookTables = this.engine.lookTables;
    const count = words[BOOKMARK_AT + BookmarkField.DeadEnds];
    const at = count > 0 ? this.engine.exports.deadEndsOf(this.residence.address, 0) >> 2 : 0;
    bookmark.deadEnds = count > 0 ? words.slice(at, at + count) : null;
  }

  private restore({ previous, debt, lookSteps, deadEnds, lookTables }: Bookmark): void {
    if (deadEnds !== null) {
      const at = this.engine.exports.deadEndsOf(this.residence.address, deadEnds.length) >> 2;
      views.words.set(deadEnds, at);
    }
    const { words } = views;
    words[BOOKMARK_AT + BookmarkField.Previous] = previous;
    words[BOOKMARK_AT + BookmarkField.Debt] = debt;
    words[BOOKMARK_AT + BookmarkField.LookSteps] = lookSteps;
    words[BOOKMARK_AT + BookmarkField.HasLookTables] = Number(lookTables !== null);
    words[BOOKMARK_AT + BookmarkField.DeadEnds] = deadEnds?.length ?? 0;
    this.engine.lookTables = lookTables;
  }

  private store(code: Int32Array | null): number {
    if (code === null) return 0;
    const at = this.engine.exports.allocateSection(code.length) >> 2;
    views.words.set(code, at);
    return at << 2;
  }
}
