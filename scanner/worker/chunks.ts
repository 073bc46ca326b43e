const BUFFER_SIZE = 1024 * 1024;
const FIRST_SLICE = 256 * 1024;
const LARGEST_SLICE = 8 * 1024 * 1024;

/** Chromium collects a reader that only its own pending read refers to, and that read then never ends. */
const openReaders = new Set<ReadableStreamBYOBReader>();

/** The file, in chunks of at most `most` bytes. Each is good only until the next is asked for. */
export async function* chunksOf(file: Blob, most = BUFFER_SIZE): AsyncGenerator<Uint8Array> {
  for await (const chunk of canReuseBuffer() ? readIntoOneBuffer(file) : readSlices(file)) {
    for (let at = 0; at < chunk.length; at += most) yield chunk.subarray(at, at + most);
  }
}

/** Asks an empty Blob, because a browser that says no may already have begun to read the whole of a file. */
function canReuseBuffer(): boolean {
  try {
    new Blob().stream().getReader({ mode: "byob" });
    return true;
  } catch {
    return false;
  }
}

/** The quickest way, where there is one. */
async function* readIntoOneBuffer(file: Blob): AsyncGenerator<Uint8Array> {
  const reader = file.stream().getReader({ mode: "byob" });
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

/**
 * For WebKit, whose streams load the whole file however slowly it is read. There each slice is a round trip through
 * the page's own thread, and waits while the page is drawn. So slices are large, and the next is always on its way.
 */
async function* readSlices(file: Blob): AsyncGenerator<Uint8Array> {
  let size = FIRST_SLICE;
  let next = file.slice(0, size).arrayBuffer();
  for (let end = size; end < file.size; end += size) {
    const slice = await next;
    size = Math.min(2 * size, LARGEST_SLICE);
    next = file.slice(end, end + size).arrayBuffer();
    // The caller may leave before this is awaited.
    next.catch(() => {});
    yield new Uint8Array(slice);
  }
  yield new Uint8Array(await next);
}
