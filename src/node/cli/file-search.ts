// Searches one file with `scan`'s pipeline, and adds what grep does about binary files.

import { NUL } from "../../scan/bytes.ts";
import { LogDecoder } from "../../scan/decode/decoder.ts";
import { type Format, formatOf, hasBrotliName, isUnknown } from "../../scan/decode/formats.ts";
import type { Host } from "../../scan/host.ts";
import { strayBytesWarning } from "../../scan/lines/hidden-matches.ts";
import { LinePipeline, type LineQuery } from "../../scan/lines/pipeline.ts";
import { type Stage, UNCHANGED } from "../../scan/stage.ts";
import type { Path } from "../files/names.ts";
import type { BinaryLines } from "./binary.ts";
import { unbrotli } from "./brotli.ts";
import { isUtf8 } from "./builtins.ts";
import { indexOf } from "./bytes.ts";
import type { ChunkReader } from "./chunks.ts";
import type { Options } from "./options.ts";
import { type Output, OutputError } from "./output.ts";
import type { Printer } from "./printer.ts";
import { LARGEST_WINDOW, TOOL_FORMATS, unpack } from "./unpack.ts";

/** GNU grep reads this much at a time, and a NUL makes the whole stretch binary. */
const BINARY_STRETCH = 96 * 1024;

/** What the searches of all the files have in common. */
export interface Job {
  readonly options: Options;
  readonly query: LineQuery;
  readonly printer: Printer;
  readonly output: Output;
  readonly binaryLines: BinaryLines;
}

/** The search of one file, from its first byte to its counts and warnings. */
export class FileSearch implements Host {
  readonly encodingOption = "--encoding";
  readonly largestWindow = LARGEST_WINDOW;
  readonly isUtf8 = isUtf8;
  private readonly noted: string[] = [];
  private readonly decoder: LogDecoder | null;
  private readonly pipeline: LinePipeline;
  /** How many lines had been selected when a NUL was met. From then on lines are counted and not printed. */
  private selectedAsText: number | undefined;
  private lastAsked: Uint8Array | undefined;
  private lastNul = -1;
  private isUnpacked = false;
  /** A format whose tool could not be run. */
  private lacksTool: Format | undefined;

  constructor(
    private readonly job: Job,
    private readonly reader: ChunkReader,
  ) {
    const { report, raw, encoding, nullData } = job.options;
    // Short records between NULs would pass for UTF-16.
    this.decoder =
      raw && encoding === undefined ? null : new LogDecoder(encoding ?? (nullData ? "utf-8" : undefined), this);
    this.pipeline = new LinePipeline(job.query, this, (line) => job.printer.line(line, this));
    this.pipeline.selector.isCounting = report !== "lines";
  }

  /** How many lines have been selected. */
  get selected(): number {
    return this.isSkipped ? 0 : this.pipeline.selector.selected;
  }

  /** Whether a line was selected in the binary part of the file. */
  get hasBinaryMatch(): boolean {
    return this.selectedAsText !== undefined && this.selected > this.selectedAsText;
  }

  /** The ways in which a match may have been missed. */
  get warnings(): string[] {
    if (this.selectedAsText === undefined) return this.noted;
    return this.noted.filter((warning) => warning !== strayBytesWarning(this.encodingOption));
  }

  /** How much of the file the search has used: under -m, only up to the last selected line, if that can be told. */
  get bytesUsed(): number {
    const { lastEnd } = this.pipeline.selector;
    const isVerbatim = !this.isUnpacked && !this.job.options.stripAnsi && (this.decoder?.isVerbatim ?? true);
    return lastEnd !== undefined && isVerbatim ? this.offsetInFile(lastEnd) : this.reader.bytesRead;
  }

  /** Where an offset in the searched text lies, as `-b` counts. */
  offsetInFile(offset: number): number {
    return this.pipeline.offsetInText(offset) + (this.decoder?.skipped ?? 0);
  }

  /** The decoder and the test for binary files both ask about each chunk. */
  indexOfNul(bytes: Uint8Array): number {
    if (bytes !== this.lastAsked) this.lastNul = indexOf(bytes, NUL);
    this.lastAsked = bytes;
    return this.lastNul;
  }

  warn(message: string): void {
    this.noted.push(message);
  }

  refuse(format: Format): void {
    if (this.job.options.binaryFiles === "without-match") return;
    const cause = format === this.lacksTool ? `${format} is not installed` : "cannot be read";
    this.warn(`the data is packed with ${format} and ${cause}, so matches in it are missed; unpack it first`);
  }

  /** Only a packed file has to be waited for. After a failure, the counts still hold for the lines before it. */
  run(name: Path): Promise<void> | undefined {
    const head = this.reader.head();
    if (this.decoder !== null) {
      const format = formatOf(head, true) ?? "plain";
      if (format !== "plain" || hasBrotliName(name)) return this.runPacked(format, head, hasBrotliName(name));
    }
    this.runFrom(head);
    return undefined;
  }

  private runFrom(head: Uint8Array): void {
    try {
      for (let chunk = head; chunk.length > 0; chunk = this.reader.next()) if (this.push(chunk)) return;
      this.end();
    } catch (error) {
      this.salvage(error);
    }
  }

  private async runPacked(format: Format | "plain", head: Uint8Array, mayBeBrotli: boolean): Promise<void> {
    let chunks = mayBeBrotli ? await unbrotli(head, this.reader) : null;
    if (format !== "plain") chunks ??= await unpack(format, head, this.reader);
    if (chunks === null) {
      this.lacksTool = TOOL_FORMATS.find((each) => each === format);
      if (isUnknown(head)) this.warn("the data is not Brotli, or is damaged, and is searched as it is");
      return this.runFrom(head);
    }
    this.isUnpacked = true;
    try {
      for await (const chunk of chunks) if (this.push(chunk)) return;
      this.end();
    } catch (error) {
      this.salvage(error);
    }
  }

  private get stage(): Stage {
    return this.decoder ?? UNCHANGED;
  }

  private get isSkipped(): boolean {
    return this.selectedAsText !== undefined && this.job.options.binaryFiles === "without-match";
  }

  private get isDone(): boolean {
    return (
      this.isSkipped || this.pipeline.selector.isDone || (this.job.options.report === "lines" && this.hasBinaryMatch)
    );
  }

  /** Returns whether the search is done. */
  private push(chunk: Uint8Array): boolean {
    const isDone = this.search(this.stage.push(chunk));
    // The next read may wait, for as long as a live log is silent.
    this.job.output.flush();
    return isDone;
  }

  private end(): void {
    if (!this.search(this.stage.end())) this.drain(this.pipeline.end());
  }

  private salvage(error: unknown): never {
    if (!(error instanceof OutputError)) {
      this.search(this.stage.settle?.() ?? []);
      this.drain(this.pipeline.settle());
    }
    throw error;
  }

  private search(texts: Iterable<Uint8Array>): boolean {
    const { binaryFiles, nullData } = this.job.options;
    const { pipeline } = this;
    for (const text of texts) {
      const nul = binaryFiles === "text" || nullData ? -1 : this.indexOfNul(text);
      const textEnd = nul - (nul % BINARY_STRETCH);
      this.drain(pipeline.push(nul < 0 ? text : text.subarray(0, textEnd)));
      if (nul >= 0 && !this.isDone) {
        this.selectedAsText ??= pipeline.selector.selected;
        pipeline.selector.isCounting = true;
        if (!this.isSkipped)
          for (const lines of this.job.binaryLines.of(text.subarray(textEnd))) this.drain(pipeline.push(lines));
      }
      if (this.isDone) return true;
    }
    return false;
  }

  private drain(blocks: Iterable<void>): void {
    for (const _ of blocks) if (this.isDone) return;
  }
}
