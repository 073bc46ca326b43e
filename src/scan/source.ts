// Reads every kind of source in one way.

import { wrongType } from "../arguments.ts";

export type ScanSource = Blob | Response | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string>;

export interface Reader {
  read(): Promise<{ done?: boolean; value?: unknown }>;
  /** Tells the source that no more is wanted. A read may be pending. */
  cancel(reason: unknown): unknown;
}

/** Checks `source` now, and returns how to open it. Tests go by shape, so that other realms and polyfills pass. */
export function opener(source: ScanSource): () => Reader {
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source) return () => readStream(source);
    if (Symbol.asyncIterator in source) return () => readIterable(source);
    if ("bodyUsed" in source) return () => readResponse(source);
    if ("stream" in source && typeof source.stream === "function") return () => readBlob(source);
  }
  throw wrongType("source", "a Blob, a Response, a stream or an async iterable", source);
}

function readStream(stream: ReadableStream<Uint8Array>): Reader {
  const reader = stream.getReader();
  return { read: () => reader.read(), cancel: (reason) => reader.cancel(reason) };
}

const BLOB_BUFFER_SIZE = 1024 * 1024;
/** Chromium collects a reader that only its own pending read refers to, and that read then never ends. */
const waitingReaders = new Set<ReadableStreamBYOBReader>();

/** Chromium reads a file over twice as fast into one buffer as into a new one for each chunk. */
function readBlob(blob: Blob): Reader {
  const stream = blob.stream();
  let reader: ReadableStreamBYOBReader;
  try {
    reader = stream.getReader({ mode: "byob" });
  } catch {
    return readStream(stream);
  }
  let buffer = new ArrayBuffer(Math.min(blob.size, BLOB_BUFFER_SIZE) || 1);
  return {
    async read() {
      waitingReaders.add(reader);
      const chunk = await reader.read(new Uint8Array(buffer)).finally(() => waitingReaders.delete(reader));
      if (!chunk.done) buffer = chunk.value.buffer;
      return chunk;
    },
    cancel: (reason) => reader.cancel(reason),
  };
}

function readIterable(iterable: AsyncIterable<unknown>): Reader {
  const iterator = iterable[Symbol.asyncIterator]();
  return {
    read: () => iterator.next(),
    cancel() {
      // A Node stream's iterator would put `return` in line behind a pending read, or ignore it before the first.
      if ("destroy" in iterable && typeof iterable.destroy === "function") iterable.destroy();
      return iterator.return?.();
    },
  };
}

function readResponse(response: Response): Reader {
  if (response.bodyUsed) throw new TypeError("source is a Response whose body has already been read");
  const { body, ok, status } = response;
  const reader = body === null ? { read: async () => ({ done: true }), cancel() {} } : opener(body)();
  if (ok) return reader;
  // An error page holds none of the log's lines, and must not pass for a log without matches.
  const error = new Error(`source is a Response with status ${status}; to scan it all the same, pass its body`);
  return { read: () => Promise.reject(error), cancel: reader.cancel };
}
