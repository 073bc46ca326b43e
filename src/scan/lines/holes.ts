// When a log is truncated under a program that keeps its place in it, as by logrotate's copytruncate, all that was cut
// off reads as NULs. They are no part of a line, and may be more than any line can hold.

import { CR, endOfNuls, LF, NUL } from "../bytes.ts";
import type { Stage } from "../stage.ts";

/** A shorter run of NULs is text. */
export const SMALLEST_HOLE = 64 * 1024;

/** Drops each long run of NULs. In the middle of a line it leaves one, so that no match joins the two sides. */
export class HoleSkipper implements Stage {
  /** For each hole, where it would be in what is passed on, and how much has been dropped up to its end. */
  private readonly holes: { at: number; dropped: number }[] = [];
  private passed = 0;
  /** NULs that have been met, and not yet passed on or dropped. */
  private run = 0;
  private startsLine = true;

  constructor(private readonly smallest: number) {}

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    for (let at = 0; at < chunk.length; ) {
      const start = endOfNuls(chunk, at);
      this.run += start - at;
      if (start === chunk.length) return;
      if (this.run > 0) yield* this.end();
      at = this.nextRun(chunk, start);
      this.passed += at - start;
      this.startsLine = chunk[at - 1] === LF || chunk[at - 1] === CR;
      yield at - start === chunk.length ? chunk : chunk.subarray(start, at);
    }
  }

  end(): Iterable<Uint8Array> {
    const { run } = this;
    const kept = run < this.smallest ? run : this.startsLine ? 0 : 1;
    this.run = 0;
    this.passed += kept;
    if (kept < run) this.holes.push({ at: this.passed, dropped: (this.holes.at(-1)?.dropped ?? 0) + run - kept });
    return kept > 0 ? [new Uint8Array(kept)] : [];
  }

  /** Where a byte that was passed on lay in the text that came in. */
  offsetBefore(offset: number): number {
    return offset + (this.holes.findLast(({ at }) => at <= offset)?.dropped ?? 0);
  }

  /** The start of the next hole, or of the NULs that end the chunk. A hole cannot hide between two probes. */
  private nextRun(chunk: Uint8Array, from: number): number {
    for (let probe = from + this.smallest; probe < chunk.length; probe += this.smallest) {
      if (chunk[probe] !== NUL) continue;
      const start = startOfNuls(chunk, probe);
      if (endOfNuls(chunk, probe) - start >= this.smallest) return start;
    }
    return startOfNuls(chunk, chunk.length);
  }
}

function startOfNuls(bytes: Uint8Array, end: number): number {
  let at = end;
  while (bytes[at - 1] === NUL) at--;
  return at;
}
