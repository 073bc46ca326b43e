import { Call } from "../../../assembly/abi/boundary.ts";
import type { Bookmark } from "../wasm/loaded-program.ts";

/** The module must be asked. */
export const UNDECIDED = -2;
export const NO_MATCH = -1;
/** Stands for any greater length or offset. Every runtime holds it as a small integer. */
export const FARTHEST = 2 ** 29;

/** A way to search a string where it lies. */
export interface StringSearch {
  /** As `Matcher.search`, or `UNDECIDED`. */
  search(text: string, start: number, call: number, most: number, bookmark: Bookmark | null): number;
}

export const NO_SHORTCUT: StringSearch = { search: () => UNDECIDED };

/** Writes a match whose groups are all around the whole of it, and returns where the next result goes. */
export function reportWhole(
  spans: Int32Array,
  from: number,
  start: number,
  end: number,
  call: number,
  groupCount: number,
): number {
  let at = from;
  for (let left = call & Call.Groups ? groupCount : 0; left >= 0; left--) {
    spans[at++] = start;
    spans[at++] = end;
  }
  if (!(call & Call.Groups)) spans[at++] = 0;
  return at;
}

/** Notes that a batch of matches, none of them empty, is full at `end`. */
export function markEnd(bookmark: Bookmark, end: number): void {
  bookmark.position = bookmark.previous = end;
  bookmark.deadEnds = null;
}
