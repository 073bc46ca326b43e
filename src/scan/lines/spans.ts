import { ResultIterator } from "../../api/results.ts";
import type { Results } from "../../engine/cursor.ts";

export interface Found {
  start: number;
  end: number;
  number?: number;
  /** How many lines there are from `start` to `end`, if it may be more than one. */
  lineCount?: number;
}

/**
 * Steps through lines or matches for their places alone. Where their iterator has a cursor of the engine's, it reads
 * that, since making a view of each one's text would cost more than finding it.
 */
export class Spans {
  start = 0;
  end = 0;
  /** Only a line has one. */
  number = 0;
  lineCount = 1;
  private readonly cursor: Results | undefined;

  /** @internal */
  constructor(private readonly found: Iterator<Found, unknown>) {
    this.cursor = ResultIterator.cursorOf(found);
  }

  /** Moves to the next, if there is one. */
  advance(): boolean {
    const { cursor } = this;
    if (cursor === undefined) return this.takeNext();
    if (!cursor.advance()) return false;
    const { spans, at } = cursor;
    this.start = spans[at];
    this.end = spans[at + 1];
    this.number = spans[at + 2];
    return true;
  }

  private takeNext(): boolean {
    const step = this.found.next();
    if (step.done) return false;
    const { start, end, number = 0, lineCount = 1 } = step.value;
    this.start = start;
    this.end = end;
    this.number = number;
    this.lineCount = lineCount;
    return true;
  }
}
