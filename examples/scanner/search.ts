import { type Regex, scan } from "leftmost";
import { Bookmarks } from "./bookmarks.ts";
import { highlight } from "./highlight.ts";
import type { Progress, Query, Range, Report } from "./messages.ts";
import { type Line, Stretch } from "./stretch.ts";

const MOST_BINS = 200;
/** A bin holds several lines, or the bars of a small file would all be one line tall. */
const SMALLEST_BIN = 400;
/** Reading again starts this far up, to leave room for scrolling back. */
const LINES_ABOVE = 2000;
const MS_BETWEEN_REPORTS = 60;

/** One pattern on one file. It counts every matching line, keeps a stretch of them, and rereads the file for others. */
export class Search {
  readonly #regex: Regex;
  readonly #file: File;
  readonly #query: Query;
  readonly #report: (report: Report) => void;
  readonly #progress: Progress;
  readonly #bookmarks = new Bookmarks();
  readonly #counting = new AbortController();
  #rereading = new AbortController();
  #stretch = new Stretch({ from: 0, to: 0 }, 0);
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
    const { invert, encoding } = this.#query;
    // `scan` tells how far it has read, so small chunks place each line closely enough for the chart.
    const chunks = this.#bookmarks.read(this.#file, Math.ceil(progress.size / progress.bins.length / 4));

    try {
      for await (const line of scan(this.#regex, chunks, { invert, encoding, signal, onProgress, onWarning })) {
        this.#bookmarks.note(progress.matches++, line.number);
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

  async #reread(range: Range): Promise<void> {
    this.#rereading.abort();
    this.#rereading = new AbortController();
    const { signal } = this.#rereading;
    const { invert, encoding } = this.#query;
    const bookmark = this.#bookmarks.before(range.from - LINES_ABOVE);
    const options = { invert, signal, encoding: bookmark ? (encoding ?? "utf-8") : encoding };
    const stretch = new Stretch(range, bookmark?.index ?? 0);
    this.#stretch = stretch;
    let linesSkipped: number | undefined;
    try {
      for await (const { number, text } of scan(this.#regex, this.#file.slice(bookmark?.offset), options)) {
        linesSkipped ??= bookmark ? bookmark.number - number : 0;
        this.#keep(stretch, { number: linesSkipped + number, text });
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
