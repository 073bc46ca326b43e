// The words of a section as an emitter writes them.

import { exceeded, type Limits } from "../../limits.ts";

const FIRST_WORDS = 4096;
/** Most sections are small, and making a typed array for each would cost more than emitting it. */
let shared: Int32Array | undefined;

/** Only one may be in use at a time. */
export class Code {
  words: Int32Array;
  length = 0;

  /** The module needs as much again for an automaton, so a longer section could never run. */
  constructor(private readonly limits: Readonly<Limits>) {
    shared ??= new Int32Array(FIRST_WORDS);
    this.words = shared;
  }

  /** Returns the index of the word. */
  push(word: number): number {
    if (this.length === this.words.length) this.grow();
    this.words[this.length] = word;
    return this.length++;
  }

  pushZeros(count: number): void {
    while (this.length + count > this.words.length) this.grow();
    for (const end = this.length + count; this.length < end; ) this.words[this.length++] = 0;
  }

  finish(): Int32Array {
    return this.words.subarray(0, this.length);
  }

  private grow(): void {
    const most = Math.floor((this.limits.memory * 3) / 32);
    if (this.words.length >= most) throw exceeded(this.limits, "memory", "the program needs too much memory");
    const larger = new Int32Array(Math.min(2 * this.words.length, most));
    larger.set(this.words);
    this.words = larger;
  }
}
