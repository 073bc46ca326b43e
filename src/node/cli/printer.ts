// Lays out lines, counts and names as GNU grep does.

import { isUtf8 } from "node:buffer";
import { CR, LF, NO_BYTES, NUL } from "../../scan/bytes.ts";
import type { Matcher } from "../../scan/line-finder.ts";
import type { ReportedLine } from "../../scan/selector.ts";
import { bytesOf } from "./argv.ts";
import type { Color, Colors } from "./colors.ts";
import { excerptOf } from "./excerpt.ts";
import type { Options } from "./options.ts";
import type { Output } from "./output.ts";
import type { Path } from "./paths.ts";

const TAB = 0x09;
const COLON = 0x3a;
const HYPHEN = 0x2d;

interface Span {
  start: number;
  end: number;
}

const NO_SPANS: readonly Span[] = [];

export interface Offsets {
  offsetInFile(offset: number): number;
}

export class Printer {
  /** Whether some text of the current file was left out for not being UTF-8. */
  hasWithheld = false;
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
    private readonly matcher: Matcher,
    private readonly options: Options,
    private readonly colors: Colors,
  ) {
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
    const { bytes, start, end, next, context } = line;
    if (this.groupSeparator !== undefined && this.hasPrinted && line.number !== this.nextNumber) {
      this.colored(colors.se, this.groupSeparator, 0, this.groupSeparator.length);
      output.byte(LF);
    }
    this.hasPrinted = true;
    this.nextNumber = line.number + line.lineCount;

    // Under -v the matches are in the context.
    const mayMatch = context === options.invert;
    const matchColor = context ? colors.mc : colors.ms;
    if (options.onlyMatching) {
      if (mayMatch) this.matches(line, offsets, matchColor);
    } else if (this.admits(bytes, start, end)) {
      this.prefix(line, start, offsets, start < end);
      const lineColor = context === (options.invert && colors.rv) ? colors.sl : colors.cx;
      const isLong = end - start > options.maxColumns;
      const spans = mayMatch && (isLong || matchColor.start.length > 0) ? this.spansOf(line) : NO_SPANS;
      if (isLong) this.shorten(line, spans, lineColor, matchColor);
      else this.highlight(bytes, start, end, spans, lineColor, matchColor);
      if (next === end) output.byte(this.terminator);
      else output.bytes(bytes, end, next);
    }
  }

  private matches(line: ReportedLine, offsets: Offsets, color: Color): void {
    const { bytes } = line;
    for (const span of this.spansOf(line)) {
      const { start, end } = span;
      if (!this.admits(bytes, start, end)) continue;
      this.prefix(line, start, offsets, true);
      if (end - start > this.options.maxColumns) this.shorten({ bytes, start, end }, [span], color, color);
      else this.colored(color, bytes, start, end);
      this.output.byte(this.terminator);
    }
  }

  /** The matches in a line that are not empty, as places in its block. */
  private spansOf({ bytes, start, end }: ReportedLine): Span[] {
    const spans: Span[] = [];
    for (const match of this.matcher.findAll(bytes.subarray(start, end))) {
      if (match.start < match.end) spans.push({ start: start + match.start, end: start + match.end });
    }
    return spans;
  }

  /** Prints from `from` to `to`. The spans may reach past either. */
  private highlight(
    bytes: Uint8Array,
    from: number,
    to: number,
    spans: readonly Span[],
    lineColor: Color,
    matchColor: Color,
  ): void {
    const { output } = this;
    let printed = from;
    for (const { start, end } of matchColor.start.length > 0 ? spans : NO_SPANS) {
      if (start >= to) break;
      const clipped = Math.max(start, from);
      output.bytes(lineColor.start);
      output.bytes(bytes, printed, clipped);
      printed = Math.min(end, to);
      this.colored(matchColor, bytes, clipped, printed);
    }
    const tailEnd = printed < to && bytes[to - 1] === CR ? to - 1 : to;
    if (printed < tailEnd) this.colored(lineColor, bytes, printed, tailEnd);
    if (tailEnd < to) output.byte(CR);
  }

  /** Prints an excerpt of a line, or of each line of an entry. */
  private shorten(
    { bytes, start, end }: Span & { bytes: Uint8Array },
    spans: readonly Span[],
    lineColor: Color,
    matchColor: Color,
  ): void {
    const { output } = this;
    for (let at = start, first = 0; at <= end; ) {
      const rest = bytes.subarray(at, end);
      const lineFeed = rest.indexOf(LF);
      const line = lineFeed < 0 ? rest : rest.subarray(0, lineFeed);
      while (first < spans.length && spans[first].end <= at) first++;
      let last = first;
      while (last < spans.length && spans[last].start < at + line.length) last++;
      const focus = first < last ? spans[first] : { start: at, end: at };
      const inLine = { start: Math.max(0, focus.start - at), end: Math.min(line.length, focus.end - at) };
      const [from, to] = excerptOf(line, inLine, this.options.maxColumns);
      if (from > 0) output.bytes(Buffer.from(`[${from} bytes omitted] `));
      this.highlight(bytes, at + from, at + to, spans.slice(first, last), lineColor, matchColor);
      if (to < line.length) output.bytes(Buffer.from(` [${line.length - to} bytes omitted]`));
      if (lineFeed >= 0) output.byte(LF);
      at += line.length + 1;
    }
  }

  private admits(bytes: Uint8Array, start: number, end: number): boolean {
    if (!this.withholds) return true;
    if (bytes !== this.block) {
      this.block = bytes;
      this.isBlockValid = isUtf8(bytes);
    }
    if (this.isBlockValid || isUtf8(bytes.subarray(start, end))) return true;
    this.hasWithheld = true;
    return false;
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
    this.colored(this.colors.fn, this.name, 0, this.name.length);
  }

  private numberPrefix(color: Color, number: number, separator: number): void {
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
    this.output.bytes(bytes, start, end);
    this.output.bytes(color.end);
  }
}
