// A log's results are found once, and may then be read again any number of times, in the very same order.

import type { Source } from "../library.ts";
import type { ReadOptions } from "../log.ts";
import { Finder, type Question, type Result } from "./finder.ts";
import { Lane } from "./merge.ts";

/** Threads write their lines a little out of order, which is not worth a word. */
const MS_OF_USUAL_DISORDER = 60_000;

/** A result from which the reading can go on. */
export interface Checkpoint extends Pick<Result, "index" | "number" | "time"> {
  /** Its place among its own log's results. */
  ordinal: number;
  key: number;
}

/** A log could not be read. Without a cause, it no longer holds what it did. */
export class ReadError extends Error {
  readonly source: Source;

  constructor(source: Source, cause?: unknown) {
    super(`${source.name} could not be read`, { cause });
    this.source = source;
  }
}

export interface Watcher {
  /** Called after each batch, with what it adds. */
  onRead(bytes: number, untimed: number): void;
  onEnd(source: Source, bytesRead: number): void;
  onWarning(source: Source, message: string): void;
  onError(error: ReadError): Promise<void>;
}

/** The least key makes a result follow the one before it at once: in file order, or if it has no time. */
function keyOf({ time }: Result, isMerged: boolean): number {
  return isMerged && !Number.isNaN(time) ? time : -Infinity;
}

/** The first reading. */
export class FirstLane extends Lane {
  readonly source: Source;
  readonly checkpoints: Checkpoint[] = [];
  count = 0;
  readonly #question: Question;
  readonly #isMerged: boolean;
  readonly #options: ReadOptions;
  readonly #watcher: Watcher;
  #finder: Finder | undefined;
  #lastKey = -Infinity;
  #takenKey = -Infinity;
  #isOutOfOrder = false;

  constructor(source: Source, question: Question, options: ReadOptions, watcher: Watcher) {
    // A log without times comes after all that have them.
    super(source.id, question.isMerged ? (source.ends.at(0) ?? Infinity) : -Infinity);
    this.source = source;
    this.#question = question;
    this.#isMerged = question.isMerged;
    this.#options = { ...options, onWarning: (message) => watcher.onWarning(source, message) };
    this.#watcher = watcher;
  }

  async refill(): Promise<boolean> {
    this.#finder ??= new Finder(this.source, this.#question, this.#options);
    const finder = this.#finder;
    const { bytesRead, untimed } = finder;
    let results: Result[] | undefined;
    try {
      results = await finder.next();
      if (results === undefined) this.#watcher.onEnd(this.source, finder.bytesRead);
    } catch (error) {
      this.#options.signal?.throwIfAborted();
      await this.#watcher.onError(new ReadError(this.source, error));
    }
    this.#watcher.onRead(finder.bytesRead - bytesRead, finder.untimed - untimed);
    if (results === undefined) return false;
    this.queue = results;
    this.taken = 0;
    // A log with no match must not hold up the others' rows until it has been read to its end.
    if (results.length > 0) this.key = Math.max(this.key, keyOf(results[0], this.#isMerged));
    else if (this.#isMerged) this.key = Math.max(this.key, finder.timeReached());
    return true;
  }

  take(): Result {
    const result = this.queue[this.taken++];
    this.#takenKey = this.key;
    this.key = this.isWaiting ? -Infinity : keyOf(this.queue[this.taken], this.#isMerged);
    return result;
  }

  /** Notes the result that was just taken. A reading can go on from each index that is a multiple of `spacing`. */
  record(result: Result, spacing: number): void {
    const { index, number, time } = result;
    const key = this.#takenKey;
    const last = this.checkpoints.at(-1);
    const isFirstOfStretch = last === undefined || last.index < index - (index % spacing);
    // A key that is not the result's own cannot be worked out again.
    if (isFirstOfStretch || key !== keyOf(result, this.#isMerged)) {
      this.checkpoints.push({ index, number, time, key, ordinal: this.count });
    }
    this.count++;
    if (this.#isMerged && !this.#isOutOfOrder && time < Math.max(key, this.#lastKey) - MS_OF_USUAL_DISORDER) {
      this.#isOutOfOrder = true;
      this.#watcher.onWarning(this.source, `its times go back by line ${number}, and its lines keep their own order`);
    }
    this.#lastKey = Math.max(key, this.#lastKey);
  }

  close(): void {
    this.#finder?.close();
    this.#finder = undefined;
    this.queue = [];
  }
}

/** A later reading, from a checkpoint to the last result that the first has found so far. */
export class RepeatLane extends Lane {
  readonly #first: FirstLane;
  readonly #open: () => Finder;
  readonly #isMerged: boolean;
  readonly #end: number;
  #finder: Finder | undefined;
  #ordinal: number;
  /** The checkpoint that comes next. */
  #ahead: number;

  constructor(first: FirstLane, from: number, question: Question, options: ReadOptions) {
    const start = first.checkpoints[from];
    super(first.rank, start.key);
    this.#first = first;
    this.#open = () => new Finder(first.source, question, options, start);
    this.#isMerged = question.isMerged;
    this.#end = first.count;
    this.#ordinal = start.ordinal;
    this.#ahead = from;
  }

  async refill(): Promise<boolean> {
    if (this.#ordinal === this.#end) return false;
    const { source } = this.#first;
    this.#finder ??= this.#open();
    const results = await this.#finder.next().catch((error) => Promise.reject(new ReadError(source, error)));
    if (results === undefined) throw new ReadError(source);
    this.queue = results.slice(0, this.#end - this.#ordinal);
    this.taken = 0;
    this.#setKey();
    return true;
  }

  take(): Result {
    const result = this.queue[this.taken++];
    const checkpoint = this.#checkpoint();
    if (checkpoint && checkpoint.number !== result.number) throw new ReadError(result.source);
    if (checkpoint) this.#ahead++;
    this.#ordinal++;
    this.#setKey();
    return result;
  }

  close(): void {
    this.#finder?.close();
  }

  /** That of the next result, if it is one. */
  #checkpoint(): Checkpoint | undefined {
    const checkpoint = this.#first.checkpoints.at(this.#ahead);
    return checkpoint?.ordinal === this.#ordinal ? checkpoint : undefined;
  }

  #setKey(): void {
    this.key = this.#checkpoint()?.key ?? (this.isWaiting ? -Infinity : keyOf(this.queue[this.taken], this.#isMerged));
  }
}
