// For --max-columns.

import { isContinuation } from "../../utf8.ts";

/** The part of a line to show: `columns` characters, with those from `start` to `end` in the middle as far as they fit. */
export function excerptOf(line: Uint8Array, start: number, end: number, columns: number): [number, number] {
  let from = start;
  let to = from;
  let left = columns;
  const extend = (limit: number, kept: number): void => {
    for (; left > kept && to < limit; left--) to = step(line, to, 1);
  };
  extend(end, 0);
  extend(line.length, left >> 1);
  for (; left > 0 && from > 0; left--) from = step(line, from, -1);
  extend(line.length, 0);
  return [from, to];
}

/** Moves over one character of UTF-8. */
function step(bytes: Uint8Array, from: number, direction: 1 | -1): number {
  let at = from + direction;
  while (at > 0 && Math.abs(at - from) < 4 && isContinuation(bytes[at])) at += direction;
  return at;
}
