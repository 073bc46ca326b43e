// Places from which a search can start again, so that a jump deep into a file need not read all that comes before.

import { chunksOf } from "./chunks.ts";

const LF = 0x0a;
/** `scan` tells the encoding from this much of the file. */
const HEAD_SIZE = 1024;

export interface Bookmark {
  /** Where some line starts. */
  offset: number;
  /** The first matching line from there on: its place among the matching lines, and its number in the file. */
  index: number;
  number: number;
}

/** gzip and UTF-16 can be read only from the start. Each has a first byte of its own, or NULs. */
function canSeekIn(head: Uint8Array): boolean {
  return ![0x1f, 0xfe, 0xff].includes(head[0]) && !head.includes(0);
}

/** A line that starts otherwise could be taken for a byte-order mark or for gzip. */
function isPrintable(byte: number | undefined): boolean {
  return byte !== undefined && byte >= 0x20 && byte < 0x7f;
}

export class Bookmarks {
  readonly #all: Bookmark[] = [];
  #lineStart: number | undefined;

  /** Reads the file in chunks of at most `most` bytes, stopping at a line's start in each. */
  async *read(file: File, most: number): AsyncGenerator<Uint8Array> {
    const canSeek = canSeekIn(new Uint8Array(await file.slice(0, HEAD_SIZE).arrayBuffer()));
    let offset = 0;
    for await (const chunk of chunksOf(file, most)) {
      const cut = canSeek && offset >= HEAD_SIZE ? chunk.indexOf(LF) + 1 : 0;
      if (cut > 0) {
        yield chunk.subarray(0, cut);
        // `scan` asks for more only once it has given out every line so far.
        if (isPrintable(chunk[cut])) this.#lineStart = offset + cut;
      }
      yield chunk.subarray(cut);
      offset += chunk.length;
    }
  }

  /** Must be told of every matching line that comes of `read`. */
  note(index: number, number: number): void {
    if (this.#lineStart !== undefined) this.#all.push({ offset: this.#lineStart, index, number });
    this.#lineStart = undefined;
  }

  before(index: number): Bookmark | undefined {
    return this.#all.findLast((bookmark) => bookmark.index <= index);
  }
}
