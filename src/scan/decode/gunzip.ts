// DecompressionStream will not do: browsers refuse a second member, and an error discards the output still queued.

import type { ZStream } from "pako";
import type { Stage } from "../stage.ts";
import loadZlib from "./deferred/pako.ts";
import { damaged, truncated } from "./formats.ts";

const FIRST_BYTE = 0x1f;
const OUTPUT_SIZE = 128 * 1024;

// zlib's numbers.
const GZIP_WITH_LARGEST_WINDOW = 16 + 15;
const Z_NO_FLUSH = 0;
const Z_OK = 0;
const Z_STREAM_END = 1;
const Z_BUF_ERROR = -5;

/** Unpacks any number of gzip members, and verifies their checksums. */
export class Gunzip implements Stage {
  private readonly zlib = loadZlib();
  private readonly stream: ZStream = new this.zlib.ZStream();
  private insideMember = false;

  constructor() {
    this.zlib.init(this.stream, GZIP_WITH_LARGEST_WINDOW);
    this.stream.output = new Uint8Array(OUTPUT_SIZE);
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    const { stream } = this;
    stream.input = chunk;
    stream.next_in = 0;
    stream.avail_in = chunk.length;
    while (this.insideMember || this.startMember()) {
      stream.next_out = 0;
      stream.avail_out = OUTPUT_SIZE;
      const status = this.zlib.inflate(stream, Z_NO_FLUSH);
      if (stream.next_out > 0) yield stream.output.subarray(0, stream.next_out);
      if (status === Z_STREAM_END) this.insideMember = false;
      else if (status !== Z_OK && status !== Z_BUF_ERROR) throw damaged("gzip", stream.msg);
      else if (stream.avail_in === 0 && stream.avail_out > 0) return;
    }
  }

  end(): Iterable<Uint8Array> {
    if (this.insideMember) throw truncated("gzip");
    return [];
  }

  /** Passes over the zeros that pad a file to a block size. Returns false if the chunk holds nothing else. */
  private startMember(): boolean {
    const { stream } = this;
    for (; stream.avail_in > 0 && stream.input[stream.next_in] === 0; stream.avail_in--) stream.next_in++;
    if (stream.avail_in === 0) return false;
    if (stream.input[stream.next_in] !== FIRST_BYTE) throw damaged("gzip", "other data follows its end");
    this.zlib.reset(stream);
    this.insideMember = true;
    return true;
  }
}
