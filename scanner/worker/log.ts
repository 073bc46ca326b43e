import { Regex, type ScanOptions, scan } from "leftmost";
import { inPieces, rangeOf } from "./archives/bytes.ts";
import type { Member } from "./archives/members.ts";
import { unbrotli } from "./archives/packings.ts";
import { looksBinary } from "./binary.ts";
import { isPlainText, LineIndex, START } from "./line-index.ts";
import { ControlFound, Lookout, mindsEncoding } from "./lookout.ts";
import { pulled } from "./pulled.ts";
import { detectLayout } from "./time/clock.ts";
import { Dating } from "./time/dating.ts";

const SAMPLE_SIZE = 64 * 1024;
const SAMPLE_LINES = 200;
const SAMPLE_LINE_LENGTH = 4000;
const LARGEST_CHUNK = 1024 * 1024;
const MOST_IN_BATCH = 1000;
const MS_BETWEEN_PAUSES = 50;

export const EVERY_LINE = new Regex("^");

export interface Line {
  number: number;
  text: string;
  context?: boolean;
}

export interface Batch {
  lines: Line[];
  /** How far into the file the reading has come. */
  bytesRead: number;
  /** The plain text that has just been searched, if the batch ends with a chunk of it. */
  searched?: Uint8Array;
}

/** Returns true to stop the reading. */
export type Visit<T> = (item: T) => boolean | undefined;

export interface ReadOptions extends Omit<ScanOptions, "onProgress"> {
  /** The number of the first line that is wanted. */
  from?: number;
  /** There is a batch at least this often, in bytes. */
  chunkSize?: number;
  /** As in `Bytes.read`. */
  buffer?: number;
}

/** One file to search, and what its first and last lines tell of it. */
export class Log {
  readonly member: Member;
  /** Undefined if it has no timestamps. */
  dating: Dating | undefined;
  isBinary = false;
  /** Its first line with a timestamp and, if its end is quick to reach, its last. */
  ends: string[] = [];
  #encoding: string | undefined;
  #index: LineIndex | undefined;
  #lookout: Lookout | undefined;

  private constructor(member: Member) {
    this.member = member;
  }

  static async open(member: Member, encoding: string | undefined): Promise<Log> {
    const log = new Log(member);
    const [head, tail]: string[][] = [[], []];
    // The search will meet the same fault, and report it after the lines that come before.
    await log.#sample(encoding, head, tail).catch(() => {});
    log.isBinary = looksBinary(head.join("\n"));
    const layout = detectLayout(head);
    if (layout === undefined) return log;
    log.dating = new Dating(layout, head, member.savedAt);
    log.dating.learn(tail);
    const clock = log.dating.clock();
    const hasTime = (line: string): boolean => !Number.isNaN(clock.written(line));
    // Copies, since a substring keeps alive the whole block of text that it was cut from.
    log.ends = structuredClone([head.find(hasTime) ?? [], tail.findLast(hasTime) ?? []].flat());
    return log;
  }

  /** Whether it can be read from the middle. */
  get canSeek(): boolean {
    return this.#index !== undefined;
  }

  async read(regex: Regex, options: ReadOptions, visit: Visit<Line>): Promise<void> {
    for await (const { lines } of this.batches(regex, options)) if (lines.some(visit)) return;
  }

  /** The lines that `scan` reports. There is a batch for each chunk, even an empty one, so logs can take turns. */
  async *batches(regex: Regex, options: ReadOptions): AsyncGenerator<Batch, void> {
    let last = 0;
    if (this.#lookout?.hasFound === false) {
      const onWarning = options.onWarning && (await mindsEncoding(regex)) ? options.onWarning : undefined;
      try {
        for await (const batch of this.#scan(regex, { ...options, onWarning }, this.#lookout, 0)) {
          last = batch.lines.at(-1)?.number ?? last;
          yield batch;
        }
        return;
      } catch (error) {
        if (!(error instanceof ControlFound)) throw error;
      }
    }
    // Going on from the last line, and not the next, keeps the rest of its entry from passing for another.
    yield* this.#scan(regex, { ...options, from: last || options.from, stripAnsi: true }, undefined, last);
  }

  #scan(regex: Regex, options: ReadOptions, lookout: Lookout | undefined, last: number): AsyncGenerator<Batch, void> {
    const { from = 1, chunkSize = LARGEST_CHUNK, buffer, signal, ...others } = options;
    const { bytes, isBrotli } = this.member;
    const isPlain = this.canSeek;
    // Counting lines on the way costs far less than unpacking them again for a jump.
    const index = bytes.isDirect ? undefined : this.#index;
    return pulled(async (give) => {
      const { offset, number } = (await this.#index?.placeBefore(from)) ?? START;
      let lines: Line[] = [];
      let bytesRead = offset;
      async function flush(searched?: Uint8Array): Promise<void> {
        const batch = { lines, bytesRead, searched };
        lines = [];
        await pauseIfDue();
        signal?.throwIfAborted();
        await give(batch);
      }
      async function* source(): AsyncGenerator<Uint8Array> {
        const read = counted(inPieces(bytes.read(offset, Infinity, buffer), chunkSize));
        for await (const chunk of isBrotli ? unbrotli(read) : (lookout?.watch(read, offset) ?? read)) {
          yield chunk;
          // `scan` asks for more only once it has reported all that it can.
          await flush(isPlain ? chunk : undefined);
        }
      }
      async function* counted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
        for await (const chunk of chunks) {
          index?.count(chunk, bytesRead);
          bytesRead += chunk.length;
          yield chunk;
        }
      }
      // One packed chunk can hold gigabytes, so there `scan` must heed the signal itself.
      const settings = { ...others, encoding: this.#encoding, signal: isPlain ? undefined : signal };
      try {
        for await (const line of scan(regex, source(), settings)) {
          line.number += number - 1;
          if (line.number >= from && line.number > last && lines.push(line) === MOST_IN_BATCH) await flush();
        }
      } finally {
        if (lines.length > 0) await flush();
      }
    });
  }

  async #sample(encoding: string | undefined, head: string[], tail: string[]): Promise<void> {
    const { bytes, isBrotli } = this.member;
    const start = await rangeOf(bytes, 0, SAMPLE_SIZE).catch(() => new Uint8Array(0));
    // A byte-order mark outranks the chosen encoding, in the parts that are read without it too.
    this.#encoding = start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf ? undefined : encoding;
    await this.read(EVERY_LINE, { buffer: SAMPLE_SIZE }, ({ text }) => {
      return head.push(text.slice(0, SAMPLE_LINE_LENGTH)) === SAMPLE_LINES;
    });
    if (isBrotli || !isPlainText(start)) return;
    this.#index = new LineIndex(bytes);
    // A packed file that is small may pass for plain text, and would hide its colours from the lookout.
    if (bytes.size > SAMPLE_SIZE) this.#lookout = new Lookout();
    if (!bytes.isDirect) return;
    const end = bytes.read(Math.max(0, bytes.size - SAMPLE_SIZE), bytes.size, SAMPLE_SIZE);
    for await (const { number, text } of scan(EVERY_LINE, end, { stripAnsi: true })) if (number > 1) tail.push(text);
    tail.splice(0, tail.length - SAMPLE_LINES);
  }
}

let pausedAt = 0;

/** Data that is always ready would keep the page's requests from being heard. */
export async function pauseIfDue(): Promise<void> {
  if (performance.now() - pausedAt < MS_BETWEEN_PAUSES) return;
  await new Promise((resume) => setTimeout(resume));
  pausedAt = performance.now();
}
