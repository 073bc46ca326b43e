// What to write in place of notation from other engines.

import type { Dialect } from "./dialects.ts";
import type { Reader } from "./reader.ts";

const ENHANCED = 'use the dialect "enhanced"';
const EITHER = 'use the dialect "javascript" or "perl"';
const PERL = 'use the dialect "perl"';
const GNU = 'use the dialect "gnu"';

const ESCAPES: Readonly<Record<string, string>> = {
  d: `write [[:digit:]] or ${ENHANCED}`,
  D: `write [^[:digit:]] or ${ENHANCED}`,
  w: `write [[:alnum:]_] or ${GNU}`,
  W: `write [^[:alnum:]_] or ${GNU}`,
  s: `write [[:space:]] or ${GNU}`,
  S: `write [^[:space:]] or ${GNU}`,
  b: `write [[:<:]] or [[:>:]], or ${GNU}`,
  B: GNU,
  "<": `write [[:<:]] or ${GNU}`,
  ">": `write [[:>:]] or ${GNU}`,
  t: `write [[.tab.]] or ${ENHANCED}`,
  n: `write [[.newline.]] or ${ENHANCED}`,
  r: `write [[.carriage-return.]] or ${ENHANCED}`,
  f: "write [[.form-feed.]]",
  v: "write [[.vertical-tab.]]",
  0: "write [[.NUL.]]",
  x: `write the character itself or ${ENHANCED}`,
  u: `write the character itself or ${ENHANCED}`,
  p: `write a class such as [[:alpha:]], or ${EITHER}`,
  P: `write a class such as [^[:alpha:]], or ${EITHER}`,
  k: `refer to the group by its number, as in \\1, or ${EITHER}`,
  A: `write ^ or ${PERL}`,
  z: `write $ or ${PERL}`,
  Z: `write $ or ${PERL}`,
  h: `write [[:blank:]] or ${PERL}`,
  K: `take the part you want from a group, or ${PERL}`,
  Q: `escape each character, or ${PERL}`,
  R: PERL,
};

/** For a backslash that gives `char` no meaning in this dialect. */
export function escapeAdvice(char: string): string {
  return ESCAPES[char] ?? "drop the backslash";
}

const BRACKET_ESCAPES: Readonly<Record<string, string>> = {
  d: "[:digit:]",
  w: "[:alnum:]_",
  s: "[:space:]",
  t: "[.tab.]",
  n: "[.newline.]",
  r: "[.carriage-return.]",
};

/** Warns if a backslash and `char` in brackets were likely meant as an escape. */
export function warnOfBracketEscape(reader: Reader, char: string): void {
  const instead = BRACKET_ESCAPES[char];
  if (instead) reader.warn(`in brackets \\${char} is a backslash and "${char}"; write ${instead} there or ${ENHANCED}`);
}

const GNU_ANCHORS: Readonly<Record<string, readonly [meaning: string, spelling: string]>> = {
  "<": ["the start of a word", "[[:<:]]"],
  ">": ["the end of a word", "[[:>:]]"],
  "`": ["the start of the text", "^"],
  "'": ["the end of the text", "$"],
};

/** In "enhanced", for an anchor that JavaScript would take for an escaped character. */
export function warnOfGnuAnchor(reader: Reader, char: string): void {
  const [meaning, spelling] = GNU_ANCHORS[char];
  reader.warn(`\\${char} is ${meaning} here, not "${char}" as in JavaScript; write ${spelling}, or drop the backslash`);
}

/** For `[]` and `[^]` in "enhanced". */
export const FIRST_BRACKET_WARNING =
  "a ] that comes first is listed here, and does not close [] or [^] as in JavaScript; " +
  "write \\] to list it, or [\\s\\S] for any character";

/** For a `?` right after an opening parenthesis, with the reader on the `?`. */
export function groupAdvice(reader: Reader, dialect: Dialect): string {
  if (["?=", "?!", "?<=", "?<!"].some((opening) => reader.sees(opening))) {
    return (
      `look-around (look-ahead and look-behind) is not part of POSIX matching; ${EITHER}, or ` +
      "match the context too and take the part you want from a group, or use [[:<:]] and [[:>:]] for the edges of words"
    );
  }
  if (reader.sees("?:")) return `(?:...) is not in this dialect; write (...) or ${ENHANCED}`;
  if (reader.sees("?<")) return `named groups are not in this dialect; write (...) or ${ENHANCED}`;
  if (reader.sees("?P<"))
    return `write a named group as (?<name>...)${dialect.borrowsJavaScript ? "" : ` and ${ENHANCED}`}, or ${PERL}`;
  if (reader.sees("?>")) return `atomic groups are not in this dialect; ${PERL}`;
  if (reader.sees("?#")) return `comments are not in this dialect; ${PERL}`;
  if ("imsxnU-^".includes(reader.source[reader.at + 1])) {
    let end = reader.at + 1;
    while ("ims-".includes(reader.source[end])) end++;
    const scoped = reader.source[end] === ":";
    return `a pattern cannot hold flags in this dialect; use the options ignoreCase and newline, or ${scoped ? EITHER : PERL}`;
  }
  return "? has nothing to repeat; write \\? for the character";
}

/** For `*?` and its like. */
export const LAZY_ADVICE =
  "there are no lazy repeats, because the longest match always wins; " +
  `say where to stop instead, as in <[^>]*> for <.*?>, or ${EITHER}`;

/** For `*+` and its like. */
export const POSSESSIVE_ADVICE = `there are no possessive repeats, and matching is linear without them; drop the +, or ${PERL}`;
