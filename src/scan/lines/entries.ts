// Selects entries of several lines, such as a message with its stack trace, where `LineSelector` selects lines.

import { exceeded } from "../../limits.ts";
import { Carry, CR, LF } from "../bytes.ts";
import { type LineFinder, type Searcher, textLines } from "./line-finder.ts";
import type { ReportedLine, Selection, Selector } from "./selector.ts";

export class EntrySelector implements Selector {
  selected = 0;
  lastEnd: number | undefined;
  isCounting = false;
  /** Lines before the current block. */
  private linesPassed = 0;
  /** The entry that has begun and not ended: what earlier blocks held of it, and where it begins. */
  private readonly open = new Carry();
  private openOffset = 0;
  private openNumber = 1;
  private afterOwed = 0;
  /** The unreported entries that came last: at least `before` of them. The first `copied` own their bytes. */
  private held: ReportedLine[] = [];
  private copied = 0;

  /** `starts` finds the lines that begin entries. */
  constructor(
    private readonly matcher: Searcher,
    private readonly starts: LineFinder,
    private readonly selection: Selection & { invert: boolean },
    private readonly report: (entry: ReportedLine) => void,
  ) {}

  get isDone(): boolean {
    return this.selected >= this.selection.most && (this.afterOwed === 0 || this.isCounting);
  }

  /** Most entries are one line long, and one search of the block's lines judges all of those. */
  search(block: Uint8Array): void {
    const { starts, selection } = this;
    const hits = textLines(this.matcher, { invert: selection.invert, crlf: starts.crlf }).select(block);
    const maySkip = starts.terminator === LF && selection.before === 0;
    let hitAt = -1;
    let from = 0;
    let number = 1;
    for (const line = starts.select(block); line.advance(); from = line.start) {
      const isSkippable = maySkip && line.number === number + 1 && this.open.length === 0 && this.afterOwed === 0;
      while (isSkippable && hitAt < from) hitAt = hits.advance() ? hits.start : block.length;
      number = line.number;
      if (isSkippable && hitAt > from) {
        this.openOffset += line.start - from;
        this.openNumber++;
      } else {
        this.close(block.subarray(from, line.start), this.linesPassed + number, isSkippable);
        if (this.isDone) return;
      }
    }
    this.keepHeld();
    const rest = block.subarray(from);
    this.checkLength(rest);
    this.open.append(rest);
    this.linesPassed += number - 1 + this.starts.countTerminators(rest);
  }

  end(): void {
    this.close(this.open.take(), this.linesPassed + 1, false);
  }

  /** Ends the open entry with `rest`. The next one begins at line `nextNumber`. */
  private close(rest: Uint8Array, nextNumber: number, isHit: boolean): void {
    this.checkLength(rest);
    let saved = rest;
    if (this.open.length > 0) {
      this.open.append(rest);
      // The buffer is used again before the block is done.
      saved = this.open.take().slice();
    }
    if (saved.length === 0) return;
    const { openOffset: offset, openNumber: number } = this;
    this.openOffset += saved.length;
    this.openNumber = nextNumber;
    const bytes = this.starts.crlf ? withLineFeeds(saved) : saved;
    const next = bytes.length;
    const end = bytes[next - 1] === this.starts.terminator ? next - 1 : next;
    this.offer({ bytes, start: 0, end, next, offset, number, lineCount: nextNumber - number, context: true }, isHit);
  }

  private offer(entry: ReportedLine, isHit: boolean): void {
    const { before, after, most, invert } = this.selection;
    if (this.selected < most && (isHit || this.matcher.test(entry.bytes.subarray(0, entry.end)) !== invert)) {
      if (++this.selected === most) this.lastEnd = this.openOffset;
      if (this.isCounting) return;
      for (const earlier of this.held.slice(-before)) this.report(earlier);
      this.held.length = 0;
      this.copied = 0;
      entry.context = false;
      this.report(entry);
      this.afterOwed = after;
    } else if (this.isCounting) {
      return;
    } else if (this.afterOwed > 0) {
      this.afterOwed--;
      this.report(entry);
    } else if (before > 0) {
      this.held.push(entry);
    }
  }

  /** Copies the entries that may yet be context, before their buffers are used again. */
  private keepHeld(): void {
    const { before } = this.selection;
    // Trimming only now and then keeps a long context linear when the blocks are small.
    if (this.held.length >= 2 * before) {
      this.copied = Math.max(0, this.copied - (this.held.length - before));
      this.held = this.held.slice(-before);
    }
    for (; this.copied < this.held.length; this.copied++) {
      this.held[this.copied].bytes = new Uint8Array(this.held[this.copied].bytes);
    }
  }

  private checkLength(rest: Uint8Array): void {
    const { limits } = this.matcher;
    // The last line's terminator does not count, as for a line.
    if (this.open.length + rest.length - 1 > limits.lineLength) {
      throw exceeded(limits, "lineLength", `the entry that begins at line ${this.openNumber} is too long`);
    }
  }
}

/** Turns each CRLF into a line feed. */
function withLineFeeds(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(CR)) return bytes;
  const text = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] !== CR || bytes[at + 1] !== LF) text[length++] = bytes[at];
  return text.subarray(0, length);
}
