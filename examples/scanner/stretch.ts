import type { Range } from "./messages.ts";

export interface Line {
  number: number;
  text: string;
}

const MOST_LINES = 50_000;
const MOST_CHARACTERS = 16_000_000;

/** A bounded run of matching lines around the ones that the page wants. It is offered each in turn. */
export class Stretch {
  wanted: Range;
  isFull = false;
  /** How many matching lines come before those kept. */
  #start: number;
  #lines: Line[] = [];
  #characters = 0;

  constructor(wanted: Range, start: number) {
    this.wanted = wanted;
    this.#start = start;
  }

  /** Returns false if some of those lines have gone by unkept. */
  aimAt(range: Range): boolean {
    this.wanted = range;
    return range.from >= this.#start && (!this.isFull || range.to <= this.#end);
  }

  /** Undefined until they have all been offered. */
  wantedLines(): Line[] | undefined {
    const { from, to } = this.wanted;
    return to <= this.#end ? this.#lines.slice(from - this.#start, to - this.#start) : undefined;
  }

  offer(line: Line): void {
    if (this.#end < this.wanted.from - MOST_LINES / 2) {
      if (this.#lines.length > 0) this.#drop(this.#lines.length);
      this.#start++;
      return;
    }
    this.#lines.push(line);
    this.#characters += line.text.length;
    if (this.#lines.length < MOST_LINES && this.#characters < MOST_CHARACTERS) return;
    if (this.#end >= this.wanted.to) this.isFull = true;
    else this.#drop(Math.ceil((Math.min(this.wanted.from, this.#end) - this.#start) / 2));
  }

  get #end(): number {
    return this.#start + this.#lines.length;
  }

  #drop(count: number): void {
    for (const { text } of this.#lines.splice(0, count)) this.#characters -= text.length;
    this.#start += count;
  }
}
