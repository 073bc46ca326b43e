// Follows a text block by block, and reports the selected lines with their context, each once and in order.

import { CR } from "../bytes.ts";
import { type LineFinder, nextLine } from "./line-finder.ts";

/** A selected line or one of context, as bytes. */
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
  /** How many lines it is: more than one only for an entry or a run. */
  lineCount: number;
  context: boolean;
}

/** Which lines are wanted. */
export interface Selection {
  before: number;
  after: number;
  /** The most lines to select. */
  most: number;
}

/** Picks what to report from a text, by lines or by entries. */
export interface Selector {
  /** How many lines have been selected. */
  readonly selected: number;
  /** Once the most have been selected, where the last of them ends in the whole text. */
  readonly lastEnd: number | undefined;
  /** Whether nothing more will be selected or reported. */
  readonly isDone: boolean;
  /** Once it is set, lines are counted and not reported. */
  isCounting: boolean;
  /** `block` holds whole lines. Only the last line of the last block may lack a terminator. */
  search(block: Uint8Array): void;
  /** Reports what was held until the text ended. */
  end?(): void;
}

/** Selects line by line. */
export class LineSelector implements Selector {
  selected = 0;
  lastEnd: number | undefined;
  isCounting = false;
  private readonly finder: LineFinder;
  private readonly selection: Selection;
  private readonly report: (line: ReportedLine) => void;
  /** Bytes and lines before the current block. */
  private offset = 0;
  private linesPassed = 0;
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

  get isDone(): boolean {
    return this.selected >= this.selection.most && (this.afterOwed === 0 || this.isCounting);
  }

  search(block: Uint8Array): void {
    if (this.isCounting) this.count(block);
    else this.select(block);
    this.offset += block.length;
  }

  private count(block: Uint8Array): void {
    const wanted = this.selection.most - this.selected;
    const count = wanted === 1 ? wanted : this.finder.countSelected(block);
    if (count < wanted) {
      this.selected += count;
      return;
    }
    for (const line = this.finder.select(block); line.advance(); ) if (this.tally(nextLine(block, line.end), 1)) return;
  }

  /** Counts selected lines, and returns whether they are the last that are wanted. */
  private tally(next: number, lineCount: number): boolean {
    this.selected += lineCount;
    if (this.selected < this.selection.most) return false;
    this.lastEnd = this.offset + next;
    return true;
  }

  private select(block: Uint8Array): void {
    const { before, after, most } = this.selection;
    this.cursor = 0;
    this.cursorNumber = 1;
    for (const found = this.finder.select(block); this.selected < most && found.advance(); ) {
      const { start, end, number, lineCount } = found;
      if (this.afterOwed > 0) this.reportAfter(block, start);
      if (before > 0) this.reportBefore(block, start, number);
      const next = nextLine(block, end);
      this.report({
        bytes: block,
        start,
        end,
        next,
        offset: this.offset + start,
        number: this.linesPassed + number,
        lineCount,
        context: false,
      });
      this.cursor = next;
      this.cursorNumber = number + lineCount;
      this.afterOwed = after;
      this.tally(next, lineCount);
    }
    this.reportAfter(block, block.length);
    const unreported = this.finder.countTerminators(block.subarray(this.cursor));
    const lines = this.cursorNumber - 1 + unreported;
    if (before > 0 && unreported > 0) this.hold(block, lines + 1);
    this.linesPassed += lines;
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
    return {
      bytes,
      start,
      end,
      next,
      offset: this.offset + start,
      number: this.linesPassed + number,
      lineCount: 1,
      context: true,
    };
  }
}
