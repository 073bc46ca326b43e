const BUFFER_SIZE = 1024 * 1024;

/** Chromium collects a reader that only its own pending read refers to, and that read then never ends. */
const openReaders = new Set<ReadableStreamBYOBReader>();

/** The file, in chunks of at most `most` bytes. Each is good only until the next is asked for. */
export async function* chunksOf(file: File, most: number): AsyncGenerator<Uint8Array> {
  for await (const chunk of read(file)) {
    for (let at = 0; at < chunk.length; at += most) yield chunk.subarray(at, at + most);
  }
}

/** Chromium reads over twice as fast into one buffer as into new ones, but not every browser can. */
function read(file: File): AsyncIterable<Uint8Array> {
  try {
    return readIntoOneBuffer(file.stream().getReader({ mode: "byob" }));
  } catch {
    return readSlices(file);
  }
}

async function* readIntoOneBuffer(reader: ReadableStreamBYOBReader): AsyncGenerator<Uint8Array> {
  openReaders.add(reader);
  try {
    for (let buffer = new ArrayBuffer(BUFFER_SIZE); ; ) {
      const { done, value } = await reader.read(new Uint8Array(buffer));
      if (done) return;
      yield value;
      buffer = value.buffer;
    }
  } finally {
    openReaders.delete(reader);
    await reader.cancel();
  }
}

async function* readSlices(file: File): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += BUFFER_SIZE) {
    yield new Uint8Array(await file.slice(at, at + BUFFER_SIZE).arrayBuffer());
  }
}
