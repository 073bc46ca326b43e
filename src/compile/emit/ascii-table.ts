import { ASCII, type CharSet, has, STRAY } from "../../locale/charset.ts";

/** Writes the ASCII of a set into four zeroed words, as the table that bytecode.ts describes. */
export function writeAsciiTable(words: Int32Array, at: number, set: CharSet): void {
  for (let i = 0; i < set.length && set[i] < ASCII; i += 2) {
    const end = Math.min(set[i + 1], ASCII);
    for (let byte = set[i]; byte < end; byte++) words[at + ((byte & 15) >> 2)] |= bitOf(byte);
  }
}

/**
 * The same for the bytes above ASCII that no character outside the set ends in, whatever the encoding. A character's last
 * byte has its low seven bits in the image of a string, and its low six in UTF-8.
 */
export function writeWideTable(words: Int32Array, at: number, set: CharSet): void {
  if (!has(set, STRAY)) return;
  words.fill(-1, at, at + 4);
  for (let i = 0; i < set.length; i += 2) {
    const start = Math.max(set[i - 1] ?? 0, ASCII);
    for (let char = start; char < Math.min(set[i], start + ASCII); char++) {
      words[at + ((char & 15) >> 2)] &= ~(bitOf(char & 0x7f) | bitOf(char & 0x3f));
    }
  }
}

function bitOf(byte: number): number {
  return 1 << ((byte & 3) * 8 + (byte >> 4));
}
