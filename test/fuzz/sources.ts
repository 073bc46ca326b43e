// Every kind of source that `scan` takes, over given chunks.

import { Readable } from "node:stream";
import type { ScanSource } from "../../src/index.ts";

/** A source's own chunks, with a note of whether it has been read to its end or told to stop. */
export class Feed {
  isClosed = false;
  private next = 0;

  /** With a `failure`, it throws that after the chunks instead of ending. */
  constructor(
    readonly chunks: Uint8Array[],
    private readonly failure?: Error,
  ) {}

  take() {
    if (this.next < this.chunks.length) return this.chunks[this.next++].slice();
    this.isClosed = true;
    if (this.failure) throw this.failure;
    return null;
  }

  close() {
    this.isClosed = true;
  }
}

function webStream(feed: Feed, shape: (chunk: Uint8Array) => unknown = (chunk) => chunk) {
  const pull = (controller) => {
    const chunk = feed.take();
    if (chunk === null) controller.close();
    else controller.enqueue(shape(chunk));
  };
  return new ReadableStream({ pull, cancel: () => feed.close() }, { highWaterMark: 0 });
}

/** It spoils each chunk when the next is asked for, as a source that reuses its buffer does. */
async function* generator(feed: Feed) {
  try {
    for (let chunk = feed.take(); chunk !== null; chunk = feed.take()) {
      yield chunk;
      chunk.fill(0x3f);
    }
  } finally {
    feed.close();
  }
}

export const SOURCES: Record<string, (feed: Feed) => ScanSource> = {
  generator,
  ReadableStream: (feed) => webStream(feed),
  "ReadableStream of ArrayBuffers": (feed) => webStream(feed, (chunk) => chunk.buffer),
  Response: (feed) => new Response(webStream(feed)),
  Request: (feed) => new Request("http://localhost/", { method: "POST", body: webStream(feed), duplex: "half" }),
  Readable: (feed) => Readable.from(generator(feed), { objectMode: false, highWaterMark: 0 }),
  Blob: (feed) => {
    feed.close();
    return new Blob(feed.chunks);
  },
};
