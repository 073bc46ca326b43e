import { exceeded, type Limits } from "../limits.ts";
import type { Stage } from "./stage.ts";

/** Past this size, the room that a long line took is given back. */
const ROOM_KEPT = 1024 * 1024;

/** Cuts chunks into blocks of whole lines. It copies only the lines that cross from one chunk to the next. */
export class LineCutter implements Stage {
  private unfinished = new Uint8Array(0);
  private length = 0;
  private readonly limits: Readonly<Limits>;
  private readonly terminator: number;

  constructor(limits: Readonly<Limits>, terminator: number) {
    this.limits = limits;
    this.terminator = terminator;
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    // A line that lies within one piece cannot be over the limit, so only the copied ones need measuring.
    const { lineLength } = this.limits;
    for (let at = 0; at < chunk.length; at += lineLength) {
      const piece = chunk.subarray(at, at + lineLength);
      const end = piece.lastIndexOf(this.terminator) + 1;
      let start = 0;
      if (end > 0 && this.length > 0) {
        start = piece.indexOf(this.terminator) + 1;
        this.append(piece.subarray(0, start), 1);
        yield this.take();
      }
      if (start < end) yield piece.subarray(start, end);
      this.append(piece.subarray(end), 0);
    }
  }

  end(): Iterable<Uint8Array> {
    return this.length > 0 ? [this.take()] : [];
  }

  private append(bytes: Uint8Array, terminators: 0 | 1): void {
    const length = this.length + bytes.length;
    const { lineLength } = this.limits;
    if (length - terminators > lineLength) throw exceeded(this.limits, "lineLength", "a line is too long");
    if (length > this.unfinished.length) {
      const larger = new Uint8Array(Math.min(2 * length, lineLength + 1));
      larger.set(this.unfinished.subarray(0, this.length));
      this.unfinished = larger;
    }
    this.unfinished.set(bytes, this.length);
    this.length = length;
  }

  private take(): Uint8Array {
    const line = this.unfinished.subarray(0, this.length);
    this.length = 0;
    if (this.unfinished.length > ROOM_KEPT) this.unfinished = new Uint8Array(0);
    return line;
  }
}
