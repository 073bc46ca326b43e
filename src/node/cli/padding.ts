// Zeros may pad a file to a block size. xz takes only a multiple of four of them, and bzip2 none.

import type { Format } from "../../scan/decode/formats.ts";

const BZIP2_END_MARK = 0x177245385090n;
/** The mark, a checksum of 32 bits, and up to 7 bits that fill the last byte. */
const BZIP2_END_LENGTH = 11;

/** The length without the zeros at the end. */
export function unpaddedLength(chunk: Uint8Array): number {
  return chunk.findLastIndex((byte) => byte !== 0) + 1;
}

/** The chunks without the zeros that follow the packed data. */
export function* withoutPadding(format: Format, chunks: Iterable<Uint8Array>): Iterable<Uint8Array> {
  let zeros = 0;
  let tail = Buffer.alloc(0);
  const noted = (bytes: Uint8Array): Uint8Array => {
    tail = Buffer.concat([tail, bytes.subarray(-BZIP2_END_LENGTH)]).subarray(-BZIP2_END_LENGTH);
    return bytes;
  };
  for (const chunk of chunks) {
    const length = unpaddedLength(chunk);
    if (length > 0) {
      for (; zeros > 0; zeros -= Math.min(zeros, 65536)) yield noted(new Uint8Array(Math.min(zeros, 65536)));
      yield noted(chunk.subarray(0, length));
    }
    zeros += chunk.length - length;
  }
  // xz never ends in a zero of its own, but bzip2's checksum may.
  for (; format === "bzip2" && zeros > 0 && tail.some(Boolean) && !endsBzip2(tail); zeros--) yield noted(Buffer.of(0));
}

function endsBzip2(tail: Buffer): boolean {
  const bits = BigInt(`0x${tail.toString("hex")}`);
  return [32n, 33n, 34n, 35n, 36n, 37n, 38n, 39n].some((after) => BigInt.asUintN(48, bits >> after) === BZIP2_END_MARK);
}
