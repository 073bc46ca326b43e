// The escapes that stand for characters, in brackets or out. Each function starts just after the backslash.

import type { CharSet } from "../locale/charset.ts";
import type { Locale } from "../locale/locale.ts";
import { isSurrogate } from "../strings.ts";
import { escapeAdvice } from "./advice.ts";
import { isDigit, isLetter } from "./ascii.ts";
import type { Dialect } from "./dialects.ts";
import { nodeOf } from "./nodes.ts";
import { END, type Reader } from "./reader.ts";
import type { SetNode } from "./tree.ts";

/** Reads `\w`, `\s`, `\d` or a capital of theirs, if the dialect has it. */
export function readClassEscape(reader: Reader, dialect: Dialect, locale: Locale): SetNode | undefined {
  const letter = reader.source[reader.at];
  let set: CharSet;
  if (dialect.gnuEscapes && (letter === "w" || letter === "W")) set = locale.wordChars;
  else if (dialect.gnuEscapes && (letter === "s" || letter === "S")) set = locale.standardClass("space");
  else if (dialect.borrowsJavaScript && (letter === "d" || letter === "D")) set = locale.standardClass("digit");
  else return undefined;
  reader.at++;
  return nodeOf(set, letter < "a");
}

const CONTROLS: Readonly<Record<string, number>> = { t: 0x09, n: 0x0a, r: 0x0d };

/** Reads `\t`, `\n`, `\r`, `\xHH`, `\uHHHH`, `\u{H}` or escaped punctuation. */
export function readJavaScriptEscape(reader: Reader): number {
  const start = reader.at - 1;
  const char = reader.next();
  if (!isLetter(char) && !isDigit(char)) return char;
  const letter = String.fromCharCode(char);
  if (letter === "x" || letter === "u") {
    const code = letter === "x" ? reader.hex(2) : reader.unicodeEscape(true, true);
    if (isSurrogate(code)) reader.warnOfSurrogate();
    if (code !== END) return code;
    throw reader.error("REG_EESCAPE", "write a character's code as \\xHH, \\uHHHH or \\u{H}, up to 10FFFF", start);
  }
  if (letter in CONTROLS) return CONTROLS[letter];
  const bracketed = "bB123456789".includes(letter);
  const reason = bracketed ? "has no meaning in brackets" : `is not a known escape; ${escapeAdvice(letter)}`;
  throw reader.error("REG_EESCAPE", `\\${letter} ${reason}`, start);
}
