import type { Regex } from "leftmost";
import type { Query } from "../../messages.ts";
import type { Zone } from "../../zone.ts";
import type { Source } from "../library.ts";
import type { Batch, Line, ReadOptions } from "../log.ts";
import type { Patterns } from "../patterns.ts";
import { entryStartOf } from "../time/clock.ts";
import { TimesAbove } from "./times-above.ts";

const UNDECODED = "some characters could not be read, so a filter may miss them; choose the right Encoding";
/** The time that a log has reached is judged by this much of the text last searched. */
const RECENT_BYTES = 2048;
const decoder = new TextDecoder();

/** A line or an entry that passes every filter. */
export interface Result extends Line {
  source: Source;
  /** Its place among all the results, from 0. */
  index: number;
  /** An instant, or NaN if it has none. */
  time: number;
}

/** What a search asks of every log. */
export interface Question {
  patterns: Patterns;
  query: Query;
  /** The zone that is shown. */
  zone: Zone;
  isMerged: boolean;
  /** Whether a line with no timestamp must have a time, even if that takes a second reading. */
  needsTimes: boolean;
}

/** Finds one log's results, a batch at a time. */
export class Finder {
  bytesRead = 0;
  /** Lines that pass the patterns but have no time. A period leaves them out. */
  untimed = 0;
  readonly #source: Source;
  readonly #question: Question;
  readonly #options: ReadOptions;
  readonly #entryStart: Regex | undefined;
  readonly #batches: AsyncGenerator<Batch, void>;
  #timesAbove: TimesAbove | undefined;
  #warnOfEncoding: ReadOptions["onWarning"];
  #searched: Uint8Array | undefined;
  #lastNumber: number;
  #lastTime: number;

  /** `start` is a result to go on from, which is found again. */
  constructor(source: Source, question: Question, options: ReadOptions, start = { number: 0, time: Number.NaN }) {
    const { patterns, query } = question;
    const { log } = source;
    this.#source = source;
    this.#question = question;
    this.#options = options;
    this.#entryStart = log.dating && entryStartOf(log.dating.layout);
    this.#warnOfEncoding = patterns.othersNeedDecoding ? options.onWarning : undefined;
    this.#lastNumber = start.number;
    this.#lastTime = start.time;
    this.#batches = log.batches(patterns.lead.regex, {
      ...options,
      from: start.number || 1,
      invert: !patterns.lead.keep,
      entryStart: query.entries ? this.#entryStart : undefined,
    });
  }

  /** Undefined at the end of the log. */
  async next(): Promise<Result[] | undefined> {
    const { done, value: batch } = await this.#batches.next();
    if (done) return undefined;
    this.bytesRead = batch.bytesRead;
    this.#searched = batch.searched;
    const source = this.#source;
    const { clock, zone } = source;
    const results: Result[] = [];
    for (const { number, text } of batch.lines) {
      let time = clock === undefined ? Number.NaN : clock.timeOf(text, zone, this.#lastTime);
      // The lines of a stack trace have the time of the line above them.
      if (Number.isNaN(time) && number <= this.#lastNumber + 1) time = this.#lastTime;
      else if (Number.isNaN(time) && clock && this.#question.needsTimes) time = await this.#timeAbove(number, text);
      this.#lastNumber = number;
      this.#lastTime = time;
      if (this.#accepts(text, time)) results.push({ source, index: 0, number, text, time });
    }
    return results;
  }

  /** A time that the log has come to, whether or not anything matched, or -Infinity if that is not known. */
  timeReached(): number {
    const { clock, zone } = this.#source;
    if (clock === undefined || this.#searched === undefined) return -Infinity;
    const lines = decoder.decode(this.#searched.subarray(-RECENT_BYTES)).split("\n").slice(1, -1);
    const times = lines.map((line) => clock.timeOf(line, zone)).filter((time) => !Number.isNaN(time));
    // One stray date must not hold back the rest of the log.
    return times.length < 2 ? -Infinity : Math.min(...times);
  }

  close(): void {
    void this.#batches.return();
    this.#timesAbove?.close();
  }

  async #timeAbove(number: number, text: string): Promise<number> {
    if (this.#entryStart === undefined || this.#entryStart.test(text)) return Number.NaN;
    const { signal, buffer } = this.#options;
    this.#timesAbove ??= new TimesAbove(this.#source, this.#entryStart, {
      signal,
      buffer,
      from: this.#lastNumber || 1,
    });
    return this.#timesAbove.timeAt(number, this.#lastTime);
  }

  #accepts(text: string, time: number): boolean {
    const { patterns, query, zone } = this.#question;
    const { period } = query;
    if (period) {
      const wall = zone.toWall(time);
      if (wall < period.from || wall >= period.to) return false;
    }
    if (this.#warnOfEncoding && text.includes("\ufffd")) {
      this.#warnOfEncoding(UNDECODED);
      this.#warnOfEncoding = undefined;
    }
    if (!patterns.accept(text)) return false;
    if (!Number.isNaN(time)) return true;
    this.untimed++;
    return period === undefined;
  }
}
