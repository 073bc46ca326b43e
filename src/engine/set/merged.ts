// The results of a set's parts, as one series.

import type { Text } from "../../arguments.ts";
import { Cursor, type Results } from "../cursor.ts";
import { Call, type Matcher } from "../matcher.ts";
import type { Part } from "./parts.ts";

/** The lines that any part selects. */
export class MergedLines implements Results {
  spans: Int32Array = new Int32Array(0);
  at = 0;
  private cursors: Cursor[];
  /** The start of the line given last. */
  private start = -1;

  constructor(
    parts: readonly Part[],
    readonly text: Text,
    call: number,
  ) {
    this.cursors = parts.map(({ matcher }) => new Cursor(matcher, text, 0, call));
  }

  advance(): boolean {
    const { start } = this;
    let first: Cursor | null = null;
    let ended = false;
    for (const cursor of this.cursors) {
      if ((start < 0 || cursor.spans[cursor.at] === start) && !cursor.advance()) ended = true;
      else if (first === null || cursor.spans[cursor.at] < first.spans[first.at]) first = cursor;
    }
    if (ended) this.cursors = this.cursors.filter((cursor) => cursor.hasResult);
    if (first === null) return false;
    this.spans = first.spans;
    this.at = first.at;
    this.start = first.spans[first.at];
    return true;
  }
}

/** Of the matches that the parts offer, the leftmost, then the longest, then that of the first member. */
export class MergedMatches implements Results {
  readonly spans = Int32Array.of(0, -1, 0);
  readonly at = 0;
  /** Null for a part that has not been asked yet. */
  private readonly cursors: (Cursor | null)[];
  private position = 0;
  private winner = -1;

  constructor(
    private readonly members: readonly Matcher[],
    private readonly parts: readonly Part[],
    readonly text: Text,
  ) {
    this.cursors = parts.map(() => null);
  }

  advance(): boolean {
    const { spans } = this;
    for (;;) {
      const previousEnd = spans[1];
      if (!this.choose()) return false;
      const [start, end, member] = spans;
      this.position = Math.max(end, start + 1);
      // By sed's rule, which POSIX's dialects follow, an empty match right after another is skipped.
      if (start < end || end !== previousEnd || (this.members[member].patterns[0].order ?? "posix") !== "posix")
        return true;
    }
  }

  private choose(): boolean {
    const { spans, parts } = this;
    let winner = -1;
    for (let i = 0; i < parts.length; i++) {
      const { hasResult, spans: own, at } = this.catchUp(i);
      if (!hasResult) continue;
      const member = parts[i].indices[own[at + 2]];
      if (winner >= 0 && (own[at] - spans[0] || spans[1] - own[at + 1] || member - spans[2]) > 0) continue;
      winner = i;
      spans[0] = own[at];
      spans[1] = own[at + 1];
      spans[2] = member;
    }
    this.winner = winner;
    return winner >= 0;
  }

  /** Brings a part to its first match from `position`. It searches anew only if its match lay across that place. */
  private catchUp(part: number): Cursor {
    const { position, text } = this;
    let cursor = this.cursors[part];
    if (part === this.winner) cursor?.advance();
    else {
      while (cursor?.hasResult && cursor.spans[cursor.at] < position) {
        if (cursor.spans[cursor.at + 1] <= position) cursor.advance();
        else cursor = null;
      }
    }
    if (cursor === null) {
      cursor = new Cursor(this.parts[part].matcher, text, position, Call.AdjacentEmpty);
      cursor.advance();
      this.cursors[part] = cursor;
    }
    return cursor;
  }
}
