// Reads every kind of source in one way.

import { wrongType } from "../../arguments.ts";

type Chunk = Uint8Array | ArrayBuffer;

/** What can be scanned: a file, a response, a request, or a stream of bytes or strings. */
export type ScanSource = Blob | Response | Request | ReadableStream<Chunk> | AsyncIterable<Chunk | string>;

/** A source that has been opened. */
export interface OpenSource {
  /** The next chunk, which is good until the next call. */
  read(): Promise<{ done?: boolean; value?: unknown }>;
  /** Tells the source that no more is wanted. A read may be pending. A promise that it returns is worth waiting for. */
  cancel(reason: unknown): unknown;
}

/** Checks `source` now, and returns how to open it. Tests go by shape, so that other realms and polyfills pass. */
export function opener(source: ScanSource): () => OpenSource {
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source) return () => readStream(source);
    if (Symbol.asyncIterator in source) return () => readIterable(source);
    if ("bodyUsed" in source) return () => readMessage(source);
    if ("stream" in source && typeof source.stream === "function") return () => readBlob(source);
  }
  throw wrongType("source", "a Blob, a Response, a Request, a stream or an async iterable", source);
}

/** Handles a rejection that nobody needs to hear of. */
export function ignore(): void {}

function readStream(stream: ReadableStream<Chunk>): OpenSource {
  const reader = stream.getReader();
  return releasing(reader, () => reader.read());
}

/** Unlocks the stream however the reading ends. */
function releasing(
  reader: ReadableStreamDefaultReader | ReadableStreamBYOBReader,
  read: OpenSource["read"],
): OpenSource {
  return {
    async read() {
      const chunk = await read();
      if (chunk.done) reader.releaseLock();
      return chunk;
    },
    cancel(reason) {
      // This is not awaited: on one branch of a tee, such as a cloned Response, it waits for the other branch.
      reader.cancel(reason).catch(ignore);
      reader.releaseLock();
    },
  };
}

const FIRST_BLOB_BUFFER = 64 * 1024;
const LARGEST_BLOB_BUFFER = 1024 * 1024;
/** Chromium collects a reader that only its own pending read refers to, and that read then never ends. */
const waitingReaders = new Set<ReadableStreamBYOBReader>();

function readBlob(blob: Blob): OpenSource {
  const { read, cancel } = openBlob(blob);
  return { read: () => read().catch(explainBlobFailure), cancel };
}

function openBlob(blob: Blob): OpenSource {
  // Only browsers have FileList. Elsewhere a Blob may be a pipe, which cannot be sliced.
  if ("FileList" in globalThis && bufferReader(new Blob().stream?.()) === null) return readSlices(blob);
  const stream = blob.stream();
  const reader = bufferReader(stream);
  return reader === null ? readStream(stream) : readIntoOneBuffer(reader);
}

function bufferReader(stream: ReadableStream): ReadableStreamBYOBReader | null {
  try {
    return stream.getReader({ mode: "byob" });
  } catch {
    return null;
  }
}

/**
 * Chromium reads a file over twice as fast into one buffer as into a new one for each chunk. The buffer grows with what
 * is read, because a Blob's `size` can be wrong: Node's wraps at 4 GiB.
 */
function readIntoOneBuffer(reader: ReadableStreamBYOBReader): OpenSource {
  let buffer = new ArrayBuffer(FIRST_BLOB_BUFFER);
  return releasing(reader, async () => {
    waitingReaders.add(reader);
    const chunk = await reader.read(new Uint8Array(buffer)).finally(() => waitingReaders.delete(reader));
    if (chunk.done) return chunk;
    const isOutgrown = chunk.value.length === FIRST_BLOB_BUFFER && chunk.value.buffer.byteLength === FIRST_BLOB_BUFFER;
    buffer = isOutgrown ? new ArrayBuffer(LARGEST_BLOB_BUFFER) : chunk.value.buffer;
    return chunk;
  });
}

const LARGEST_SLICE = 8 * 1024 * 1024;

/**
 * For WebKit, whose stream of a Blob reads all of it into memory, asked or not. Each slice is a round trip to the main
 * thread, so they grow, and the next is asked for while one is searched.
 */
function readSlices(blob: Blob): OpenSource {
  let end = 0;
  let ahead: Promise<ArrayBuffer> | undefined;
  const nextSlice = (): Promise<ArrayBuffer> => {
    const start = end;
    end += Math.min(start + FIRST_BLOB_BUFFER, LARGEST_SLICE);
    return blob.slice(start, end).arrayBuffer();
  };
  return {
    async read() {
      const value = await (ahead ?? nextSlice());
      if (value.byteLength === 0) return { done: true };
      ahead = nextSlice();
      ahead.catch(ignore);
      return { value };
    },
    cancel: ignore,
  };
}

/** A file's Blob fails once the file changes, in words such as Chromium's "network error". */
function explainBlobFailure(cause: Error): never {
  if (!["NotReadableError", "NotFoundError", "AbortError", "TypeError"].includes(cause?.name)) throw cause;
  const message = "the file has changed since it was opened, or can no longer be read; open it again";
  throw Object.assign(new Error(message, { cause }), { name: "NotReadableError" });
}

/** The parts of a Node stream that matter here. */
interface NodeStream {
  method?: unknown;
  on(event: "error", listener: () => void): unknown;
  destroy(): unknown;
}

function readIterable(iterable: AsyncIterable<unknown> & Partial<NodeStream>): OpenSource {
  const iterator = iterable[Symbol.asyncIterator]();
  return {
    read: () => iterator.next(),
    cancel() {
      // A Node stream's iterator puts `return` in line behind a pending read, and ignores it before the first. But
      // destroying a server's request would close the socket before the response is sent.
      if (typeof iterable.destroy === "function" && typeof iterable.method !== "string") {
        // A file that is still being opened may yet fail.
        iterable.on?.("error", ignore);
        iterable.destroy();
      }
      return iterator.return?.();
    },
  };
}

function readMessage(message: Response | Request): OpenSource {
  const isResponse = "status" in message;
  if (message.bodyUsed) {
    throw new TypeError(`source is a ${isResponse ? "Response" : "Request"} whose body has already been read`);
  }
  const { body } = message;
  const reader =
    body === null ? { read: async () => ({ done: true }), cancel: ignore } : opener(body ?? bodyOf(message))();
  if (!isResponse || message.ok) return reader;
  // An error page holds none of the log's lines, and must not pass for a log without matches.
  const error = new Error(`source is a Response with status ${message.status}; to scan it all the same, pass its body`);
  return { read: () => Promise.reject(error), cancel: reader.cancel };
}

/** Firefox's Request has no `body`. */
async function* bodyOf(message: Body): AsyncIterable<ArrayBuffer> {
  yield await message.arrayBuffer();
}
