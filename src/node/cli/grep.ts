// Searches every input, reports on each, and keeps the exit status.

import { type BigIntStats, closeSync, fstatSync, openSync } from "node:fs";
import { strayBytesCanHide, strayBytesWarning } from "../../scan/hidden-matches.ts";
import { type Matcher, textLines } from "../../scan/line-finder.ts";
import { STDIN, STDOUT } from "./descriptors.ts";
import { reasonOf } from "./failure.ts";
import { FileSearch, type Job } from "./file-search.ts";
import { type Input, Inputs, type Listener } from "./inputs.ts";
import type { Options } from "./options.ts";
import { complain, Output, OutputError } from "./output.ts";
import { Printer } from "./printer.ts";
import { nullRecords } from "./records.ts";

export const enum Status {
  Selected,
  NoneSelected,
  Trouble,
}

export class Grep implements Listener {
  private readonly job: Job;
  private readonly stdout: BigIntStats = fstatSync(STDOUT, { bigint: true });
  private hasSelected = false;
  private hasFailed = false;

  constructor(
    matcher: Matcher,
    private readonly options: Options,
  ) {
    const { invert, raw, nullData, charset, encoding } = options;
    const output = new Output();
    this.job = {
      options,
      finder: nullData ? nullRecords(matcher, invert) : textLines(matcher, { invert, crlf: !raw }),
      limits: matcher.limits,
      printer: new Printer(output, matcher, options, this.usesColor()),
      output,
      mindsStrayBytes: charset !== "bytes" && encoding === undefined && strayBytesCanHide(matcher.patterns),
    };
  }

  run(): Status {
    try {
      for (const input of new Inputs(this.options, this)) {
        this.open(input);
        if (this.hasSelected && this.options.report === "nothing") return Status.Selected;
      }
    } catch (error) {
      if (!(error instanceof OutputError && error.isClosedPipe)) throw error;
    }
    return this.hasFailed ? Status.Trouble : this.hasSelected ? Status.Selected : Status.NoneSelected;
  }

  fail(name: Buffer, reason: string): void {
    this.hasFailed = true;
    if (!this.options.noMessages) this.say(name, reason);
  }

  warn(name: Buffer, reason: string): void {
    if (!this.options.noMessages) this.say(name, `warning: ${reason}`);
  }

  private say(name: Buffer, message: string): void {
    this.job.output.flush();
    complain(`${name}: ${message}`);
  }

  private open(input: Input): void {
    let fd = STDIN;
    try {
      if (input.path !== null) fd = openSync(input.path, "r");
      if (this.wouldReadOwnOutput(fd)) this.fail(input.name, "input file is also the output");
      else this.search(fd, input);
    } catch (error) {
      if (error instanceof OutputError) throw error;
      this.fail(input.name, reasonOf(error));
    } finally {
      if (fd !== STDIN) closeSync(fd);
    }
  }

  private search(fd: number, { name, isOneOfMany }: Input): void {
    const { report, fileNames, binaryFiles } = this.options;
    const { printer, output } = this.job;
    const search = new FileSearch(this.job);
    printer.startFile(name, fileNames ?? isOneOfMany);
    try {
      search.run(fd);
    } catch (error) {
      if (error instanceof OutputError) throw error;
      this.fail(name, reasonOf(error));
    } finally {
      this.hasSelected ||= search.selected > 0;
    }
    if (report === "count") printer.count(search.selected);
    if (report === (search.selected > 0 ? "matching-files" : "other-files")) printer.fileName();
    if (report === "lines" && binaryFiles === "binary" && (search.counted > 0 || printer.hasWithheld)) {
      this.say(name, "binary file matches");
    }
    if (search.hasStrayBytes && !search.isBinary) this.warn(name, strayBytesWarning("--encoding"));
    output.flush();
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
