// Lays out lines, counts and names as GNU grep does.

import { isUtf8 } from "node:buffer";
import { LF, type Matcher } from "../../scan/line-finder.ts";
import type { ReportedLine } from "../../scan/selector.ts";
import type { Options } from "./options.ts";
import type { Output } from "./output.ts";

const NUL = 0;

// GNU grep's default colours. Each sequence also clears to the end of the line, for the sake of lines that wrap.
const NAME = "\x1b[35m\x1b[K";
const NUMBER = "\x1b[32m\x1b[K";
const SEPARATOR = "\x1b[36m\x1b[K";
const MATCH = "\x1b[01;31m\x1b[K";
const PLAIN = "\x1b[m\x1b[K";

export class Printer {
  /** Whether some text of the current file was left out for not being UTF-8. */
  hasWithheld = false;
  private readonly terminator: number;
  private readonly withholds: boolean;
  private name: Uint8Array = new Uint8Array(0);
  private showsName = false;
  private hasPrinted = false;
  /** The number of the line that would continue the last group; 0 at the start of a file. */
  private nextNumber = 0;

  constructor(
    private readonly output: Output,
    private readonly matcher: Matcher,
    private readonly options: Options,
    private readonly colors: boolean,
  ) {
    this.terminator = options.nullData ? NUL : LF;
    this.withholds = options.charset === "utf-8" && options.binaryFiles !== "text";
  }

  startFile(name: Uint8Array, showsName: boolean): void {
    this.name = name;
    this.showsName = showsName;
    this.nextNumber = 0;
    this.hasWithheld = false;
  }

  fileName(): void {
    this.coloredBytes(NAME, this.name);
    this.output.byte(this.options.nullAfterName ? NUL : LF);
  }

  count(count: number): void {
    this.namePrefix(":");
    this.output.ascii(`${count}\n`);
  }

  /** `offset` is the line's place in the file. `isValid` spares the check for UTF-8. */
  line(line: ReportedLine, offset: number, isValid: boolean): void {
    const { options, output } = this;
    const { bytes, start, end, next } = line;
    if (options.separatesGroups && this.hasPrinted && line.number !== this.nextNumber) {
      this.coloredAscii(SEPARATOR, "--");
      output.byte(LF);
    }
    this.hasPrinted = true;
    this.nextNumber = line.number + 1;

    // Under -v the matches are in the context.
    const mayMatch = line.context === options.invert;
    if (options.onlyMatching) {
      if (mayMatch) this.matches(line, offset, isValid);
    } else if (isValid || this.admits(bytes.subarray(start, end))) {
      this.prefix(line, offset);
      output.bytes(bytes, this.colors && mayMatch ? this.highlight(line) : start, next);
      if (next === end) output.byte(this.terminator);
    }
  }

  private matches(line: ReportedLine, offset: number, isValid: boolean): void {
    for (const { start, text } of this.matcher.findAll(line.bytes.subarray(line.start, line.end))) {
      if (text.length === 0 || !(isValid || this.admits(text))) continue;
      this.prefix(line, offset + start);
      this.coloredBytes(MATCH, text);
      this.output.byte(this.terminator);
    }
  }

  /** Prints the line up to the end of its last match, and returns where that is. */
  private highlight({ bytes, start, end }: ReportedLine): number {
    let printed = start;
    for (const match of this.matcher.findAll(bytes.subarray(start, end))) {
      if (match.text.length === 0) continue;
      this.output.bytes(bytes, printed, start + match.start);
      this.coloredBytes(MATCH, match.text);
      printed = start + match.end;
    }
    return printed;
  }

  private admits(text: Uint8Array): boolean {
    if (!this.withholds || isUtf8(text)) return true;
    this.hasWithheld = true;
    return false;
  }

  private prefix({ context, number }: ReportedLine, offset: number): void {
    const separator = context ? "-" : ":";
    this.namePrefix(separator);
    if (this.options.lineNumbers) this.numberPrefix(number, separator);
    if (this.options.byteOffsets) this.numberPrefix(offset, separator);
  }

  private namePrefix(separator: string): void {
    if (!this.showsName) return;
    this.coloredBytes(NAME, this.name);
    if (this.options.nullAfterName) this.output.byte(NUL);
    else this.coloredAscii(SEPARATOR, separator);
  }

  private numberPrefix(number: number, separator: string): void {
    this.coloredAscii(NUMBER, String(number));
    this.coloredAscii(SEPARATOR, separator);
  }

  private coloredAscii(color: string, text: string): void {
    this.output.ascii(this.colors ? color + text + PLAIN : text);
  }

  private coloredBytes(color: string, text: Uint8Array): void {
    if (this.colors) this.output.ascii(color);
    this.output.bytes(text);
    if (this.colors) this.output.ascii(PLAIN);
  }
}
