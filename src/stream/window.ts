// The part of a stream that is still needed: what may be part of a match, and the context before it.

import { exceeded } from "../limits.ts";
import { NO_BYTES } from "../scan/bytes.ts";
import { PIECE_SIZE } from "../scan/source/reading.ts";
import { isContinuation, widthOf } from "../utf8.ts";
import { SENTINEL } from "./partial.ts";
import type { Reach } from "./reach.ts";
import { SettledMatches } from "./settled.ts";

// Each search reads what is held once more, so one for every small chunk could take quadratic time. Searches are paid
// for, a unit a byte, from credit that the input earns. The reserve lets an occasional long match go without delay.
const CREDIT_PER_BYTE = 4;
const CREDIT_PER_CHUNK = 1024;
const CREDIT_RESERVE = 8_000_000;

const LONGEST_CHAR = 4;
/** Room for the character before the context, an unfinished one at the end, and the sentinel. */
const MARGIN = 16;

/** Each search that it yields must be run through before it is resumed, and its text is good only until then. */
export class StreamWindow {
  private bytes = NO_BYTES;
  private filled = 0;
  /** The place of `bytes` in the stream. The three after it are places in `bytes`. */
  private offset = 0;
  private contextFrom = 0;
  private start = 0;
  private previousEnd = -1;
  private credit = CREDIT_RESERVE;
  /** Whether bytes have come that no search has seen. */
  private isBehind = false;

  constructor(
    private readonly reach: Reach,
    /** `Call.Groups`, if they are wanted. */
    private readonly call: number,
  ) {}

  *push(chunk: Uint8Array): Iterable<SettledMatches> {
    const { lineLength } = this.reach.matcher.limits;
    for (let at = 0; at < chunk.length; ) {
      // Stopping just past the limit makes its error independent of where the chunks end.
      const room = Math.max(1, lineLength + 1 - (this.filled - this.contextFrom));
      const piece = chunk.subarray(at, at + Math.min(room, PIECE_SIZE));
      at += piece.length;
      this.append(piece, lineLength + MARGIN);
      this.credit += CREDIT_PER_CHUNK + CREDIT_PER_BYTE * piece.length;
      if (this.credit >= this.filled || piece.length === room) yield* this.catchUp();
    }
  }

  /** Makes the search that `push` has put off, if any. */
  *catchUp(): Iterable<SettledMatches> {
    if (!this.isBehind) return;
    this.isBehind = false;
    this.credit = Math.min(Math.max(this.credit - this.filled, 0), CREDIT_RESERVE);
    const { bytes, reach } = this;
    const length = reach.matcher.options.singleByte ? this.filled : endOfWholeChars(bytes, this.filled);
    const covered = bytes[length];
    bytes[length] = SENTINEL;
    const matches = this.open(length, bytes.subarray(0, length + 1));
    yield matches;
    bytes[length] = covered;

    const contextFrom = reach.contextFrom(matches.text, matches.frontier);
    if (length - contextFrom > reach.matcher.limits.lineLength) {
      const what = `what may be a match or its context, from byte ${this.offset + contextFrom}, is too long to hold back`;
      throw exceeded(reach.matcher.limits, "lineLength", what);
    }
    // One more character stays, for assertions to see, and so that `^` does not take the window for the stream.
    const dropped = startOfCharBefore(bytes, contextFrom);
    bytes.copyWithin(0, dropped, this.filled);
    this.filled -= dropped;
    this.offset += dropped;
    this.contextFrom = contextFrom - dropped;
    this.start = matches.frontier - dropped;
    this.previousEnd = Math.max(-1, matches.previousEnd - dropped);
    if (bytes.length > 8 * Math.max(this.filled, PIECE_SIZE)) this.resize(2 * this.filled);
  }

  end(): SettledMatches {
    this.isBehind = false;
    return this.open(this.filled, null);
  }

  private open(length: number, withSentinel: Uint8Array | null): SettledMatches {
    const { offset, start, previousEnd } = this;
    const text = this.bytes.subarray(0, length);
    return new SettledMatches(this.reach, this.call, { text, withSentinel, offset, start, previousEnd });
  }

  private append(piece: Uint8Array, largest: number): void {
    const needed = this.filled + piece.length + 1;
    if (needed > this.bytes.length) this.resize(Math.max(needed, Math.min(2 * needed, largest)));
    this.bytes.set(piece, this.filled);
    this.filled += piece.length;
    this.isBehind = true;
  }

  private resize(size: number): void {
    const held = this.bytes.subarray(0, this.filled);
    this.bytes = new Uint8Array(size);
    this.bytes.set(held);
  }
}

/** A place before `end` where a character starts, at most one UTF-8 sequence back; or 0. */
function startOfCharBefore(bytes: Uint8Array, end: number): number {
  for (let at = end - 1; at >= Math.max(0, end - LONGEST_CHAR); at--) if (!isContinuation(bytes[at])) return at;
  return Math.max(0, end - 1);
}

/** Leaves out a last UTF-8 sequence that the next chunk may finish. */
function endOfWholeChars(bytes: Uint8Array, end: number): number {
  const last = startOfCharBefore(bytes, end);
  return last + widthOf(bytes[last]) > end ? last : end;
}
