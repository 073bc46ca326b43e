// Places from which a file can be read again, so that a jump deep into it need not read all that comes before.

import { Regex } from "leftmost";
import { chunksOf } from "./chunks.ts";

const LF = 0x0a;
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
  readonly #file: Blob;
  readonly #lineFeed = new Regex("\n");
  readonly #nul = new Regex("\0");
  readonly #places = [START];
  #isComplete = false;
  #counting: Promise<void> | undefined;

  constructor(file: Blob) {
    this.#file = file;
  }

  /** A place at or before the line with that number. */
  async placeBefore(number: number): Promise<Place> {
    while (!this.#isComplete && this.#last.number < number) {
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

  async #countTo(wanted: number): Promise<void> {
    let { offset, number } = this.#last;
    for await (const chunk of chunksOf(this.#file.slice(offset), BYTES_BETWEEN_PLACES)) {
      // What follows may be UTF-16.
      if (this.#nul.test(chunk)) break;
      const cut = chunk.indexOf(LF) + 1;
      // A line that starts with a byte outside ASCII could be taken for a byte-order mark.
      const isFit = cut > 0 && chunk[cut] >= 0x20 && chunk[cut] < 0x7f && opensWithLine(chunk.subarray(cut));
      if (isFit && offset - this.#last.offset >= BYTES_BETWEEN_PLACES / 2) {
        this.#places.push({ offset: offset + cut, number: number + 1 });
        if (number >= wanted) return;
      }
      offset += chunk.length;
      number += this.#lineFeed.count(chunk);
    }
    this.#isComplete = true;
  }
}
