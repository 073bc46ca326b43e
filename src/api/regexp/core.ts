// What the copies of a LinearRegExp share: our matcher, and the pattern that their base class holds.
//
// Some code runs the base class and not our `exec`: `node:assert`, `structuredClone`, `new RegExp(that)`. So the base
// must hold a pattern that gives the same yes or no.

import { Matcher } from "../../engine/matcher.ts";
import { RegexError } from "../../errors.ts";
import { type Limits, withinStack } from "../../limits.ts";
import { resolveOptions, type Settings } from "../../syntax/options.ts";
import { parseRegex } from "../../syntax/regex.ts";
import { spell } from "../../syntax/spell.ts";
import type { Pattern } from "../../syntax/tree.ts";
import { flagsOf, only, optionsOf } from "./flags.ts";

export class Core {
  /** Of `i m s u v`. */
  readonly flags: string;
  readonly base: RegExp;
  readonly baseFlags: string;
  /** What to show where the base holds something else, because this runtime cannot read the pattern. */
  readonly source: string | undefined;

  constructor(
    source: string,
    readonly settings: Settings,
    readonly pattern: Pattern,
    readonly matcher: Matcher,
  ) {
    const { dialect, syntax, wholeWord, wholeLine, locale } = settings;
    const asWritten =
      dialect === "javascript" && syntax === "extended" && !wholeWord && !wholeLine && !locale.singleByte;
    this.flags = flagsOf(settings);
    let base = asWritten ? tryRegExp(source, this.flags) : undefined;
    if (base === undefined) {
      const spelling = withinStack(settings.limits, () => spell(pattern, this.flags));
      const unicode = spelling.unicode ? only("uv", this.flags) || "u" : "";
      const flags = (spelling.ignoreCase ? "i" : "") + only("ms", this.flags) + unicode;
      if (spelling.source !== undefined) base = tryRegExp(spelling.source, flags);
      if (asWritten || base === undefined) this.source = escapeSource(source);
      if (!asWritten) this.flags = flags;
      // V8 refuses to run this, as it would the true spelling. That is better than a wrong answer.
      base ??= new RegExp(".".repeat(2 ** 16), flags);
    }
    this.base = base;
    this.baseFlags = base.flags;
  }
}

function tryRegExp(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

const LINE_ENDS: Record<string, string | undefined> = { "\n": "n", "\r": "r", "\u2028": "u2028", "\u2029": "u2029" };

/** As RegExp's `source` does, so that it can stand between slashes. */
function escapeSource(source: string): string {
  let inClass = false;
  return source.replace(/\\?[\s\S]/g, (token) => {
    if (token === "[" || token === "]") inClass = token === "[";
    const lineEnd = LINE_ENDS[token[token.length - 1]];
    return lineEnd ? `\\${lineEnd}` : token === "/" && !inClass ? "\\/" : token;
  });
}

// Code written for RegExp often makes the same one in each call of a function, since engines keep what they compile.
const MOST_KEPT = 128;
const LONGEST_KEPT = 1024;
const kept = new Map<string, Core>();

/** Compiles as `new RegExp` does. `flags` are of `i m s u v`. */
export function compile(source: string, flags: string, limits: Partial<Limits> | undefined): Core {
  const key = limits === undefined && source.length <= LONGEST_KEPT ? `${flags}/${source}` : undefined;
  let core = key === undefined ? undefined : kept.get(key);
  if (core !== undefined) return core;
  const settings = resolveOptions(optionsOf(flags, limits));
  const pattern = parse(source, settings);
  core = new Core(source, settings, pattern, new Matcher([pattern], { singleByte: false, limits: settings.limits }));
  if (key === undefined) return core;
  if (kept.size === MOST_KEPT) kept.clear();
  kept.set(key, core);
  return core;
}

function parse(source: string, settings: Settings): Pattern {
  try {
    return parseRegex(source, settings);
  } catch (cause) {
    // Callers of RegExp may compare the error's name or constructor.
    throw cause instanceof RegexError
      ? new SyntaxError(`Invalid regular expression: ${cause.message}`, { cause })
      : cause;
  }
}
