// Compiles the patterns, and accepts those that GNU grep does although the library's dialect does not.

import { Regex } from "../../api/regex.ts";
import { RegexSet } from "../../api/regex-set.ts";
import { RegexError, type RegexErrorCode } from "../../errors.ts";
import { Locale } from "../../locale/locale.ts";
import type { Searcher } from "../../scan/lines/line-finder.ts";
import type { RegexOptions } from "../../syntax/options.ts";
import type { Options } from "./options.ts";
import { complain } from "./output.ts";
import { type GivenPattern, typedPattern } from "./patterns.ts";

/** The words of the C library, which scripts may expect. */
const STANDARD_MESSAGES: Partial<Record<RegexErrorCode, string>> = {
  REG_EBRACE: "Unmatched \\{",
  REG_EBRACK: "Unmatched [, [^, [:, [., or [=",
  REG_ECOLLATE: "Invalid collation character",
  REG_ECTYPE: "Invalid character class name",
  REG_ERANGE: "Invalid range end",
  REG_ESUBREG: "Invalid back reference",
};

/** Throws an AggregateError with every pattern's mistake. */
export function compile(patterns: readonly GivenPattern[], options: Options): Searcher {
  const { ignoreCase, wholeWord, wholeLine } = options;
  const settings = { ...languageOf(options), ignoreCase, wholeWord, wholeLine };
  const build = (texts: string[]): Searcher =>
    texts.length === 1 ? new Regex(texts[0], settings) : new RegexSet(texts, settings);
  const endsOnlyAtEnd = options.nullData && options.dialect === "perl" && options.syntax === "extended";
  let matcher: Searcher;
  try {
    matcher = build(patterns.map(({ text }) => (endsOnlyAtEnd ? withStrictEnds(text) : text)));
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    matcher = build(mendAll(patterns, options));
  }
  passOnWarnings(matcher);
  return matcher;
}

/** It is written as the patterns are, but the flags that say how those must match do not apply to it. */
export function compileEntryStart(options: Options): Regex | undefined {
  if (options.entryStart === undefined) return undefined;
  const [text] = mendAll([{ text: typedPattern(options.entryStart, options), origin: "--entry-start" }], options);
  const regex = new Regex(text, languageOf(options));
  passOnWarnings(regex);
  return regex;
}

function languageOf({ syntax, dialect, charset }: Options): RegexOptions {
  return { syntax, dialect, locale: charset === "bytes" ? Locale.C : Locale.unicode };
}

function passOnWarnings({ warnings }: Searcher): void {
  for (const warning of new Set(warnings)) complain(`warning: ${warning}`);
}

/** A quotation, an escape, a class or a comment, in which a `$` is ordinary; or a `$`. */
const PERL_TOKEN = String.raw`(?s)\\Q.*?(?:\\E|\z)|\\c?.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^]])*\]|\(\?#[^)]*\)|\$`;
const MULTILINE_FLAG = String.raw`\(\?\^?[a-zA-Z]*m`;

/** A record may end in a line feed. Unlike Perl's, grep's `$` does not match before that, unless under `(?m)`. */
function withStrictEnds(pattern: string): string {
  if (!pattern.includes("$") || new Regex(MULTILINE_FLAG).test(pattern)) return pattern;
  return new Regex(PERL_TOKEN, { dialect: "perl" }).replaceAll(pattern, (token) => (token === "$" ? "\\z" : token));
}

function mendAll(patterns: readonly GivenPattern[], options: Options): string[] {
  const mistakes: Error[] = [];
  const texts = patterns.map(({ text, origin }) => {
    try {
      return mend(text, options);
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      mistakes.push(new Error((origin === undefined ? "" : `${origin}: `) + describe(error, options)));
      return text;
    }
  });
  if (mistakes.length > 0) throw new AggregateError(mistakes);
  return texts;
}

/** Scripts set the C locale to get messages that do not vary. Anyone else is shown the place and a remedy. */
function describe({ code, message, pattern, offset }: RegexError, { charset, dialect }: Options): string {
  const isForScript = charset === "bytes" && dialect === "gnu" && process.stderr.isTTY !== true;
  if (isForScript && code === "REG_EPAREN")
    return pattern[offset + 1] === ")" && pattern[offset] === "\\" ? "Unmatched ) or \\)" : "Unmatched ( or \\(";
  return (isForScript && STANDARD_MESSAGES[code]) || message;
}

/** Rewrites the repeats that grep accepts although glibc's `regcomp`, and so the dialect, does not. */
function mend(pattern: string, options: Options): string {
  for (let text = pattern; ; ) {
    try {
      return new Regex(text, languageOf(options)).source;
    } catch (error) {
      if (!(error instanceof RegexError && error.code === "REG_BADRPT" && options.dialect === "gnu")) throw error;
      const at = error.offset;
      const rest = options.syntax === "basic" ? afterBasicRepeat(text, at) : afterLeadingRepeat(text, at, error);
      text = text.slice(0, at) + text.slice(rest);
    }
  }
}

/** Stars after the first add nothing, and a `\{` with nothing to repeat is just a brace. */
function afterBasicRepeat(text: string, at: number): number {
  let end = at + 1;
  while (text[at] === "*" && text[end] === "*") end++;
  return end;
}

/** In an ERE it repeats the empty string, and so can be left out. */
function afterLeadingRepeat(text: string, at: number, error: RegexError): number {
  const end = text[at] === "{" ? text.indexOf("}", at) + 1 : at + 1;
  if (text[end] === ")" || end === 0) throw error;
  complain(`warning: ${text[at] === "{" ? "{...}" : text[at]} at start of expression`);
  // That was most likely meant as a group of another dialect, and the reason names it.
  if (text.startsWith("(?", at - 1) && ":=!<Pims".includes(text[end])) complain(`warning: ${error.reason}`);
  return end;
}
