// How likely each byte is: a sample of the text being searched, steadied by a guess at text in general.

import { type CharSet, sizeOf } from "../../locale/charset.ts";

/** English letters, commonest first. Their shares fall off about geometrically. */
const LETTERS = "etaoinsrhldcumfpgwybvkxjqz";
const COMMON_MARKS = "\n.,:-_/=\"'()";
/** Neighbouring bytes go together more often than chance, so each further test rules out less than its share says. */
const INDEPENDENCE = 0.8;
/** A place that allows more bytes than this is a class, not a letter in its several cases. */
export const LARGEST_LITERAL = 4;
const STICKINESS = 0.55;

export class Frequencies {
  /** The count of the bytes below each value. */
  private readonly below = new Float64Array(257);
  private readonly byNibble = new Float64Array(16);
  private readonly chances = new Map<CharSet, number>();
  private readonly total: number;

  constructor(sample: Uint8Array) {
    const { below, byNibble } = this;
    below.set(guesses(), 1);
    for (let i = 0; i < sample.length; i++) below[sample[i] + 1]++;
    for (let byte = 0; byte < 256; byte++) {
      byNibble[byte & 15] += below[byte + 1];
      below[byte + 1] += below[byte];
    }
    this.total = below[256];
  }

  shareOf(bytes: CharSet): number {
    let count = 0;
    for (let i = 0; i < bytes.length; i += 2) count += this.below[bytes[i + 1]] - this.below[bytes[i]];
    return count / this.total;
  }

  shareOfByte(byte: number): number {
    return (this.below[byte + 1] - this.below[byte]) / this.total;
  }

  shareOfNibble(low: number): number {
    return this.byNibble[low] / this.total;
  }

  /** The chance for each of a row of places, given those before it. */
  chancesOf(places: readonly CharSet[]): number[] {
    return places.map((bytes, i) => {
      const chance = this.chanceOf(bytes);
      return bytes === places[i - 1] && sizeOf(bytes) > LARGEST_LITERAL ? chanceInRun(chance, 1) : chance;
    });
  }

  /** The chance that a place which passed other tests also holds one of `bytes`. */
  chanceOf(bytes: CharSet): number {
    let chance = this.chances.get(bytes);
    if (chance === undefined) {
      chance = chanceOfShare(this.shareOf(bytes));
      this.chances.set(bytes, chance);
    }
    return chance;
  }
}

/** Digits, capitals and the like come in runs, so one of a class makes another likely, `distance` bytes on. */
export function chanceInRun(chance: number, distance: number): number {
  return chance + (1 - chance) * STICKINESS ** distance;
}

export function chanceOfShare(share: number): number {
  return Math.min(share, 1) ** INDEPENDENCE;
}

let guessed: Float64Array | undefined;

/** About how often each byte occurs in a thousand. */
export function guesses(): Float64Array {
  if (guessed !== undefined) return guessed;
  guessed = new Float64Array(256).fill(0.02, 0, 0x20).fill(1, 0x20, 0x80).fill(0.3, 0x80).fill(14, 0x30, 0x3a);
  for (let rank = 0; rank < LETTERS.length; rank++) {
    const letter = LETTERS.charCodeAt(rank);
    guessed[letter] = 70 * 0.87 ** rank + 0.4;
    guessed[letter - 0x20] = 6 * 0.87 ** rank + 1;
  }
  for (let i = 0; i < COMMON_MARKS.length; i++) guessed[COMMON_MARKS.charCodeAt(i)] = 9;
  guessed[0x20] = 120;
  guessed[0x09] = guessed[0x0d] = 1;
  return guessed;
}
