// A program and its place in the module's memory. Callers get offsets, and never see an address.

import { Address, BookmarkField, Call } from "../../assembly/boundary.ts";
import { Field, Section } from "../../assembly/bytecode.ts";
import type { Text } from "../arguments.ts";
import { explain } from "../compile/explain.ts";
import { encodePlan, type Plan } from "../compile/plan/index.ts";
import type { Program, Unwritten } from "../compile/program.ts";
import type { Limits } from "../limits.ts";
import { type Engine, engine, ownShare, type Tenant } from "./instance.ts";
import type { LookTables } from "./look-tables.ts";
import type { Memory } from "./memory.ts";
import type { Residence } from "./residents.ts";
import { sampleImage } from "./sample.ts";

/** What a search needs to go on later, whatever has run in between. */
export interface Bookmark {
  /** -1 once the text is used up. A search that finds nothing has used it up, and leaves the bookmark as it was. */
  position: number;
  previous: number;
  debt: number;
  lookSteps: number;
  deadEnds: Int32Array | null;
  lookTables: LookTables | null;
}

const BOOKMARK_AT = Address.Bookmark >> 2;

export class LoadedProgram implements Tenant {
  readonly residence: Residence = { address: 0, bytes: 0 };
  readonly limits: Readonly<Limits>;
  readonly memory: Memory;
  /** The index in the memory's words of the latest results, which last until the next search by any program. */
  resultsAt = Address.Results >> 2;
  /** For following the DFA: the index of the columns in the memory's half-words. */
  columnsAt = 0;
  /** And the indices in its words of the links to each DFA's start states. They are 0 until they are asked for. */
  forwardStartsAt = 0;
  reverseStartsAt = 0;

  private readonly engine: Engine;
  private readonly windowSize: number;
  /** By form: the latest plan, and how many were asked for since the program was loaded. */
  private readonly plans: (Plan | null | undefined)[] = [];
  private planCounts: number[] = [];

  constructor(readonly program: Program) {
    this.limits = program.limits;
    this.engine = engine();
    this.memory = this.engine.memory;
    this.windowSize = program.tuning.windowSize;
  }

  test(text: Text, start: number, call: number): boolean {
    const flags = call | this.enter(text);
    return this.leave(this.engine.exports.test(this.residence.address, text.length, flags, start)) !== 0;
  }

  /** Finds the first match, and leaves its slots in the results. */
  exec(text: Text, start: number, call: number): boolean {
    const flags = call | this.enter(text);
    return this.leave(this.engine.exports.exec(this.residence.address, text.length, flags, start)) !== 0;
  }

  /** Finds up to `most` matches and returns how many; with `most` 0, only counts them all. */
  matches(text: Text, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    const flags = call | this.enter(text);
    if (bookmark !== null && call & Call.Resume) this.restore(bookmark);
    const count = this.engine.exports.matches(this.residence.address, text.length, flags, start, most);
    if (bookmark !== null && count > 0) this.mark(bookmark);
    return this.leave(count);
  }

  /** As `matches`, for lines. */
  lines(text: Text, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    const flags = call | this.enter(text);
    if (bookmark !== null && call & Call.Resume) this.restore(bookmark);
    const count = this.engine.exports.lines(this.residence.address, text.length, flags, start, most);
    if (bookmark !== null && count > 0) this.mark(bookmark);
    return this.leave(count);
  }

  /** Leaves the numbers of patterns that match in the results, and returns how many; or -1 past the `allowance`. */
  whichMatch(text: Text, most: number, allowance: number): number {
    const flags = this.enter(text);
    return this.leave(this.engine.exports.patterns(this.residence.address, text.length, flags, most, allowance));
  }

  /** The steps that `whichMatch` has just taken. */
  get stepsTaken(): number {
    return this.memory.words[BOOKMARK_AT + BookmarkField.Debt];
  }

  findStartLinks(reversed: boolean): void {
    this.select();
    const at = this.engine.exports.startLinksOf(this.residence.address, Number(reversed)) >> 2;
    if (reversed) this.reverseStartsAt = at;
    else this.forwardStartsAt = at;
  }

  /** See assembly/index.ts. It may grow the memory. */
  buildLink(reversed: boolean, from: number, charClass: number, position: number): number {
    this.select();
    return this.engine.exports.buildLink(this.residence.address, Number(reversed), from, charClass, position);
  }

  explain(): string {
    return explain(this.program, this.plans);
  }

  loadSection(section: number, text: Text, position: number): number {
    if (section < Section.Plan || section >= Section.Looks) return this.store(this.program.code(section));
    const plan = this.plan(section - Section.Plan, text, position);
    return this.store(plan && encodePlan(plan));
  }

  foldCase(char: number): number {
    return this.program.patterns[0].foldCase?.(char) ?? char;
  }

  private select(): void {
    if (this.engine.tenant !== this) this.engine.tenant = this;
    if (this.residence.address === 0) this.load();
  }

  private enter(text: Text): number {
    this.select();
    return this.engine.enter(text, this.windowSize);
  }

  private leave(result: number): number {
    this.engine.leave();
    return result;
  }

  private load(): void {
    const { exports, residents } = this.engine;
    const { program, residence } = this;
    const header = program.header();
    residence.address = exports.createProgram(header.length, ownShare(this.limits));
    residents.add(residence);
    const headerAt = exports.headerOf(residence.address) >> 2;
    this.memory.words.set(header, headerAt);
    this.columnsAt = (headerAt + Field.Columns) << 1;
    this.forwardStartsAt = this.reverseStartsAt = 0;
    this.planCounts = [];
    this.resultsAt =
      exports.prepare(residence.address, Math.max(4 * program.groupCount + 8, program.patternCount)) >> 2;
  }

  private mark(bookmark: Bookmark): void {
    const { words } = this.memory;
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
      this.memory.words.set(deadEnds, at);
    }
    const { words } = this.memory;
    words[BOOKMARK_AT + BookmarkField.Previous] = previous;
    words[BOOKMARK_AT + BookmarkField.Debt] = debt;
    words[BOOKMARK_AT + BookmarkField.LookSteps] = lookSteps;
    words[BOOKMARK_AT + BookmarkField.DeadEnds] = deadEnds?.length ?? 0;
    this.engine.lookTables = lookTables;
  }

  private plan(form: number, text: Text, position: number): Plan | null {
    const failures = this.planCounts[form] ?? 0;
    this.planCounts[form] = failures + 1;
    const earlier = this.plans[form];
    if (failures === 0 && earlier !== undefined) return earlier;
    this.plans[form] = this.program.plan(form, sampleImage(text, position, form), failures);
    return this.plans[form];
  }

  private store(code: Int32Array | Unwritten | null): number {
    if (code === null) return 0;
    const at = this.engine.exports.allocateSection(code.length) >> 2;
    if ("writeTo" in code) code.writeTo(this.memory.words.subarray(at, at + code.length));
    else this.memory.words.set(code, at);
    return at << 2;
  }
}
