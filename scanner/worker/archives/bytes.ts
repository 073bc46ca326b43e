// Bytes that can be read from any place, whether they lie in a file, in memory or inside an archive.

import { chunksOf } from "../chunks.ts";

const FIRST_SLICE = 16 * 1024;
const READ_AHEAD = 512 * 1024;
/** Enough to make the cost of asking small, and little enough to hold for each of several readers. */
export const USUAL_BUFFER = 256 * 1024;

export interface Bytes {
  /** Infinity where only reading to the end would tell. */
  readonly size: number;
  /** Whether the end is as quick to reach as the start. */
  readonly isDirect: boolean;
  /**
   * Each chunk is good only until the next is asked for. `buffer` bounds what is read ahead; without it, the browser
   * reads in its fastest way.
   */
  read(from: number, to: number, buffer?: number): AsyncIterable<Uint8Array>;
}

/** The last slice that was read, of any Blob. */
let recent: { blob: Blob; start: number; bytes: Uint8Array } | undefined;

/** Asking costs as much as reading hundreds of kilobytes, so small slices that follow one another are read together. */
async function sliceOf(blob: Blob, from: number, to: number): Promise<Uint8Array> {
  if (to - from >= READ_AHEAD) return new Uint8Array(await blob.slice(from, to).arrayBuffer());
  let held = recent?.blob === blob && recent.start <= from ? recent : undefined;
  const heldEnd = held ? held.start + held.bytes.length : -Infinity;
  if (held === undefined || to > heldEnd) {
    const end = from < heldEnd + READ_AHEAD ? from + READ_AHEAD : to;
    held = { blob, start: from, bytes: new Uint8Array(await blob.slice(from, end).arrayBuffer()) };
    recent = held;
  }
  // A copy, or each of many readers would keep a whole slice alive.
  return held.bytes.slice(from - held.start, to - held.start);
}

/** `onRead` is told how far each slice reaches, and may throw to end the reading. */
export function blobBytes(blob: Blob, onRead?: (end: number) => void): Bytes {
  async function* slices(from: number, to: number, buffer: number): AsyncGenerator<Uint8Array> {
    for (let at = from; at < to; ) {
      const end = Math.min(to, at + Math.min(buffer, FIRST_SLICE + at - from));
      onRead?.(end);
      yield await sliceOf(blob, at, end);
      at = end;
    }
  }
  return {
    size: blob.size,
    isDirect: true,
    read(from, to, buffer) {
      const end = Math.min(to, blob.size);
      if (buffer !== undefined) return slices(from, end, buffer);
      return chunksOf(from === 0 && end === blob.size ? blob : blob.slice(from, end));
    },
  };
}

export function memoryBytes(bytes: Uint8Array): Bytes {
  return {
    size: bytes.length,
    isDirect: true,
    async *read(from, to) {
      yield bytes.subarray(from, to);
    },
  };
}

export function partOf(whole: Bytes, start: number, size: number): Bytes {
  return {
    size,
    isDirect: whole.isDirect,
    read: (from, to, buffer) => whole.read(start + from, start + Math.min(to, size), buffer),
  };
}

/** Up to `length` bytes, in a buffer of their own. */
export async function gather(chunks: AsyncIterable<Uint8Array>, length: number): Promise<Uint8Array<ArrayBuffer>> {
  const all = new Uint8Array(length);
  let filled = 0;
  for await (const chunk of chunks) {
    const part = chunk.subarray(0, length - filled);
    all.set(part, filled);
    filled += part.length;
    if (chunk.length > part.length) break;
  }
  return all.subarray(0, filled);
}

export function rangeOf(bytes: Bytes, from: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
  return gather(bytes.read(from, from + length, USUAL_BUFFER), Math.max(0, Math.min(length, bytes.size - from)));
}

export async function* inPieces(chunks: AsyncIterable<Uint8Array>, most: number): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) for (let at = 0; at < chunk.length; at += most) yield chunk.subarray(at, at + most);
}
