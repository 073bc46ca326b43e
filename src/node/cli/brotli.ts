// Reads a file that is named as Brotli, if its first bytes bear that out.

import { damaged, formatOf, looksLikeText, truncated } from "../../scan/decode/formats.ts";
import type { ChunkReader } from "./chunks.ts";
import { codeOf } from "./failure.ts";
import { throughZlib, ZLIB_OPTIONS } from "./feed.ts";
import { unpaddedLength } from "./padding.ts";

type Zlib = typeof import("node:zlib");

/** Brotli has no signature, but can begin with a short one by chance. */
const LOOKALIKES = ["plain", "compress", "lzma"];

/** Null if the file is not Brotli. */
export async function unbrotli(head: Uint8Array, reader: ChunkReader): Promise<AsyncIterable<Uint8Array> | null> {
  const zlib = await import("node:zlib");
  return beginsBrotli(zlib, head) ? unpacked(zlib, head, reader) : null;
}

/** It does if some text comes out before any fault. Much plain text would pass that test, so it is not put to it. */
function beginsBrotli({ brotliDecompressSync, constants }: Zlib, head: Uint8Array): boolean {
  if (!LOOKALIKES.includes(formatOf(head, true) ?? "plain") || (head.length > 1 && looksLikeText(head))) return false;
  const options = { finishFlush: constants.BROTLI_OPERATION_FLUSH, maxOutputLength: 1 };
  try {
    // The codes come before any text, and can take kilobytes. A fault hides the text of the same call.
    for (let length = 1; length < 2 * head.length; length *= 2) {
      if (brotliDecompressSync(head.subarray(0, length), options).length > 0) return true;
    }
    // An empty text takes a byte or two.
    return unpaddedLength(head) <= 2 && brotliDecompressSync(head).length === 0;
  } catch (error) {
    return codeOf(error) === "ERR_BUFFER_TOO_LARGE";
  }
}

async function* unpacked(zlib: Zlib, head: Uint8Array, reader: ChunkReader): AsyncIterable<Uint8Array> {
  const stream = zlib.createBrotliDecompress(ZLIB_OPTIONS);
  let dataEnd = 0;
  function* measured(chunks: Iterable<Uint8Array>): Iterable<Uint8Array> {
    for (const chunk of chunks) {
      const length = unpaddedLength(chunk);
      if (length > 0) dataEnd = reader.bytesRead - chunk.length + length;
      yield chunk;
    }
  }
  try {
    yield* throughZlib(stream, measured(reader.rest(head)));
  } catch (error) {
    if ("syscall" in (error as Error)) throw error;
    throw codeOf(error) === "Z_BUF_ERROR" ? truncated("brotli") : damaged("brotli", "it cannot be decoded");
  }
  // zlib stops at the end of the data, and only zeros may follow that.
  for (const _ of measured(reader.rest())) if (dataEnd > stream.bytesWritten) break;
  if (dataEnd > stream.bytesWritten) throw damaged("brotli", "other data follows its end");
}
