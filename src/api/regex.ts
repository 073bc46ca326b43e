import { checkOptions, checkString, checkText, flag, integer, type Text } from "../arguments.ts";
import { Cursor } from "../engine/cursor.ts";
import { Call, Matcher } from "../engine/matcher.ts";
import type { Limits } from "../limits.ts";
import { type RegexOptions, resolveOptions } from "../syntax/options.ts";
import { parseRegex } from "../syntax/regex.ts";
import type { Pattern } from "../syntax/tree.ts";
import { asRegExp } from "./as-regexp.ts";
import { ExecBuilder } from "./exec-array.ts";
import { countLines, lines } from "./lines.ts";
import { replace } from "./replace.ts";
import { ExecArrays, Matches } from "./results.ts";
import { slice } from "./text.ts";
import type { ExecArray, Line, LineOptions, Match, ReplaceFunction, SearchOptions, Slice } from "./types.ts";

/** A template with `$1`, `$&`, `$<name>` and `$$`; a function; or, in bytes, the bytes to insert. */
export type Replacement<T extends Text> = string | ReplaceFunction<Slice<T>> | (T extends string ? never : Uint8Array);

/** A POSIX regular expression. It has no state that a caller can see, and nothing to free. */
export class Regex {
  readonly source: string;
  readonly groupCount: number;
  /** What is legal in the pattern but surely not meant, each with its fix. */
  readonly warnings: readonly string[];
  readonly #matcher: Matcher;
  readonly #builder: ExecBuilder;
  readonly #indices: boolean;

  constructor(pattern: string, options?: RegexOptions) {
    checkString("pattern", pattern);
    const settings = resolveOptions(options);
    const parsed = parseRegex(pattern, settings);
    this.source = pattern;
    this.groupCount = parsed.groupCount;
    this.warnings = parsed.warnings;
    this.#matcher = new Matcher([parsed], { singleByte: settings.locale.singleByte, limits: settings.limits });
    this.#builder = new ExecBuilder(parsed, settings.indices);
    this.#indices = settings.indices;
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
    if (at === undefined) return this.#matcher.test(text);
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
    const cursor = new Cursor(this.#matcher, "matches", text, startOf(text, at), callOf(at));
    return new Matches(cursor) as IterableIterator<Match<Slice<T>>>;
  }

  exec<T extends Text>(text: T, at?: SearchOptions): ExecArray<Slice<T>> | null {
    const matcher = this.#matcher;
    if (!matcher.exec(text, startOf(text, at), callOf(at))) return null;
    return this.#builder.build(text, matcher.words, matcher.resultsAt) as ExecArray<Slice<T>>;
  }

  matchAll<T extends Text>(text: T, at?: SearchOptions): IterableIterator<ExecArray<Slice<T>>> {
    const cursor = new Cursor(this.#matcher, "groups", text, startOf(text, at), callOf(at));
    return new ExecArrays(cursor, this.#builder) as IterableIterator<ExecArray<Slice<T>>>;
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

  /** For String's methods and for libraries that want a `RegExp`. `flags` may hold `g`, `y` and `d`. */
  asRegExp(flags = ""): RegExp {
    const compiled = { source: this.source, matcher: this.#matcher, pattern: this.#builder.pattern };
    return asRegExp(compiled, flags, this.#indices);
  }

  /** The search plan and the bytecode, for people. The layout may change. */
  explain(): string {
    return this.#matcher.explain();
  }
}

const SEARCH_KEYS = ["start", "notBol", "notEol"];

/** Checks the arguments of a search, and returns where it starts. */
function startOf(text: Text, at: SearchOptions | undefined): number {
  checkText("text", text);
  if (at === undefined) return 0;
  checkOptions("at", at, SEARCH_KEYS);
  return integer("start", at.start, 0, 0, text.length);
}

function callOf(at: SearchOptions | undefined): number {
  if (at === undefined) return 0;
  return (flag("notBol", at.notBol) ? Call.NotBol : 0) | (flag("notEol", at.notEol) ? Call.NotEol : 0);
}
