// A gram is a run of one to three characters, without case, as a number below `GRAM_COUNT`: first those of one
// character, then the hashes of two, then of three.

import { ASCII } from "../../locale/charset.ts";

export const FIRST_PAIR = 128;
export const FIRST_TRIPLE = FIRST_PAIR + (1 << 12);
export const GRAM_COUNT = FIRST_TRIPLE + (1 << 14);
/** A gram that every text holds. */
export const ANY_GRAM = GRAM_COUNT;

const MULTIPLIER = -0x61c8864f;
const KELVIN_SIGN = 0x212a;
const LONG_S = 0x17f;

/** Seven bits that most cases of a letter share. The Kelvin sign and the long s go with k and s. */
export const gramOf = (char: number): number =>
  char < ASCII ? char | 0x20 : char === KELVIN_SIGN ? 0x6b : char === LONG_S ? 0x73 : char & 0x1f;

/** `recent` holds the grams of the last characters, seven bits each, the latest lowest. */
export const pairOf = (recent: number): number => FIRST_PAIR + (Math.imul(recent & 0x3fff, MULTIPLIER) >>> 20);

export const tripleOf = (recent: number): number => FIRST_TRIPLE + (Math.imul(recent & 0x1fffff, MULTIPLIER) >>> 18);
