import { checkString, checkText, type Text, wrongType } from "../arguments.ts";
import { Survey } from "../compile/survey.ts";
import { Cursor } from "../engine/cursor.ts";
import { Matcher } from "../engine/matcher.ts";
import { exceeded, type Limits } from "../limits.ts";
import { type RegexOptions, resolveOptions } from "../syntax/options.ts";
import { parseRegex } from "../syntax/regex.ts";
import type { Pattern } from "../syntax/tree.ts";
import { countLines, lines } from "./lines.ts";
import { SetMatches } from "./results.ts";
import type { Line, LineOptions, SetMatch, Slice } from "./types.ts";

/** Many patterns, searched in one pass. */
export class RegexSet {
  /** Those of every pattern, as in `Regex`. */
  readonly warnings: readonly string[];
  readonly #matcher: Matcher;
  /** For each pattern with back references, which the one pass can only suspect of matching. */
  readonly #verifiers = new Map<number, Matcher>();

  constructor(patterns: Iterable<string>, options?: RegexOptions) {
    if (typeof patterns !== "object" || typeof patterns?.[Symbol.iterator] !== "function") {
      throw wrongType("patterns", "an array or other iterable of strings", patterns);
    }
    const settings = resolveOptions(options);
    const { limits } = settings;
    const parsed: Pattern[] = [];
    let length = 0;
    for (const pattern of patterns) {
      checkString(`patterns[${parsed.length}]`, pattern);
      length += pattern.length || 1;
      if (length > limits.patternLength) throw exceeded(limits, "patternLength", "the patterns are too long in all");
      parsed.push(parseRegex(pattern, settings));
    }
    const compileOptions = { singleByte: settings.locale.singleByte, limits };
    this.warnings = parsed.flatMap(({ warnings }) => warnings);
    this.#matcher = new Matcher(parsed, compileOptions);
    if (!this.#matcher.hasBackrefs) return;
    for (const [index, pattern] of parsed.entries()) {
      const survey = new Survey();
      survey.add(pattern.root);
      if (survey.hasBackrefs) this.#verifiers.set(index, new Matcher([pattern], compileOptions));
    }
  }

  /** @internal */
  get limits(): Readonly<Limits> {
    return this.#matcher.limits;
  }

  /** @internal */
  get patterns(): readonly Pattern[] {
    return this.#matcher.patterns;
  }

  test(text: Text): boolean {
    checkText("text", text);
    return this.#matcher.test(text);
  }

  /** The index of every pattern that matches, in ascending order. */
  matches(text: Text): number[] {
    checkText("text", text);
    const found = this.#matcher.whichMatch(text);
    return this.#verifiers.size === 0 ? found : found.filter((index) => this.#verifiers.get(index)?.test(text) ?? true);
  }

  /** Matches as a lexer takes them: the leftmost, then the longest, then that of the first pattern. */
  findAll<T extends Text>(text: T): IterableIterator<SetMatch<Slice<T>>> {
    checkText("text", text);
    return new SetMatches(new Cursor(this.#matcher, "matches", text, 0, 0)) as IterableIterator<SetMatch<Slice<T>>>;
  }

  lines<T extends Text>(text: T, options?: LineOptions): IterableIterator<Line<Slice<T>>> {
    return lines(this.#matcher, text, options) as IterableIterator<Line<Slice<T>>>;
  }

  countLines(text: Text, options?: LineOptions): number {
    return countLines(this.#matcher, text, options);
  }

  /** The search plan and the bytecode, for people. The layout may change. */
  explain(): string {
    return this.#matcher.explain();
  }
}
