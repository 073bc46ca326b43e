import type { Distribution, Progress } from "../messages.ts";
import { TIME_STEPS } from "../time-steps.ts";
import type { Zone } from "../zone.ts";
import { Histogram } from "./histogram.ts";
import type { Source } from "./library.ts";
import type { Question, Result } from "./results/finder.ts";

const MS_BETWEEN_REPORTS = 80;
/** A bar of the byte axis holds several lines, or those of a small file would all be one line tall. */
const BYTE_STEPS = [500];
/** On the byte axis a result is placed by the chunk that it came in, so each bar must span several chunks. */
const FEWEST_CHUNKS = 1600;
const SMALLEST_CHUNK = 100;

/** Follows a search: how far it has read, and where its results fall. */
export class Meter {
  /** The most that may be read between two calls of `advance`. */
  readonly chunkSize: number | undefined;
  readonly #zone: Zone;
  readonly #send: (progress: Progress) => void;
  readonly #unit: Progress["unit"];
  readonly #size: number;
  readonly #axis: Distribution["axis"];
  readonly #histogram: Histogram;
  readonly #startedAt = performance.now();
  #bytesRead = 0;
  #count = 0;
  #untimed = 0;
  #reportedAt = this.#startedAt;
  #reportedCount = 0;

  constructor(sources: Source[], { query: { entries, period }, zone }: Question, send: (progress: Progress) => void) {
    this.#zone = zone;
    this.#send = send;
    this.#unit = entries ? "entry" : "line";
    this.#size = sources.reduce((sum, { log }) => sum + log.member.bytes.size, 0);
    this.#axis = sources.some(({ clock }) => clock) ? "time" : "bytes";
    if (this.#axis === "time") {
      this.#histogram = new Histogram(TIME_STEPS);
      const ends = period
        ? [period.from, period.to - 1]
        : sources.flatMap(({ ends }) => ends.map((time) => zone.toWall(time)));
      for (const time of ends) this.#histogram.cover(time);
    } else {
      this.#histogram = new Histogram(BYTE_STEPS);
      for (const offset of [0, Math.max(0, this.#size - 1)]) this.#histogram.cover(offset);
      this.chunkSize =
        SMALLEST_CHUNK * Math.max(1, 2 ** Math.floor(Math.log2(this.#size / FEWEST_CHUNKS / SMALLEST_CHUNK)));
    }
  }

  advance(bytes: number, untimed: number): void {
    this.#bytesRead += bytes;
    this.#untimed += untimed;
    const hasFirstResults = this.#reportedCount === 0 && this.#count > 0;
    if (hasFirstResults || performance.now() - this.#reportedAt > MS_BETWEEN_REPORTS) this.report("running");
  }

  add({ time, index }: Result): void {
    this.#count++;
    const position = this.#axis === "time" ? this.#zone.toWall(time) : this.#bytesRead - 1;
    if (!Number.isNaN(position)) this.#histogram.add(position, index);
  }

  report(state: Progress["state"]): void {
    this.#reportedAt = performance.now();
    this.#reportedCount = this.#count;
    this.#send({
      state,
      unit: this.#unit,
      count: this.#count,
      bytesRead: this.#bytesRead,
      size: this.#size,
      ms: this.#reportedAt - this.#startedAt,
      distribution: { axis: this.#axis, zone: this.#zone.name, untimed: this.#untimed, ...this.#histogram.snapshot() },
    });
  }
}
