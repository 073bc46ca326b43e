// A program and its place in the module's memory. Callers get offsets, and never see an address.

import { Address, Call, Link, RESULT_WORDS, Register, SHORT_TEXT } from "../../assembly/boundary.ts";
import { Class, Field, Section, Trait } from "../../assembly/bytecode.ts";
import type { Text } from "../arguments.ts";
import { explain } from "../compile/explain.ts";
import { encodePlan, type Plan } from "../compile/plan/index.ts";
import { type CompileOptions, Program } from "../compile/program.ts";
import { type Limits, withinStack } from "../limits.ts";
import type { Pattern } from "../syntax/tree.ts";
import { type Engine, engine, ownShare, type Tenant } from "./instance.ts";
import { LiteralSearch } from "./literal-search.ts";
import { sampleImage } from "./sample.ts";
import { Screen } from "./screen.ts";

export { Call };

/** What a search needs to go on later, whatever has run in between. */
export interface Bookmark {
  /** -1 once the text is used up. */
  position: number;
  previous: number;
  debt: number;
  doomed: Int32Array | null;
}

const UNDECIDED = -1;
/** Of a longer anchored text, the host reads only enough to turn most away. */
const GLANCE = 4;
const LONGEST_SCREENED = 1024;

export class Matcher implements Tenant {
  readonly limits: Readonly<Limits>;
  readonly hasBackrefs: boolean;
  /** Words in a match with its groups. */
  readonly slotCount: number;
  epoch = -1;
  /** The index in `words` of the latest results. */
  resultsAt = Address.Results >> 2;

  private readonly program: Program;
  private readonly engine: Engine;
  private readonly windowSize: number;
  /** The longest string on which `test` follows the DFA itself. */
  private readonly longestFollowed: number;
  private readonly literal: LiteralSearch | null;
  private screen: Screen | null = null;
  /** Short strings to search before a screen is worth working out; negative after that. */
  private callsBeforeScreen: number;
  private address = 0;
  private columnsAt = 0;
  private testStartAt = 0;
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
    this.hasBackrefs = this.program.has(Trait.Backrefs);
    this.slotCount = 2 * (this.program.groupCount + 1);
    this.windowSize = this.program.tuning.windowSize;
    const anchored = this.program.has(Trait.StartsAtEdge);
    this.longestFollowed = this.hasBackrefs ? -1 : anchored ? 2 ** 30 - 1 : SHORT_TEXT;
    const literal = this.program.literal();
    this.literal = literal === null ? null : new LiteralSearch(literal);
    this.callsBeforeScreen = anchored ? -1 : this.program.warmup >> 7;
  }

  /** Results are valid until the next search by any matcher. */
  get words(): Int32Array {
    return this.engine.memory.words;
  }

  test(text: Text): boolean {
    if (typeof text === "string") {
      if (this.literal?.suits(text, 0)) return this.literal.find(text, 0) >= 0;
      if (text.length <= this.longestFollowed && this.epoch === this.engine.epoch) {
        const verdict = this.follow(text);
        if (verdict !== UNDECIDED) return verdict === 1;
      }
      if (this.rulesOut(text)) return false;
    }
    return this.testFrom(text, 0, 0);
  }

  testFrom(text: Text, start: number, call: number): boolean {
    const flags = call | this.enter(text);
    return this.leave(this.engine.exports.test(this.address, text.length, flags, start)) !== 0;
  }

  /** Finds the first match, and leaves its slots in the results. */
  exec(text: Text, start: number, call: number): boolean {
    if (typeof text === "string") {
      if (this.literal !== null) return this.matches(text, start, call, 1) > 0;
      if (this.rulesOut(text)) return false;
    }
    const flags = call | this.enter(text);
    return this.leave(this.engine.exports.exec(this.address, text.length, flags, start)) !== 0;
  }

  /** Finds up to `most` matches and returns how many; with `most` 0, only counts them all. */
  matches(text: Text, start: number, call: number, most: number): number {
    if (typeof text === "string") {
      if (this.literal?.suits(text, start)) return this.literalMatches(this.literal, text, start, call, most);
      if (this.rulesOut(text)) return this.finish(0, -1);
    }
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
  mayMatch(text: string): boolean {
    if (this.epoch !== this.engine.epoch) this.load();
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

  private literalMatches(search: LiteralSearch, text: string, start: number, call: number, most: number): number {
    const { words, resultsAt } = this;
    const stride = call & Call.Details ? 2 : 3;
    let count = 0;
    for (let found = search.find(text, start); found >= 0; ) {
      const end = found + search.literal.length;
      if (most > 0) {
        words[resultsAt + count * stride] = found;
        words[resultsAt + count * stride + 1] = end;
        words[resultsAt + count * stride + 2] = 0;
      }
      if (++count === most) return this.finish(count, end);
      found = search.find(text, end);
    }
    return this.finish(count, -1);
  }

  /** Leaves the registers as the module would after a search. */
  private finish(count: number, position: number): number {
    const { words } = this;
    words[(Address.Registers >> 2) + Register.Position] = position;
    words[(Address.Registers >> 2) + Register.Doomed] = 0;
    return count;
  }

  private rulesOut(text: string): boolean {
    if (text.length > LONGEST_SCREENED) return false;
    if (this.screen !== null) return this.screen.rulesOut(text);
    if (this.callsBeforeScreen >= 0 && this.callsBeforeScreen-- === 0) {
      const needles = this.program.needles();
      if (needles !== null || this.engine.memory.canSkim) this.screen = new Screen(needles, this);
    }
    return false;
  }

  /** Copying a short string in costs more than reading it here, through the states that are already built. */
  private follow(text: string): number {
    const { words, halves } = this.engine.memory;
    const { columnsAt } = this;
    let link = words[this.testStartAt];
    if (link === 0) return UNDECIDED;
    const end = text.length <= SHORT_TEXT ? text.length : GLANCE;
    for (let i = 0; i < end; i++) {
      const unit = text.charCodeAt(i);
      if (unit > 0x7f) return UNDECIDED;
      link = words[(link + halves[columnsAt + unit]) >> 2];
      if (link & (Link.Unknown | Link.Match | Link.Dead)) return verdictOf(link);
    }
    return end < text.length ? UNDECIDED : verdictOf(words[(link >> 2) + Class.Edge]);
  }

  private enter(text: Text): number {
    if (this.epoch !== this.engine.epoch) this.load();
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
    this.testStartAt = exports.testStartOf(this.address) >> 2;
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

function verdictOf(link: number): number {
  return link & Link.Unknown ? UNDECIDED : link & Link.Match ? 1 : 0;
}
