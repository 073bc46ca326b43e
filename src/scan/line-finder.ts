import type { Regex } from "../api/regex.ts";
import type { RegexSet } from "../api/regex-set.ts";
import { countLineFeeds } from "../engine/line-feeds.ts";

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

export const LF = 0x0a;
export const CR = 0x0d;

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
