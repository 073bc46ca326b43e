const BUFFER_SIZE = 1024 * 1024;

/** Chromium collects a reader that only its own pending read refers to, and that read then never ends. */
const openReaders = new Set<object>();

interface Reader {
  read(): Promise<Uint8Array | undefined>;
  cancel(): Promise<void>;
}

/** The file, in chunks of at most `most` bytes. Each is good only until the next is asked for. */
export async function* chunksOf(file: Blob, most = BUFFER_SIZE): AsyncGenerator<Uint8Array> {
  const reader = open(file.stream());
  openReaders.add(reader);
  try {
    for (let chunk = await reader.read(); chunk !== undefined; chunk = await reader.read()) {
      for (let at = 0; at < chunk.length; at += most) yield chunk.subarray(at, at + most);
    }
  } finally {
    openReaders.delete(reader);
    await reader.cancel();
  }
}

/**
 * Reading into one buffer is the quickest way, but WebKit cannot. Slices will not do in its place: there each is a
 * round trip through the page's own thread, and waits while the page is drawn.
 */
function open(stream: ReadableStream<Uint8Array>): Reader {
  try {
    return intoOneBuffer(stream.getReader({ mode: "byob" }));
  } catch {
    const reader = stream.getReader();
    return { read: async () => (await reader.read()).value, cancel: () => reader.cancel() };
  }
}

function intoOneBuffer(reader: ReadableStreamBYOBReader): Reader {
  let buffer = new ArrayBuffer(BUFFER_SIZE);
  return {
    async read() {
      const { done, value } = await reader.read(new Uint8Array(buffer));
      if (done) return undefined;
      buffer = value.buffer;
      return value;
    },
    cancel: () => reader.cancel(),
  };
}
