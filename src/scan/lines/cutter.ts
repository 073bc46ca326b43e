import { exceeded, type Limits } from "../../limits.ts";
import { Carry } from "../bytes.ts";
import type { Stage } from "../stage.ts";

/** Cuts chunks into blocks of whole lines. It copies only the lines that cross from one chunk to the next. */
export class LineCutter implements Stage {
  private readonly unfinished = new Carry();

  constructor(
    private readonly limits: Readonly<Limits>,
    private readonly terminator: number,
  ) {}

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    // A line that lies within one piece cannot be over the limit, so only the copied ones need measuring.
    const { lineLength } = this.limits;
    for (let at = 0; at < chunk.length; at += lineLength) {
      const piece = chunk.subarray(at, at + lineLength);
      const end = piece.lastIndexOf(this.terminator) + 1;
      let start = 0;
      if (end > 0 && this.unfinished.length > 0) {
        start = piece.indexOf(this.terminator) + 1;
        this.append(piece.subarray(0, start), 1);
        yield this.unfinished.take();
      }
      if (start < end) yield piece.subarray(start, end);
      if (end < piece.length) this.append(piece.subarray(end), 0);
    }
  }

  end(): Iterable<Uint8Array> {
    return this.unfinished.length > 0 ? [this.unfinished.take()] : [];
  }

  private append(bytes: Uint8Array, terminators: 0 | 1): void {
    if (this.unfinished.length + bytes.length - terminators > this.limits.lineLength) {
      throw exceeded(this.limits, "lineLength", "a line is too long");
    }
    this.unfinished.append(bytes);
  }
}
