// How likely each byte is: a sample of the text being searched, steadied by a guess at text in general.

import type { CharSet } from "../../locale/charset.ts";

/** English letters, commonest first. Their shares fall off about geometrically. */
const LETTERS = "etaoinsrhldcumfpgwybvkxjqz";
const COMMON_MARKS = "\n.,:-_/=\"'()";
/** The guess counts for as much as a sample of this many bytes. */
const GUESS_WEIGHT = 1000;
/** Neighbouring bytes go together more often than chance, so each further test rules out less than its share says. */
const INDEPENDENCE = 0.8;

export class Frequencies {
  /** The share of the bytes below each value. */
  private readonly below: number[] = [0];

  constructor(sample: Uint8Array) {
    const guesses = Array.from({ length: 256 }, (_, byte) => guess(byte));
    const scale = GUESS_WEIGHT / guesses.reduce((sum, weight) => sum + weight);
    const counts = guesses.map((weight) => weight * scale);
    for (const byte of sample) counts[byte]++;
    for (const [byte, count] of counts.entries()) {
      this.below.push(this.below[byte] + count / (GUESS_WEIGHT + sample.length));
    }
  }

  shareOf(bytes: CharSet): number {
    let share = 0;
    for (let i = 0; i < bytes.length; i += 2) share += this.below[bytes[i + 1]] - this.below[bytes[i]];
    return Math.min(share, 1);
  }

  shareOfByte(byte: number): number {
    return this.below[byte + 1] - this.below[byte];
  }

  /** The chance that a place which passed other tests also holds one of `bytes`. */
  chanceOf(bytes: CharSet): number {
    return chanceOfShare(this.shareOf(bytes));
  }
}

export function chanceOfShare(share: number): number {
  return Math.min(share, 1) ** INDEPENDENCE;
}

function guess(byte: number): number {
  const char = String.fromCharCode(byte);
  if (byte >= 0x80) return 0.3;
  const rank = LETTERS.indexOf(char.toLowerCase());
  if (rank >= 0) return (byte >= 0x61 ? 70 : 6) * 0.87 ** rank + 0.4;
  if (char === " ") return 120;
  if (char >= "0" && char <= "9") return 14;
  if (COMMON_MARKS.includes(char)) return 9;
  return byte > 0x20 || char === "\t" || char === "\r" ? 1 : 0.02;
}
