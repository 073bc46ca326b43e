// Lays out lines, counts and names as GNU grep does.

import { isUtf8 } from "node:buffer";
import { CR, LF, NO_BYTES, NUL } from "../../scan/bytes.ts";
import type { Matcher } from "../../scan/line-finder.ts";
import type { ReportedLine } from "../../scan/selector.ts";
import { bytesOf } from "./argv.ts";
import { indexOf } from "./bytes.ts";
import { type Color, type Colors, NO_COLORS } from "./colors.ts";
import { excerptOf } from "./excerpt.ts";
import { LineMatches } from "./matches.ts";
import type { Options } from "./options.ts";
import type { Output } from "./output.ts";
import type { Path } from "./paths.ts";

const TAB = 0x09;
const COLON = 0x3a;
const HYPHEN = 0x2d;

export interface Offsets {
  offsetInFile(offset: number): number;
}

export class Printer {
  /** Whether some text of the current file was left out for not being UTF-8. */
  hasWithheld = false;
  private readonly matches: LineMatches;
  private readonly terminator: number;
  private readonly withholds: boolean;
  private readonly groupSeparator: Uint8Array | undefined;
  private path: Path = "";
  /** The bytes of `path`, once they are needed. */
  private name: Uint8Array | undefined;
  private showsName = false;
  /** The least digits in a number. */
  private width = 0;
  private hasPrinted = false;
  /** The number of the line that would continue the last group; 0 at the start of a file. */
  private nextNumber = 0;
  /** The block that was last checked for UTF-8. */
  private block = NO_BYTES;
  private isBlockValid = true;

  constructor(
    private readonly output: Output,
    matcher: Matcher,
    private readonly options: Options,
    private readonly colors: Colors,
  ) {
    this.matches = new LineMatches(matcher);
    this.terminator = options.nullData ? NUL : LF;
    this.withholds = options.charset === "utf-8" && options.binaryFiles !== "text";
    this.groupSeparator = options.groupSeparator === undefined ? undefined : bytesOf(options.groupSeparator);
  }

  /** Given the file's `size`, numbers are padded to the widest that it could hold. */
  startFile(path: Path, showsName: boolean, size: number | undefined): void {
    this.path = path;
    this.name = undefined;
    this.showsName = showsName;
    this.width = size === undefined ? 0 : String(size + (this.options.lineNumbers ? 1 : 0)).length;
    this.nextNumber = 0;
    this.hasWithheld = false;
  }

  fileName(): void {
    this.printName();
    this.output.byte(this.options.nullAfterName ? NUL : LF);
  }

  count(count: number): void {
    this.namePrefix(COLON);
    this.output.number(count, 0);
    this.output.byte(LF);
  }

  line(line: ReportedLine, offsets: Offsets): void {
    const { options, output, colors } = this;
    if (this.groupSeparator !== undefined && this.hasPrinted && line.number !== this.nextNumber) {
      this.label(colors.se, this.groupSeparator);
      output.byte(LF);
    }
    this.hasPrinted = true;
    this.nextNumber = line.number + line.lineCount;

    if (options.onlyMatching) this.onlyMatches(line, offsets);
    else if (line.lineCount > 1 && options.entryStart === undefined) this.run(line, offsets);
    else this.wholeLine(line, offsets);
  }

  /** Neighbouring lines, which have no numbers or colours. */
  private run(lines: ReportedLine, offsets: Offsets): void {
    const { bytes, start, end, next } = lines;
    let from = start;
    if (this.showsName || !this.isValid(bytes, start, end)) {
      for (
        let lineFeed = indexOf(bytes, LF, from);
        lineFeed >= 0 && lineFeed < end;
        lineFeed = indexOf(bytes, LF, from)
      ) {
        const textEnd = bytes[lineFeed - 1] === CR && !this.options.raw ? lineFeed - 1 : lineFeed;
        this.wholeLine({ ...lines, start: from, end: textEnd, next: lineFeed + 1 }, offsets);
        from = lineFeed + 1;
      }
    }
    this.wholeLine(from === start ? lines : { ...lines, start: from, end, next }, offsets);
  }

  private wholeLine(line: ReportedLine, offsets: Offsets): void {
    const { options, output } = this;
    const { bytes, start, end, next } = line;
    if (!this.admits(bytes, start, end)) return;
    this.prefix(line, start, offsets, start < end);
    let printed = start;
    if (this.colors !== NO_COLORS || end - start > options.maxColumns) {
      this.decorate(line, start, end, 0, this.findMatches(line));
      printed = end;
    }
    output.range(bytes, printed, next);
    if (next === end) output.byte(this.terminator);
  }

  private onlyMatches(line: ReportedLine, offsets: Offsets): void {
    const { bytes } = line;
    const { bounds } = this.matches;
    for (let i = 0, filled = this.findMatches(line); i < filled; i += 2) {
      const start = bounds[i];
      const end = bounds[i + 1];
      if (!this.admits(bytes, start, end)) continue;
      this.prefix(line, start, offsets, true);
      if (this.colors !== NO_COLORS || end - start > this.options.maxColumns) this.decorate(line, start, end, i, i + 2);
      else this.output.range(bytes, start, end);
      this.output.byte(this.terminator);
    }
  }

  /** Under -v the matches are in the context. */
  private findMatches({ bytes, start, end, context }: ReportedLine): number {
    return context === this.options.invert ? this.matches.find(bytes, start, end) : 0;
  }

  /** Prints part of a line, whose matches are the bounds from `first` up to `last`, in colour or cut short. */
  private decorate(line: ReportedLine, from: number, to: number, first: number, last: number): void {
    if (to - from <= this.options.maxColumns) {
      this.highlight(line, from, to, first, last);
      return;
    }
    const { output } = this;
    const { bounds } = this.matches;
    // Each line of an entry has an excerpt of its own.
    for (let at = from, i = first; at <= to; ) {
      const rest = line.bytes.subarray(at, to);
      const lineFeed = indexOf(rest, LF, 0);
      const text = lineFeed < 0 ? rest : rest.subarray(0, lineFeed);
      while (i < last && bounds[i + 1] <= at) i += 2;
      const hasMatch = i < last && bounds[i] < at + text.length;
      const focus = hasMatch ? [Math.max(0, bounds[i] - at), Math.min(text.length, bounds[i + 1] - at)] : [0, 0];
      const [start, end] = excerptOf(text, focus[0], focus[1], this.options.maxColumns);
      if (start > 0) output.bytes(Buffer.from(`[${start} bytes omitted] `));
      this.highlight(line, at + start, at + end, i, last);
      if (end < text.length) output.bytes(Buffer.from(` [${text.length - end} bytes omitted]`));
      if (lineFeed >= 0) output.byte(LF);
      at += text.length + 1;
    }
  }

  /** The matches may reach past `from` and `to`. */
  private highlight({ bytes, context }: ReportedLine, from: number, to: number, first: number, last: number): void {
    const { output, colors, options } = this;
    const { bounds } = this.matches;
    const matchColor = context ? colors.mc : colors.ms;
    const isSelected = context === (options.invert && colors.rv);
    const lineColor = options.onlyMatching ? NO_COLORS.sl : isSelected ? colors.sl : colors.cx;
    let printed = from;
    for (let i = first; i < last && bounds[i] < to && matchColor.start.length > 0; i += 2) {
      const start = Math.max(bounds[i], from);
      output.bytes(lineColor.start);
      output.range(bytes, printed, start);
      printed = Math.min(bounds[i + 1], to);
      this.colored(matchColor, bytes, start, printed);
    }
    const tailEnd = printed < to && bytes[to - 1] === CR ? to - 1 : to;
    if (printed < tailEnd) this.colored(lineColor, bytes, printed, tailEnd);
    if (tailEnd < to) output.byte(CR);
  }

  private admits(bytes: Uint8Array, start: number, end: number): boolean {
    if (this.isValid(bytes, start, end)) return true;
    this.hasWithheld = true;
    return false;
  }

  private isValid(bytes: Uint8Array, start: number, end: number): boolean {
    if (!this.withholds) return true;
    if (bytes !== this.block) {
      this.block = bytes;
      this.isBlockValid = isUtf8(bytes);
    }
    return this.isBlockValid || isUtf8(bytes.subarray(start, end));
  }

  /** For the text at `start` in the line's block. */
  private prefix(line: ReportedLine, start: number, offsets: Offsets, hasText: boolean): void {
    const { lineNumbers, byteOffsets, initialTab } = this.options;
    const separator = line.context ? HYPHEN : COLON;
    this.namePrefix(separator);
    if (lineNumbers) this.numberPrefix(this.colors.ln, line.number, separator);
    if (byteOffsets)
      this.numberPrefix(this.colors.bn, offsets.offsetInFile(line.offset + start - line.start), separator);
    if (initialTab && hasText && (this.showsName || lineNumbers || byteOffsets)) this.output.byte(TAB);
  }

  private namePrefix(separator: number): void {
    if (!this.showsName) return;
    this.printName();
    if (this.options.nullAfterName) this.output.byte(NUL);
    else this.separator(separator);
  }

  private printName(): void {
    this.name ??= new Uint8Array(Buffer.from(this.path));
    this.label(this.colors.fn, this.name);
  }

  private numberPrefix(color: Color, number: number, separator: number): void {
    if (this.colors === NO_COLORS) {
      this.output.number(number, this.width);
      this.output.byte(separator);
      return;
    }
    this.output.bytes(color.start);
    this.output.number(number, this.width);
    this.output.bytes(color.end);
    this.separator(separator);
  }

  private separator(byte: number): void {
    this.output.bytes(this.colors.se.start);
    this.output.byte(byte);
    this.output.bytes(this.colors.se.end);
  }

  private colored(color: Color, bytes: Uint8Array, start: number, end: number): void {
    this.output.bytes(color.start);
    this.output.range(bytes, start, end);
    this.output.bytes(color.end);
  }

  private label(color: Color, text: Uint8Array): void {
    this.output.bytes(color.start);
    this.output.bytes(text);
    this.output.bytes(color.end);
  }
}
