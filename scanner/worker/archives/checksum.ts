// The CRC-32 of a zip's member. Both libraries have one, and neither exports it.

import type { Bytes } from "./bytes.ts";

const POLYNOMIAL = 0xedb88320;
const TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? POLYNOMIAL : 0);
  return crc;
});

function extend(before: number, bytes: Uint8Array): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ TABLE[(crc ^ bytes[at]) & 0xff];
  return ~crc >>> 0;
}

/** Sums each byte the first time that a reading passes it. Any that then gets to the end throws if the sum is wrong. */
export function withChecksum(bytes: Bytes, expected: number): Bytes {
  let summed = 0;
  let crc = 0;
  return {
    size: bytes.size,
    isDirect: bytes.isDirect,
    async *read(from, to, buffer) {
      let at = from;
      for await (const chunk of bytes.read(from, to, buffer)) {
        if (at <= summed && at + chunk.length > summed) {
          crc = extend(crc, chunk.subarray(summed - at));
          summed = at + chunk.length;
        }
        at += chunk.length;
        yield chunk;
      }
      if (to >= bytes.size && at === summed && crc !== expected)
        throw new Error("it is damaged: its checksum is wrong");
    },
  };
}
