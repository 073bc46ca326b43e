// A gram is a run of one to three characters, without case, as a number below `GRAM_COUNT`: first those of one
// character, then the hashes of two, then of three. Both sides import this, so that patterns and texts agree.

export const FIRST_PAIR = 128;
export const FIRST_TRIPLE = FIRST_PAIR + (1 << 12);
export const GRAM_COUNT = FIRST_TRIPLE + (1 << 14);
/** A gram that every text holds. */
export const ANY_GRAM = GRAM_COUNT;

/** The codes of the last characters, seven bits each, are multiplied by this and cut down to a hash. */
export const GRAM_MULTIPLIER = -0x61c8864f;
export const PAIR_SHIFT = 20;
export const TRIPLE_SHIFT = 18;

/** These two are cases of k and s. */
export const KELVIN_SIGN = 0x212a;
export const LONG_S = 0x17f;
