import type { ExportFormat, Query, Range, Report } from "../messages.ts";
import { isUnreadable } from "../unreadable.ts";
import { csvExporter, textExporter } from "./export.ts";
import { highlight, rowOf } from "./highlight.ts";
import { everyLine, type Line, type Log } from "./log.ts";
import { Meter } from "./meter.ts";
import { MOST_ITEMS, Pager, Stretch } from "./pager.ts";
import type { Patterns } from "./patterns.ts";
import { ReadError, type Result, Results } from "./results.ts";
import { TopValues } from "./top-values.ts";
import { inPageWords, reasonFor, sentence } from "./wording.ts";

const MS_BETWEEN_VALUES = 300;
const RESULTS_BETWEEN_LOOKS = 100;
const RESULTS_BETWEEN_PAUSES = 5000;
/** Around the selection, in a file where others are quick to reach. */
const LINES_KEPT_NEARBY = 2000;

/** One query on the open files. It counts every result, keeps a stretch of them, and rereads the files for others. */
export class Search {
  readonly #logs: Log[];
  readonly #patterns: Patterns;
  readonly #query: Query;
  readonly #send: (report: Report) => void;
  readonly #results: Results;
  readonly #stopping = new AbortController();
  readonly #firstResults = new Stretch<Result>(MOST_ITEMS, 0);
  readonly #rows: Pager<Result>;
  #context: { log: Log; pager: Pager<Line & { index: number }> } | undefined;

  constructor(logs: Log[], patterns: Patterns, query: Query, send: (report: Report) => void) {
    this.#logs = logs;
    this.#patterns = patterns;
    this.#query = query;
    this.#send = send;
    this.#results = new Results(logs, patterns, query);
    const reread = this.#results.reread.bind(this.#results);
    this.#rows = new Pager(reread, (error) => void this.#fail(error), MOST_ITEMS, this.#firstResults);
  }

  async run(): Promise<void> {
    for (const log of this.#logs.filter(({ clock }) => !clock)) {
      if (this.#query.entries) this.#note(log, "it has no timestamps, so each line is an entry");
      if (this.#query.period) this.#note(log, "it has no timestamps, so none of it is in the period");
    }
    await this.#count();
    await this.#countValues().catch((error) => this.#fail(error));
  }

  stop(): void {
    this.#stopping.abort();
    this.#rows.stop();
    this.#context?.pager.stop();
  }

  sendRows(range: Range): void {
    // The page may have asked before it heard that this search had begun.
    if (range.to > this.#results.count) return;
    this.#rows.request(range, (results) => {
      const rows = results.map((result) => rowOf(this.#patterns, result));
      this.#report({ kind: "rows", from: range.from, rows });
    });
  }

  sendContext(file: number, numbers: Range): void {
    const log = this.#logs.find(({ id }) => id === file);
    if (log === undefined) return;
    if (this.#context?.log !== log) {
      this.#context?.pager.stop();
      this.#context = { log, pager: linePager(log, (error) => void this.#fail(new ReadError(log, error))) };
    }
    this.#context.pager.request({ from: numbers.from - 1, to: numbers.to - 1 }, (found) => {
      const lines = found.map(({ number, text }) => ({ number, pieces: highlight(this.#patterns, text) }));
      this.#report({ kind: "context", file, numbers, lines });
    });
  }

  /** Undefined if it fails, or if the query changes first. */
  async export(format: ExportFormat): Promise<Blob | undefined> {
    const { groups } = this.#patterns;
    const exporter = format === "csv" && groups ? csvExporter(groups) : textExporter(this.#logs.length > 1);
    try {
      await this.#visitAll(exporter.add);
      return exporter.finish();
    } catch (error) {
      await this.#fail(error);
      return undefined;
    }
  }

  async #count(): Promise<void> {
    const { signal } = this.#stopping;
    const results = this.#results;
    const kept = this.#firstResults;
    const meter = new Meter(this.#logs, results, this.#query, (progress) =>
      this.#report({ kind: "progress", progress }),
    );
    let hasFailed = false;
    for (const log of this.#logs) {
      const onWarning = (message: string): void => this.#note(log, inPageWords(message));
      const onProgress = (bytesRead: number): void => meter.advance(bytesRead);
      try {
        await results.find(log, { signal, onWarning, onProgress, chunkSize: meter.chunkSize }, (result) => {
          meter.add(result);
          if (!kept.isFull) kept.offer(result);
        });
        // Firefox reads on past the size that the file had when it was opened.
        if (meter.readOfLog !== log.file.size) this.#report({ kind: "changed", file: log.id });
      } catch (error) {
        if (signal.aborted) return;
        hasFailed = true;
        await this.#fail(new ReadError(log, error));
      }
      meter.finishLog(log);
    }
    meter.report(hasFailed ? "failed" : "done");
  }

  /** A pass of its own, so that groups do not hold up the count. */
  async #countValues(): Promise<void> {
    const { groups } = this.#patterns;
    if (groups === undefined || groups.numbers.length === 0) return;
    const values = new TopValues(groups);
    let reportedAt = performance.now();
    await this.#visitAll(({ index, text }) => {
      values.add(text);
      if (index % RESULTS_BETWEEN_LOOKS > 0 || performance.now() - reportedAt < MS_BETWEEN_VALUES) return;
      this.#report({ kind: "values", groups: values.summary(), isFinal: false });
      reportedAt = performance.now();
    });
    this.#report({ kind: "values", groups: values.summary(), isFinal: true });
  }

  async #visitAll(visit: (result: Result) => void): Promise<void> {
    const { signal } = this.#stopping;
    if (this.#firstResults.isFull) return this.#results.reread(0, signal, (result) => void visit(result));
    for (const [i, result] of this.#firstResults.items.entries()) {
      // The page is waiting for its rows, or may have a new query.
      if (i % RESULTS_BETWEEN_PAUSES === 0) await new Promise((resume) => setTimeout(resume));
      signal.throwIfAborted();
      visit(result);
    }
  }

  async #fail(error: unknown): Promise<void> {
    if (this.#stopping.signal.aborted) return;
    if (!(error instanceof ReadError)) {
      this.#report({ kind: "note", message: sentence(reasonFor(error)), isError: true });
    } else if (error.cause === undefined || (await isUnreadable(error.log.file))) {
      this.#report({ kind: "changed", file: error.log.id });
      this.#note(error.log, "it cannot be read, because it has changed or you lack permission", true);
    } else {
      this.#note(error.log, reasonFor(error.cause), true);
    }
  }

  #note(log: Log, message: string, isError = false): void {
    this.#report({ kind: "note", message: `${log.file.name}: ${message}.`, isError });
  }

  #report(report: Report): void {
    if (!this.#stopping.signal.aborted) this.#send(report);
  }
}

function linePager(log: Log, onError: (error: unknown) => void): Pager<Line & { index: number }> {
  const regex = everyLine();
  return new Pager(
    (index, signal, visit) =>
      log.read(regex, { from: index + 1, signal }, ({ number, text }) => visit({ index: number - 1, number, text })),
    onError,
    log.canSeek ? LINES_KEPT_NEARBY : MOST_ITEMS,
  );
}
