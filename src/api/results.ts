// The iterators that a search returns.

import type { Text } from "../arguments.ts";
import { Cursor, type Results, searchAtOnce, strideOf } from "../engine/cursor.ts";
import type { Matcher } from "../engine/matcher.ts";
import { lengthOf } from "../strings.ts";
import { slice } from "./text.ts";
import type { Line, Match, SetMatch } from "./types.ts";

/** A string this short has all its results found at once, which spares it a cursor and what that needs to resume. */
const LONGEST_EAGER = 512;
const NOTHING: never[] = [];

/** Makes a result of the words from `spans[at]`. */
export interface Builder<T> {
  build(text: Text, spans: Int32Array, at: number): T;
}

export const MATCH: Builder<Match<Text>> = {
  build: (text, spans, at) => ({ start: spans[at], end: spans[at + 1], text: slice(text, spans[at], spans[at + 1]) }),
};

export const SET_MATCH: Builder<SetMatch<Text>> = {
  build(text, spans, at) {
    const [start, end] = [spans[at], spans[at + 1]];
    return { start, end, text: slice(text, start, end), pattern: spans[at + 2] };
  },
};

export const LINE: Builder<Line<Text>> = {
  build: (text, spans, at) => lineOf(text, spans[at], spans[at + 1], spans[at + 2]),
};

export function lineOf(text: Text, start: number, end: number, number: number): Line<Text> {
  return { start, end, text: slice(text, start, end), number };
}

/** The results of a search. */
export function iterate<T>(
  matcher: Matcher,
  text: Text,
  start: number,
  call: number,
  builder: Builder<T>,
): IterableIterator<T> {
  // A search that may run out of steps must give the earlier results first.
  const isEager = typeof text === "string" && lengthOf(text) <= LONGEST_EAGER && !matcher.sizes.runsApart;
  const count = isEager ? searchAtOnce(matcher, text, start, call) : -1;
  if (count < 0) return new ResultIterator(new Cursor(matcher, text, start, call), builder);
  if (count === 0) return new ListIterator(NOTHING);
  const { spans } = matcher;
  const stride = strideOf(matcher, call);
  const results: T[] = new Array(count);
  for (let i = 0; i < count; i++) results[i] = builder.build(text, spans, i * stride);
  return new ListIterator(results);
}

/** A class, because a generator costs several times as much a result. */
export class ResultIterator<T> implements IterableIterator<T> {
  readonly #cursor: Results;
  readonly #builder: Builder<T>;

  constructor(cursor: Results, builder: Builder<T>) {
    this.#cursor = cursor;
    this.#builder = builder;
  }

  /** For a reader to whom an object for each result would cost too much: the cursor behind an iterator, if it has one. */
  static cursorOf(iterator: object): Results | undefined {
    return #cursor in iterator ? iterator.#cursor : undefined;
  }

  /** It builds its result in one place, which lets the optimiser leave that unallocated. */
  next(): IteratorResult<T, undefined> {
    const cursor = this.#cursor;
    const done = !cursor.advance();
    const value = done ? undefined : this.#builder.build(cursor.text, cursor.spans, cursor.at);
    return { value, done } as IteratorResult<T, undefined>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** The optimiser cannot inline an array's own iterator that comes from another function. */
class ListIterator<T> implements IterableIterator<T> {
  readonly #results: readonly T[];
  #at = 0;

  constructor(results: readonly T[]) {
    this.#results = results;
  }

  next(): IteratorResult<T, undefined> {
    const done = this.#at === this.#results.length;
    return { value: done ? undefined : this.#results[this.#at++], done } as IteratorResult<T, undefined>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

// Where the platform has iterator helpers, such as `map` and `toArray`, they live on this prototype.
const ITERATOR_PROTOTYPE: object = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
Object.setPrototypeOf(ListIterator.prototype, ITERATOR_PROTOTYPE);
Object.setPrototypeOf(ResultIterator.prototype, ITERATOR_PROTOTYPE);
