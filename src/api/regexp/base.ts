// The pattern that the base class of a LinearRegExp holds.
//
// Some code runs the base class and not our `exec`: `node:assert`, `structuredClone`, `new RegExp(that)`. So the base
// must hold a pattern that gives the same yes or no.

import { withinStack } from "../../limits.ts";
import { platformRegExp } from "../../locale/platform.ts";
import type { Settings } from "../../syntax/options.ts";
import type { Pattern } from "../../syntax/tree.ts";
import { flagsOf, only } from "./flags.ts";
import { spell } from "./spell.ts";

export class Base {
  /** Of `i m s u v`. */
  readonly flags: string;
  /** What the base class is given. */
  readonly regExpSource: string;
  readonly regExpFlags: string;
  /** What to show where the base holds something else, because this runtime cannot read the pattern. */
  readonly source: string | undefined;

  /** The pattern is tried with the `modes` of its first use, so that the runtime's cache spares it a second parse. */
  constructor(source: string, settings: Settings, pattern: Pattern, modes: string) {
    const { dialect, syntax, wholeWord, wholeLine, locale } = settings;
    const asWritten =
      dialect === "javascript" && syntax === "extended" && !wholeWord && !wholeLine && !locale.singleByte;
    this.flags = flagsOf(settings);
    this.regExpSource = source;
    this.regExpFlags = this.flags;
    if (asWritten && platformRegExp(source, this.flags + modes)) return;

    const spelling = withinStack(settings.limits, () => spell(pattern, this.flags));
    const unicode = spelling.unicode ? only("uv", this.flags) || "u" : "";
    const flags = (spelling.ignoreCase ? "i" : "") + only("ms", this.flags) + unicode;
    const base = spelling.source === undefined ? undefined : platformRegExp(spelling.source, flags);
    if (asWritten || base === undefined) this.source = escapeSource(source);
    if (!asWritten) this.flags = flags;
    // V8 refuses to run this, as it would the true spelling. That is better than a wrong answer.
    this.regExpSource = base?.source ?? ".".repeat(2 ** 16);
    this.regExpFlags = flags;
  }
}

const LINE_ENDS: Record<string, string | undefined> = { "\n": "n", "\r": "r", "\u2028": "u2028", "\u2029": "u2029" };

/** As RegExp's `source` does, so that it can stand between slashes. */
function escapeSource(source: string): string {
  let result = "";
  let inClass = false;
  for (let at = 0; at < source.length; at++) {
    const token = source[at] === "\\" ? source.slice(at, ++at + 1) : source[at];
    if (token === "[" || token === "]") inClass = token === "[";
    const lineEnd = LINE_ENDS[token[token.length - 1]];
    result += lineEnd ? `\\${lineEnd}` : token === "/" && !inClass ? "\\/" : token;
  }
  return result;
}
