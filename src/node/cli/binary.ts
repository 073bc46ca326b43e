// In a binary file NULs end lines too, as they do for GNU grep. That keeps its lines short.

import { LF, NUL } from "../../scan/bytes.ts";
import type { LineQuery } from "../../scan/lines/pipeline.ts";
import { ignoresLineEnds } from "./matches.ts";

/** Cuts the binary part of a file into lines. */
export class BinaryLines {
  private maySkip: boolean | undefined;

  /** `needsEveryByte` is for when offsets must stay true. */
  constructor(
    private readonly query: LineQuery,
    private readonly needsEveryByte: boolean,
  ) {}

  /** Changes the NULs of `bytes` to line feeds. That takes longer than a search, so lines with no match are left out. */
  of(bytes: Uint8Array): Uint8Array[] {
    const { matcher, settings } = this.query;
    const { invert, stripAnsi, entryStart } = settings;
    this.maySkip ??= !(invert || stripAnsi || entryStart || this.needsEveryByte) && ignoresLineEnds(matcher);
    const first = bytes.indexOf(NUL) + 1;
    const last = bytes.lastIndexOf(NUL) + 1;
    if (!this.maySkip || matcher.test(bytes.subarray(first, last))) return [endLinesAtNuls(bytes)];
    bytes[first - 1] = LF;
    return [bytes.subarray(0, first), bytes.subarray(last)];
  }
}

/** Four bytes at a time, and with no branch, since there is no guessing where a NUL will be. */
function endLinesAtNuls(bytes: Uint8Array): Uint8Array {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  for (const end = bytes.length - 3; at < end; at += 4) {
    const word = words.getInt32(at, true);
    const topBitsOfNuls = ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word | 0x7f7f7f7f);
    words.setInt32(at, word | Math.imul(topBitsOfNuls >>> 7, LF), true);
  }
  for (; at < bytes.length; at++) if (bytes[at] === NUL) bytes[at] = LF;
  return bytes;
}
