// Sorts characters into 30 kinds, so that a set of them is a small integer in every runtime. A validator such as
// `^[0-9a-f]+$` takes only a few kinds, and one test then rules out a string that holds another.

import { ASCII, type CharSet, isAscii } from "../../locale/charset.ts";
import { lengthOf, unitAt } from "../../strings.ts";

const PUNCTUATION_KINDS = 24;
const WIDE = 1 << 29;
export const ALL_KINDS = 2 * WIDE - 1;

function kindOf(char: number): number {
  if (char >= ASCII) return WIDE;
  if (char >= 0x30 && char <= 0x39) return 1;
  const letter = (char | 0x20) - 0x61;
  if (letter >= 0 && letter < 26) return (char < 0x61 ? 2 : 8) << Number(letter >= 6);
  return 32 << (char % PUNCTUATION_KINDS);
}

export function kindsInText(text: string): number {
  let kinds = 0;
  for (let i = lengthOf(text) - 1; i >= 0; i--) kinds |= kindOf(unitAt(text, i));
  return kinds;
}

export function kindsInSet(set: CharSet): number {
  let kinds = isAscii(set) ? 0 : WIDE;
  for (let i = 0; i < set.length && set[i] < ASCII; i += 2) {
    for (let char = set[i]; char < set[i + 1] && char < ASCII; char++) kinds |= kindOf(char);
  }
  return kinds;
}
