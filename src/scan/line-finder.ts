import type { Regex } from "../api/regex.ts";
import type { RegexSet } from "../api/regex-set.ts";
import { countLineFeeds } from "../engine/line-feeds.ts";
import { LF, NUL } from "./bytes.ts";

export type Matcher = Regex | RegexSet;

/** How a text divides into lines, and which of them are selected. */
export interface LineFinder {
  readonly terminator: number;
  /** Whether a carriage return before the terminator is part of the line's end. */
  readonly crlf: boolean;
  /** The selected lines of a block, numbered from 1, without their ends. */
  select(block: Uint8Array): Iterable<{ start: number; end: number; number: number }>;
  countSelected(block: Uint8Array): number;
  countTerminators(bytes: Uint8Array): number;
}

/** For lines that end at a line feed. */
export function textLines(matcher: Matcher, options: { invert: boolean; crlf: boolean }): LineFinder {
  return {
    terminator: LF,
    crlf: options.crlf,
    select: (block) => matcher.lines(block, options),
    countSelected: (block) => matcher.countLines(block, options),
    countTerminators: countLineFeeds,
  };
}

/** For records that end at a NUL. One may hold line feeds, so each is tested as a text of its own. */
export function nullRecords(matcher: Matcher, invert: boolean): LineFinder {
  function* select(block: Uint8Array): Iterable<{ start: number; end: number; number: number }> {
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
    select,
    countSelected: (block) => Array.from(select(block)).length,
    countTerminators(bytes) {
      let count = 0;
      for (let at = bytes.indexOf(NUL); at >= 0; at = bytes.indexOf(NUL, at + 1)) count++;
      return count;
    },
  };
}
