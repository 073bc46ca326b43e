// The results of a set's parts, as one series.

import type { Text } from "../../arguments.ts";
import { Cursor, type Results } from "../cursor.ts";
import { Call, type Matcher } from "../matcher.ts";
import type { Part } from "./parts.ts";

/** The lines that any part selects. */
export class MergedLines implements Results {
  results: Int32Array = new Int32Array(0);
  at = 0;
  private cursors: Cursor[];
  /** The start of the line given last. */
  private start = -1;

  constructor(
    parts: readonly Part[],
    readonly text: Text,
    call: number,
  ) {
    this.cursors = parts.map(({ matcher }) => new Cursor(matcher, "lines", text, 0, call));
  }

  advance(): boolean {
    const { start } = this;
    let first: Cursor | null = null;
    let ended = false;
    for (const cursor of this.cursors) {
      if ((start < 0 || cursor.results[cursor.at] === start) && !cursor.advance()) ended = true;
      else if (first === null || cursor.results[cursor.at] < first.results[first.at]) first = cursor;
    }
    if (ended) this.cursors = this.cursors.filter((cursor) => cursor.hasResult);
    if (first === null) return false;
    this.results = first.results;
    this.at = first.at;
    this.start = first.results[first.at];
    return true;
  }
}

/** Of the matches that the parts offer, the leftmost, then the longest, then that of the first member. */
export class MergedMatches implements Results {
  readonly results = Int32Array.of(0, -1, 0);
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
    const { results } = this;
    for (;;) {
      const previousEnd = results[1];
      if (!this.choose()) return false;
      const [start, end, member] = results;
      this.position = Math.max(end, start + 1);
      // By sed's rule, which POSIX's dialects follow, an empty match right after another is skipped.
      if (start < end || end !== previousEnd || (this.members[member].patterns[0].order ?? "posix") !== "posix")
        return true;
    }
  }

  private choose(): boolean {
    const { results, parts } = this;
    let winner = -1;
    for (let i = 0; i < parts.length; i++) {
      const { hasResult, results: own, at } = this.catchUp(i);
      if (!hasResult) continue;
      const member = parts[i].indices[own[at + 2]];
      if (winner >= 0 && (own[at] - results[0] || results[1] - own[at + 1] || member - results[2]) > 0) continue;
      winner = i;
      results[0] = own[at];
      results[1] = own[at + 1];
      results[2] = member;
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
      while (cursor?.hasResult && cursor.results[cursor.at] < position) {
        if (cursor.results[cursor.at + 1] <= position) cursor.advance();
        else cursor = null;
      }
    }
    if (cursor === null) {
      cursor = new Cursor(this.parts[part].matcher, "matches", text, position, Call.AdjacentEmpty);
      cursor.advance();
      this.cursors[part] = cursor;
    }
    return cursor;
  }
}
