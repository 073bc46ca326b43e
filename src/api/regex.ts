import { checkOptions, checkString, checkText, flag, integer, type Text, wrongType } from "../arguments.ts";
import { Cursor } from "../engine/cursor.ts";
import { Call, Matcher } from "../engine/matcher.ts";
import type { Screen } from "../engine/screen.ts";
import type { Limits } from "../limits.ts";
import { describeOptions, type RegexOptions, resolveOptions, type Settings } from "../syntax/options.ts";
import { parseRegex } from "../syntax/regex.ts";
import type { Pattern } from "../syntax/tree.ts";
import { ExecBuilder } from "./exec-array.ts";
import { countLines, lines } from "./lines.ts";
import { Core } from "./regexp/core.ts";
import { checkFlags, only, optionsOf } from "./regexp/flags.ts";
import { LinearRegExp } from "./regexp/linear-regexp.ts";
import { allMatches, firstMatch, search, split } from "./regexp/string-methods.ts";
import { replace } from "./replace.ts";
import { findAll, matchAll } from "./results.ts";
import { endReads, noteFlagsRead, noteMatchRead } from "./string-protocol.ts";
import { slice } from "./text.ts";
import type { ExecArray, Line, LineOptions, Match, ReplaceFunction, SearchOptions, Slice } from "./types.ts";

/** A template with `$1`, `$&`, `$<name>` and `$$`; a function; or, in bytes, the bytes to insert. */
export type Replacement<T extends Text> = string | ReplaceFunction<Slice<T>> | (T extends string ? never : Uint8Array);

/** A regular expression. It has no state that a caller can see, and nothing to free. */
export class Regex {
  readonly source: string;
  readonly groupCount: number;
  /** What is legal in the pattern but surely not meant, each with its fix. */
  readonly warnings: readonly string[];
  /** In a loop of rules most calls end at the screen, and reaching it through the matcher would be a cache miss more. */
  readonly #screen: Screen;
  readonly #matcher: Matcher;
  readonly #builder: ExecBuilder;
  readonly #settings: Settings;
  #core: Core | undefined;

  constructor(pattern: string, options?: RegexOptions) {
    checkString("pattern", pattern);
    const settings = resolveOptions(options);
    const parsed = parseRegex(pattern, settings);
    this.source = pattern;
    this.groupCount = parsed.groupCount;
    this.warnings = parsed.warnings;
    this.#matcher = new Matcher([parsed], { singleByte: settings.locale.singleByte, limits: settings.limits });
    this.#screen = this.#matcher.screen;
    this.#builder = new ExecBuilder(parsed, settings.indices);
    this.#settings = settings;
  }

  /** The pattern of a `RegExp`, in the dialect "javascript". The flag `g` is ignored. */
  static from(regExp: RegExp | { source: string; flags: string }, options?: Pick<RegexOptions, "limits">): Regex {
    const { source, flags } = regExp ?? {};
    if (typeof source !== "string" || typeof flags !== "string") {
      throw wrongType("regExp", "a RegExp, or an object with source and flags", regExp);
    }
    checkOptions("options", options, ["limits"]);
    checkFlags(flags);
    if (flags.includes("y")) throw new TypeError("a Regex has no y flag; drop it, and search with { anchored: true }");
    return new Regex(source, optionsOf(flags, options?.limits));
  }

  /** @internal */
  get compiled(): { matcher: Matcher; builder: ExecBuilder; pattern: Pattern } {
    return { matcher: this.#matcher, builder: this.#builder, pattern: this.#builder.pattern };
  }

  /** @internal */
  get limits(): Readonly<Limits> {
    return this.#matcher.limits;
  }

  /** @internal */
  get patterns(): readonly Pattern[] {
    return this.#matcher.patterns;
  }

  test(text: Text, at?: SearchOptions): boolean {
    checkText("text", text);
    if (at === undefined) return !this.#screen.rulesOut(text) && this.#matcher.testScreened(text, 0, 0);
    return this.#matcher.testFrom(text, startOf(text, at), callOf(at));
  }

  count(text: Text, at?: SearchOptions): number {
    return this.#matcher.matches(text, startOf(text, at), callOf(at), 0);
  }

  /** The bounds of the first match, without the work of finding its groups. */
  find<T extends Text>(text: T, at?: SearchOptions): Match<Slice<T>> | null {
    const matcher = this.#matcher;
    if (matcher.matches(text, startOf(text, at), callOf(at), 1) === 0) return null;
    const start = matcher.words[matcher.resultsAt];
    const end = matcher.words[matcher.resultsAt + 1];
    return { start, end, text: slice(text, start, end) as Slice<T> };
  }

  findAll<T extends Text>(text: T, at?: SearchOptions): IterableIterator<Match<Slice<T>>> {
    return findAll(this.#matcher, text, startOf(text, at), callOf(at)) as IterableIterator<Match<Slice<T>>>;
  }

  exec<T extends Text>(text: T, at?: SearchOptions): ExecArray<Slice<T>> | null {
    const start = startOf(text, at);
    const call = callOf(at);
    if (this.#screen.rulesOut(text)) return null;
    const matcher = this.#matcher;
    if (!matcher.execScreened(text, start, call)) return null;
    return this.#builder.build(text, matcher.words, matcher.resultsAt) as ExecArray<Slice<T>>;
  }

  matchAll<T extends Text>(text: T, at?: SearchOptions): IterableIterator<ExecArray<Slice<T>>> {
    const matches = matchAll(this.#matcher, this.#builder, text, startOf(text, at), callOf(at));
    return matches as IterableIterator<ExecArray<Slice<T>>>;
  }

  replace<T extends Text>(text: T, replacement: Replacement<T>): T extends string ? string : Uint8Array {
    return replace(this.#matcher, this.#builder, text, replacement, 1) as T extends string ? string : Uint8Array;
  }

  replaceAll<T extends Text>(text: T, replacement: Replacement<T>): T extends string ? string : Uint8Array {
    return replace(this.#matcher, this.#builder, text, replacement, Infinity) as T extends string ? string : Uint8Array;
  }

  /** Splits as awk does: empty matches do not split, and groups are not inserted. */
  split<T extends Text>(text: T): Slice<T>[] {
    checkText("text", text);
    const cursor = new Cursor(this.#matcher, "matches", text, 0, 0);
    const fields: Text[] = [];
    let fieldStart = 0;
    while (cursor.advance()) {
      const start = cursor.results[cursor.at];
      const end = cursor.results[cursor.at + 1];
      if (start === end) continue;
      fields.push(slice(text, fieldStart, start));
      fieldStart = end;
    }
    fields.push(slice(text, fieldStart, text.length));
    return fields as Slice<T>[];
  }

  /** The lines that hold a match. Each line is matched as a text of its own. */
  lines<T extends Text>(text: T, options?: LineOptions): IterableIterator<Line<Slice<T>>> {
    return lines(this.#matcher, text, options) as IterableIterator<Line<Slice<T>>>;
  }

  countLines(text: Text, options?: LineOptions): number {
    return countLines(this.#matcher, text, options);
  }

  /** For libraries that want a `RegExp`. `flags` may hold `g`, `y` and `d`. */
  asRegExp(flags = ""): RegExp {
    checkString("flags", flags);
    this.#core ??= new Core(this.source, this.#settings, this.#builder.pattern, this.#matcher);
    if (only(`dgy${this.#core.flags}`, flags).length < flags.length) {
      throw new RangeError(`flags may hold g, y and d, once each, not "${flags}"; the rest are options of the Regex`);
    }
    return new LinearRegExp(this.#core as never, only("dgy", this.#settings.indices ? `${flags}d` : flags));
  }

  /** Differs whenever the pattern does, or an option that bears on its matches. */
  toString(): string {
    return `/${this.source}/${describeOptions(this.#settings)}`;
  }

  // String's methods, by their own rules. Some are getters: string-protocol.ts says why.

  get [Symbol.match](): (text: string) => RegExpMatchArray | null {
    noteMatchRead(this);
    return (text) => {
      endReads(this);
      return firstMatch(this.#matcher, this.#builder, `${text}`);
    };
  }

  /** @internal */
  get flags(): string | undefined {
    return noteFlagsRead(this);
  }

  /** @internal A caller may still keep something of its own under this name. */
  set flags(value: unknown) {
    Object.defineProperty(this, "flags", { value, writable: true, enumerable: true, configurable: true });
  }

  get [Symbol.replace](): RegExp[typeof Symbol.replace] {
    const most = endReads(this) ? Infinity : 1;
    return (subject: string, replacement: unknown) => {
      const text = `${subject}`;
      const value = typeof replacement === "function" ? replacement : `${replacement}`;
      return replace(this.#matcher, this.#builder, text, value, most, true) as string;
    };
  }

  [Symbol.matchAll](text: string): IterableIterator<RegExpExecArray> {
    endReads(this);
    return allMatches(this.#matcher, this.#builder, `${text}`, 0);
  }

  [Symbol.search](text: string): number {
    return search(this.#matcher, `${text}`, 0);
  }

  [Symbol.split](text: string, limit?: number): string[] {
    return split(this.#matcher, this.groupCount, `${text}`, limit);
  }

  /** The search plan and the bytecode, for people. The layout may change. */
  explain(): string {
    return this.#matcher.explain();
  }
}

const SEARCH_KEYS = ["start", "anchored", "notBol", "notEol"];

/** Checks the arguments of a search, and returns where it starts. */
function startOf(text: Text, at: SearchOptions | undefined): number {
  checkText("text", text);
  if (at === undefined) return 0;
  checkOptions("at", at, SEARCH_KEYS);
  return integer("start", at.start, 0, 0, text.length);
}

function callOf(at: SearchOptions | undefined): number {
  if (at === undefined) return 0;
  const edges = (flag("notBol", at.notBol) ? Call.NotBol : 0) | (flag("notEol", at.notEol) ? Call.NotEol : 0);
  return flag("anchored", at.anchored) ? edges | Call.Anchored : edges;
}
