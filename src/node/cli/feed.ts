// The way into and out of the streams that unpack.

import type { Transform, Writable } from "node:stream";

const CHUNK_SIZE = 1024 * 1024;

/** Large chunks, and room to unpack the next while one is searched. */
export const ZLIB_OPTIONS = { chunkSize: CHUNK_SIZE, readableHighWaterMark: 2 * CHUNK_SIZE };

/** Writes the chunks, and stops reading as soon as `sink` is destroyed, since the file may be closed by then. */
export async function feed(sink: Writable, chunks: Iterable<Uint8Array>): Promise<void> {
  for (const chunk of chunks) {
    const failure = await new Promise((resolve) => sink.write(Buffer.from(chunk), resolve));
    if (failure || sink.destroyed) return;
  }
}

/** What one of zlib's streams makes of the chunks. */
export async function* throughZlib(stream: Transform, chunks: Iterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let isFed = false;
  // Ending data that was cut short destroys the stream, and with it any output that has not been taken.
  const endIfDrained = (): unknown => isFed && stream.readableLength === 0 && stream.end();
  feed(stream, chunks).then(
    () => {
      isFed = true;
      endIfDrained();
    },
    (error) => stream.destroy(error),
  );
  for await (const chunk of stream) {
    endIfDrained();
    yield plain(chunk);
  }
}

/** A Buffer's `subarray` is several times slower. */
export function plain(chunk: Buffer): Uint8Array {
  return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
}
