import type { Regex } from "../../api/regex.ts";
import type { RegexSet } from "../../api/regex-set.ts";
import { countLineFeeds } from "../../engine/wasm/line-feeds.ts";
import { CR, LF, NUL } from "../bytes.ts";
import { type Found, Spans } from "./spans.ts";

export type Searcher = Regex | RegexSet;

/** How a text divides into lines, and which of them are selected. */
export interface LineFinder {
  readonly terminator: number;
  /** Whether a carriage return before the terminator is part of the line's end. */
  readonly crlf: boolean;
  /** The selected lines of a block, numbered from 1, without their ends. */
  select(block: Uint8Array): Spans;
  countSelected(block: Uint8Array): number;
  countTerminators(bytes: Uint8Array): number;
}

/** For lines that end at a line feed. */
export function textLines(matcher: Searcher, options: { invert: boolean; crlf: boolean }): LineFinder {
  return {
    terminator: LF,
    crlf: options.crlf,
    select: (block) => new Spans(matcher.lines(block, options)),
    countSelected: (block) => matcher.countLines(block, options),
    countTerminators: countLineFeeds,
  };
}

/** Selects the lines that do not match in runs, which spares finding where each of them ends. */
export function unmatchedRuns(matcher: Searcher, crlf: boolean): LineFinder {
  function* select(block: Uint8Array): IterableIterator<Found> {
    let start = 0;
    let number = 1;
    const runTo = (next: number, lineCount: number): Found => {
      const end = block[next - 1] !== LF ? next : next - (crlf && block[next - 2] === CR ? 2 : 1);
      return { start, end, number, lineCount };
    };
    for (const line = new Spans(matcher.lines(block, { crlf })); line.advance(); ) {
      if (start < line.start) yield runTo(line.start, line.number - number);
      start = nextLine(block, line.end);
      number = line.number + 1;
    }
    if (start < block.length) yield runTo(block.length, countLineFeeds(block.subarray(start, -1)) + 1);
  }
  return { ...textLines(matcher, { invert: true, crlf }), select: (block) => new Spans(select(block)) };
}

/** For records that end at a NUL. One may hold line feeds, so each is tested as a text of its own. */
export function nullRecords(matcher: Searcher, invert: boolean): LineFinder {
  function* select(block: Uint8Array): IterableIterator<Found> {
    for (let start = 0, number = 1; start < block.length; number++) {
      const terminator = block.indexOf(NUL, start);
      const end = terminator < 0 ? block.length : terminator;
      if (matcher.test(block.subarray(start, end)) !== invert) yield { start, end, number };
      start = end + 1;
    }
  }
  return {
    terminator: NUL,
    crlf: false,
    select: (block) => new Spans(select(block)),
    countSelected: (block) => Array.from(select(block)).length,
    countTerminators(bytes) {
      let count = 0;
      for (let at = bytes.indexOf(NUL); at >= 0; at = bytes.indexOf(NUL, at + 1)) count++;
      return count;
    },
  };
}

/** Where the line after the one whose text stops at `end` starts. */
export function nextLine(block: Uint8Array, end: number): number {
  return end === block.length ? end : end + (block[end] === CR ? 2 : 1);
}
