// Tells UTF-16 that has no byte-order mark from 8-bit text, which may hold NULs and stray bytes of its own.
// The content alone decides how much is looked at, so the answer is the same however the chunks fall, and it is as
// little as will do, so that a live stream is not held up.

import { LF } from "../bytes.ts";
import { isUtf8 } from "./utf8.ts";

const SPACE = 0x20;
const SAMPLE_SIZE = 1024;
/** A byte 0x0A may be half of a UTF-16 character, and one short line may not tell. */
const SAMPLE_LINE_FEEDS = 4;

type Guess = "utf-8" | "utf-16le" | "utf-16be";

/** Returns null to see more. */
export function guessEncoding(head: Uint8Array, isAll: boolean): Guess | null {
  const limit = Math.min(head.length, SAMPLE_SIZE);
  let lineFeeds = 0;
  for (let at = 1; at < limit; at++) {
    if (head[at] !== LF && head[at - 1] !== LF) continue;
    const sample = head.subarray(0, at + 1);
    if (head[at] === LF && isPlainText(sample)) return "utf-8";
    const endsWideLine = at > 1 && at % 2 === 1 && isWideLineFeed(head[at - 1], head[at]);
    if (endsWideLine && judge(sample) !== "utf-8") return judge(sample);
    if (head[at] === LF && ++lineFeeds === SAMPLE_LINE_FEEDS) return judge(sample);
  }
  return isAll || limit === SAMPLE_SIZE ? judge(head.subarray(0, limit)) : null;
}

function isWideLineFeed(first: number, second: number): boolean {
  return (first === LF && second === 0) || (first === 0 && second === LF);
}

/** The controls that text has no use for: all but bell to carriage return, and escape. */
export function isOddControl(char: number): boolean {
  return char < 0x07 || (char > 0x0d && char < SPACE && char !== 0x1b);
}

function isPlainText(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (isOddControl(bytes[at])) return false;
  return isUtf8(bytes);
}

/** Strings that each end in NUL, as from `find -print0`. Those of one letter look just like UTF-16. */
function isListOfStrings(bytes: Uint8Array): boolean {
  return isPlainText(bytes.filter((byte) => byte !== 0));
}

function judge(sample: Uint8Array): Guess {
  // Two bytes could only be an empty line, and are likelier a line that holds a NUL.
  if (sample.length <= 2 || !sample.includes(0)) return "utf-8";
  if (readsAsUtf16(sample, 1)) return "utf-16le";
  return readsAsUtf16(sample, 0) ? "utf-16be" : "utf-8";
}

/** `highAt` is the place of the high byte in each pair. */
export function readsAsUtf16(sample: Uint8Array, highAt: 0 | 1): boolean {
  const narrow: number[] = [];
  const wideBytes: number[] = [];
  for (let at = 0; at + 1 < sample.length; at += 2) {
    const high = sample[at + highAt];
    const low = sample[at + 1 - highAt];
    const isPrivateUse = high >= 0xe0 && high <= 0xf8;
    if (high === 0 ? isOddControl(low) : high === LF || isPrivateUse) return false;
    if (high === 0) narrow.push(low);
    else wideBytes.push(high, low);
  }
  const lineEnds = narrow.filter((char) => char === LF).length;
  const fillsWholePairs = 2 * narrow.length === sample.length;
  if (lineEnds === 0 && !fillsWholePairs && sample.length < SAMPLE_SIZE && isListOfStrings(sample)) return false;
  const isMostlyLatin = 2 * narrow.length > wideBytes.length;
  if (isMostlyLatin) return lineEnds > 0 || narrow.length >= 4;
  if (lineEnds > 1 && !isUtf8(sample)) return true;
  // Other scripts still have spaces and line ends, and unlike 8-bit text their bytes are seldom all printable.
  const printable = wideBytes.filter((byte) => byte >= SPACE && byte < 0x7f).length;
  return wideBytes.length > 2 && (lineEnds > 0 || narrow.includes(SPACE)) && printable < 0.75 * wideBytes.length;
}
