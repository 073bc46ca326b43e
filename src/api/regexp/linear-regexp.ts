// The base class would run String's methods through our `exec`, a match at a time. They are overridden to make one
// search, and are left to the base class wherever `exec` or a flag has been changed, since that must be observable.

import { checkOptions } from "../../arguments.ts";
import { Call } from "../../engine/matcher.ts";
import { RegexError } from "../../errors.ts";
import { type Limits, resolveLimits } from "../../limits.ts";
import { lengthOf, splitsPair } from "../../strings.ts";
import { Compiled, compile } from "../compiled.ts";
import type { ExecBuilder } from "../exec-array.ts";
import { replace } from "../replace.ts";
import type { MatchIterator } from "../types.ts";
import type { Base } from "./base.ts";
import { FLAG_NAMES, type Flags, readFlags, spellFlags } from "./flags.ts";
import { defineLastMatch, FIRST, lastMatch } from "./last-match.ts";
import { allMatches, firstMatch, matchedTexts, search, split } from "./string-methods.ts";
import { Trail } from "./trail.ts";

/** The third argument of `new LinearRegExp`. */
export interface LinearRegExpOptions {
  /** As for a `Regex`. */
  limits?: Partial<Limits>;
}

interface Resolved {
  readonly compiled: Compiled;
  readonly read: Flags;
}

type Replacer = Parameters<RegExp[typeof Symbol.replace]>[1];

/**
 * A `RegExp` with the same results, whose searches take linear time. It can stand wherever a `RegExp` is wanted.
 * Its static properties, such as `LinearRegExp.$1`, describe the last match of any `LinearRegExp`.
 *
 * @example
 * const words = new LinearRegExp("(\\w+\\s?)+$", "g");
 * "a hostile text!".replace(words, "");
 */
export class LinearRegExp extends RegExp {
  // Libraries make one of these at each use of a literal, and every field adds to that.
  #compiled: Compiled;
  #flags: Flags;
  #trail: Trail | undefined;

  static {
    defineLastMatch(LinearRegExp);
    // Each of String's methods reads every flag. The optimiser inlines these, and would have to call the base class's.
    for (const [index, name] of FLAG_NAMES.entries()) {
      const bit = 1 << index;
      function get(this: object): unknown {
        return #flags in this ? (this.#flags.bits & bit) !== 0 : Reflect.get(RegExp.prototype, name, this);
      }
      Object.defineProperty(LinearRegExp.prototype, name, { get, configurable: true });
    }
  }

  /** Takes what `new RegExp` does, and then the limits. A bad pattern throws a `SyntaxError`. */
  constructor(pattern?: string | RegExp, flags?: string, options?: LinearRegExpOptions) {
    const { compiled, read } = LinearRegExp.#resolve(pattern, flags, options);
    const base = compiled.base(read.modes);
    super(base.regExpSource, baseFlagsOf(base, read));
    this.#compiled = compiled;
    this.#flags = read;
  }

  /** Reads the arguments as RegExp does. */
  static #resolve(pattern: unknown, givenFlags: unknown, options: LinearRegExpOptions | undefined): Resolved {
    if (pattern instanceof Compiled) return { compiled: pattern, read: readFlags(pattern.base().flags + givenFlags) };
    checkOptions("options", options, OPTION_KEYS);
    const like = isRegExp(pattern);
    const original = LinearRegExp.#is(pattern) ? pattern : undefined;
    const source = like ? pattern.source : pattern;
    const someFlags =
      givenFlags === undefined && like ? (original ? original.#flags.sorted : pattern.flags) : givenFlags;
    const text = source === undefined ? "" : `${source}`;
    const flags = readFlags(someFlags === undefined ? "" : `${someFlags}`);
    if (original && !options?.limits && flags.meaning === original.#compiled.base().flags)
      return { compiled: original.#compiled, read: flags };
    const limits = options?.limits ?? (original ? original.#compiled.matcher.limits : undefined);
    const settings = limits === undefined ? flags.settings : { ...flags.settings, limits: resolveLimits(limits) };
    try {
      return { compiled: compile(text, settings), read: flags };
    } catch (cause) {
      // Callers of RegExp may compare the error's name or constructor.
      throw cause instanceof RegexError
        ? new SyntaxError(`Invalid regular expression: ${cause.message}`, { cause })
        : cause;
    }
  }

  static #is(value: unknown): value is LinearRegExp {
    return typeof value === "object" && value !== null && #compiled in value;
  }

  /** Not a getter: V8 calls its runtime for a private one. */
  #builder(): ExecBuilder {
    return this.#compiled.builder(this.#flags.settings.indices);
  }

  override compile(pattern?: string | RegExp, flags?: string): this {
    if (pattern instanceof RegExp && flags !== undefined) throw new TypeError("compile takes no flags with a RegExp");
    const { compiled, read } = LinearRegExp.#resolve(pattern, flags, { limits: this.#compiled.matcher.limits });
    this.#compiled = compiled;
    this.#flags = read;
    this.#trail = undefined;
    const base = compiled.base(read.modes);
    super.compile(base.regExpSource, baseFlagsOf(base, read));
    return this;
  }

  override get source(): string {
    return (LinearRegExp.#is(this) ? this.#compiled.base().source : undefined) ?? super.source;
  }

  /** Does just what the base class does, whose way for a subclass costs more than a short search. */
  override get flags(): string {
    if (!LinearRegExp.#is(this)) return super.flags;
    const bits =
      (this.hasIndices ? 1 : 0) |
      (this.global ? 2 : 0) |
      (this.ignoreCase ? 4 : 0) |
      (this.multiline ? 8 : 0) |
      (this.dotAll ? 16 : 0) |
      (this.unicode ? 32 : 0) |
      ((this as { unicodeSets?: boolean }).unicodeSets ? 64 : 0) |
      (this.sticky ? 128 : 0);
    return bits === this.#flags.bits ? this.#flags.sorted : spellFlags(bits);
  }

  override exec(subject: string): RegExpExecArray | null {
    const text = stringOf(subject);
    const position = toLength(this.lastIndex);
    if (!this.#flags.global && !this.#flags.sticky)
      return firstMatch(this.#compiled.matcher, this.#builder(), text, lastMatch);
    const trail = this.#advance(text, position, Call.Groups);
    return trail && (this.#builder().build(text, trail.spans, trail.at) as RegExpExecArray);
  }

  override test(subject: string): boolean {
    const text = stringOf(subject);
    if (this.exec !== ownExec) return super.test(text);
    const position = toLength(this.lastIndex);
    if (this.#flags.global || this.#flags.sticky) return this.#advance(text, position, 0) !== null;
    const found = this.#compiled.matcher.test(text);
    if (found) lastMatch.note(this.#compiled.matcher, text, 0, 0, FIRST);
    return found;
  }

  /** Searches from `position`, and moves `lastIndex`. `groups` is `Call.Groups` or 0. */
  #advance(text: string, position: number, groups: number): Trail | null {
    this.#trail ??= new Trail(this.#compiled.matcher, this.#flags.sticky, this.#compiled.pattern.units === true);
    const trail = this.#trail;
    const start = this.#startAt(text, position);
    const isInside = start <= lengthOf(text);
    if (!isInside) trail.leave();
    const end = isInside ? trail.find(text, start, groups) : -1;
    if (end >= 0) lastMatch.note(this.#compiled.matcher, text, start, this.#flags.sticky, FIRST);
    this.lastIndex = Math.max(end, 0);
    return end < 0 ? null : trail;
  }

  /** Where a search from `position` begins; past the end if none can. */
  #startAt(text: string, position: number): number {
    const { pattern } = this.#compiled;
    if (pattern.units === true || !splitsPair(text, position)) return position;
    if (pattern.order === "javascript") {
      // Stepping back to the empty match that was just found would keep the base class in its loop for ever.
      const isStep =
        this.#flags.sorted.includes("v") && this.#trail?.goesOnFrom(text, position + 1) && baseStepsByUnits();
      return isStep ? position + 1 : position - 1;
    }
    // Without the u flag, whoever steps past an empty match goes only half-way through a pair.
    return this.#flags.global ? position + 1 : Infinity;
  }

  /** Whether `value` is one of these, and nothing that String's methods look at has been changed. */
  static #isPlain(value: unknown): value is LinearRegExp {
    return LinearRegExp.#is(value) && value.flags === value.#flags.sorted && value.exec === ownExec;
  }

  override [Symbol.match](subject: string): RegExpMatchArray | null {
    const text = stringOf(subject);
    if (!LinearRegExp.#isPlain(this) || (this.#flags.global && this.#flags.sticky)) return super[Symbol.match](text);
    if (!this.#flags.global) return this.exec(text);
    this.lastIndex = 0;
    return matchedTexts(this.#compiled.matcher, text, lastMatch);
  }

  override [Symbol.matchAll](subject: string): MatchIterator {
    const text = stringOf(subject);
    const plain =
      LinearRegExp.#isPlain(this) && this.#flags.global && !this.#flags.sticky && copiesPlainly(speciesOf(this));
    if (!plain || typeof this.lastIndex !== "number" || this.lastIndex > lengthOf(text))
      return super[Symbol.matchAll](text);
    return allMatches(
      this.#compiled.matcher,
      this.#builder(),
      text,
      this.#startAt(text, toLength(this.lastIndex)),
      lastMatch,
    );
  }

  override [Symbol.replace](subject: string, replacement: string | Replacer): string {
    const text = stringOf(subject);
    const value = typeof replacement === "function" ? replacement : `${replacement}`;
    if (!LinearRegExp.#isPlain(this) || this.#flags.sticky || typeof this.lastIndex !== "number") {
      return super[Symbol.replace](text, value as string);
    }
    if (this.#flags.global) this.lastIndex = 0;
    const mode = this.#flags.global ? Call.AdjacentEmpty : Call.AdjacentEmpty | Call.Once;
    return replace(this.#compiled.matcher, this.#builder(), text, value, mode, lastMatch) as string;
  }

  override [Symbol.search](subject: string): number {
    const text = stringOf(subject);
    const plain = LinearRegExp.#is(this) && this.exec === ownExec;
    if (!plain || !Object.is(this.lastIndex, 0)) return super[Symbol.search](text);
    // RegExp writes it, which throws if it is frozen.
    if (this.#flags.global || this.#flags.sticky) this.lastIndex = 0;
    return search(this.#compiled.matcher, text, this.#flags.sticky, lastMatch);
  }

  /** The standard tries a sticky copy at each position, which may take quadratic time. */
  override [Symbol.split](subject: string, limit?: number): string[] {
    const text = stringOf(subject);
    const Species = speciesOf(this);
    const flags = `${this.flags}`;
    const same = LinearRegExp.#is(this) && flags === this.#flags.sorted && copiesPlainly(Species);
    const splitter = same ? this : new Species(this, flags.includes("y") ? flags : `${flags}y`);
    if (same || (LinearRegExp.#isPlain(splitter) && splitter.#flags.sticky)) {
      return split((splitter as LinearRegExp).#compiled.matcher, text, limit, lastMatch);
    }
    // The base class does the rest, with the copy that has been made.
    function made(): RegExp {
      return splitter;
    }
    return RegExp.prototype[Symbol.split].call({ flags, constructor: { [Symbol.species]: made } }, text, limit);
  }
}

function baseFlagsOf({ regExpFlags }: Base, { meaning, modes, sorted }: Flags): string {
  return regExpFlags === meaning ? sorted : regExpFlags + modes;
}

const OPTION_KEYS = ["limits"];
const ownExec = LinearRegExp.prototype.exec;

type Species = new (pattern: RegExp, flags: string) => RegExp;

/** The class with which String's methods copy `regExp`. */
function speciesOf(regExp: RegExp): Species {
  const maker: unknown = regExp.constructor;
  if (maker === undefined) return LinearRegExp;
  if (Object(maker) !== maker) throw new TypeError("the constructor of a RegExp must be an object");
  return (maker as { [Symbol.species]?: Species })[Symbol.species] ?? LinearRegExp;
}

function copiesPlainly(species: Species): boolean {
  return species === LinearRegExp && LinearRegExp.prototype.exec === ownExec;
}

/** Older runtimes read only `unicode`, and not `flags`, so under v they step past an empty match by one unit. */
function baseStepsByUnits(): boolean {
  let readsFlags = false;
  const probe = {
    exec: (): null => null,
    get flags(): string {
      readsFlags = true;
      return "";
    },
  };
  RegExp.prototype[Symbol.match].call(probe, "");
  return !readsFlags;
}

function isRegExp(value: unknown): value is RegExp {
  if (typeof value === "string" || Object(value) !== value) return false;
  return Boolean((value as RegExp)[Symbol.match]) || value instanceof RegExp;
}

/** A template alone is a call, even for a string. */
const stringOf = (value: unknown): string => (typeof value === "string" ? value : `${value}`);

function toLength(value: number): number {
  const number = +value;
  return number > 0 ? Math.floor(number) : 0;
}
