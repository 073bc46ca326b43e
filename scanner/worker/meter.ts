import type { Distribution, Progress, Query } from "../messages.ts";
import { TIME_STEPS } from "../time-steps.ts";
import { Histogram } from "./histogram.ts";
import type { Log } from "./log.ts";
import type { Result, Results } from "./results.ts";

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
  /** Bytes, of the log that is being read. */
  readOfLog = 0;
  readonly #results: Results;
  readonly #send: (progress: Progress) => void;
  readonly #unit: Progress["unit"];
  readonly #size: number;
  readonly #axis: Distribution["axis"];
  readonly #histogram: Histogram;
  readonly #startedAt = performance.now();
  #readBefore = 0;
  #reportedAt = this.#startedAt;
  #reportedCount = 0;

  constructor(logs: Log[], results: Results, { entries, period }: Query, send: (progress: Progress) => void) {
    this.#results = results;
    this.#send = send;
    this.#unit = entries ? "entry" : "line";
    this.#size = logs.reduce((sum, { file }) => sum + file.size, 0);
    this.#axis = logs.some(({ clock }) => clock) ? "time" : "bytes";
    if (this.#axis === "time") {
      this.#histogram = new Histogram(TIME_STEPS);
      const ends = period ? [period.from, period.to - 1] : logs.flatMap((log) => log.knownTimes(results.zone));
      for (const time of ends) this.#histogram.cover(time);
    } else {
      this.#histogram = new Histogram(BYTE_STEPS);
      for (const offset of [0, Math.max(0, this.#size - 1)]) this.#histogram.cover(offset);
      this.chunkSize =
        SMALLEST_CHUNK * Math.max(1, 2 ** Math.floor(Math.log2(this.#size / FEWEST_CHUNKS / SMALLEST_CHUNK)));
    }
  }

  advance(readOfLog: number): void {
    this.readOfLog = readOfLog;
    const hasFirstResults = this.#reportedCount === 0 && this.#results.count > 0;
    if (hasFirstResults || performance.now() - this.#reportedAt > MS_BETWEEN_REPORTS) this.report("running");
  }

  add({ time, index }: Result): void {
    const position = this.#axis === "time" ? time : this.#readBefore + this.readOfLog - 1;
    if (!Number.isNaN(position)) this.#histogram.add(position, index);
  }

  finishLog({ file }: Log): void {
    this.#readBefore += Math.max(file.size, this.readOfLog);
    this.readOfLog = 0;
  }

  report(state: Progress["state"]): void {
    const { count, zone, untimed } = this.#results;
    this.#reportedAt = performance.now();
    this.#reportedCount = count;
    this.#send({
      state,
      unit: this.#unit,
      count,
      bytesRead: this.#readBefore + this.readOfLog,
      size: this.#size,
      ms: this.#reportedAt - this.#startedAt,
      distribution: { axis: this.#axis, zone, untimed, ...this.#histogram.snapshot() },
    });
  }
}
