import type { ExportFormat, LogChoices, Query, Range, Report } from "../messages.ts";
import { isUnreadable } from "../unreadable.ts";
import { Zone } from "../zone.ts";
import { csvExporter, textExporter } from "./export.ts";
import { fieldsOf } from "./fields.ts";
import { highlight, rowOf } from "./highlight.ts";
import type { Library, Source } from "./library.ts";
import { EVERY_LINE, type Line, type Log } from "./log.ts";
import { Meter } from "./meter.ts";
import { MOST_ITEMS, Pager, Stretch } from "./pager.ts";
import type { Patterns } from "./patterns.ts";
import type { Question, Result } from "./results/finder.ts";
import { ReadError, type Watcher } from "./results/lanes.ts";
import { Results } from "./results/results.ts";
import { TopValues } from "./top-values.ts";
import { inPageWords, reasonFor, sentence, UNREADABLE } from "./wording.ts";

const MS_BETWEEN_VALUES = 300;
const RESULTS_BETWEEN_LOOKS = 100;
const RESULTS_BETWEEN_PAUSES = 5000;
/** Around the selection, in a file where others are quick to reach. */
const LINES_KEPT_NEARBY = 2000;

/** One query on the open files. It counts every result, keeps a stretch of them, and rereads the files for others. */
export class Search {
  readonly #library: Library;
  readonly #sources: Source[];
  readonly #patterns: Patterns;
  readonly #question: Question;
  readonly #send: (report: Report) => void;
  readonly #results: Results;
  readonly #stopping = new AbortController();
  readonly #firstResults = new Stretch<Result>(MOST_ITEMS, 0);
  readonly #rows: Pager<Result>;
  #context: { log: Log; pager: Pager<Line & { index: number }> } | undefined;

  constructor(library: Library, choices: LogChoices, patterns: Patterns, query: Query, send: (report: Report) => void) {
    const { logs, zone } = library.contents;
    this.#library = library;
    this.#sources = library.sources(choices);
    this.#patterns = patterns;
    this.#question = {
      patterns,
      query,
      zone: Zone.of(query.zone ?? zone),
      isMerged: query.order !== "file" && this.#sources.length > 1,
      needsTimes: logs.length > 1 && !query.entries,
    };
    this.#send = send;
    this.#results = new Results(this.#sources, this.#question);
    const reread = this.#results.reread.bind(this.#results);
    this.#rows = new Pager(reread, (error) => void this.#fail(error), MOST_ITEMS, this.#firstResults);
  }

  async run(): Promise<void> {
    const { entries, period } = this.#question.query;
    for (const source of this.#sources.filter(({ clock }) => !clock)) {
      if (entries) this.#note(source, "it has no timestamps, so each line is an entry");
      if (period) this.#note(source, "it has no timestamps, so none of it is in the period");
    }
    try {
      await this.#count();
      await this.#countValues();
    } catch (error) {
      await this.#fail(error);
    }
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
      const rows = results.map((result) => rowOf(this.#patterns, this.#question.zone, result));
      this.#report({ kind: "rows", from: range.from, rows });
    });
  }

  sendContext(file: number, numbers: Range, selected: number): void {
    // Go to line reaches hidden logs too.
    const source = this.#library.sourceAt(file, new Map());
    if (source === undefined) return;
    const { log } = source;
    if (this.#context?.log !== log) {
      this.#context?.pager.stop();
      this.#context = { log, pager: linePager(log, (error) => void this.#fail(new ReadError(source, error))) };
    }
    this.#context.pager.request({ from: numbers.from - 1, to: numbers.to - 1 }, (found) => {
      const lines = found.map(({ number, text }) => ({
        number,
        pieces: highlight(this.#patterns, text),
        fields: number === selected ? fieldsOf(this.#patterns, text) : [],
      }));
      this.#report({ kind: "context", file, numbers, lines });
    });
  }

  /** Undefined if it fails, or if the query changes first. */
  async export(format: ExportFormat): Promise<Blob | undefined> {
    const { groups } = this.#patterns;
    const exporter =
      format === "csv" && groups ? csvExporter(groups) : textExporter(this.#library.contents.logs.length > 1);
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
    const kept = this.#firstResults;
    const meter = new Meter(this.#sources, this.#question, (progress) => this.#report({ kind: "progress", progress }));
    let hasFailed = this.#library.contents.omissions.some(({ isError }) => isError);
    const watcher: Watcher = {
      onRead: (bytes, untimed) => meter.advance(bytes, untimed),
      onWarning: (source, message) => this.#note(source, inPageWords(message)),
      onEnd: ({ log: { member } }, bytesRead) => {
        // Firefox reads on past the size that the file had when it was opened.
        const isOnDisk = member.bytes.size === member.file.size;
        if (isOnDisk && bytesRead !== member.file.size) this.#report({ kind: "changed", opened: member.opened });
      },
      onError: (error) => {
        hasFailed = true;
        return this.#fail(error);
      },
    };
    await this.#results.find({ signal, chunkSize: meter.chunkSize }, watcher, (result) => {
      meter.add(result);
      if (!kept.isFull) kept.offer(result);
    });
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
    } else if (error.cause === undefined || (await isUnreadable(error.source.log.member.file))) {
      this.#report({ kind: "changed", opened: error.source.log.member.opened });
      this.#note(error.source, UNREADABLE, true);
    } else {
      this.#note(error.source, reasonFor(error.cause), true);
    }
  }

  #note({ name }: Source, message: string, isError = false): void {
    this.#report({ kind: "note", name, message, isError });
  }

  #report(report: Report): void {
    if (!this.#stopping.signal.aborted) this.#send(report);
  }
}

function linePager(log: Log, onError: (error: unknown) => void): Pager<Line & { index: number }> {
  return new Pager(
    (index, signal, visit) =>
      log.read(EVERY_LINE, { from: index + 1, signal }, ({ number, text }) =>
        visit({ index: number - 1, number, text }),
      ),
    onError,
    log.canSeek ? LINES_KEPT_NEARBY : MOST_ITEMS,
  );
}
