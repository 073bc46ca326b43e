// A text as characters, by the platform's decoder, for the brute-force matcher and the other oracles.

import { isUtf8 } from "node:buffer";
import type { Pattern } from "../../src/syntax/tree.ts";
import { bruteForce } from "./brute-force.ts";

type Text = string | Uint8Array;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

function firstCharOf(bytes: Uint8Array): [char: number, width: number] {
  const width = bytes[0] < 0xc0 ? 1 : bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
  const sequence = bytes.subarray(0, width);
  return isUtf8(sequence) ? [decoder.decode(sequence).codePointAt(0) as number, width] : [0x110000 + bytes[0], 1];
}

export class Reference {
  readonly chars: number[] = [];
  /** The offset of each character, and of the end. */
  readonly offsets = [0];

  constructor(text: Text, singleByte: boolean) {
    for (let at = 0; at < text.length; ) {
      let [char, width] = [0, 1];
      if (typeof text !== "string")
        [char, width] = singleByte || text[at] < 0x80 ? [text[at], 1] : firstCharOf(text.subarray(at));
      else {
        char = text.codePointAt(at) as number;
        width = char > 0xffff ? 2 : 1;
        if (char >= 0xd800 && char <= 0xdfff) char += 0x110000;
      }
      at += width;
      this.chars.push(char);
      this.offsets.push(at);
    }
  }

  /** The index of the first character that starts at or after `offset`. */
  indexAt(offset: number) {
    let index = Math.min(offset, this.chars.length);
    while (index > 0 && this.offsets[index - 1] >= offset) index--;
    return index;
  }

  matching(patterns: Pattern[]) {
    return patterns.flatMap((pattern, index) => (bruteForce(pattern, this.chars) ? [index] : []));
  }
}
