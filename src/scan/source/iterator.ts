// The asynchronous half of `scan`. An async generator would cost several promises for each line, and could not be
// stopped while it waits for a read.

import { ignore, type OpenSource } from "./source.ts";

/** The synchronous half. Each method yields results in batches, and does no more work until it is resumed. */
export interface ChunkSearch<Chunk, T> {
  /** Takes the next chunk, and gives what it finds in batches. */
  push(chunk: Chunk): Iterable<T[]>;
  /** Gives what is left when the source ends. */
  end(): Iterable<T[]>;
  /** After a failure, the results that are still owed. */
  salvage(): Iterable<T[]>;
}

type Result<T> = IteratorResult<T, undefined>;

/** A source that always has data ready starves timers and events, and so whatever would abort the signal. */
const MILLISECONDS_BETWEEN_PAUSES = 100;

/** Reads a source into a search, only as results are asked for. */
export class ScanIterator<T> implements AsyncIterableIterator<T> {
  private readonly search: ChunkSearch<unknown, T>;
  private readonly open: () => OpenSource;
  private readonly signal: AbortSignal | undefined;
  private readonly batches = this.readBatches();
  private reader: OpenSource | null = null;
  private results: T[] = [];
  private taken = 0;
  /** The call to `next` that is waiting for more results, if any. */
  private refilling: Promise<Result<T>> | null = null;
  private interruptRead: (() => void) | null = null;
  /** Whether the source has ended or been cancelled. */
  private isReleased = false;
  private isFinished = false;
  private pausedAt = Date.now();

  constructor(search: ChunkSearch<unknown, T>, open: () => OpenSource, signal: AbortSignal | undefined) {
    this.search = search;
    this.open = open;
    this.signal = signal;
  }

  /** It is its own iterator, so a scan runs once. */
  [Symbol.asyncIterator](): this {
    return this;
  }

  /** The next result, reading as much as that takes. */
  next(): Promise<Result<T>> {
    if (this.refilling !== null) {
      const again = (): Promise<Result<T>> => this.next();
      return this.refilling.then(again, again);
    }
    if (this.taken < this.results.length) return Promise.resolve({ done: false, value: this.results[this.taken++] });
    this.refilling = this.refill().finally(() => {
      this.refilling = null;
    });
    return this.refilling;
  }

  /** Ends the scan, and cancels the source. */
  async return(): Promise<Result<T>> {
    await this.finish(undefined);
    return { done: true, value: undefined };
  }

  private async refill(): Promise<Result<T>> {
    try {
      while (!this.isFinished) {
        const batch = await this.batches.next();
        this.signal?.throwIfAborted();
        if (batch.done || this.isFinished) break;
        this.results = batch.value;
        this.taken = 1;
        return { done: false, value: this.results[0] };
      }
    } catch (error) {
      await this.finish(error);
      throw error;
    }
    return this.return();
  }

  /** Yields no empty batch, and stops early once the signal is aborted or the caller has left. */
  private async *readBatches(): AsyncGenerator<T[]> {
    const reader = this.open();
    this.reader = reader;
    this.signal?.addEventListener("abort", this.onAbort);
    try {
      for (let isLast = false; !isLast && !this.isStopped; ) {
        const chunk = await this.read(reader);
        if (chunk === null) return;
        isLast = chunk.done === true;
        this.isReleased ||= isLast;
        for (const batch of isLast ? this.search.end() : this.search.push(chunk.value)) {
          if (batch.length > 0) yield batch;
          if (this.isPauseDue) await this.pause();
          if (this.isStopped) return;
        }
        if (this.isPauseDue) await this.pause();
      }
    } catch (error) {
      for (const batch of this.search.salvage()) if (batch.length > 0) yield batch;
      throw error;
    }
  }

  private get isStopped(): boolean {
    return this.isFinished || this.signal?.aborted === true;
  }

  private get isPauseDue(): boolean {
    return this.signal !== undefined && Date.now() - this.pausedAt > MILLISECONDS_BETWEEN_PAUSES;
  }

  private async pause(): Promise<void> {
    await new Promise((resume) => setTimeout(resume));
    this.pausedAt = Date.now();
  }

  /** Resolves to null if the scan is stopped first. */
  private read(reader: OpenSource): Promise<{ done?: boolean; value?: unknown } | null> {
    return new Promise((resolve, reject) => {
      this.interruptRead = () => resolve(null);
      Promise.resolve(reader.read()).then((chunk) => {
        this.interruptRead = null;
        resolve(chunk);
      }, reject);
    });
  }

  private readonly onAbort = (): void => {
    this.results = [];
    void this.release(this.signal?.reason);
  };

  private finish(reason: unknown): Promise<void> {
    this.isFinished = true;
    this.results = [];
    this.signal?.removeEventListener("abort", this.onAbort);
    return this.release(reason);
  }

  private async release(reason: unknown): Promise<void> {
    if (this.isReleased) return;
    this.isReleased = true;
    const { interruptRead } = this;
    interruptRead?.();
    // The caller has what it wants, or a better error, so a source that fails to close is not reported.
    const cancelled = (async () => (this.reader ?? this.open()).cancel(reason))().catch(ignore);
    // A generator stuck in a read would never answer.
    if (interruptRead === null) await cancelled;
  }
}
