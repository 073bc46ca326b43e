// The way in to every search: screen the text, interpret a new pattern, try the strategy's shortcut, and then ask the
// module. A strategy is chosen, and a program compiled, only when a text gets past the first two.

import { Call, Path } from "../../assembly/abi/boundary.ts";
import { Section } from "../../assembly/abi/bytecode.ts";
import type { Text } from "../arguments.ts";
import { Anchor, type Shape } from "../compile/analyse/shape.ts";
import { explain } from "../compile/explain.ts";
import { needlesOf } from "../compile/literals/needles.ts";
import { Program } from "../compile/program.ts";
import type { Bounds } from "../compile/rewrite/bounds.ts";
import { type Sizes, sizesOf } from "../compile/size.ts";
import { type CompileOptions, interpretedStepsOf, Shortcut, Strategy } from "../compile/strategy.ts";
import { currentTuning, type Tuning } from "../compile/tuning.ts";
import { type Limits, withinStack } from "../limits.ts";
import { lengthOf } from "../strings.ts";
import type { Pattern } from "../syntax/tree.ts";
import { INDEX_OF } from "./costs.ts";
import { took } from "./paths.ts";
import { InPlaceSearch } from "./shortcuts/in-place.ts";
import { INTERPRETED_SPANS, Interpreter } from "./shortcuts/interpreter.ts";
import { LiteralSearch } from "./shortcuts/literal.ts";
import { NeedleLines } from "./shortcuts/needle-lines.ts";
import { RunSearch } from "./shortcuts/run.ts";
import { Screen } from "./shortcuts/screen.ts";
import { NO_SHORTCUT, type StringSearch, UNDECIDED } from "./shortcuts/shortcut.ts";
import { engine, expectEngine, PAST_HORIZON } from "./wasm/instance.ts";
import { type Bookmark, LoadedProgram } from "./wasm/loaded-program.ts";
import { views } from "./wasm/views.ts";

export type { Bookmark };
export { Call };

/** A line of a log, for `explain`. */
const USUAL_LENGTH = 128;

export class Matcher extends Screen {
  /** Words in a match with its groups. */
  readonly slotCount: number;
  readonly sizes: Sizes;
  private readonly bounds: Bounds;
  /** The results of the latest search, where they are not in the module's usual place. */
  ownSpans: Int32Array | null = null;
  /** Steps left before the pattern is compiled. */
  private interpretedSteps = 0;
  private shortcut: StringSearch | null = null;
  private lineShortcut: StringSearch | null = null;
  private strategy: Strategy | null = null;
  private forStrings: LoadedProgram | null = null;
  private forBytes: LoadedProgram | null = null;
  /** For a draft: the same patterns with all their bounds, once a match has neared one. */
  private exact: Matcher | null = null;

  /** Several patterns must be regular, and agree on what a character is. */
  constructor(
    readonly patterns: readonly Pattern[],
    readonly options: CompileOptions,
    readonly tuning: Tuning = currentTuning(),
    bounds?: Bounds,
  ) {
    super();
    const { limits } = options;
    const { root, groupCount } = patterns[0];
    this.slotCount = 2 * (groupCount + 1);
    this.sizes = withinStack(limits, () => sizesOf(patterns, limits, tuning));
    this.bounds = bounds ?? (this.sizes.hasLargeBounds ? "dropped" : "written");
    expectEngine();
    const { shape, mayBeDeep, hasManySets } = this.sizes;
    if (shape !== null && tuning.screens && !mayBeDeep) this.screenFor(root, shape);
    // What might pass a limit is compiled now, so that the error comes from the constructor.
    if (mayBeDeep) this.programFor("").program.code(Section.Forward);
    else if (hasManySets) this.programFor("");
    else this.interpretedSteps = interpretedStepsOf(patterns, tuning);
  }

  get limits(): Readonly<Limits> {
    return this.options.limits;
  }

  /** The results of the latest search, which last until the next search by any matcher. */
  get spans(): Int32Array {
    return this.ownSpans ?? views.spans;
  }

  /**
   * Finds up to `most` results from `start`, leaves them in `spans`, and returns how many. With `most` 0, it only counts
   * them all. `call` says what a result is. If it finds `most`, the bookmark is left where the search can go on.
   */
  search(text: Text, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    const isScreened = typeof text === "string" && !(call & Call.Lines);
    if (isScreened && (call & Call.Anchored ? this.rulesOutAt(text, start) : this.rulesOut(text))) return 0;
    if (this.interpretedSteps > 0) {
      const count = this.interpret(text, start, call, most, bookmark);
      if (count !== UNDECIDED) return count;
    }
    if (this.bounds === "dropped") return this.searchByDraft(text, start, call, most, bookmark);
    return this.run(text, start, call, most, bookmark);
  }

  test(text: Text): boolean {
    return this.search(text, 0, Call.Test, 1, null) > 0;
  }

  explain(): string {
    const { program } = this.programFor("");
    const { shortcut, regular } = program.strategy;
    const hasNeedles = shortcut === Shortcut.ByNeedles || shortcut === Shortcut.Run;
    return explain(program, hasNeedles ? needlesOf(regular[0], new Uint16Array(0), USUAL_LENGTH, INDEX_OF) : null);
  }

  programFor(text: Text): LoadedProgram {
    if (typeof text === "string") {
      this.forStrings ??= new LoadedProgram(new Program(this.strategy ?? this.strategyFor(this.patterns)), this);
      return this.forStrings;
    }
    this.forBytes ??= this.patterns.some((pattern) => pattern.inBytes?.())
      ? new LoadedProgram(new Program(this.strategyFor(this.patterns.map((each) => each.inBytes?.() ?? each))), this)
      : this.programFor("");
    return this.forBytes;
  }

  /** The first search that this does not decide is its last. */
  private interpret(text: Text, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    const steps = this.interpretedSteps;
    this.interpretedSteps = 0;
    this.ownSpans = null;
    if (typeof text !== "string" || call & Call.Lines) return UNDECIDED;
    const interpreter = new Interpreter(this.patterns[0], text, steps);
    const last = (this.sizes.shape as Shape).anchors & Anchor.Start ? 0 : lengthOf(text);
    const count = interpreter.search(start, last, call, most, bookmark);
    if (count === UNDECIDED) return count;
    this.interpretedSteps = interpreter.stepsLeft + 1;
    this.ownSpans = INTERPRETED_SPANS;
    return count;
  }

  private run(text: Text, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    let loaded = this.forBytes;
    if (typeof text === "string") {
      const shortcut =
        call & Call.Lines ? (this.lineShortcut ?? this.chooseForLines()) : (this.shortcut ?? this.chooseShortcut());
      const count = shortcut.search(text, start, call, most, bookmark);
      if (count !== UNDECIDED) return count;
      loaded = this.forStrings;
    }
    // `programFor` is too large for the optimiser to inline here.
    return (loaded ?? this.programFor(text)).search(text, start, call, most, bookmark);
  }

  /** Once a match has neared the bounds, texts that long have them written out. Counting them is only for that one search. */
  private searchByDraft(text: Text, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    if (!bookmark?.isExact && (this.exact?.bounds !== "written" || this.isWithinHorizon(text))) {
      try {
        return this.run(text, start, call, most, bookmark);
      } catch (error) {
        this.exactAfter(error);
      }
    }
    if (bookmark?.isExact === false) {
      bookmark.isExact = true;
      bookmark.deadEnds = bookmark.lookTables = null;
    }
    const exact = this.exact as Matcher;
    const count = exact.run(text, start, call, most, bookmark);
    this.ownSpans = exact.ownSpans;
    return count;
  }

  private isWithinHorizon(text: Text): boolean {
    return lengthOf(text) < this.programFor(text).program.strategy.horizon;
  }

  private exactAfter(error: unknown): Matcher {
    if (error !== PAST_HORIZON) throw error;
    took(Path.ExactBounds);
    this.exact ??= new Matcher(this.patterns, this.options, this.tuning, this.sizes.fits ? "written" : "counted");
    return this.exact;
  }

  private strategyFor(patterns: readonly Pattern[]): Strategy {
    return withinStack(this.limits, () => new Strategy(patterns, this.options, this.bounds, this.tuning));
  }

  private chooseShortcut(): StringSearch {
    const strategy = this.forStrings?.program.strategy ?? this.strategyFor(this.patterns);
    this.strategy = strategy;
    this.shortcut = this.sizes.mayBeDeep ? NO_SHORTCUT : this.shortcutFor(strategy);
    return this.shortcut;
  }

  private shortcutFor(strategy: Strategy): StringSearch {
    const inPlace = (): StringSearch => new InPlaceSearch(this.programFor(""), this);
    switch (strategy.shortcut) {
      case Shortcut.None:
        return NO_SHORTCUT;
      case Shortcut.Literal:
        return new LiteralSearch(strategy, engine().memory);
      case Shortcut.Run:
        return new RunSearch(strategy, engine().memory, inPlace);
      default:
        return inPlace();
    }
  }

  private chooseForLines(): StringSearch {
    const loaded = this.programFor("");
    const hasNone = loaded.program.strategy.shortcut === Shortcut.None || this.sizes.mayBeDeep;
    this.lineShortcut = hasNone ? NO_SHORTCUT : new NeedleLines(loaded);
    return this.lineShortcut;
  }
}
