import type { Regex } from "leftmost";
import type { Source } from "../library.ts";
import type { Batch, Line, ReadOptions } from "../log.ts";

/**
 * Finds the timestamp above a line that has none, such as a frame of a stack trace. The search never sees the lines
 * that do not match, so this reads the log a second time, for the lines without a timestamp and the one above each run.
 */
export class TimesAbove {
  readonly #source: Source;
  readonly #batches: AsyncGenerator<Batch, void>;
  #lines: Line[] = [];
  #taken = 0;
  #number = 0;
  #stamped: string | undefined;

  constructor(source: Source, entryStart: Regex, options: ReadOptions) {
    this.#source = source;
    this.#batches = source.log.batches(entryStart, { ...options, invert: true, before: 1 });
  }

  /** Lines must be asked for in order. `known` is the time of an earlier line, from which this began to read. */
  async timeAt(number: number, known: number): Promise<number> {
    while (this.#number < number) {
      if (this.#taken === this.#lines.length) {
        const { done, value } = await this.#batches.next();
        if (done) break;
        this.#lines = value.lines;
        this.#taken = 0;
      } else {
        const line = this.#lines[this.#taken++];
        this.#number = line.number;
        if (line.context) this.#stamped = line.text;
      }
    }
    const { clock, zone } = this.#source;
    return clock && this.#stamped !== undefined ? clock.timeOf(this.#stamped, zone, known) : known;
  }

  close(): void {
    void this.#batches.return();
  }
}
