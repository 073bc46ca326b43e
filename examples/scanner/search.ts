import { type Regex, type ScanOptions, scan } from "leftmost";
import { highlight } from "./highlight.ts";
import type { Progress, Query, Range, Report } from "./messages.ts";
import { type Line, Stretch } from "./stretch.ts";

const MOST_BINS = 200;
/** A bin holds several lines, or the bars of a small file would all be one line tall. */
const SMALLEST_BIN = 400;
const MS_BETWEEN_REPORTS = 60;

/** `scan` tells how far it has read, so small chunks place each line closely enough for the chart. */
async function* chunksOf(file: File, most: number): AsyncGenerator<Uint8Array> {
  const reader = file.stream().getReader();
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      for (let at = 0; at < read.value.length; at += most) yield read.value.subarray(at, at + most);
    }
  } finally {
    await reader.cancel();
  }
}

/** One pattern on one file. It counts every matching line, keeps a stretch of them, and rereads the file for others. */
export class Search {
  readonly #regex: Regex;
  readonly #file: File;
  readonly #query: Query;
  readonly #report: (report: Report) => void;
  readonly #progress: Progress;
  readonly #counting = new AbortController();
  #rereading = new AbortController();
  #stretch = new Stretch({ from: 0, to: 0 });
  #isRowsOwed = false;

  constructor(regex: Regex, file: File, query: Query, report: (report: Report) => void) {
    this.#regex = regex;
    this.#file = file;
    this.#query = query;
    this.#report = report;
    const bins: number[] = Array(Math.min(MOST_BINS, 1 + Math.floor(file.size / SMALLEST_BIN))).fill(0);
    this.#progress = { bytesRead: 0, size: file.size, ms: 0, matches: 0, bins, state: "running" };
  }

  async run(): Promise<void> {
    const { signal } = this.#counting;
    const progress = this.#progress;
    const stretch = this.#stretch;
    const startedAt = performance.now();
    let bin = 0;

    const reportProgress = (): void => {
      progress.ms = performance.now() - startedAt;
      this.#report({ kind: "progress", progress });
    };
    const onProgress = (bytesRead: number): void => {
      progress.bytesRead = bytesRead;
      bin = Math.ceil((bytesRead / progress.size) * progress.bins.length) - 1;
      if (performance.now() - startedAt > progress.ms + MS_BETWEEN_REPORTS) reportProgress();
    };
    const onWarning = (message: string): void => this.#report({ kind: "note", message, isError: false });

    try {
      for await (const line of this.#lines({ signal, onProgress, onWarning })) {
        progress.matches++;
        progress.bins[bin]++;
        if (!stretch.isFull) this.#keep(stretch, line);
      }
      progress.state = "done";
    } catch (error) {
      progress.state = "failed";
      this.#fail(error, signal);
    }
    if (!signal.aborted) reportProgress();
  }

  request(range: Range): void {
    // The page may have asked before it heard that this search had begun.
    if (range.to > this.#progress.matches) return;
    if (!this.#stretch.aimAt(range)) void this.#reread(range);
    this.#isRowsOwed = true;
    this.#sendRows();
    if (this.#isRowsOwed) this.#report({ kind: "rereading" });
  }

  stop(): void {
    this.#counting.abort();
    this.#rereading.abort();
  }

  #lines(options: ScanOptions): AsyncIterable<Line> {
    const { invert, encoding } = this.#query;
    const chunks = chunksOf(this.#file, Math.ceil(this.#file.size / this.#progress.bins.length / 4));
    return scan(this.#regex, chunks, { ...options, invert, encoding });
  }

  async #reread(range: Range): Promise<void> {
    this.#rereading.abort();
    this.#rereading = new AbortController();
    const { signal } = this.#rereading;
    const stretch = new Stretch(range);
    this.#stretch = stretch;
    try {
      for await (const line of this.#lines({ signal })) {
        this.#keep(stretch, line);
        if (stretch.isFull) break;
      }
    } catch (error) {
      this.#fail(error, signal);
    }
  }

  #keep(stretch: Stretch, line: Line): void {
    stretch.offer(line);
    if (this.#isRowsOwed) this.#sendRows();
  }

  #sendRows(): void {
    const lines = this.#stretch.wantedLines();
    if (lines === undefined) return;
    this.#isRowsOwed = false;
    const rows = lines.map((line) => highlight(this.#regex, line));
    this.#report({ kind: "rows", from: this.#stretch.wanted.from, rows });
  }

  #fail(error: unknown, signal: AbortSignal): void {
    if (signal.aborted) return;
    this.#report({ kind: "note", message: `The search stopped early: ${(error as Error).message}`, isError: true });
  }
}
