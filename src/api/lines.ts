// `lines` and `countLines`, for a `Regex` or a `RegexSet`.

import { checkOptions, checkText, flag, type Text } from "../arguments.ts";
import { Cursor, type Results } from "../engine/cursor.ts";
import { Call, Matcher } from "../engine/matcher.ts";
import type { SetMatcher } from "../engine/set/set-matcher.ts";
import { countLineFeeds } from "../engine/wasm/line-feeds.ts";
import { LINE, lineOf, ResultIterator } from "./results.ts";
import type { Line, LineOptions } from "./types.ts";

const LF = 10;
const CR = 13;

export function lines(matcher: Matcher | SetMatcher, text: Text, options?: LineOptions): IterableIterator<Line<Text>> {
  const { invert, crlf } = resolve(text, options);
  const call = Call.Lines | (crlf ? Call.Crlf : 0);
  const matching = matcher instanceof Matcher ? new Cursor(matcher, text, 0, call) : matcher.lines(text, call);
  return invert ? linesBetween(matching, crlf) : new ResultIterator(matching, LINE);
}

export function countLines(matcher: Matcher | SetMatcher, text: Text, options?: LineOptions): number {
  const { invert, crlf } = resolve(text, options);
  const call = Call.Lines | (crlf ? Call.Crlf : 0);
  const count = matcher instanceof Matcher ? matcher.search(text, 0, call, 0, null) : matcher.countLines(text, call);
  if (!invert) return count;
  const unterminated = text.length > 0 && unitAt(text, text.length - 1) !== LF;
  return countLineFeeds(text) + (unterminated ? 1 : 0) - count;
}

function resolve(text: Text, options: LineOptions | undefined): Required<LineOptions> {
  checkText("text", text);
  checkOptions("options", options, ["invert", "crlf"]);
  return { invert: flag("invert", options?.invert), crlf: flag("crlf", options?.crlf, true) };
}

function* linesBetween(matching: Results, crlf: boolean): IterableIterator<Line<Text>> {
  const { text } = matching;
  let start = 0;
  let number = 1;
  while (start < text.length) {
    const found = matching.advance();
    const stop = found ? matching.spans[matching.at] : text.length;
    for (; start < stop; number++) {
      const lineFeed = typeof text === "string" ? text.indexOf("\n", start) : text.indexOf(LF, start);
      const hasCr = crlf && lineFeed > start && unitAt(text, lineFeed - 1) === CR;
      yield lineOf(text, start, lineFeed < 0 ? text.length : lineFeed - (hasCr ? 1 : 0), number);
      start = lineFeed < 0 ? text.length : lineFeed + 1;
    }
    if (!found) return;
    const end = matching.spans[matching.at + 1];
    start = end + (unitAt(text, end) === CR ? 2 : 1);
    number++;
  }
}

function unitAt(text: Text, index: number): number {
  return typeof text === "string" ? text.charCodeAt(index) : text[index];
}
