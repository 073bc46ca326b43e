// Every operation of a Regex, built on the brute-force matcher and the platform's decoder.

import type { Pattern } from "../../src/syntax/tree.ts";
import { bruteForce } from "./brute-force.ts";

type Text = string | Uint8Array;
export interface At {
  start?: number;
  notBol?: boolean;
  notEol?: boolean;
}

const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function firstCharOf(bytes: Uint8Array): [char: number, width: number] {
  const width = bytes[0] < 0xc0 ? 1 : bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
  if (bytes[0] < 0x80) return [bytes[0], 1];
  try {
    return [strict.decode(bytes.subarray(0, width)).codePointAt(0) as number, width];
  } catch {
    return [0x110000 + bytes[0], 1];
  }
}

export class Reference {
  readonly chars: number[] = [];
  /** The offset of each character, and of the end. */
  readonly offsets = [0];

  constructor(text: Text, singleByte: boolean) {
    for (let at = 0; at < text.length; ) {
      let [char, width] = [0, 1];
      if (typeof text !== "string") [char, width] = singleByte ? [text[at], 1] : firstCharOf(text.subarray(at));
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

  /** Each match of any of the patterns by sed's rules, with its spans and its pattern. */
  matches(patterns: Pattern[], at: At = {}) {
    const found = [];
    let previousEnd = -1;
    for (let start = this.offsets.findIndex((offset) => offset >= (at.start ?? 0)); start <= this.chars.length; ) {
      const [best] = patterns
        .map((each, pattern) => ({ pattern, spans: bruteForce(each, this.chars, { ...at, start }) as number[][] }))
        .filter(({ spans }) => spans !== null)
        .sort((a, b) => a.spans[0][0] - b.spans[0][0] || b.spans[0][1] - a.spans[0][1]);
      if (best === undefined) break;
      const [from, to] = best.spans[0];
      const spans = best.spans.map((span) => span?.map((index) => this.offsets[index]) ?? null);
      if (from < to || to !== previousEnd) found.push({ pattern: best.pattern, spans });
      previousEnd = to;
      start = from === to ? to + 1 : to;
    }
    return found;
  }

  matching(patterns: Pattern[]) {
    return patterns.flatMap((pattern, index) => (bruteForce(pattern, this.chars) ? [index] : []));
  }

  /** The start, end and number of each selected line. */
  lines(patterns: Pattern[], { invert, crlf }: { invert: boolean; crlf: boolean }) {
    const { chars, offsets } = this;
    const found = [];
    for (let start = 0, number = 1; start < chars.length; number++) {
      const lineFeed = chars.includes(10, start) ? chars.indexOf(10, start) : chars.length;
      const end =
        crlf && lineFeed < chars.length && lineFeed > start && chars[lineFeed - 1] === 13 ? lineFeed - 1 : lineFeed;
      const matches = patterns.some((pattern) => bruteForce(pattern, chars.slice(start, end)) !== null);
      if (matches !== invert) found.push([offsets[start], offsets[end], number]);
      start = lineFeed + 1;
    }
    return found;
  }
}
