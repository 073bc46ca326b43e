// The page looks at a file's bytes on their way to `scan`, so it borrows `scan`'s way of reading in each browser.
import { opener } from "../../src/scan/source/source.ts";

const LARGEST_CHUNK = 1024 * 1024;

/** The file, in chunks of at most `most` bytes. Each is good only until the next is asked for. */
export async function* chunksOf(file: Blob, most = LARGEST_CHUNK): AsyncGenerator<Uint8Array> {
  const reader = opener(file)();
  let isEnded = false;
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      const chunk = read.value instanceof Uint8Array ? read.value : new Uint8Array(read.value as ArrayBuffer);
      for (let at = 0; at < chunk.length; at += most) yield chunk.subarray(at, at + most);
    }
    isEnded = true;
  } finally {
    if (!isEnded) reader.cancel(undefined);
  }
}
