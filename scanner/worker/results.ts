import type { Query } from "../messages.ts";
import type { Line, Log, ReadOptions, Visit } from "./log.ts";
import type { Patterns } from "./patterns.ts";

const RESULTS_BETWEEN_CHECKPOINTS = 1000;
const UNDECODED = "some characters could not be read, so a filter may miss them; choose the right Encoding";

/** A line or an entry that passes every filter. */
export interface Result extends Line {
  log: Log;
  /** Its place among all the results, from 0. */
  index: number;
  /** NaN if it has none. */
  time: number;
}

/** A result from which the reading can go on. */
type Checkpoint = Omit<Result, "text">;

/** The results of a query. They are found once, in order, and can then be read again from any of them. */
export class Results {
  count = 0;
  /** Lines that pass the patterns but have no time. A period leaves them out. */
  untimed = 0;
  /** The zone that times are given in. */
  readonly zone: number;
  readonly #patterns: Patterns;
  readonly #query: Query;
  readonly #checkpoints: Checkpoint[] = [];

  constructor(logs: Log[], patterns: Patterns, query: Query) {
    this.#patterns = patterns;
    this.#query = query;
    this.zone = logs.find(({ clock }) => clock)?.clock?.zone ?? 0;
  }

  /** Must be called for each log in turn. */
  find(log: Log, options: ReadOptions, visit: (result: Result) => void): Promise<void> {
    const first = this.count;
    return this.#read({ log, index: first, number: 0, time: Number.NaN }, options, (result) => {
      const { index, number, time } = result;
      if ((index - first) % RESULTS_BETWEEN_CHECKPOINTS === 0) this.#checkpoints.push({ log, index, number, time });
      this.count++;
      visit(result);
      return false;
    });
  }

  /** Visits the results again, from `index` or a little before. */
  async reread(index: number, signal: AbortSignal, visit: Visit<Result>): Promise<void> {
    let start = this.#checkpoints.findLast((checkpoint) => checkpoint.index <= Math.max(index, 0));
    while (start !== undefined) {
      const { log } = start;
      let next = start.index;
      let isStopped = false;
      const isPastLog = (): boolean => next >= (this.#firstAfter(log)?.index ?? this.count);
      try {
        await this.#read(start, { signal, from: start.number }, (result) => {
          next++;
          isStopped = visit(result) === true;
          return isStopped;
        });
      } catch (error) {
        // A fault after the last result is the one that the search itself met.
        if (signal.aborted || !isPastLog()) throw new ReadError(log, error);
      }
      if (isStopped) return;
      if (next !== (this.#firstAfter(log)?.index ?? Math.max(next, this.count))) throw new ReadError(log);
      start = this.#firstAfter(log);
    }
  }

  #firstAfter(log: Log): Checkpoint | undefined {
    return this.#checkpoints[this.#checkpoints.findLastIndex((checkpoint) => checkpoint.log === log) + 1];
  }

  #read(start: Checkpoint, options: ReadOptions, visit: Visit<Result>): Promise<void> {
    const { log } = start;
    const { clock } = log;
    const { entries, period } = this.#query;
    const { regex, keep } = this.#patterns.lead;
    const isFirstReading = start.number === 0;
    let { index, number: lastNumber, time: lastTime } = start;
    let warnOfEncoding = this.#patterns.othersNeedDecoding ? options.onWarning : undefined;
    const entryStart = entries ? clock?.entryStart : undefined;

    return log.read(regex, { ...options, invert: !keep, entryStart }, ({ number, text }) => {
      let time = clock === undefined ? Number.NaN : clock.timeOf(text, this.zone);
      // The lines of a stack trace have the time of the line above them, where that is known.
      if (Number.isNaN(time) && number <= lastNumber + 1) time = lastTime;
      lastNumber = number;
      lastTime = time;
      if (period && (time < period.from || time >= period.to)) return false;
      if (warnOfEncoding && text.includes("\ufffd")) {
        warnOfEncoding(UNDECODED);
        warnOfEncoding = undefined;
      }
      if (!this.#patterns.accept(text)) return false;
      if (Number.isNaN(time)) {
        if (isFirstReading) this.untimed++;
        if (period) return false;
      }
      return visit({ log, index: index++, number, text, time });
    });
  }
}

/** A log could not be read. Without a cause, it no longer holds what it did. */
export class ReadError extends Error {
  readonly log: Log;

  constructor(log: Log, cause?: unknown) {
    super(`${log.file.name} could not be read`, { cause });
    this.log = log;
  }
}
