// One search of the text that a stream has in hand, for the matches that no more text can change.
//
// The matches come from the pattern's own matcher, at its usual speed. Those that start before `Reach.safeUpTo` are
// settled for certain, and that is usually all of them. From there on the partial pattern runs beside it, match for
// match, until it takes the sentinel.

import { Cursor, type Results } from "../engine/cursor.ts";
import { Call } from "../engine/matcher.ts";
import type { Reach } from "./reach.ts";

export interface InHand {
  readonly text: Uint8Array;
  /** The same bytes and then the sentinel, or null if the stream ends with them. */
  readonly withSentinel: Uint8Array | null;
  /** The place of `text` in the stream. */
  readonly offset: number;
  /** Where the search begins. What lies before is context. */
  readonly start: number;
  /** Where the last match ended, if there was one; else negative. */
  readonly previousEnd: number;
}

export class SettledMatches implements Results {
  readonly text: Uint8Array;
  readonly offset: number;
  readonly start: number;
  spans: Int32Array = new Int32Array(0);
  at = 0;
  previousEnd: number;
  /** Once `advance` has returned false: the earliest place where a match can still start. */
  frontier: number;
  private readonly withSentinel: Uint8Array | null;
  private readonly cursor: Cursor;
  private readonly safeUpTo: number;
  private partial: Cursor | null = null;
  /** Where the attempts after the last match begin. */
  private resume: number;

  constructor(
    private readonly reach: Reach,
    call: number,
    { text, withSentinel, offset, start, previousEnd }: InHand,
  ) {
    this.text = text;
    this.withSentinel = withSentinel;
    this.offset = offset;
    this.start = start;
    this.previousEnd = previousEnd;
    this.frontier = text.length;
    this.resume = start;
    // Empty matches are all asked for and sifted here, because the match before may belong to an earlier search.
    this.cursor = new Cursor(reach.matcher, text, start, call | Call.AdjacentEmpty);
    // An empty match after `\K` does not show whether the attempt was empty too, and so where the next one begins.
    const hidesAttempts = reach.movesStart && reach.mayBeEmpty;
    this.safeUpTo = withSentinel === null || hidesAttempts ? start : reach.safeUpTo(text, start);
  }

  advance(): boolean {
    while (this.partial === null ? this.takeSafe() : this.takeChecked(this.partial)) {
      const { spans, at } = this.cursor;
      const end = spans[at + 1];
      if (end === this.previousEnd && !this.reach.takesAdjacentEmpty) continue;
      this.spans = spans;
      this.at = at;
      this.previousEnd = end;
      return true;
    }
    return false;
  }

  /** The current match and each of its groups, as `convert` makes them of the window's bytes. */
  groups<T>(convert: (bytes: Uint8Array) => T): (T | undefined)[] {
    const { text, spans, at } = this;
    const groups: (T | undefined)[] = [];
    for (let slot = at; slot < at + this.reach.matcher.slotCount; slot += 2) {
      groups.push(spans[slot] < 0 ? undefined : convert(text.subarray(spans[slot], spans[slot + 1])));
    }
    return groups;
  }

  private takeSafe(): boolean {
    const { cursor, safeUpTo, reach, withSentinel } = this;
    if (withSentinel === null) return cursor.advance();
    const hasNext = this.resume < safeUpTo && cursor.advance();
    if (hasNext && cursor.spans[cursor.at] < safeUpTo) {
      const end = cursor.spans[cursor.at + 1];
      this.resume = reach.mayBeEmpty && cursor.spans[cursor.at] === end ? end + 1 : end;
      return true;
    }
    const from = hasNext && reach.movesStart ? this.resume : Math.max(this.resume, safeUpTo);
    if (from >= this.text.length) return false;
    this.partial = new Cursor(reach.partial, withSentinel, from, Call.AdjacentEmpty);
    return this.isSettled(this.partial) && (hasNext || cursor.advance());
  }

  private takeChecked(partial: Cursor): boolean {
    return this.isSettled(partial) && this.cursor.advance();
  }

  /** Moves to the next match of the partial pattern. An attempt at the very end is always left to the next search. */
  private isSettled(partial: Cursor): boolean {
    if (!partial.advance()) return false;
    const { length } = this.text;
    const start = partial.spans[partial.at];
    if (start < length && partial.spans[partial.at + 1] <= length) return true;
    this.frontier = Math.min(start, length);
    return false;
  }
}
