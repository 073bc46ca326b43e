import { ASCII, type CharSet } from "../../locale/charset.ts";

/** Writes the ASCII of a set into four zeroed words, as the table that bytecode.ts describes. */
export function writeAsciiTable(words: Int32Array, at: number, set: CharSet): void {
  for (let i = 0; i < set.length && set[i] < ASCII; i += 2) {
    const end = Math.min(set[i + 1], ASCII);
    for (let byte = set[i]; byte < end; byte++) words[at + ((byte & 15) >> 2)] |= 1 << ((byte & 3) * 8 + (byte >> 4));
  }
}
