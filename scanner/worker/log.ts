import { Regex, type ScanOptions, scan } from "leftmost";
import { chunksOf } from "./chunks.ts";
import { Clock } from "./clock.ts";
import { isPlainText, LineIndex, START } from "./line-index.ts";
import { ControlFound, Lookout, mindsEncoding } from "./lookout.ts";

const SAMPLE_SIZE = 64 * 1024;
const SAMPLE_LINES = 200;
const SAMPLE_LINE_LENGTH = 4000;

export interface Line {
  number: number;
  text: string;
}

/** Returns true to stop the reading. */
export type Visit<T> = (item: T) => boolean | undefined;

export interface ReadOptions extends ScanOptions {
  /** The number of the first line that is wanted. */
  from?: number;
  /** Progress is reported at least this often, in bytes. */
  chunkSize?: number;
}

export function everyLine(): Regex {
  return new Regex("^");
}

/** One open file, and what its first and last lines tell of it. */
export class Log {
  readonly file: File;
  /** Its place among the files that the page opened. */
  readonly id: number;
  clock: Clock | undefined;
  #encoding: string | undefined;
  #index: LineIndex | undefined;
  #lookout: Lookout | undefined;
  #head: string[] = [];
  #tail: string[] = [];

  private constructor(file: File, id: number) {
    this.file = file;
    this.id = id;
  }

  static async open(file: File, id: number, encoding: string | undefined): Promise<Log> {
    const log = new Log(file, id);
    // The search will meet the same fault, and report it after the lines that come before.
    await log.#sample(encoding).catch(() => {});
    log.clock = Clock.detect(log.#head, file.lastModified);
    return log;
  }

  /** Whether it can be read from the middle. */
  get canSeek(): boolean {
    return this.#index !== undefined;
  }

  /** The first time in the log and, unless it is packed, the last. */
  knownTimes(zone: number): number[] {
    const timesOf = (lines: string[]): number[] =>
      lines.map((line) => this.clock?.timeOf(line, zone) ?? Number.NaN).filter((time) => !Number.isNaN(time));
    return [...timesOf(this.#head).slice(0, 1), ...timesOf(this.#tail).slice(-1)];
  }

  /** Visits the lines that `scan` reports. A callback spares each of them a second promise. */
  async read(regex: Regex, options: ReadOptions, visit: Visit<Line>): Promise<void> {
    let last = 0;
    if (this.#lookout?.hasFound === false) {
      const onWarning = options.onWarning && (await mindsEncoding(regex)) ? options.onWarning : undefined;
      try {
        return await this.#scan(regex, { ...options, onWarning }, this.#lookout, (line) => {
          last = line.number;
          return visit(line);
        });
      } catch (error) {
        if (!(error instanceof ControlFound)) throw error;
      }
    }
    // Going on from the last line, and not the next, keeps the rest of its entry from passing for another.
    const rest = { ...options, from: last || options.from, stripAnsi: true };
    return this.#scan(regex, rest, undefined, (line) => line.number > last && visit(line));
  }

  async #scan(regex: Regex, options: ReadOptions, lookout: Lookout | undefined, visit: Visit<Line>): Promise<void> {
    const { from = 1, chunkSize, onProgress, ...others } = options;
    const { offset, number } = (await this.#index?.placeBefore(from)) ?? START;
    const chunks = chunksOf(offset === 0 ? this.file : this.file.slice(offset), chunkSize);
    const lines = scan(regex, lookout?.watch(chunks, offset) ?? chunks, {
      ...others,
      encoding: this.#encoding,
      onProgress: (bytesRead) => onProgress?.(offset + bytesRead),
    });
    for await (const line of lines) {
      line.number += number - 1;
      if (line.number >= from && visit(line)) return;
    }
  }

  async #sample(encoding: string | undefined): Promise<void> {
    const head = new Uint8Array(await this.file.slice(0, SAMPLE_SIZE).arrayBuffer());
    // A byte-order mark outranks the chosen encoding, in the parts that are read without it too.
    this.#encoding = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? undefined : encoding;
    const lines = everyLine();
    await this.read(lines, { chunkSize: SAMPLE_SIZE }, ({ text }) => {
      return this.#head.push(text.slice(0, SAMPLE_LINE_LENGTH)) === SAMPLE_LINES;
    });
    if (!isPlainText(head)) return;
    this.#index = new LineIndex(this.file);
    // A packed file that is small may pass for plain text, and would hide its colours from the lookout.
    if (this.file.size > SAMPLE_SIZE) this.#lookout = new Lookout();
    for await (const { number, text } of scan(lines, this.file.slice(-SAMPLE_SIZE), { stripAnsi: true })) {
      if (number > 1) this.#tail.push(text);
    }
    this.#tail = this.#tail.slice(-SAMPLE_LINES);
  }
}

/** Opens the files, oldest first: by their first timestamps, or failing that by when they were saved. */
export async function openLogs(files: File[], encoding: string | undefined): Promise<Log[]> {
  const logs: Log[] = [];
  for (const [id, file] of files.entries()) logs.push(await Log.open(file, id, encoding));
  const starts = logs.map((log) => log.knownTimes(0).at(0) ?? log.file.lastModified);
  return logs.sort((a, b) => starts[a.id] - starts[b.id]);
}
