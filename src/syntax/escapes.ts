// The escapes that stand for characters, in brackets or out. Each function starts just after the backslash.

import { type CharSet, complement } from "../locale/charset.ts";
import type { Locale } from "../locale/locale.ts";
import { isLeadSurrogate, isSurrogate, isTrailSurrogate } from "../strings.ts";
import { escapeAdvice } from "./advice.ts";
import { isDigit, isLetter } from "./ascii.ts";
import type { Dialect } from "./dialects.ts";
import type { Reader } from "./reader.ts";

const complements = new WeakMap<CharSet, CharSet>();

/** Reads `\w`, `\s`, `\d` or a capital of theirs, if the dialect has it. */
export function readClassEscape(reader: Reader, dialect: Dialect, locale: Locale): CharSet | undefined {
  const letter = reader.source[reader.at];
  let set: CharSet;
  if (dialect.gnuEscapes && (letter === "w" || letter === "W")) set = locale.wordChars;
  else if (dialect.gnuEscapes && (letter === "s" || letter === "S")) set = locale.standardClass("space");
  else if (dialect.borrowsJavaScript && (letter === "d" || letter === "D")) set = locale.standardClass("digit");
  else return undefined;
  reader.at++;
  if (letter >= "a") return set;
  const rest = complements.get(set) ?? complement(set);
  complements.set(set, rest);
  return rest;
}

const CONTROLS: Readonly<Record<string, number>> = { t: 0x09, n: 0x0a, r: 0x0d };

/** Reads `\t`, `\n`, `\r`, `\xHH`, `\uHHHH`, `\u{H}` or escaped punctuation. */
export function readJavaScriptEscape(reader: Reader): number {
  const start = reader.at - 1;
  const char = reader.next();
  if (!isLetter(char) && !isDigit(char)) return char;
  const letter = String.fromCharCode(char);
  if (letter === "x") return readHex(reader, 2, start);
  if (letter === "u") return readUnicodeEscape(reader, start);
  if (letter in CONTROLS) return CONTROLS[letter];
  const bracketed = "bB123456789".includes(letter);
  const reason = bracketed ? "has no meaning in brackets" : `is not a known escape; ${escapeAdvice(letter)}`;
  throw reader.error("REG_EESCAPE", `\\${letter} ${reason}`, start);
}

function readUnicodeEscape(reader: Reader, start: number): number {
  let char: number;
  if (reader.eatText("{")) {
    char = readHex(reader, reader.source.indexOf("}", reader.at) - reader.at, start);
    reader.at++;
  } else {
    char = readHex(reader, 4, start);
    const low = reader.sees("\\u") ? hexValue(reader.source, reader.at + 2, 4) : -1;
    if (isLeadSurrogate(char) && isTrailSurrogate(low)) {
      char = String.fromCharCode(char, low).codePointAt(0) as number;
      reader.at += 6;
    }
  }
  if (char > 0x10ffff) throw reader.error("REG_EESCAPE", "the last character is \\u{10FFFF}", start);
  if (isSurrogate(char)) reader.warnOfSurrogate();
  return char;
}

function readHex(reader: Reader, length: number, start: number): number {
  const value = hexValue(reader.source, reader.at, length);
  if (value < 0) throw reader.error("REG_EESCAPE", "write a character's code as \\xHH, \\uHHHH or \\u{H}", start);
  reader.at += length;
  return value;
}

/** Negative unless `length` hexadecimal digits, one at least, stand at `at`. */
function hexValue(source: string, at: number, length: number): number {
  let value = length > 0 ? 0 : -1;
  for (let i = 0; i < length; i++) value = value * 16 + Number.parseInt(source.charAt(at + i), 16);
  return Number.isNaN(value) ? -1 : value;
}
