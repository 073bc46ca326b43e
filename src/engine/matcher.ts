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
import { Follower, Verdict } from "./follower.ts";
import { engine } from "./instance.ts";
import { LiteralSearch } from "./literal-search.ts";
import { type Bookmark, LoadedProgram } from "./loaded-program.ts";
import { took } from "./paths.ts";
import { Screen } from "./screen.ts";
import { LONGEST_SHORT, shortText } from "./short-text.ts";

export type { Bookmark };
export { Call };

/** A call on a short string counts as this many units toward the warm-up. */
const UNITS_PER_CALL = 1024;
/** The filter for a back reference has up to this many instructions. */
const RELAXED_SIZE = 10;

export function tooLarge(limits: Readonly<Limits>): Error {
  return exceeded(limits, "programSize", "the pattern is too large once its bounds are written out");
}

export class Matcher {
  /** Null for several patterns. */
  readonly screen: Screen | null = null;
  /** The index in `words` of the latest results, which last until the next search by any matcher. */
  resultsAt = Address.Results >> 2;
  /** Instructions, once bounds are written out. */
  readonly size: number = 0;
  /** It may need more than an automaton, so it cannot share one with other patterns. */
  readonly irregular: boolean = false;
  readonly tuning = currentTuning();
  private forStrings: LoadedProgram | null = null;
  private forBytes: LoadedProgram | null = null;
  private literal: LiteralSearch | null | undefined;
  private follower: Follower | null = null;
  /** Searches to make before the host starts to follow the DFA itself. */
  private coldCalls = 0;

  /** Several patterns must be regular, and agree on what a character is. */
  constructor(
    readonly patterns: readonly Pattern[],
    readonly options: CompileOptions,
  ) {
    const { limits } = options;
    const measures = withinStack(limits, () => patterns.map((pattern) => new Measure(pattern)));
    for (const { size } of measures) this.size += size;
    if (this.size > limits.programSize) throw tooLarge(limits);
    engine();
    if (patterns.length !== 1) return;

    const [{ min, max, sets, edges, irregular }] = measures;
    this.irregular = irregular;
    // Under a raised limit on nesting, any later pass might be the one that exhausts the call stack.
    const mayBeDeep = limits.nesting > DEFAULT_LIMITS.nesting && this.size > DEFAULT_LIMITS.nesting;
    if (this.tuning.screens && !mayBeDeep)
      this.screen = new Screen(patterns[0].root, min, max, this.tuning.usesIndexOf);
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

  /** Words in a match with its groups. */
  get slotCount(): number {
    return 2 * (this.patterns[0].groupCount + 1);
  }

  test(text: Text): boolean {
    if (typeof text === "string") {
      if (this.screensOut(text)) return false;
      const literal = this.literalFor(text, 0, 0);
      if (literal !== null) return literal.find(text, 0) >= 0;
    }
    const verdict = this.followerFor(text)?.decide(text) ?? Verdict.Undecided;
    return verdict === Verdict.Undecided ? this.programFor(text).test(text, 0, 0) : verdict === Verdict.Match;
  }

  testFrom(text: Text, start: number, call: number): boolean {
    if (typeof text === "string" && this.screensOut(text)) return false;
    return this.programFor(text).test(text, start, call);
  }

  /** Finds the first match, and leaves its slots in the results. */
  exec(text: Text, start: number, call: number): boolean {
    if (typeof text === "string" && this.screensOut(text)) return false;
    return this.execUnscreened(text, start, call);
  }

  /** Finds up to `most` matches and returns how many; with `most` 0, only counts them all. */
  matches(text: Text, start: number, call: number, most: number, bookmark: Bookmark | null = null): number {
    const resumes = (call & Call.Resume) !== 0;
    if (typeof text === "string") {
      if (!resumes && this.screensOut(text)) return finished(bookmark);
      const literal = this.literalFor(text, start, call);
      if (literal !== null) return this.literalMatches(literal, text, start, call, most, bookmark);
    }
    if (!resumes && this.followerFor(text)?.rulesOut(text)) return finished(bookmark);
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

  private screensOut(text: string): boolean {
    return text.length <= LONGEST_SHORT && this.screen !== null && this.screen.rulesOut(text);
  }

  private execUnscreened(text: Text, start: number, call: number): boolean {
    if (typeof text === "string") {
      const literal = this.literalFor(text, start, call);
      if (literal !== null) return this.literalMatches(literal, text, start, call, 1, null) > 0;
    }
    if (this.followerFor(text)?.rulesOut(text)) return false;
    const loaded = this.programFor(text);
    const found = loaded.exec(text, start, call);
    this.resultsAt = loaded.resultsAt;
    return found;
  }

  private literalFor(text: string, start: number, call: number): LiteralSearch | null {
    if (this.literal === undefined) {
      const literal = this.patterns.length === 1 && this.tuning.usesIndexOf ? literalOf(this.patterns[0].root) : null;
      this.literal = literal === null ? null : new LiteralSearch(literal);
    }
    return this.literal !== null && !(call & Call.Anchored) && this.literal.suits(text, start) ? this.literal : null;
  }

  /** Following saves a copy, so it is no use once the text has been copied for another pattern. */
  private followerFor(text: Text): Follower | null {
    if (this.follower !== null) {
      const suits =
        typeof text === "string" ? shortText.copy === 0 || text !== shortText.text : this.forBytes === this.forStrings;
      return suits ? this.follower : null;
    }
    if (this.forStrings !== null && this.coldCalls >= 0 && this.coldCalls-- === 0) {
      if (!this.forStrings.program.has(Trait.Verifies)) this.follower = new Follower(this.forStrings);
    }
    return null;
  }

  private literalMatches(
    search: LiteralSearch,
    text: string,
    start: number,
    call: number,
    most: number,
    bookmark: Bookmark | null,
  ): number {
    took(Path.IndexOf);
    const { words } = this;
    const resultsAt = Address.Results >> 2;
    const stride = call & Call.Details ? 2 : 3;
    let count = finished(bookmark);
    for (let found = search.find(text, start); found >= 0; ) {
      const end = found + search.literal.length;
      if (most > 0) {
        words[resultsAt + count * stride] = found;
        words[resultsAt + count * stride + 1] = end;
        words[resultsAt + count * stride + 2] = 0;
      }
      if (++count === most) {
        if (bookmark !== null) bookmark.position = end;
        break;
      }
      found = search.find(text, end);
    }
    return count;
  }

  private compile(patterns: readonly Pattern[]): LoadedProgram {
    const program = withinStack(this.limits, () => new Program(patterns, this.size, this.options, this.tuning));
    this.coldCalls = Math.floor(this.tuning.warmup / UNITS_PER_CALL);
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

/** Notes that a search has no more to give, and returns its count of 0. */
function finished(bookmark: Bookmark | null): number {
  if (bookmark !== null) {
    bookmark.position = -1;
    bookmark.deadEnds = null;
  }
  return 0;
}
