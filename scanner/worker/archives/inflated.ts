// Deflated data that can be read from the middle, by the idea of zlib's example zran.c: copies of the decoder are kept
// along the way, and a reading starts from the nearest. So the members of a .tar.gz can be read side by side, and none
// is ever held unpacked. DecompressionStream cannot be copied.

import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from "pako";
import type { Bytes } from "./bytes.ts";

const BLOCK_SIZE = 64 * 1024;
const INPUT_BUFFER = 1024 * 1024;
/** A copy takes 40 kB. One is made where a reading starts, unless another lies this near. */
const NEAR = 256 * 1024;
/** Others are made this far apart, and further as the data goes on, which bounds their number. */
const LEAST_GAP = 4 * 1024 * 1024;
const GAP_SHARE = 1 / 100;
const WINDOW_BITS = { gzip: 16 + 15, deflate: -15 };
const NOTHING = new Uint8Array(0);

type Format = keyof typeof WINDOW_BITS;

interface Snapshot {
  stream: ZStream;
  /** Bytes taken in and given out so far. */
  packed: number;
  end: number;
  isBetweenMembers: boolean;
}

class Decoder {
  /** The last output, which stops at `end`. */
  block = NOTHING;
  end: number;
  readonly #format: Format;
  readonly #stream: ZStream;
  readonly #input: AsyncIterator<Uint8Array>;
  #packed: number;
  #isBetweenMembers: boolean;
  #fault: Error | undefined;

  constructor(format: Format, from: Snapshot, input: AsyncIterable<Uint8Array>) {
    this.#format = format;
    this.#stream = Object.assign(new ZStream(), structuredClone(from.stream), { output: new Uint8Array(BLOCK_SIZE) });
    this.#stream.state.strm = this.#stream;
    this.#input = input[Symbol.asyncIterator]();
    this.#packed = from.packed;
    this.end = from.end;
    this.#isBetweenMembers = from.isBetweenMembers;
  }

  get start(): number {
    return this.end - this.block.length;
  }

  snapshot(): Snapshot {
    const state = { ...this.#stream.state, strm: null };
    const stream = structuredClone({ ...this.#stream, state, input: NOTHING, output: NOTHING, avail_in: 0 });
    const packed = this.#packed - this.#stream.avail_in;
    return { stream, packed, end: this.end, isBetweenMembers: this.#isBetweenMembers };
  }

  get isSound(): boolean {
    return this.#fault === undefined;
  }

  /** Moves to the next block, if there is one. What precedes a fault is given before the fault is thrown. */
  async advance(): Promise<boolean> {
    const stream = this.#stream;
    for (this.block = NOTHING; this.block.length === 0; ) {
      if (this.#fault) throw this.#fault;
      if (this.#isBetweenMembers && !(await this.#startMember())) return false;
      stream.next_out = 0;
      stream.avail_out = BLOCK_SIZE;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      this.block = stream.output.subarray(0, stream.next_out);
      if (status === Z_STREAM_END) this.#isBetweenMembers = true;
      else if (status !== Z_OK && status !== Z_BUF_ERROR) this.#fail(`damaged: ${stream.msg}`);
      else if (this.block.length === 0 && !(await this.#fill())) this.#fail("truncated");
    }
    this.end += this.block.length;
    return true;
  }

  #fail(how: string): void {
    this.#fault = new Error(`the ${this.#format === "gzip" ? "gzip" : "packed"} data is ${how}`);
  }

  /** A gzip file may hold several streams, and be padded with zeros. */
  async #startMember(): Promise<boolean> {
    const stream = this.#stream;
    while (this.#format === "gzip" && (await this.#fill())) {
      for (; stream.avail_in > 0 && stream.input[stream.next_in] === 0; stream.avail_in--) stream.next_in++;
      if (stream.avail_in === 0) continue;
      zlibInflateReset(stream);
      this.#isBetweenMembers = false;
      return true;
    }
    return false;
  }

  async #fill(): Promise<boolean> {
    while (this.#stream.avail_in === 0) {
      const { done, value } = await this.#input.next();
      if (done) return false;
      Object.assign(this.#stream, { input: value, next_in: 0, avail_in: value.length });
      this.#packed += value.length;
    }
    return true;
  }
}

/** The decoder that was last let go. The next reading often starts where it stopped. */
let idle: { owner: Inflated; decoder: Decoder } | undefined;

export class Inflated implements Bytes {
  readonly size = Infinity;
  readonly isDirect = false;
  readonly #packed: Bytes;
  readonly #format: Format;
  /** In order. */
  readonly #snapshots: Snapshot[] = [];

  constructor(packed: Bytes, format: Format) {
    this.#packed = packed;
    this.#format = format;
  }

  async *read(from: number, to: number, buffer = INPUT_BUFFER): AsyncGenerator<Uint8Array> {
    if (from >= to) return;
    let decoder: Decoder | undefined = this.#decoderBefore(from, buffer);
    try {
      do {
        const { block, start, end } = decoder;
        if (end > from && block.length > 0) yield block.subarray(Math.max(0, from - start), to - start);
        if (end >= to) return;
        this.#remember(decoder, end <= from && from < end + BLOCK_SIZE);
      } while (await decoder.advance());
    } catch (error) {
      decoder = undefined;
      throw error;
    } finally {
      idle = decoder && { owner: this, decoder };
    }
  }

  #decoderBefore(from: number, buffer: number): Decoder {
    const nearest = this.#snapshots.findLast(({ end }) => end <= from) ?? this.#beginning();
    if (idle?.owner === this && idle.decoder.start <= from && idle.decoder.end >= nearest.end) {
      const { decoder } = idle;
      idle = undefined;
      return decoder;
    }
    return new Decoder(this.#format, nearest, this.#packed.read(nearest.packed, Infinity, buffer));
  }

  #beginning(): Snapshot {
    const stream = new ZStream();
    zlibInflateInit2(stream, WINDOW_BITS[this.#format]);
    return { stream: Object.assign(stream, { input: NOTHING }), packed: 0, end: 0, isBetweenMembers: false };
  }

  #remember(decoder: Decoder, isWanted: boolean): void {
    const before = this.#snapshots.findLastIndex(({ end }) => end <= decoder.end);
    const gap = decoder.end - (this.#snapshots[before]?.end ?? 0);
    const most = isWanted ? NEAR : Math.max(LEAST_GAP, GAP_SHARE * decoder.end);
    if (gap >= most && decoder.isSound) this.#snapshots.splice(before + 1, 0, decoder.snapshot());
  }
}
