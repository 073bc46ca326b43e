// What differs between strings and bytes when results are cut out or put together.

import type { Text } from "../arguments.ts";
import { charAt, substring } from "../strings.ts";
import { encodeUtf8 } from "../utf8.ts";

export const slice = (text: Text, start: number, end: number): Text => {
  if (typeof text !== "string") return text.subarray(start, end);
  return end - start > 1 ? substring(text, start, end) : start === end ? "" : charAt(text, start);
};

/** The group whose start and end are in `spans` from `slot`. */
export const groupAt = (text: Text, spans: Int32Array, slot: number): Text | undefined =>
  spans[slot] < 0 ? undefined : slice(text, spans[slot], spans[slot + 1]);

/** Collects pieces of either kind into bytes. Strings go in as UTF-8. */
export class ByteBuilder {
  protected bytes: Uint8Array;
  protected length = 0;

  constructor(expectedLength = 64) {
    this.bytes = new Uint8Array(expectedLength);
  }

  add(piece: Text): void {
    const added = typeof piece === "string" ? encodeUtf8(piece) : piece;
    this.addPart(added, 0, added.length);
  }

  addPart(source: Uint8Array, start: number, end: number): void {
    const needed = this.length + end - start;
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(Math.max(needed, Math.min(Math.ceil(1.5 * this.bytes.length), 2 ** 31)));
      larger.set(this.bytes.subarray(0, this.length));
      this.bytes = larger;
    }
    // Making a view costs more than copying a few bytes.
    if (end - start > 48)
      this.bytes.set(new Uint8Array(source.buffer, source.byteOffset + start, end - start), this.length);
    else for (let from = start, to = this.length; from < end; from++, to++) this.bytes[to] = source[from];
    this.length = needed;
  }

  finish(): Uint8Array {
    return this.length === this.bytes.length ? this.bytes : this.bytes.slice(0, this.length);
  }
}
