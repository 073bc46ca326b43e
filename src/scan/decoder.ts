import { chooseEncoding } from "./encoding.ts";
import { chooseCompression } from "./gunzip.ts";
import { Sniffer, type Stage, UNCHANGED } from "./stage.ts";

/** Turns a log as it was saved into UTF-8 text: unpacks gzip, drops a byte-order mark, and converts the encoding. */
export class LogDecoder implements Stage {
  private readonly unpacker = new Sniffer(chooseCompression);
  private readonly converter: Sniffer;

  /** Without an `encoding`, it is UTF-8 or UTF-16, whichever the text looks like. */
  constructor(encoding: string | undefined) {
    this.converter = new Sniffer((head, isAll) => chooseEncoding(head, isAll, encoding));
  }

  /** The length of a UTF-8 byte-order mark that was dropped. Offsets in such a file still count it. */
  get skipped(): number {
    const { choice } = this.converter;
    return choice?.stage === UNCHANGED ? choice.skip : 0;
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    for (const unpacked of this.unpacker.push(chunk)) yield* this.converter.push(unpacked);
  }

  /** Gives up the bytes held back to tell the encoding, for when no more may come. */
  settle(): Iterable<Uint8Array> {
    return this.converter.settle();
  }

  *end(): Iterable<Uint8Array> {
    for (const unpacked of this.unpacker.end()) yield* this.converter.push(unpacked);
    yield* this.converter.end();
  }
}
