// Searches every input, reports on each, and keeps the exit status.

import type { BigIntStats } from "node:fs";
import type { Regex } from "../../api/regex.ts";
import type { Searcher } from "../../scan/lines/line-finder.ts";
import { LineQuery } from "../../scan/lines/pipeline.ts";
import type { Path } from "../files/names.ts";
import { BinaryLines } from "./binary.ts";
import { closeSync, fstatSync, openSync } from "./builtins.ts";
import { ChunkReader } from "./chunks.ts";
import { NO_COLORS, readColors } from "./colors.ts";
import { positionOf, STDIN, STDOUT } from "./descriptors.ts";
import { reasonOf } from "./failure.ts";
import { FileSearch, type Job } from "./file-search.ts";
import { type Input, Inputs, type Listener } from "./inputs.ts";
import type { Options } from "./options.ts";
import { complain, Output, OutputError } from "./output.ts";
import { Printer } from "./printer.ts";

/** The exit statuses, from 0. */
export const enum Status {
  Selected,
  NoneSelected,
  Trouble,
}

/** One run of the command over all its inputs. */
export class Grep implements Listener {
  private readonly job: Job;
  private readonly stdout: BigIntStats = fstatSync(STDOUT, { bigint: true });
  private hasSelected = false;
  private hasFailed = false;

  constructor(
    matcher: Searcher,
    entryStart: Regex | undefined,
    private readonly options: Options,
  ) {
    const { raw, nullData, charset, encoding, report, most } = options;
    const isColored = this.usesColor();
    const printsBareLines =
      !(options.lineNumbers || options.byteOffsets || options.onlyMatching) && options.maxColumns === Infinity;
    const query = new LineQuery(matcher, {
      ...options,
      most: report === "lines" || report === "count" ? most : Math.min(most, 1),
      lineEnd: nullData ? "nul" : raw ? "lf" : "any",
      entryStart,
      // Otherwise NULs end lines.
      skipsHoles: options.binaryFiles === "text" && !nullData && !raw,
      takesRuns: report === "lines" && printsBareLines && !isColored,
      assumesUtf8: charset !== "bytes" && encoding === undefined,
    });
    const output = new Output();
    const colors = isColored ? readColors(process.env) : NO_COLORS;
    const printer = new Printer(output, matcher, options, colors);
    this.job = { options, query, printer, output, binaryLines: new BinaryLines(query, most < Infinity) };
  }

  /** Searches the inputs in turn. */
  async run(): Promise<Status> {
    try {
      for (const input of new Inputs(this.options, this)) {
        await this.open(input);
        if (this.hasSelected && this.options.report === "nothing") return Status.Selected;
      }
    } catch (error) {
      if (!(error instanceof OutputError && error.isClosedPipe)) throw error;
    }
    return this.hasFailed ? Status.Trouble : this.hasSelected ? Status.Selected : Status.NoneSelected;
  }

  fail(name: Path, reason: string): void {
    this.hasFailed = true;
    if (!this.options.noMessages) this.say(name, reason);
  }

  warn(name: Path, reason: string): void {
    if (!this.options.noMessages) this.say(name, `warning: ${reason}`);
  }

  private say(name: Path, message: string): void {
    this.job.output.flush();
    complain(`${name}: ${message}`);
  }

  private async open(input: Input): Promise<void> {
    let fd = STDIN;
    try {
      if (input.path !== null) fd = openSync(input.path, "r");
      if (this.wouldReadOwnOutput(fd)) this.fail(input.name, "input file is also the output");
      else await this.search(fd, input);
    } catch (error) {
      if (error instanceof OutputError) throw error;
      this.fail(input.name, reasonOf(error));
    } finally {
      if (fd !== STDIN) closeSync(fd);
    }
  }

  private async search(fd: number, { name, isOneOfMany }: Input): Promise<void> {
    const { report, fileNames, most, initialTab } = this.options;
    const { printer, output } = this.job;
    // Whoever reads standard input next goes on after the last line that -m let through.
    const leavesRest = fd === STDIN && most < Infinity && fstatSync(fd).isFile();
    const reader = new ChunkReader(fd, leavesRest ? positionOf(fd) : null);
    const search = new FileSearch(this.job, reader);
    printer.startFile(name, fileNames ?? isOneOfMany, initialTab ? sizeOf(fd) : undefined);
    try {
      await search.run(name);
      if (leavesRest) reader.leaveAt(search.selected === most ? search.bytesUsed : reader.bytesRead);
    } catch (error) {
      if (error instanceof OutputError) throw error;
      this.fail(name, reasonOf(error));
    } finally {
      this.hasSelected ||= search.selected > 0;
    }
    if (report === "count") printer.count(search.selected);
    if (report === (search.selected > 0 ? "matching-files" : "other-files")) printer.fileName();
    this.explain(name, search);
    output.flush();
  }

  /** Says why lines were not printed, or may have been missed. */
  private explain(name: Path, search: FileSearch): void {
    const { report, binaryFiles } = this.options;
    if (report === "lines" && binaryFiles === "binary") {
      if (search.hasBinaryMatch) this.say(name, "binary file matches (it holds a NUL; -a prints the lines)");
      else if (this.job.printer.hasWithheld) {
        this.say(name, "binary file matches (it is not UTF-8; -a prints the lines, and --encoding converts them)");
      }
    }
    for (const warning of search.warnings) this.warn(name, warning);
  }

  /** That would go on until the disk is full. */
  private wouldReadOwnOutput(fd: number): boolean {
    const { stdout, options } = this;
    if (options.report !== "lines" || options.most <= 1 || !stdout.isFile()) return false;
    const { dev, ino } = fstatSync(fd, { bigint: true });
    return dev === stdout.dev && ino === stdout.ino;
  }

  private usesColor(): boolean {
    const { color } = this.options;
    if (color !== "auto") return color === "always";
    // `process.stdout` is slow to make, so it is asked last.
    return this.stdout.isCharacterDevice() && (process.env.TERM ?? "dumb") !== "dumb" && process.stdout.isTTY === true;
  }
}

/** A pipe may be as long as any file can be. */
function sizeOf(fd: number): number {
  const stats = fstatSync(fd);
  return stats.isFile() ? stats.size : 2 ** 63;
}
