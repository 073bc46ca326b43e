import { ASCII, type CharSet, has, membersOf, STRAY, sizeOf, subtract } from "../../locale/charset.ts";

/** A set that lacks more characters above ASCII leaves too few bytes to pass. */
const MOST_LACKING = 64;

/** Writes the ASCII of a set into four zeroed words, as the table that bytecode.ts describes. */
export function writeAsciiTable(words: Int32Array, at: number, set: CharSet): void {
  for (let i = 0; i < set.length && set[i] < ASCII; i += 2) {
    const end = Math.min(set[i + 1], ASCII);
    for (let byte = set[i]; byte < end; byte++) words[at + ((byte & 15) >> 2)] |= bitOf(byte);
  }
}

/**
 * The same for the bytes above ASCII that can end only a member of `set` which is not among `stops`. A character's last
 * byte has its low seven bits in the image of a string, and its low six in UTF-8.
 */
export function writeWideTable(words: Int32Array, at: number, set: CharSet, stops: CharSet): void {
  // Each copy of a repeat comes here, so a large class must cost nothing.
  if (set.length + stops.length > MOST_LACKING) return;
  const lacking = subtract([ASCII, STRAY + 1], subtract(set, stops));
  if (sizeOf(lacking) > MOST_LACKING || has(lacking, STRAY)) return;
  words.fill(-1, at, at + 4);
  for (const char of membersOf(lacking)) words[at + ((char & 15) >> 2)] &= ~(bitOf(char & 0x7f) | bitOf(char & 0x3f));
}

function bitOf(byte: number): number {
  return 1 << ((byte & 3) * 8 + (byte >> 4));
}
