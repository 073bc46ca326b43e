// zstd, as in RFC 8878. fzstd decodes the blocks. The frames are read here, because it would unpack a whole chunk at
// once however much that holds, and it checks neither sizes nor checksums.

import { Carry, concat, NO_BYTES } from "./bytes.ts";
import loadZstd from "./deferred/fzstd.ts";
import { damaged, truncated } from "./formats.ts";
import type { Stage } from "./stage.ts";
import { Xxh64 } from "./xxh64.ts";

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a50;
const LARGEST_BLOCK = 128 * 1024;
const REPEATED_BYTE_BLOCK = 1;
const SMALLEST_WINDOW_LOG = 10;
/** 64 MiB. fzstd misreads longer distances. */
const LARGEST_WINDOW_LOG = 26;

/** A parser yields a number to ask for that many bytes, or the bytes that it has unpacked. */
type Parser<T = void> = Generator<number | Uint8Array, T, Uint8Array>;

export class Unzstd implements Stage {
  private readonly parser = this.frames();
  private readonly carry = new Carry();
  private wanted = this.parser.next().value as number;
  private insideFrame = false;

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    for (let at = 0; ; ) {
      const part = chunk.subarray(at, at + this.wanted - this.carry.length);
      at += part.length;
      this.carry.append(part);
      if (this.carry.length < this.wanted) return;
      let step = this.parser.next(this.carry.take()).value;
      for (; typeof step === "object"; step = this.parser.next().value) yield step;
      this.wanted = step;
    }
  }

  end(): Iterable<Uint8Array> {
    if (this.insideFrame) throw truncated("zstd");
    return [];
  }

  private *frames(): Parser<never> {
    for (;;) {
      const first = yield* integer(1);
      // Zeros may pad a file to a block size.
      if (first === 0) continue;
      this.insideFrame = true;
      const magic = first + 256 * (yield* integer(3));
      if (magic === FRAME_MAGIC) yield* frame();
      else if ((magic & ~15) === SKIPPABLE_MAGIC) yield* skip(yield* integer(4));
      else throw damaged("zstd", "other data follows its end");
      this.insideFrame = false;
    }
  }
}

function* frame(): Parser {
  const { window, size, hasChecksum } = yield* frameHeader();
  const windowLog = Math.max(SMALLEST_WINDOW_LOG, Math.ceil(Math.log2(Math.min(window, size ?? window))));
  const decode = blockDecoder(Math.min(windowLog, LARGEST_WINDOW_LOG));
  const hash = new Xxh64();
  for (let isLast = false; !isLast; ) {
    const header = yield* integer(3);
    isLast = (header & 1) === 1;
    if (header >> 3 > LARGEST_BLOCK) throw damaged("zstd", "a block is too large");
    const text = decode(header, yield ((header >> 1) & 3) === REPEATED_BYTE_BLOCK ? 1 : header >> 3);
    hash.update(text);
    if (windowLog > LARGEST_WINDOW_LOG && hash.length > 2 ** LARGEST_WINDOW_LOG) {
      throw new Error("the zstd data needs a window of more than 64 MiB; unpack it first with zstd -d --long=31");
    }
    yield text;
  }
  if (size !== undefined && size !== hash.length) throw damaged("zstd", "incorrect length check");
  if (hasChecksum && (yield* integer(4)) !== hash.digest()) throw damaged("zstd", "incorrect data check");
}

function* frameHeader(): Parser<{ window: number; size: number | undefined; hasChecksum: boolean }> {
  const flags = yield* integer(1);
  if (flags & 8) throw damaged("zstd", "a reserved flag is set");
  const isOneSegment = (flags & 32) !== 0;
  const descriptor = isOneSegment ? null : yield* integer(1);
  if ((yield* integer([0, 1, 2, 4][flags & 3])) !== 0) throw new Error("the zstd data needs a dictionary");
  const sizeLength = [isOneSegment ? 1 : 0, 2, 4, 8][flags >> 6];
  const size = (yield* integer(sizeLength)) + (sizeLength === 2 ? 256 : 0);
  return {
    window: descriptor === null ? size : 2 ** (SMALLEST_WINDOW_LOG + (descriptor >> 3)) * (1 + (descriptor & 7) / 8),
    size: sizeLength > 0 ? size : undefined,
    hasChecksum: (flags & 4) !== 0,
  };
}

/** Returns a function that unpacks each block of one frame in turn. */
function blockDecoder(windowLog: number): (header: number, body: Uint8Array) => Uint8Array {
  let text: Uint8Array;
  const decoder = new (loadZstd())((bytes) => {
    text = bytes;
  });
  // fzstd begins only once it has 18 bytes, so it is given a header of that length, with every optional field zero.
  const start = new Uint8Array(18);
  start.set([0x28, 0xb5, 0x2f, 0xfd, 0xc3, (windowLog - SMALLEST_WINDOW_LOG) << 3]);
  let before: Uint8Array = start;
  return (header, body) => {
    try {
      // Its flag for the last block is cleared, as the frame's end is read here.
      decoder.push(concat([before, Uint8Array.of(header & 0xfe, header >> 8, header >> 16), body]));
    } catch {
      throw damaged("zstd", "a block cannot be decoded");
    }
    before = NO_BYTES;
    return text;
  };
}

/** Little-endian. */
function* integer(length: number): Parser<number> {
  return (yield length).reduceRight((value, byte) => 256 * value + byte, 0);
}

function* skip(length: number): Parser {
  for (let left = length; left > 0; left -= LARGEST_BLOCK) yield Math.min(left, LARGEST_BLOCK);
}
