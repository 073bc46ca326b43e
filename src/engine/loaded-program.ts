// A program and its place in the module's memory. Callers get offsets, and never see an address.

import { Address, RESULT_WORDS, Register } from "../../assembly/boundary.ts";
import { Field, Section, Trait } from "../../assembly/bytecode.ts";
import type { Text } from "../arguments.ts";
import { explain } from "../compile/explain.ts";
import { encodePlan, type Plan } from "../compile/plan/index.ts";
import { type CompileOptions, Program } from "../compile/program.ts";
import { type Limits, withinStack } from "../limits.ts";
import type { Pattern } from "../syntax/tree.ts";
import { type Engine, engine, ownShare, type Tenant } from "./instance.ts";
import type { Memory } from "./memory.ts";
import { sampleImage } from "./sample.ts";

/** What a search needs to go on later, whatever has run in between. */
export interface Bookmark {
  /** -1 once the text is used up. */
  position: number;
  previous: number;
  debt: number;
  doomed: Int32Array | null;
}

export class LoadedProgram implements Tenant {
  readonly limits: Readonly<Limits>;
  readonly hasBackrefs: boolean;
  /** Words in a match with its groups. */
  readonly slotCount: number;
  epoch = -1;
  /** The index in `words` of the latest results. */
  resultsAt = Address.Results >> 2;
  /** For following the DFA: the index in `halves` of the columns, and in `words` of the link where `test` starts. */
  columnsAt = 0;
  /** 0 until `prepareToFollow`. */
  startLinkAt = 0;
  readonly memory: Memory;

  protected readonly program: Program;
  protected testsFromEnd = false;
  private readonly engine: Engine;
  private readonly windowSize: number;
  private address = 0;
  /** By form: the latest plan, and how many were asked for since the program was loaded. */
  private readonly plans: (Plan | null | undefined)[] = [];
  private planCounts: number[] = [];

  constructor(
    readonly patterns: readonly Pattern[],
    options: CompileOptions,
  ) {
    this.limits = options.limits;
    this.program = withinStack(options.limits, () => new Program(patterns, options));
    this.engine = engine();
    this.memory = this.engine.memory;
    this.hasBackrefs = this.program.has(Trait.Backrefs);
    this.slotCount = 2 * (this.program.groupCount + 1);
    this.windowSize = this.program.tuning.windowSize;
  }

  /** Results are valid until the next search by any matcher. */
  get words(): Int32Array {
    return this.memory.words;
  }

  protected get isLoaded(): boolean {
    return this.epoch === this.engine.epoch;
  }

  testFrom(text: Text, start: number, call: number): boolean {
    const flags = call | this.enter(text);
    return this.leave(this.engine.exports.test(this.address, text.length, flags, start)) !== 0;
  }

  /** Finds the first match, and leaves its slots in the results. */
  exec(text: Text, start: number, call: number): boolean {
    const flags = call | this.enter(text);
    return this.leave(this.engine.exports.exec(this.address, text.length, flags, start)) !== 0;
  }

  /** Finds up to `most` matches and returns how many; with `most` 0, only counts them all. */
  matches(text: Text, start: number, call: number, most: number): number {
    const flags = call | this.enter(text);
    return this.leave(this.engine.exports.matches(this.address, text.length, flags, start, most));
  }

  /** As `matches`, for lines. */
  lines(text: Text, start: number, call: number, most: number): number {
    const flags = call | this.enter(text);
    return this.leave(this.engine.exports.lines(this.address, text.length, flags, start, most));
  }

  /** The patterns that match, or may if they have back references. */
  whichMatch(text: Text): number[] {
    const flags = this.enter(text);
    const count = this.leave(this.engine.exports.patterns(this.address, text.length, flags));
    const { words, resultsAt } = this;
    const found: number[] = [];
    for (let i = 0; i < count; i++) found.push(words[resultsAt + i]);
    return found;
  }

  /** False if the prefilter finds nothing in the low bytes of a short string. */
  protected mayMatch(text: string): boolean {
    if (!this.isLoaded) this.load();
    this.engine.enterSkimming(this, text);
    return this.leave(this.engine.exports.mayMatch(this.address, text.length)) !== 0;
  }

  /** How many results of `stride` words fit in one batch. */
  batchLimit(stride: number): number {
    // A search that runs out of steps throws, and must not take earlier matches with it.
    return this.hasBackrefs ? 1 : Math.max(2, Math.floor((RESULT_WORDS - 4) / stride));
  }

  /** Notes where the last search stopped. */
  mark(bookmark: Bookmark): void {
    const { words } = this;
    const registers = Address.Registers >> 2;
    bookmark.position = words[registers + Register.Position];
    bookmark.previous = words[registers + Register.Previous];
    bookmark.debt = words[registers + Register.Debt];
    const count = words[registers + Register.Doomed];
    const doomed = count > 0 ? this.engine.exports.doomedOf(this.address, 0) >> 2 : 0;
    bookmark.doomed = count > 0 ? words.slice(doomed, doomed + count) : null;
  }

  /** Readies the registers for a search with `Call.Resume`. */
  restore({ previous, debt, doomed }: Bookmark): void {
    if (doomed !== null) {
      this.enter("");
      const at = this.engine.exports.doomedOf(this.address, doomed.length) >> 2;
      this.words.set(doomed, at);
      // Making room may have crowded the heap, and loading again would lose them.
      this.epoch = this.engine.epoch;
    }
    const { words } = this;
    const registers = Address.Registers >> 2;
    words[registers + Register.Previous] = previous;
    words[registers + Register.Debt] = debt;
    words[registers + Register.Doomed] = doomed?.length ?? 0;
  }

  explain(): string {
    return explain(this.program, this.plans);
  }

  loadSection(section: number, text: Text, position: number): number {
    if (section >= Section.Plan) {
      const plan = this.plan(section - Section.Plan, text, position);
      return plan === null ? 0 : this.store([], encodePlan(plan));
    }
    const code = this.program.code(section);
    return code === null ? 0 : this.store(this.program.alphabet.maps, code);
  }

  foldCase(char: number): number {
    return this.program.patterns[0].foldCase?.(char) ?? char;
  }

  /** Leaves the registers as the module would after a search, and returns `count`. */
  protected stopAt(position: number, count: number): number {
    const { words } = this;
    words[(Address.Registers >> 2) + Register.Position] = position;
    words[(Address.Registers >> 2) + Register.Doomed] = 0;
    return count;
  }

  protected prepareToFollow(fromEnd: boolean): void {
    this.enter("");
    this.startLinkAt = this.engine.exports.testStartOf(this.address, Number(fromEnd)) >> 2;
    this.testsFromEnd = fromEnd;
  }

  private enter(text: Text): number {
    if (!this.isLoaded) this.load();
    return this.engine.enter(this, text, this.windowSize);
  }

  private leave(result: number): number {
    this.engine.leave();
    return result;
  }

  private load(): void {
    const { exports } = this.engine;
    const { header, patterns } = this.program;
    this.engine.admit(this);
    this.address = exports.createProgram(header.length, ownShare(this.limits));
    const headerAt = exports.headerOf(this.address) >> 2;
    this.words.set(header, headerAt);
    this.columnsAt = (headerAt + Field.Columns) << 1;
    this.resultsAt = exports.prepare(this.address, Math.max(2 * this.slotCount + 4, patterns.length)) >> 2;
    if (this.startLinkAt !== 0) this.startLinkAt = exports.testStartOf(this.address, Number(this.testsFromEnd)) >> 2;
    this.planCounts = [];
    this.epoch = this.engine.epoch;
  }

  private plan(form: number, text: Text, position: number): Plan | null {
    const failures = this.planCounts[form] ?? 0;
    this.planCounts[form] = failures + 1;
    const earlier = this.plans[form];
    if (failures === 0 && earlier !== undefined) return earlier;
    this.plans[form] = this.program.plan(form, sampleImage(text, position, form), failures);
    return this.plans[form];
  }

  /** Lays out a section: its maps, last first, then its length, then the section itself. */
  private store(maps: readonly number[][], code: ArrayLike<number>): number {
    const { mapWords } = this.program.alphabet;
    const lead = maps.length * mapWords + 1;
    const at = (this.engine.exports.allocateWords(lead + code.length) >> 2) + lead;
    const { words } = this;
    for (const [i, map] of maps.entries()) words.set(map, at - 1 - (i + 1) * mapWords);
    words[at - 1] = code.length;
    words.set(code, at);
    return at << 2;
  }
}
