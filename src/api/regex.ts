import { checkOptions, checkString, checkText, flag, integer, type Text, wrongType } from "../arguments.ts";
import { ALL, firstResult } from "../engine/cursor.ts";
import { Call, type Matcher } from "../engine/matcher.ts";
import type { Limits } from "../limits.ts";
import { lengthOf } from "../strings.ts";
import { describeOptions, type RegexOptions, resolveOptions, type Settings } from "../syntax/options.ts";
import type { Pattern } from "../syntax/tree.ts";
import { type Compiled, compile } from "./compiled.ts";
import type { ExecBuilder } from "./exec-array.ts";
import { countLines, lines } from "./lines.ts";
import { only, optionsOf, readFlags } from "./regexp/flags.ts";
import { LinearRegExp } from "./regexp/linear-regexp.ts";
import { allMatches, firstMatch, search, split } from "./regexp/string-methods.ts";
import { replace } from "./replace.ts";
import { iterate, MATCH } from "./results.ts";
import { endReads, noteFlagsRead, noteMatchRead, noteSourceRead } from "./string-protocol.ts";
import { slice } from "./text.ts";
import type { ExecArray, Line, LineOptions, Match, ReplaceFunction, SearchOptions, Slice } from "./types.ts";

/** A template with `$1`, `$&`, `$<name>` and `$$`; a function; or, in bytes, the bytes to insert. */
export type Replacement<T extends Text> = string | ReplaceFunction<Slice<T>> | (T extends string ? never : Uint8Array);

/** Where a `Regex` keeps its source. A private field cannot be read through a Proxy, such as a reactive store makes. */
const SOURCE = Symbol();

/**
 * A regular expression, for strings and bytes. A search leaves nothing in it that a caller can see, and there is
 * nothing to free.
 *
 * @example
 * const login = new Regex("Failed password for ([a-z]+) from ([0-9.]+)");
 * login.exec("Failed password for ann from 10.0.0.7")?.[1]; // "ann"
 */
export class Regex {
  /** The pattern as it was given. */
  declare readonly source: string;
  /** How many capturing groups it has. */
  readonly groupCount: number;
  /** What is legal in the pattern but surely not meant, each with its fix. */
  readonly warnings: readonly string[];
  readonly #matcher: Matcher;
  readonly #builder: ExecBuilder;
  readonly #compiled: Compiled;
  readonly #settings: Settings;

  /** `source` is an accessor, so that string-protocol.ts sees it read. It still belongs to each object. */
  static readonly #SOURCE_ACCESSOR: PropertyDescriptor & ThisType<{ [SOURCE]: string }> = {
    get(): string {
      noteSourceRead(this);
      return this[SOURCE];
    },
    set(value: unknown): void {
      keepOwn(this, "source", value);
    },
    enumerable: true,
    configurable: true,
  };

  /**
   * Reads a POSIX extended regular expression, unless the options name another syntax or dialect.
   * A bad pattern throws a `RegexError`, and one that passes a limit a `LimitError`.
   */
  constructor(pattern: string, options?: RegexOptions) {
    checkString("pattern", pattern);
    const settings = resolveOptions(options);
    const compiled = compile(pattern, settings);
    this.#matcher = compiled.matcher;
    this.#builder = compiled.builder(settings.indices);
    this.#compiled = compiled;
    this.#settings = settings;
    Object.defineProperty(this, SOURCE, { value: compiled.source });
    Object.defineProperty(this, "source", Regex.#SOURCE_ACCESSOR);
    this.groupCount = compiled.pattern.groupCount;
    this.warnings = compiled.pattern.warnings.slice();
  }

  /** The pattern of a `RegExp`, in the dialect "javascript". The flag `g` is ignored. */
  static from(regExp: RegExp | { source: string; flags: string }, options?: Pick<RegexOptions, "limits">): Regex {
    const { source, flags } = regExp ?? {};
    if (typeof source !== "string" || typeof flags !== "string") {
      throw wrongType("regExp", "a RegExp, or an object with source and flags", regExp);
    }
    checkOptions("options", options, ["limits"]);
    readFlags(flags);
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

  /** Whether the text holds a match. It is the quickest search. */
  test(text: Text, at?: SearchOptions): boolean {
    return searchAt(this.#matcher, text, at, Call.Test, 1) > 0;
  }

  /** How many matches `findAll` would give, without the work of making them. */
  count(text: Text, at?: SearchOptions): number {
    return searchAt(this.#matcher, text, at, 0, 0);
  }

  /** The bounds of the first match, without the work of finding its groups. */
  find<T extends Text>(text: T, at?: SearchOptions): Match<Slice<T>> | null {
    if (searchAt(this.#matcher, text, at, 0, 1) === 0) return null;
    return MATCH.build(text, this.#matcher.spans, 0) as Match<Slice<T>>;
  }

  /**
   * The bounds of every match, in order. Matches do not overlap.
   *
   * @example
   * for (const { start, text } of new Regex("[0-9]+").findAll("a1 b22")) console.log(start, text);
   */
  findAll<T extends Text>(text: T, at?: SearchOptions): IterableIterator<Match<Slice<T>>> {
    return iterate(this.#matcher, text, startOf(text, at), callOf(at), MATCH) as IterableIterator<Match<Slice<T>>>;
  }

  /**
   * The first match and its groups, in an array like that of `RegExp`'s `exec`; or null.
   *
   * @example
   * const [, key, value] = new Regex("([a-z]+)=([0-9]+)").exec("id=42") ?? [];
   */
  exec<T extends Text>(text: T, at?: SearchOptions): ExecArray<Slice<T>> | null {
    if (searchAt(this.#matcher, text, at, Call.Groups, 1) === 0) return null;
    return this.#builder.build(text, this.#matcher.spans, 0) as ExecArray<Slice<T>>;
  }

  /** Every match with its groups, each as `exec` gives it. */
  matchAll<T extends Text>(text: T, at?: SearchOptions): IterableIterator<ExecArray<Slice<T>>> {
    const matches = iterate(this.#matcher, text, startOf(text, at), callOf(at) | Call.Groups, this.#builder);
    return matches as IterableIterator<ExecArray<Slice<T>>>;
  }

  /** The text with its first match replaced. */
  replace<T extends Text>(text: T, replacement: Replacement<T>): T extends string ? string : Uint8Array {
    return replace(this.#matcher, this.#builder, text, replacement, Call.Once) as T extends string
      ? string
      : Uint8Array;
  }

  /**
   * The text with every match replaced.
   *
   * @example
   * new Regex("([a-z]+)@[a-z.]+").replaceAll("to ann@example.org", "$1@…"); // "to ann@…"
   */
  replaceAll<T extends Text>(text: T, replacement: Replacement<T>): T extends string ? string : Uint8Array {
    return replace(this.#matcher, this.#builder, text, replacement, 0) as T extends string ? string : Uint8Array;
  }

  /** Splits as awk does: empty matches do not split, and groups are not inserted. */
  split<T extends Text>(text: T): Slice<T>[] {
    checkText("text", text);
    const cursor = firstResult(this.#matcher, text, 0, ALL);
    const fields: Text[] = [];
    let fieldStart = 0;
    for (; cursor?.hasResult; cursor.advance()) {
      const start = cursor.spans[cursor.at];
      const end = cursor.spans[cursor.at + 1];
      if (start === end) continue;
      fields[fields.length] = slice(text, fieldStart, start);
      fieldStart = end;
    }
    fields[fields.length] = slice(text, fieldStart, lengthOf(text));
    return fields as Slice<T>[];
  }

  /** The lines that hold a match. Each line is matched as a text of its own. */
  lines<T extends Text>(text: T, options?: LineOptions): IterableIterator<Line<Slice<T>>> {
    return lines(this.#matcher, text, options) as IterableIterator<Line<Slice<T>>>;
  }

  /** How many lines `lines` would give, without the work of making them. */
  countLines(text: Text, options?: LineOptions): number {
    return countLines(this.#matcher, text, options);
  }

  /** For libraries that want a `RegExp`. `flags` may hold `g`, `y` and `d`. */
  asRegExp(flags = ""): RegExp {
    checkString("flags", flags);
    if (only(`dgy${this.#compiled.base().flags}`, flags).length < flags.length) {
      throw new RangeError(`flags may hold g, y and d, once each, not "${flags}"; the rest are options of the Regex`);
    }
    return new LinearRegExp(this.#compiled as never, only("dgy", this.#settings.indices ? `${flags}d` : flags));
  }

  /** Differs whenever the pattern does, or an option that bears on its matches. */
  toString(): string {
    return `/${this.#compiled.source}/${describeOptions(this.#settings)}`;
  }

  /** @internal Without this, `console.log` shows that `source` is an accessor, and not its value. */
  [Symbol.for("nodejs.util.inspect.custom")](_: number, options: object, inspect: (...args: object[]) => string) {
    return `${this.constructor.name} ${inspect({ ...this }, options)}`;
  }

  // String's methods, by their own rules. Some are getters: string-protocol.ts says why.

  /** For `text.match(regex)`: the first match. */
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
    keepOwn(this, "flags", value);
  }

  /** For `text.replace(regex, …)` and `text.replaceAll(regex, …)`. */
  get [Symbol.replace](): RegExp[typeof Symbol.replace] {
    const mode = Call.AdjacentEmpty | (endReads(this) ? 0 : Call.Once);
    return (subject: string, replacement: unknown) => {
      const text = `${subject}`;
      const value = typeof replacement === "function" ? replacement : `${replacement}`;
      return replace(this.#matcher, this.#builder, text, value, mode) as string;
    };
  }

  /** For `text.matchAll(regex)`. */
  [Symbol.matchAll](text: string): IterableIterator<RegExpExecArray> {
    endReads(this);
    return allMatches(this.#matcher, this.#builder, `${text}`, 0);
  }

  /** For `text.search(regex)`. */
  [Symbol.search](text: string): number {
    return search(this.#matcher, `${text}`, 0);
  }

  /** For `text.split(regex)`. */
  [Symbol.split](text: string, limit?: number): string[] {
    return split(this.#matcher, `${text}`, limit);
  }

  /** The search plan and the bytecode, for people. The layout may change. */
  explain(): string {
    return this.#matcher.explain();
  }
}

function keepOwn(regex: object, name: string, value: unknown): void {
  Object.defineProperty(regex, name, { value, writable: true, enumerable: true, configurable: true });
}

const SEARCH_KEYS = ["start", "anchored", "notBol", "notEol"];

/** The optimiser can inline only so much of a search, so the usual call leaves the checks out. */
const searchAt = (matcher: Matcher, text: Text, at: SearchOptions | undefined, call: number, most: number): number => {
  const isUsual = at === undefined && typeof text === "string";
  return matcher.search(text, isUsual ? 0 : startOf(text, at), isUsual ? call : call | callOf(at), most, null);
};

/** Checks the arguments of a search, and returns where it starts. */
function startOf(text: Text, at: SearchOptions | undefined): number {
  checkText("text", text);
  if (at === undefined) return 0;
  checkOptions("at", at, SEARCH_KEYS);
  return integer("start", at.start, 0, 0, lengthOf(text));
}

function callOf(at: SearchOptions | undefined): number {
  if (at === undefined) return 0;
  const edges = (flag("notBol", at.notBol) ? Call.NotBol : 0) | (flag("notEol", at.notEol) ? Call.NotEol : 0);
  return flag("anchored", at.anchored) ? edges | Call.Anchored : edges;
}
