// Places from which a file can be read again, so that a jump deep into it need not read all that comes before.

import { Regex } from "leftmost";
import type { Bytes } from "./archives/bytes.ts";

const LF = 0x0a;
const LINE_FEED = new Regex("\n");
const NUL = new Regex("\0");
const BYTES_BETWEEN_PLACES = 512 * 1024;
/** `scan` judges a text by its start, so a place must open with a whole line of no more than this. */
const LONGEST_FIRST_LINE = 32 * 1024;

/** Where a line starts. */
export interface Place {
  offset: number;
  number: number;
}

export const START: Place = { offset: 0, number: 1 };

/** Whether lines end at the byte LF. They do not in packed files and UTF-16, which hold NULs, or where CRs end them. */
export function isPlainText(head: Uint8Array): boolean {
  return !head.includes(0) && opensWithLine(head);
}

function opensWithLine(bytes: Uint8Array): boolean {
  return bytes.subarray(0, LONGEST_FIRST_LINE).includes(LF);
}

/** Counts the lines of a plain file, but only as far as has been asked for. */
export class LineIndex {
  readonly #bytes: Bytes;
  readonly #places = [START];
  /** How far the lines have been counted. */
  #reached = START;
  #isComplete = false;
  #counting: Promise<void> | undefined;

  constructor(bytes: Bytes) {
    this.#bytes = bytes;
  }

  /** A place at or before the line with that number. */
  async placeBefore(number: number): Promise<Place> {
    while (!this.#isComplete && this.#reached.number < number) {
      this.#counting ??= this.#countTo(number).finally(() => {
        this.#counting = undefined;
      });
      await this.#counting;
    }
    return this.#places.findLast((place) => place.number <= number) ?? START;
  }

  get #last(): Place {
    return this.#places[this.#places.length - 1];
  }

  /** Counts a chunk that starts at `start`, if it goes on from what has been counted. */
  count(chunk: Uint8Array, start: number): void {
    while (!this.#isComplete && start <= this.#reached.offset && this.#reached.offset < start + chunk.length) {
      const { offset, number } = this.#reached;
      const piece = chunk.subarray(offset - start, offset - start + BYTES_BETWEEN_PLACES);
      // What follows may be UTF-16.
      this.#isComplete = NUL.test(piece);
      if (this.#isComplete) return;
      const cut = piece.indexOf(LF) + 1;
      // A line that starts with a byte outside ASCII could be taken for a byte-order mark.
      const isFit = cut > 0 && piece[cut] >= 0x20 && piece[cut] < 0x7f && opensWithLine(piece.subarray(cut));
      if (isFit && offset - this.#last.offset >= BYTES_BETWEEN_PLACES / 2) {
        this.#places.push({ offset: offset + cut, number: number + 1 });
      }
      this.#reached = { offset: offset + piece.length, number: number + LINE_FEED.count(piece) };
    }
  }

  async #countTo(wanted: number): Promise<void> {
    let { offset } = this.#reached;
    for await (const chunk of this.#bytes.read(offset, Infinity)) {
      this.count(chunk, offset);
      if (this.#isComplete || this.#reached.number > wanted) return;
      offset += chunk.length;
    }
    this.#isComplete = true;
  }
}
