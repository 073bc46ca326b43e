import type { LineFinder, Matcher } from "../../scan/line-finder.ts";

const NUL = 0;

/** For -z. A record may hold line feeds, so each is tested as a text of its own. */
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
