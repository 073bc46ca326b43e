// Lines that end in a carriage return alone, as serial devices, progress meters and old Macs write them.

import { Carry, CR, LF } from "../bytes.ts";
import type { Stage } from "../stage.ts";

const SAMPLE_SIZE = 64 * 1024;

/** If the start of a text has carriage returns and no line feed, turns each that stands alone into a line feed. */
export class LoneReturns implements Stage {
  private converts: boolean | undefined;
  private sampled = 0;
  /** The text from the first chunk with a carriage return, while the choice is open. */
  private readonly held = new Carry();
  /** Whether the last byte was a carriage return, which waits to see what follows. */
  private isWaiting = false;

  push(chunk: Uint8Array): Iterable<Uint8Array> {
    if (this.converts === undefined) return this.decide(chunk);
    return this.converts ? this.convert(chunk) : [chunk];
  }

  settle(): Iterable<Uint8Array> {
    return this.end();
  }

  *end(): Iterable<Uint8Array> {
    if (this.converts === undefined) yield* this.choose(this.held.length > 0);
    if (!this.isWaiting) return;
    this.isWaiting = false;
    yield Uint8Array.of(LF);
  }

  private *decide(chunk: Uint8Array): Iterable<Uint8Array> {
    const head = chunk.subarray(0, SAMPLE_SIZE - this.sampled);
    this.sampled += head.length;
    const hasLineFeed = head.includes(LF);
    const mayConvert = !hasLineFeed && (this.held.length > 0 || head.includes(CR));
    if (hasLineFeed || this.sampled === SAMPLE_SIZE) {
      yield* this.choose(mayConvert);
      yield* this.push(chunk);
    } else if (mayConvert) {
      this.held.append(chunk);
    } else {
      yield chunk;
    }
  }

  private choose(converts: boolean): Iterable<Uint8Array> {
    this.converts = converts;
    return this.held.length > 0 ? this.push(this.held.take()) : [];
  }

  private *convert(chunk: Uint8Array): Iterable<Uint8Array> {
    const waited = this.isWaiting ? 1 : 0;
    const text = new Uint8Array(waited + chunk.length).fill(CR, 0, waited);
    text.set(chunk, waited);
    const end = text.at(-1) === CR ? text.length - 1 : text.length;
    for (let at = 0; at < end; at++) if (text[at] === CR && text[at + 1] !== LF) text[at] = LF;
    this.isWaiting = false;
    yield text.subarray(0, end);
    this.isWaiting = end < text.length;
  }
}
