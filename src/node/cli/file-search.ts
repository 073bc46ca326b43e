// Searches one file, chunk by chunk.

import { isUtf8 } from "node:buffer";
import type { Limits } from "../../limits.ts";
import { LineCutter } from "../../scan/cutter.ts";
import { LogDecoder } from "../../scan/decoder.ts";
import { LF, type LineFinder } from "../../scan/line-finder.ts";
import { LineSelector } from "../../scan/selector.ts";
import { chunksOf } from "./chunks.ts";
import type { Options } from "./options.ts";
import type { Output } from "./output.ts";
import type { Printer } from "./printer.ts";

/** GNU grep reads this much at a time, and a NUL makes the whole stretch binary. */
const BINARY_STRETCH = 96 * 1024;

/** What the searches of all the files have in common. */
export interface Job {
  readonly options: Options;
  readonly finder: LineFinder;
  readonly limits: Readonly<Limits>;
  readonly printer: Printer;
  readonly output: Output;
  /** Whether bytes that are not UTF-8 could hide a match. */
  readonly mindsStrayBytes: boolean;
}

export class FileSearch {
  /** Whether a NUL has been seen. From then on lines are counted and not printed. */
  isBinary = false;
  /** Set only if the job minds them. */
  hasStrayBytes = false;
  /** Selected lines that were not printed. */
  counted = 0;
  private readonly decoder: LogDecoder | null;
  /** Null unless lines are printed. */
  private readonly selector: LineSelector | null;
  private isBlockValid = false;

  constructor(private readonly job: Job) {
    const { report, raw, encoding, nullData } = job.options;
    // Short records between NULs would pass for UTF-16.
    const decoder = raw && encoding === undefined ? null : new LogDecoder(encoding ?? (nullData ? "utf-8" : undefined));
    this.decoder = decoder;
    this.selector =
      report === "lines"
        ? new LineSelector(job.finder, job.options, (line) =>
            job.printer.line(line, line.offset + (decoder?.skipped ?? 0), this.isBlockValid),
          )
        : null;
  }

  get selected(): number {
    return this.isSkipped ? 0 : Math.min(this.counted + (this.selector?.selected ?? 0), this.job.options.most);
  }

  /** If this throws, the counts still hold for the lines before the failure. */
  run(fd: number): void {
    const { options, finder, limits, output } = this.job;
    const cutter = new LineCutter(limits, finder.terminator);
    const seeksNul = options.binaryFiles !== "text" && !options.nullData;
    for (const chunk of chunksOf(fd, this.decoder)) {
      const textEnd = seeksNul ? endOfText(chunk) : chunk.length;
      for (const block of cutter.push(chunk.subarray(0, textEnd))) this.search(block);
      if (textEnd < chunk.length && !this.isDone) {
        this.isBinary = true;
        for (const block of cutter.push(endLinesAtNuls(chunk.subarray(textEnd)))) this.search(block);
      }
      // The next read may wait, for as long as a live log is silent.
      output.flush();
      if (this.isDone) return;
    }
    for (const block of cutter.end()) this.search(block);
  }

  private get isSkipped(): boolean {
    return this.isBinary && this.job.options.binaryFiles === "without-match";
  }

  private get isDone(): boolean {
    const { report, most } = this.job.options;
    if (this.isSkipped || this.selector?.isDone) return true;
    return this.counted >= (report === "count" ? most : Math.min(most, 1));
  }

  private search(block: Uint8Array): void {
    if (this.isDone) return;
    const { finder, mindsStrayBytes } = this.job;
    const selector = this.isBinary ? null : this.selector;
    if (mindsStrayBytes || selector !== null) {
      this.isBlockValid = isUtf8(block);
      this.hasStrayBytes ||= mindsStrayBytes && !this.isBlockValid;
    }
    if (selector === null) this.counted += finder.countSelected(block);
    else selector.search(block);
  }
}

/** Where the binary part of a chunk begins, or its length. */
function endOfText(chunk: Uint8Array): number {
  // Buffer's `indexOf` is memchr, and Uint8Array's a plain loop.
  const nul = Buffer.prototype.indexOf.call(chunk, 0);
  return nul < 0 ? chunk.length : nul - (nul % BINARY_STRETCH);
}

/** As GNU grep does, which keeps the lines of a binary file short. */
function endLinesAtNuls(bytes: Uint8Array): Uint8Array {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === 0) bytes[at] = LF;
  return bytes;
}
