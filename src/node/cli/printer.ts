// Lays out lines, counts and names as GNU grep does.

import { CR, LF, NO_BYTES, NUL } from "../../scan/bytes.ts";
import type { Searcher } from "../../scan/lines/line-finder.ts";
import type { ReportedLine } from "../../scan/lines/selector.ts";
import type { Path } from "../files/names.ts";
import { bytesOf } from "../files/names.ts";
import { isUtf8 } from "./builtins.ts";
import { indexOf } from "./bytes.ts";
import { type Color, type Colors, NO_COLORS } from "./colors.ts";
import { excerptOf } from "./excerpt.ts";
import { LineMatches } from "./matches.ts";
import type { Options } from "./options.ts";
import { Label, type Output } from "./output.ts";

const TAB = 0x09;

/** What `-b` needs from the search of a file. */
export interface Offsets {
  /** The offset to print for one in the searched text. */
  offsetInFile(offset: number): number;
}

/** Prints what is found in one file after another. */
export class Printer {
  /** Whether some text of the current file was left out for not being UTF-8. */
  hasWithheld = false;
  private readonly matches: LineMatches;
  private readonly terminator: number;
  private readonly withholds: boolean;
  private readonly groupSeparator: Label | undefined;
  /** What follows a name or a number, for a selected line and then for context. */
  private readonly separators: Label[];
  private path: Path = "";
  /** The file's name with each separator, once it is needed. */
  private namePrefixes: Label[] = [];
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
    matcher: Searcher,
    private readonly options: Options,
    private readonly colors: Colors,
  ) {
    this.matches = new LineMatches(matcher);
    this.terminator = options.nullData ? NUL : LF;
    this.withholds = options.charset === "utf-8" && options.binaryFiles !== "text";
    const { groupSeparator } = options;
    if (groupSeparator !== undefined) this.groupSeparator = painted(colors.se, bytesOf(groupSeparator), "\n");
    this.separators = [painted(colors.se, ":"), painted(colors.se, "-")];
  }

  /** Given the file's `size`, numbers are padded to the widest that it could hold. */
  startFile(path: Path, showsName: boolean, size: number | undefined): void {
    this.path = path;
    this.namePrefixes = [];
    this.showsName = showsName;
    this.width = size === undefined ? 0 : String(size + (this.options.lineNumbers ? 1 : 0)).length;
    this.nextNumber = 0;
    this.hasWithheld = false;
  }

  /** Prints the file's name, for `-l` and `-L`. */
  fileName(): void {
    this.output.label(painted(this.colors.fn, this.path, this.options.nullAfterName ? "\0" : "\n"));
  }

  /** Prints the file's count, for `-c`. */
  count(count: number): void {
    if (this.showsName) this.output.label(this.makeNamePrefix(0));
    this.output.number(count, 0);
    this.output.byte(LF);
  }

  /** Prints a selected line or one of context. */
  line(line: ReportedLine, offsets: Offsets): void {
    const { options, output } = this;
    if (this.groupSeparator !== undefined && this.hasPrinted && line.number !== this.nextNumber) {
      output.label(this.groupSeparator);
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
    if (this.colors !== NO_COLORS || end - start > options.maxColumns) {
      this.decorate(line, start, end, 0, this.findMatches(line));
      if (next === end + 2) output.byte(CR);
    } else {
      output.range(bytes, start, next === end ? end : next - 1);
    }
    output.byte(this.terminator);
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
    const hasLineColor = lineColor.start.length > 0;
    let printed = from;
    for (let i = first; i < last && bounds[i] < to && matchColor.start.length > 0; i += 2) {
      const start = Math.max(bounds[i], from);
      if (hasLineColor) output.label(lineColor.start);
      output.range(bytes, printed, start);
      printed = Math.min(bounds[i + 1], to);
      this.colored(matchColor, bytes, start, printed);
    }
    const tailEnd = bytes[to - 1] === CR ? to - 1 : to;
    if (hasLineColor && printed < tailEnd) {
      this.colored(lineColor, bytes, printed, tailEnd);
      printed = tailEnd;
    }
    output.range(bytes, printed, to);
  }

  private colored(color: Color, bytes: Uint8Array, start: number, end: number): void {
    this.output.label(color.start);
    this.output.range(bytes, start, end);
    this.output.label(color.end);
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
    const kind = line.context ? 1 : 0;
    if (this.showsName) this.output.label(this.namePrefixes[kind] ?? this.makeNamePrefix(kind));
    if (lineNumbers) this.numberPrefix(this.colors.ln, line.number, kind);
    if (byteOffsets) this.numberPrefix(this.colors.bn, offsets.offsetInFile(line.offset + start - line.start), kind);
    if (initialTab && hasText && (this.showsName || lineNumbers || byteOffsets)) this.output.byte(TAB);
  }

  private makeNamePrefix(kind: number): Label {
    const prefix = painted(this.colors.fn, this.path, this.options.nullAfterName ? "\0" : this.separators[kind].bytes);
    this.namePrefixes[kind] = prefix;
    return prefix;
  }

  private numberPrefix(color: Color, number: number, kind: number): void {
    const { output } = this;
    if (color.start.length > 0) output.label(color.start);
    output.number(number, this.width);
    if (color.end.length > 0) output.label(color.end);
    output.label(this.separators[kind]);
  }
}

function painted(color: Color, text: Path, after: string | Uint8Array = ""): Label {
  return new Label(color.start.bytes, text, color.end.bytes, after);
}
