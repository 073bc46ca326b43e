// Notices a log that two programs wrote in different widths, such as cmd's `>>` after PowerShell's `>`. Where the
// width changes cannot be told for certain, since most pairs of letters are also a Chinese character in UTF-16. So
// these stages change nothing, and only warn.

import { concat, endOfNuls, LF, NO_BYTES, NUL } from "../bytes.ts";
import type { Host } from "../host.ts";
import type { Stage } from "../stage.ts";
import { isOddControl, readsAsUtf16 } from "./sniff.ts";
import { isUtf8 } from "./utf8.ts";

const SPACE = 0x20;
/** The most of a line that is judged. */
const SAMPLE_SIZE = 256;

function mixedWarning(first: string, second: string): string {
  return `the text mixes encodings: it begins as ${first} but also holds ${second}, in which matches are missed`;
}

/** Watches 8-bit text for UTF-16, which shows by its NULs. */
export class WideTextWatch implements Stage {
  /** The bytes from the NUL that is being judged. */
  private sample = NO_BYTES;
  private isOver = false;

  constructor(private readonly host: Host) {}

  push(chunk: Uint8Array): Iterable<Uint8Array> {
    for (let at = 0; at < chunk.length && !this.isOver; ) {
      if (this.sample.length === 0) {
        const nul = this.host.indexOfNul(at === 0 ? chunk : chunk.subarray(at));
        if (nul < 0) break;
        at = endOfNuls(chunk, at + nul) - 1;
      }
      const more = chunk.subarray(at, at + SAMPLE_SIZE - this.sample.length);
      at += more.length;
      this.sample = concat([this.sample, more]);
      if (this.sample.length === SAMPLE_SIZE) this.judge();
    }
    return [chunk];
  }

  end(): Iterable<Uint8Array> {
    if (this.sample.length > 0) this.judge();
    return [];
  }

  private judge(): void {
    const { sample } = this;
    this.sample = NO_BYTES;
    const isWide = holdsWideLine(sample);
    if (isWide) this.host.warn?.(mixedWarning("8-bit text", "UTF-16"));
    // Programs and other binary files are full of UTF-16 strings, and are no cause for a warning.
    this.isOver = isWide || sample.some((byte) => byte !== NUL && isOddControl(byte));
  }
}

function holdsWideLine(sample: Uint8Array): boolean {
  for (let nul = 0; nul >= 0; nul = sample.indexOf(NUL, sample.indexOf(LF, nul) + 1 || sample.length)) {
    nul = endOfNuls(sample, nul) - 1;
    const lineEnd = sample.indexOf(LF, nul) + 1 || sample.length;
    // The NUL is the high byte of a character, which it begins if big-endian, and ends if little-endian.
    const big = sample.subarray(nul, lineEnd);
    const little = sample.subarray(nul + 1, lineEnd + 1);
    const endsWide = sample[lineEnd - 1] !== LF || sample[lineEnd - 2] === NUL;
    if (endsWide && big.length >= 4 && readsAsUtf16(big, 0)) return true;
    if (little.length >= 4 && readsAsUtf16(little, 1)) return true;
  }
  return false;
}

/** Watches UTF-16 or UTF-32 for a line of 8-bit text, which ends in a line feed with no NUL beside it. */
export class NarrowTextWatch implements Stage {
  /** The last bytes seen. The very last has not been judged. */
  private tail = NO_BYTES;
  private isOdd = false;
  private isOver = false;

  constructor(
    private readonly encoding: string,
    private readonly host: Host,
  ) {}

  push(chunk: Uint8Array): Iterable<Uint8Array> {
    if (this.isOver) return [chunk];
    const bytes = concat([this.tail, chunk]);
    let at = bytes.indexOf(LF, Math.max(0, this.tail.length - 1));
    for (; at >= 0 && at + 1 < bytes.length && !this.isOver; at = bytes.indexOf(LF, at + 1)) {
      if (bytes[at + 1] !== NUL && isNarrowLine(lineBefore(bytes, at))) this.warn();
    }
    this.tail = bytes.slice(-SAMPLE_SIZE - 1);
    if (chunk.length % 2 === 1) this.isOdd = !this.isOdd;
    return [chunk];
  }

  end(): Iterable<Uint8Array> {
    const { tail } = this;
    const isEnded = tail.at(-1) === LF;
    const line = lineBefore(tail, isEnded ? tail.length - 1 : tail.length);
    // Wide text seldom ends in a bare line feed or half a character, so less will do as evidence.
    const isSuspect = (isEnded || this.isOdd) && line.length >= 2 && !line.some(isOddControl) && isUtf8(line);
    if (!this.isOver && (isSuspect || isNarrowLine(line))) this.warn();
    return [];
  }

  private warn(): void {
    this.isOver = true;
    this.host.warn?.(mixedWarning(this.encoding.slice(0, 6).toUpperCase(), "8-bit text"));
  }
}

function lineBefore(bytes: Uint8Array, end: number): Uint8Array {
  let start = end;
  while (start > 0 && end - start < SAMPLE_SIZE && bytes[start - 1] !== NUL && bytes[start - 1] !== LF) start--;
  return bytes.subarray(start, end);
}

function isNarrowLine(line: Uint8Array): boolean {
  if (line.length < 5 || line.some(isOddControl)) return false;
  const spaces = line.filter((byte) => byte === SPACE).length;
  return isUtf8(line) ? spaces > 0 || line.length >= 40 : spaces > 2 && 12 * spaces > line.length;
}
