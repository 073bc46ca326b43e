import { checkText, type Text, wrongType } from "../arguments.ts";
import { Matcher } from "../engine/matcher.ts";
import { SetMatcher } from "../engine/set/set-matcher.ts";
import { exceeded, type Limits } from "../limits.ts";
import { type RegexOptions, resolveOptions } from "../syntax/options.ts";
import { parseRegex } from "../syntax/regex.ts";
import type { Pattern } from "../syntax/tree.ts";
import { ExecBuilder } from "./exec-array.ts";
import { countLines, lines } from "./lines.ts";
import { Regex } from "./regex.ts";
import { ResultIterator, SET_MATCH } from "./results.ts";
import type { ExecArray, Line, LineOptions, SetMatch, Slice } from "./types.ts";

/**
 * Many patterns, searched together.
 *
 * @example
 * new RegexSet(["^GET ", "\\.png$", "admin"]).matches("GET /logo.png"); // [0, 1]
 */
export class RegexSet {
  /** How many patterns it has. */
  readonly size: number;
  /** Those of every pattern, as in `Regex`. */
  readonly warnings: readonly string[];
  readonly #matcher: SetMatcher;
  /** By member. Those of strings are made when first wanted. */
  readonly #builders = new Map<number, ExecBuilder>();
  readonly #indices: boolean;

  /** `options` are for the strings. A `Regex` or a `RegExp` keeps its own. */
  constructor(patterns: Iterable<string | Regex | RegExp>, options?: RegexOptions) {
    if (typeof patterns !== "object" || typeof patterns?.[Symbol.iterator] !== "function") {
      throw wrongType("patterns", "an array or other iterable of strings, Regex or RegExp objects", patterns);
    }
    const settings = resolveOptions(options);
    const { limits } = settings;
    const compileOptions = { singleByte: settings.locale.singleByte, limits };
    const members: Matcher[] = [];
    let length = 0;
    for (const pattern of patterns) {
      const member = typeof pattern === "string" ? pattern : regexOf(pattern, members.length, limits);
      length += (typeof member === "string" ? member : member.source).length || 1;
      if (length > limits.patternLength) throw exceeded(limits, "patternLength", "the patterns are too long in all");
      if (typeof member === "string") members.push(new Matcher([parseRegex(member, settings)], compileOptions));
      else this.#builders.set(members.push(member.compiled.matcher) - 1, member.compiled.builder);
    }
    this.size = members.length;
    this.warnings = members.flatMap((member) => member.patterns[0].warnings);
    this.#matcher = new SetMatcher(members, limits);
    this.#indices = settings.indices;
  }

  /** @internal */
  get limits(): Readonly<Limits> {
    return this.#matcher.limits;
  }

  /** @internal */
  get patterns(): readonly Pattern[] {
    return this.#matcher.members.map((member) => member.patterns[0]);
  }

  /** Whether any of the patterns matches. */
  test(text: Text): boolean {
    checkText("text", text);
    return this.#matcher.test(text);
  }

  /** The index of every pattern that matches, in ascending order. */
  matches(text: Text): number[] {
    checkText("text", text);
    return this.#matcher.whichMatch(text);
  }

  /** The match of the first pattern, in order, that matches anywhere, with its groups and its index as `pattern`. */
  exec<T extends Text>(text: T): (ExecArray<Slice<T>> & { pattern: number }) | null {
    checkText("text", text);
    const index = this.#matcher.exec(text);
    if (index < 0) return null;
    const { patterns, spans } = this.#matcher.members[index];
    const builder = this.#builders.get(index) ?? new ExecBuilder(patterns[0], this.#indices);
    this.#builders.set(index, builder);
    const match = builder.build(text, spans, 0) as ExecArray<Slice<T>> & { pattern: number };
    match.pattern = index;
    return match;
  }

  /** Matches as a lexer takes them: the leftmost, then the longest, then that of the first pattern. */
  findAll<T extends Text>(text: T): IterableIterator<SetMatch<Slice<T>>> {
    checkText("text", text);
    return new ResultIterator(this.#matcher.matches(text), SET_MATCH) as IterableIterator<SetMatch<Slice<T>>>;
  }

  /** The lines that any of the patterns matches. Each line is matched as a text of its own. */
  lines<T extends Text>(text: T, options?: LineOptions): IterableIterator<Line<Slice<T>>> {
    return lines(this.#matcher, text, options) as IterableIterator<Line<Slice<T>>>;
  }

  /** How many lines `lines` would give, without the work of making them. */
  countLines(text: Text, options?: LineOptions): number {
    return countLines(this.#matcher, text, options);
  }

  /** The search plan and the bytecode, for people. The layout may change. */
  explain(): string {
    return this.#matcher.explain();
  }
}

function regexOf(pattern: Regex | RegExp, index: number, limits: Readonly<Limits>): Regex {
  if (pattern instanceof Regex) return pattern;
  // A RegExp from another realm fails `instanceof`.
  if (Object.prototype.toString.call(pattern) === "[object RegExp]") return Regex.from(pattern, { limits });
  throw wrongType(`patterns[${index}]`, "a string, a Regex or a RegExp", pattern);
}
