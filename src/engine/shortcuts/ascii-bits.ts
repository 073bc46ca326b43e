import { ASCII, type CharSet } from "../../locale/charset.ts";

/** A bit for each character of ASCII, 16 to a word so that every runtime holds the words as small integers. */
export type AsciiBits = readonly number[];

export function asciiBitsOf(set: CharSet): AsciiBits {
  const bits = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < set.length; i += 2) {
    for (let char = set[i]; char < set[i + 1] && char < ASCII; char++) bits[char >> 4] |= 1 << (char & 15);
  }
  return bits;
}

export const hasBit = (bits: AsciiBits, char: number): boolean => ((bits[char >> 4] >> (char & 15)) & 1) !== 0;
