// Sets of characters that JavaScript and Perl agree on.

import { ASCII, type CharSet, has } from "../../locale/charset.ts";
import { platformSet } from "../../locale/platform.ts";
import { isDigit } from "../ascii.ts";

/** `\d` in ASCII. */
export const DIGITS: CharSet = [0x30, 0x3a];
/** `\w` in ASCII. */
export const ASCII_WORD: CharSet = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
/** `\s` in ASCII. */
export const ASCII_SPACE: CharSet = [0x09, 0x0e, 0x20, 0x21];

/** Whether a group may be so named: by ASCII's word characters, or beyond them by the classes `first` and `rest`. */
export function isGroupName(name: string, first: string, rest: string): boolean {
  const codes = Array.from(name, (char) => char.codePointAt(0) as number);
  const allows = (char: number, at: number): boolean =>
    has(char < ASCII ? ASCII_WORD : (platformSet(at === 0 ? first : rest) ?? []), char);
  return name !== "" && !isDigit(codes[0]) && codes.every(allows);
}

/** Of the letters of `\t`, `\n`, `\f` and `\r`. */
export const CONTROLS: Readonly<Record<string, number | undefined>> = { t: 0x09, n: 0x0a, f: 0x0c, r: 0x0d };
