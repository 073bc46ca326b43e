// The way in to every search: screen the text, then search it by the cheapest means. A program is compiled only when
// a text gets past the screen.

import { Address, Call, Path, RESULT_WORDS } from "../../assembly/boundary.ts";
import { Section, Trait } from "../../assembly/bytecode.ts";
import type { Text } from "../arguments.ts";
import { mayBeTooLarge } from "../compile/alphabet.ts";
import { literalOf } from "../compile/literals.ts";
import { Measure } from "../compile/measure.ts";
import { type CompileOptions, Program } from "../compile/program.ts";
import { currentTuning } from "../compile/tuning.ts";
import { DEFAULT_LIMITS, exceeded, type Limits, withinStack } from "../limits.ts";
import type { Pattern } from "../syntax/tree.ts";
import { UNDECIDED } from "./follower.ts";
import { HostSearch } from "./host-search.ts";
import { engine } from "./instance.ts";
import { LiteralSearch } from "./literal-search.ts";
import { type Bookmark, LoadedProgram } from "./loaded-program.ts";
import { took } from "./paths.ts";
import { OPEN_SCREEN, Screen } from "./screen.ts";
import { shortText } from "./short-text.ts";

export type { Bookmark };
export { Call };

/** Setting up the host's own search takes as long as this many calls save. */
const COLD_CALLS = 32;
/** The host's results must fit in the place that all programs share. */
const MOST_HOST_SLOTS = 100;
const RESULTS_AT = Address.Results >> 2;
/** The filter for a back reference has up to this many instructions. */
const RELAXED_SIZE = 10;

export function tooLarge(limits: Readonly<Limits>): Error {
  return exceeded(limits, "programSize", "the pattern is too large once its bounds are written out");
}

export class Matcher {
  readonly screen: Screen = OPEN_SCREEN;
  /** The index in `words` of the latest results, which last until the next search by any matcher. */
  resultsAt = RESULTS_AT;
  /** Instructions, once bounds are written out. */
  readonly size: number = 0;
  /** It may need more than an automaton, so it cannot share one with other patterns. */
  readonly irregular: boolean = false;
  /** Words in a match with its groups. */
  readonly slotCount: number;
  readonly tuning = currentTuning();
  private forStrings: LoadedProgram | null = null;
  private forBytes: LoadedProgram | null = null;
  private literal: LiteralSearch | null | undefined;
  private host: HostSearch | null = null;
  /** Searches to make before the host starts to search by itself; negative if it has, or never will. */
  private coldCalls = -1;

  /** Several patterns must be regular, and agree on what a character is. */
  constructor(
    readonly patterns: readonly Pattern[],
    readonly options: CompileOptions,
  ) {
    const { limits } = options;
    this.slotCount = 2 * (patterns[0].groupCount + 1);
    const measures = withinStack(limits, () => patterns.map((pattern) => new Measure(pattern)));
    for (let i = 0; i < measures.length; i++) this.size += measures[i].size;
    if (this.size > limits.programSize) throw tooLarge(limits);
    engine();
    if (patterns.length !== 1) return;

    const { min, max, sets, edges, irregular, asserts } = measures[0];
    this.irregular = irregular;
    // Under a raised limit on nesting, any later pass might be the one that exhausts the call stack.
    const mayBeDeep = limits.nesting > DEFAULT_LIMITS.nesting && this.size > DEFAULT_LIMITS.nesting;
    if (this.tuning.screens && !mayBeDeep) this.screen = new Screen(patterns[0].root, min, max, asserts);
    if (
      this.tuning.usesIndexOf &&
      !mayBeDeep &&
      patterns[0].inBytes === undefined &&
      this.slotCount <= MOST_HOST_SLOTS
    ) {
      this.coldCalls = this.tuning.host === "always" ? 0 : COLD_CALLS;
    }
    if (
      mayBeDeep ||
      mayBeTooLarge(sets, edges, limits) ||
      (irregular && this.size * RELAXED_SIZE > limits.programSize)
    ) {
      this.check(mayBeDeep);
    }
  }

  get limits(): Readonly<Limits> {
    return this.options.limits;
  }

  get words(): Int32Array {
    return engine().memory.words;
  }

  test(text: Text): boolean {
    return this.testFrom(text, 0, 0);
  }

  testFrom(text: Text, start: number, call: number): boolean {
    return !this.screen.rulesOut(text) && this.testScreened(text, start, call);
  }

  /** As `testFrom`, for a caller that has asked the screen itself. */
  testScreened(text: Text, start: number, call: number): boolean {
    const literal = this.literalFor(text, start, call);
    if (literal !== null) return literal.find(text as string, start) >= 0;
    const found = this.hostSearch()?.test(text, start, call) ?? UNDECIDED;
    return found === UNDECIDED ? this.programFor(text).test(text, start, call) : found > 0;
  }

  /** Finds the first match, and leaves its slots in the results. */
  exec(text: Text, start: number, call: number): boolean {
    return !this.screen.rulesOut(text) && this.execScreened(text, start, call);
  }

  execScreened(text: Text, start: number, call: number): boolean {
    const literal = this.literalFor(text, start, call);
    if (literal !== null) return this.literalMatches(literal, text as string, start, Call.Details, 1, null) > 0;
    const count = this.hostSearch()?.matches(text, start, call | Call.Details, 1, null) ?? UNDECIDED;
    this.resultsAt = RESULTS_AT;
    if (count !== UNDECIDED) return count > 0;
    const loaded = this.programFor(text);
    const found = loaded.exec(text, start, call);
    this.resultsAt = loaded.resultsAt;
    return found;
  }

  /** Finds up to `most` matches and returns how many; with `most` 0, only counts them all. */
  matches(text: Text, start: number, call: number, most: number, bookmark: Bookmark | null = null): number {
    const resumes = (call & Call.Resume) !== 0;
    if (!resumes && this.screen.rulesOut(text)) return 0;
    const literal = this.literalFor(text, start, call);
    if (literal !== null) return this.literalMatches(literal, text as string, start, call, most, bookmark);
    const found = resumes ? UNDECIDED : (this.hostSearch()?.matches(text, start, call, most, bookmark) ?? UNDECIDED);
    if (found !== UNDECIDED) {
      this.resultsAt = RESULTS_AT;
      return found;
    }
    const loaded = this.programFor(text);
    const rule = loaded.program.has(Trait.FirstMatch) ? Call.AdjacentEmpty : 0;
    const count = loaded.matches(
      text,
      start,
      call | rule | (most === 1 && bookmark === null ? Call.Once : 0),
      most,
      bookmark,
    );
    this.resultsAt = loaded.resultsAt;
    return count;
  }

  /** As `matches`, for lines. */
  lines(text: Text, start: number, call: number, most: number, bookmark: Bookmark | null = null): number {
    const loaded = this.programFor(text);
    const count = loaded.lines(text, start, call, most, bookmark);
    this.resultsAt = loaded.resultsAt;
    return count;
  }

  /** How many results of `stride` words fit in one batch. */
  batchLimit(stride: number): number {
    // A search that runs out of steps throws, and must not take earlier matches with it.
    return this.irregular ? 1 : Math.max(2, Math.floor((RESULT_WORDS - 4) / stride));
  }

  fitsInBatch(count: number, stride: number): boolean {
    return !this.irregular && count * stride <= RESULT_WORDS - 4;
  }

  explain(): string {
    return this.programFor("").explain();
  }

  programFor(text: Text): LoadedProgram {
    if (typeof text === "string") {
      this.forStrings ??= this.compile(this.patterns);
      return this.forStrings;
    }
    this.forBytes ??= this.patterns.some(({ inBytes }) => inBytes !== undefined)
      ? this.compile(this.patterns.map((pattern) => pattern.inBytes ?? pattern))
      : this.programFor("");
    return this.forBytes;
  }

  private literalFor(text: Text, start: number, call: number): LiteralSearch | null {
    const literal = this.literal === undefined ? this.findLiteral() : this.literal;
    if (literal === null || typeof text !== "string" || call & Call.Anchored) return null;
    return literal.suits(text, start) ? literal : null;
  }

  private findLiteral(): LiteralSearch | null {
    const literal = this.coldCalls >= 0 ? literalOf(this.patterns[0].root) : null;
    this.literal = literal === null ? null : new LiteralSearch(literal);
    return this.literal;
  }

  private hostSearch(): HostSearch | null {
    // A text that has been summarised is soon copied too, and then the module is as quick.
    if (this.coldCalls >= 0 && !shortText.summarised && this.coldCalls-- === 0) {
      this.host = new HostSearch(this.programFor(""));
    }
    return this.host;
  }

  /** Any groups of a literal are around the whole of it. */
  private literalMatches(
    search: LiteralSearch,
    text: string,
    start: number,
    call: number,
    most: number,
    bookmark: Bookmark | null,
  ): number {
    took(Path.IndexOf);
    let found = search.find(text, start);
    if (found < 0) return 0;
    const { words } = this;
    const slotCount = call & Call.Details ? this.slotCount : 2;
    let count = 0;
    let end = 0;
    for (let at = RESULTS_AT; found >= 0; found = ++count === most ? -1 : search.find(text, end)) {
      end = found + search.literal.length;
      if (most === 0) continue;
      for (const stop = at + slotCount; at < stop; at += 2) {
        words[at] = found;
        words[at + 1] = end;
      }
      if (!(call & Call.Details)) words[at++] = 0;
    }
    this.resultsAt = RESULTS_AT;
    if (bookmark !== null) {
      bookmark.position = count === most ? end : -1;
      bookmark.deadEnds = null;
    }
    return count;
  }

  private compile(patterns: readonly Pattern[]): LoadedProgram {
    const program = withinStack(this.limits, () => new Program(patterns, this.size, this.options, this.tuning));
    return new LoadedProgram(program);
  }

  /** Compiles now what might pass a limit, so that the error comes from the constructor. */
  private check(emits: boolean): void {
    const { program } = this.programFor("");
    if (new Measure({ ...this.patterns[0], root: program.route.regular[0] }).size > this.limits.programSize) {
      throw tooLarge(this.limits);
    }
    if (emits) program.code(Section.Forward);
  }
}
