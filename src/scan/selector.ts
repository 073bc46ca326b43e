// Follows a text block by block, and reports the selected lines with their context, each once and in order.

import { CR, type LineFinder } from "./line-finder.ts";

export interface ReportedLine {
  /** Holds the line, and may be overwritten once the block is done. */
  bytes: Uint8Array;
  start: number;
  /** Where the text stops. */
  end: number;
  /** Where the line's end stops. */
  next: number;
  /** The place of `start` in the whole text. */
  offset: number;
  number: number;
  context: boolean;
}

export interface Selection {
  before: number;
  after: number;
  /** The most lines to select. */
  most: number;
}

export class LineSelector {
  /** How many lines have been selected. */
  selected = 0;
  private readonly finder: LineFinder;
  private readonly selection: Selection;
  private readonly report: (line: ReportedLine) => void;
  /** Bytes and lines before the current block. */
  private offset = 0;
  private lineCount = 0;
  /** Where the first line of the block not yet reported starts, and its number within the block. */
  private cursor = 0;
  private cursorNumber = 1;
  private afterOwed = 0;
  /** Copies of the unreported lines that end the earlier blocks: at least the last `before` of them. */
  private held: ReportedLine[] = [];

  constructor(finder: LineFinder, selection: Selection, report: (line: ReportedLine) => void) {
    this.finder = finder;
    this.selection = selection;
    this.report = report;
  }

  /** Whether nothing more will be reported. */
  get isDone(): boolean {
    return this.selected >= this.selection.most && this.afterOwed === 0;
  }

  /** `block` holds whole lines. Only the last line of the last block may lack a terminator. */
  search(block: Uint8Array): void {
    const { before, after, most } = this.selection;
    this.cursor = 0;
    this.cursorNumber = 1;
    for (const { start, end, number } of this.selected < most ? this.finder.select(block) : []) {
      if (this.afterOwed > 0) this.reportAfter(block, start);
      if (before > 0) this.reportBefore(block, start, number);
      const next = end === block.length ? end : end + (block[end] === CR ? 2 : 1);
      this.report({
        bytes: block,
        start,
        end,
        next,
        offset: this.offset + start,
        number: this.lineCount + number,
        context: false,
      });
      this.cursor = next;
      this.cursorNumber = number + 1;
      this.afterOwed = after;
      if (++this.selected === most) break;
    }
    this.reportAfter(block, block.length);
    const unreported = this.finder.countTerminators(block.subarray(this.cursor));
    const lines = this.cursorNumber - 1 + unreported;
    if (before > 0 && unreported > 0) this.hold(block, lines + 1);
    this.offset += block.length;
    this.lineCount += lines;
  }

  private reportAfter(block: Uint8Array, limit: number): void {
    for (; this.afterOwed > 0 && this.cursor < limit; this.afterOwed--) {
      const next = block.indexOf(this.finder.terminator, this.cursor) + 1 || block.length;
      this.report(this.contextLine(block, this.cursor, next, this.cursorNumber++));
      this.cursor = next;
    }
  }

  private reportBefore(block: Uint8Array, start: number, number: number): void {
    const lines = this.linesBefore(block, start, number);
    const lacking = this.selection.before - lines.length;
    if (lacking > 0) this.held.slice(-lacking).forEach(this.report);
    lines.forEach(this.report);
    this.held.length = 0;
  }

  private hold(block: Uint8Array, nextNumber: number): void {
    const { before } = this.selection;
    const lines = this.linesBefore(block, block.lastIndexOf(this.finder.terminator) + 1, nextNumber);
    const from = lines[0].start;
    const bytes = new Uint8Array(block.subarray(from));
    for (const line of lines) {
      this.held.push({ ...line, bytes, start: line.start - from, end: line.end - from, next: line.next - from });
    }
    // Trimming only now and then keeps a long context linear when the blocks are small.
    if (this.held.length >= 2 * before) this.held = this.held.slice(-before);
  }

  /** The unreported lines of this block that are context for the line at `limit`, which has that `number`. */
  private linesBefore(block: Uint8Array, limit: number, number: number): ReportedLine[] {
    const lines: ReportedLine[] = [];
    for (let next = limit; next > this.cursor && lines.length < this.selection.before; ) {
      const start = next === 1 ? 0 : block.lastIndexOf(this.finder.terminator, next - 2) + 1;
      lines.push(this.contextLine(block, start, next, number - 1 - lines.length));
      next = start;
    }
    return lines.reverse();
  }

  private contextLine(bytes: Uint8Array, start: number, next: number, number: number): ReportedLine {
    let end = next;
    if (bytes[end - 1] === this.finder.terminator) end -= this.finder.crlf && bytes[end - 2] === CR ? 2 : 1;
    return { bytes, start, end, next, offset: this.offset + start, number: this.lineCount + number, context: true };
  }
}
