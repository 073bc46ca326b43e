// Iterators over a cursor. They are classes rather than generators because those cost several times as much a result.

import type { Text } from "../arguments.ts";
import { Cursor, type Results } from "../engine/cursor.ts";
import { Call, type Matcher } from "../engine/matcher.ts";
import type { ExecBuilder } from "./exec-array.ts";
import { slice } from "./text.ts";
import type { ExecArray, Line, Match, SetMatch } from "./types.ts";

/** Where the platform has iterator helpers, such as `map` and `toArray`, they live on this class's prototype. */
const PlatformIterator = /* @__PURE__ */ ((): (new () => object) => {
  function Base(): void {}
  Base.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  return Base as unknown as new () => object;
})();

abstract class ResultIterator<T> extends PlatformIterator implements IterableIterator<T> {
  /** The scanner reads `cursor` directly, where an object for each result would cost too much. */
  constructor(readonly cursor: Results) {
    super();
  }

  abstract next(): IteratorResult<T, undefined>;

  [Symbol.iterator](): this {
    return this;
  }
}

// Each `next` builds its result in one place, which lets the optimiser leave it unallocated.

/** A text this short has all its matches found at once, which spares it a cursor and what that needs to resume. */
const LONGEST_EAGER = 512;
const NOTHING: never[] = [];

export function findAll(matcher: Matcher, text: Text, start: number, call: number): IterableIterator<Match<Text>> {
  if (!isEager(matcher, text, 3)) return new Matches(new Cursor(matcher, "matches", text, start, call));
  const count = matcher.matches(text, start, call, text.length + 2);
  if (count === 0) return NOTHING.values();
  const { words, resultsAt } = matcher;
  const matches: Match<Text>[] = new Array(count);
  for (let i = 0, at = resultsAt; i < count; i++, at += 3) {
    matches[i] = { start: words[at], end: words[at + 1], text: slice(text, words[at], words[at + 1]) };
  }
  return matches.values();
}

export function matchAll(
  matcher: Matcher,
  builder: ExecBuilder,
  text: Text,
  start: number,
  call: number,
): IterableIterator<ExecArray<Text>> {
  const { slotCount } = matcher;
  if (!isEager(matcher, text, slotCount))
    return new ExecArrays(new Cursor(matcher, "groups", text, start, call), builder);
  const count = matcher.matches(text, start, call | Call.Details, text.length + 2);
  if (count === 0) return NOTHING.values();
  const { words, resultsAt } = matcher;
  const matches: ExecArray<Text>[] = new Array(count);
  for (let i = 0; i < count; i++) matches[i] = builder.build(text, words, resultsAt + i * slotCount);
  return matches.values();
}

/** The matches must fit in one batch: there can be one at each position, and one after the last. */
function isEager(matcher: Matcher, text: Text, stride: number): boolean {
  return typeof text === "string" && text.length <= LONGEST_EAGER && matcher.fitsInBatch(text.length + 2, stride);
}

class Matches extends ResultIterator<Match<Text>> {
  next(): IteratorResult<Match<Text>, undefined> {
    const { cursor } = this;
    const done = !cursor.advance();
    let value: Match<Text> | undefined;
    if (!done) {
      const start = cursor.results[cursor.at];
      const end = cursor.results[cursor.at + 1];
      value = { start, end, text: slice(cursor.text, start, end) };
    }
    return { value, done } as IteratorResult<Match<Text>, undefined>;
  }
}

export class SetMatches extends ResultIterator<SetMatch<Text>> {
  next(): IteratorResult<SetMatch<Text>, undefined> {
    const { cursor } = this;
    const done = !cursor.advance();
    let value: SetMatch<Text> | undefined;
    if (!done) {
      const { results, at } = cursor;
      const [start, end] = [results[at], results[at + 1]];
      value = { start, end, text: slice(cursor.text, start, end), pattern: results[at + 2] };
    }
    return { value, done } as IteratorResult<SetMatch<Text>, undefined>;
  }
}

export class Lines extends ResultIterator<Line<Text>> {
  next(): IteratorResult<Line<Text>, undefined> {
    const { cursor } = this;
    const done = !cursor.advance();
    const value = done
      ? undefined
      : lineOf(cursor.text, cursor.results[cursor.at], cursor.results[cursor.at + 1], cursor.results[cursor.at + 2]);
    return { value, done } as IteratorResult<Line<Text>, undefined>;
  }
}

export function lineOf(text: Text, start: number, end: number, number: number): Line<Text> {
  return { start, end, text: slice(text, start, end), number };
}

export class ExecArrays extends ResultIterator<ExecArray<Text>> {
  constructor(
    cursor: Results,
    private readonly builder: ExecBuilder,
  ) {
    super(cursor);
  }

  next(): IteratorResult<ExecArray<Text>, undefined> {
    const { cursor } = this;
    const done = !cursor.advance();
    const value = done ? undefined : this.builder.build(cursor.text, cursor.results, cursor.at);
    return { value, done } as IteratorResult<ExecArray<Text>, undefined>;
  }
}
