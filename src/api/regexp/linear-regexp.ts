// The base class would run String's methods through our `exec`, a match at a time. They are overridden to make one
// search, and are left to the base class wherever `exec` or a flag has been changed, since that must be observable.

import { checkOptions } from "../../arguments.ts";
import { Call } from "../../engine/matcher.ts";
import type { Limits } from "../../limits.ts";
import { ExecBuilder } from "../exec-array.ts";
import { replace } from "../replace.ts";
import { splitsPair } from "../text.ts";
import type { MatchIterator } from "../types.ts";
import { Core, compile } from "./core.ts";
import { checkFlags, only } from "./flags.ts";
import { allMatches, firstMatch, matchedTexts, search, split } from "./string-methods.ts";
import { Trail } from "./trail.ts";

export interface LinearRegExpOptions {
  limits?: Partial<Limits>;
}

type Replacer = Parameters<RegExp[typeof Symbol.replace]>[1];

/** A `RegExp` with the same results, whose searches take linear time. */
export class LinearRegExp extends RegExp {
  #core!: Core;
  #flags!: string;
  #builder!: ExecBuilder;
  #global!: boolean;
  #sticky!: boolean;
  #trail: Trail | undefined;

  constructor(pattern?: string | RegExp, flags?: string, options?: LinearRegExpOptions) {
    const [core, modes] = LinearRegExp.#resolve(pattern, flags, options);
    super(core.base, core.baseFlags + modes);
    this.#adopt(core, modes);
  }

  /** Reads the arguments as RegExp does. Gives the compiled pattern, and the flags of `d g y`. */
  static #resolve(pattern: unknown, givenFlags: unknown, options: LinearRegExpOptions | undefined): [Core, string] {
    checkOptions("options", options, OPTION_KEYS);
    if (pattern instanceof Core) return [pattern, givenFlags as string];
    const like = isRegExp(pattern);
    const original = LinearRegExp.#is(pattern) ? pattern : undefined;
    const source = like ? pattern.source : pattern;
    const someFlags = givenFlags === undefined && like ? (original ? original.#flags : pattern.flags) : givenFlags;
    const text = source === undefined ? "" : `${source}`;
    const flags = someFlags === undefined ? "" : `${someFlags}`;
    checkFlags(flags);
    const [meaning, modes] = [only("imsuv", flags), only("dgy", flags)];
    if (!original || options?.limits) return [compile(text, meaning, options?.limits), modes];
    const core = original.#core;
    return [meaning === core.flags ? core : compile(text, meaning, core.settings.limits), modes];
  }

  static #is(value: unknown): value is LinearRegExp {
    return typeof value === "object" && value !== null && #core in value;
  }

  #adopt(core: Core, modes: string): void {
    this.#core = core;
    this.#flags = only("dgimsuvy", core.flags + modes);
    this.#builder = new ExecBuilder(core.pattern, modes.includes("d"));
    this.#global = modes.includes("g");
    this.#sticky = modes.includes("y");
    this.#trail = undefined;
  }

  override compile(pattern?: string | RegExp, flags?: string): this {
    if (pattern instanceof RegExp && flags !== undefined) throw new TypeError("compile takes no flags with a RegExp");
    const [core, modes] = LinearRegExp.#resolve(pattern, flags, { limits: this.#core.settings.limits });
    this.#adopt(core, modes);
    super.compile(core.base.source, core.baseFlags + modes);
    return this;
  }

  override get source(): string {
    return (LinearRegExp.#is(this) ? this.#core.source : undefined) ?? super.source;
  }

  override get ignoreCase(): boolean {
    return LinearRegExp.#is(this) ? this.#core.flags[0] === "i" : super.ignoreCase;
  }

  /** Does just what the base class does, whose way for a subclass costs more than a short search. */
  override get flags(): string {
    if (!LinearRegExp.#is(this)) return super.flags;
    return (
      (this.hasIndices ? "d" : "") +
      (this.global ? "g" : "") +
      (this.ignoreCase ? "i" : "") +
      (this.multiline ? "m" : "") +
      (this.dotAll ? "s" : "") +
      (this.unicode ? "u" : "") +
      ((this as { unicodeSets?: boolean }).unicodeSets ? "v" : "") +
      (this.sticky ? "y" : "")
    );
  }

  override exec(subject: string): RegExpExecArray | null {
    const text = `${subject}`;
    const position = toLength(this.lastIndex);
    if (!this.#global && !this.#sticky) return firstMatch(this.#core.matcher, this.#builder, text);
    const trail = this.#advance(text, position, true);
    return trail && (this.#builder.build(text, trail.slots, trail.at) as RegExpExecArray);
  }

  override test(subject: string): boolean {
    const text = `${subject}`;
    if (this.exec !== ownExec) return super.test(text);
    const position = toLength(this.lastIndex);
    return this.#global || this.#sticky ? this.#advance(text, position, false) !== null : this.#core.matcher.test(text);
  }

  /** Searches from `position`, and moves `lastIndex`. */
  #advance(text: string, position: number, groups: boolean): Trail | null {
    const { matcher, pattern } = this.#core;
    this.#trail ??= new Trail(matcher, this.#sticky, pattern.units === true);
    const trail = this.#trail;
    const start = this.#startAt(text, position);
    if (start > text.length) trail.leave();
    const found = start <= text.length && trail.find(text, start, groups);
    this.lastIndex = found ? trail.slots[trail.at + 1] : 0;
    return found ? trail : null;
  }

  /** Where a search from `position` begins; past the end if none can. */
  #startAt(text: string, position: number): number {
    const { units, order } = this.#core.pattern;
    if (units || !splitsPair(text, position)) return position;
    if (order === "javascript") return position - 1;
    // Without the u flag, whoever steps past an empty match goes only half-way through a pair.
    return this.#global ? position + 1 : Infinity;
  }

  /** Whether `value` is one of these, and nothing that String's methods look at has been changed. */
  static #isPlain(value: unknown): value is LinearRegExp {
    return LinearRegExp.#is(value) && value.flags === value.#flags && value.exec === ownExec;
  }

  override [Symbol.match](subject: string): RegExpMatchArray | null {
    const text = `${subject}`;
    if (!LinearRegExp.#isPlain(this) || (this.#global && this.#sticky)) return super[Symbol.match](text);
    if (!this.#global) return this.exec(text);
    this.lastIndex = 0;
    return matchedTexts(this.#core.matcher, text);
  }

  override [Symbol.matchAll](subject: string): MatchIterator {
    const text = `${subject}`;
    const plain = LinearRegExp.#isPlain(this) && this.#global && !this.#sticky && copiesPlainly(speciesOf(this));
    if (!plain || typeof this.lastIndex !== "number" || this.lastIndex > text.length)
      return super[Symbol.matchAll](text);
    return allMatches(this.#core.matcher, this.#builder, text, this.#startAt(text, toLength(this.lastIndex)));
  }

  override [Symbol.replace](subject: string, replacement: string | Replacer): string {
    const text = `${subject}`;
    const value = typeof replacement === "function" ? replacement : `${replacement}`;
    if (!LinearRegExp.#isPlain(this) || this.#sticky || typeof this.lastIndex !== "number") {
      return super[Symbol.replace](text, value as string);
    }
    if (this.#global) this.lastIndex = 0;
    return replace(this.#core.matcher, this.#builder, text, value, this.#global ? Infinity : 1, true) as string;
  }

  override [Symbol.search](subject: string): number {
    const text = `${subject}`;
    const plain = LinearRegExp.#is(this) && this.exec === ownExec;
    if (!plain || !Object.is(this.lastIndex, 0)) return super[Symbol.search](text);
    // RegExp writes it, which throws if it is frozen.
    if (this.#global || this.#sticky) this.lastIndex = 0;
    return search(this.#core.matcher, text, this.#sticky ? Call.Anchored : 0);
  }

  /** The standard tries a sticky copy at each position, which may take quadratic time. */
  override [Symbol.split](subject: string, limit?: number): string[] {
    const text = `${subject}`;
    const Species = speciesOf(this);
    const flags = `${this.flags}`;
    const same = LinearRegExp.#is(this) && flags === this.#flags && copiesPlainly(Species);
    const splitter = same ? this : new Species(this, flags.includes("y") ? flags : `${flags}y`);
    if (same || (LinearRegExp.#isPlain(splitter) && splitter.#sticky)) {
      const { matcher, pattern } = (splitter as LinearRegExp).#core;
      return split(matcher, pattern.groupCount, text, limit);
    }
    // The base class does the rest, with the copy that has been made.
    function made(): RegExp {
      return splitter;
    }
    return RegExp.prototype[Symbol.split].call({ flags, constructor: { [Symbol.species]: made } }, text, limit);
  }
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

function isRegExp(value: unknown): value is RegExp {
  if (Object(value) !== value) return false;
  return Boolean((value as RegExp)[Symbol.match]) || value instanceof RegExp;
}

function toLength(value: number): number {
  const number = +value;
  return number > 0 ? Math.floor(number) : 0;
}
