import type { Text } from "../arguments.ts";

/** Results come back in the kind of text that went in. */
export type Slice<T extends Text> = T extends string ? string : T;

/**
 * Where a search begins, and what the edges of its text mean.
 *
 * @example
 * new Regex("[0-9]+").find("a1 b22", { start: 4, anchored: true })?.text; // "22"
 */
export interface SearchOptions {
  /** Where the search begins. Anchors and word boundaries still see the text before it. */
  start?: number;
  /** The match must begin at `start`, and each further one where the last ended. */
  anchored?: boolean;
  /** The start of the text is not the start of a line. */
  notBol?: boolean;
  /** The end of the text is not the end of a line. */
  notEol?: boolean;
}

/** Which lines are selected, and how they end. */
export interface LineOptions {
  /** Select the lines that do not match. */
  invert?: boolean;
  /** Take CRLF as a line end. True unless set. */
  crlf?: boolean;
}

/** A part of a text. Offsets count UTF-16 units in a string, and bytes in an array. */
export interface Match<T extends Text = string> {
  start: number;
  /** The offset just after it. */
  end: number;
  /** In bytes, a view of the input and not a copy. */
  text: T;
}

/** A match of one pattern of a `RegexSet`. */
export interface SetMatch<T extends Text = string> extends Match<T> {
  /** The index of the pattern in the set. */
  pattern: number;
}

/** A line, without its terminator. */
export interface Line<T extends Text = string> extends Match<T> {
  /** Counted from 1. */
  number: number;
}

/** Where a group starts, and the offset just after it. */
export type Span = [start: number, end: number];

/** The span of a match and of each group, as under the `d` flag. A group that took no part has `undefined`. */
export interface Indices extends Array<Span | undefined> {
  groups: Record<string, Span | undefined> | undefined;
}

/** A match and its groups, in the shape that `RegExp.prototype.exec` gives. */
export interface ExecArray<T extends Text = string> extends Array<T | undefined> {
  0: T;
  /** Where the match starts. */
  index: number;
  /** The whole text. */
  input: T;
  /** The named groups, if the pattern has any. */
  groups: Record<string, T | undefined> | undefined;
  /** Present under the `indices` option. */
  indices?: Indices;
}

/**
 * Called as `String.prototype.replace` calls it: with the match, each group, the offset, the whole text,
 * and then the named groups if there are any.
 */
export type ReplaceFunction<T extends Text = string> = {
  // As a method it is checked loosely, so a caller may give the further parameters the types they really have.
  replace(match: T, ...rest: ReplaceArgument<T>[]): T | string;
}["replace"];

export type ReplaceArgument<T extends Text> = T | number | Record<string, T | undefined> | undefined;

/** A replacement function that serves either kind of text. */
export type Replacer = <T extends Text>(match: T, ...rest: unknown[]) => Slice<T>;

/** Named this way because TypeScript has changed it between versions. */
export type MatchIterator = ReturnType<RegExp[typeof Symbol.matchAll]>;
