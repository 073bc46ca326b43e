// zstd's frames, as in RFC 8878. Node 20 and Chromium have no decoder. Of the libraries, fzstd moves its whole window
// for each block, and zstddec loops for ever on damaged data.

import { Carry } from "../../bytes.ts";
import type { Stage } from "../../stage.ts";
import { damaged, truncated } from "../formats.ts";
import { BlockDecoder, Kind } from "./blocks.ts";
import { LARGEST_BLOCK } from "./entropy.ts";
import { Xxh64 } from "./xxh64.ts";

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a50;
const SMALLEST_WINDOW_LOG = 10;

/** A parser yields a number to ask for that many bytes, or the bytes that it has unpacked. */
type Parser<T = void> = Generator<number | Uint8Array, T, Uint8Array>;

/** Unpacks any number of zstd frames, and verifies their sizes and checksums. */
export class Unzstd implements Stage {
  private readonly parser = this.frames();
  private readonly carry = new Carry();
  private wanted = this.parser.next().value as number;
  private readonly blocks = new BlockDecoder();
  private insideFrame = false;

  /** The default is the zstd tool's own, since the data may be a stranger's. */
  constructor(private readonly largestWindow = 2 ** 27) {}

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
      if (magic === FRAME_MAGIC) yield* frame(this.blocks, this.largestWindow);
      else if ((magic & ~15) === SKIPPABLE_MAGIC) yield* skip(yield* integer(4));
      else throw damaged("zstd", "other data follows its end");
      this.insideFrame = false;
    }
  }
}

function* frame(blocks: BlockDecoder, largestWindow: number): Parser {
  const { window, size, hasChecksum } = yield* frameHeader();
  blocks.startFrame(Math.min(window, largestWindow));
  const hash = new Xxh64();
  for (let isLast = false; !isLast; ) {
    const header = yield* integer(3);
    isLast = (header & 1) === 1;
    const kind = (header >> 1) & 3;
    const length = header >> 3;
    if (length > LARGEST_BLOCK) throw damaged("zstd", "a block is too large");
    if (window > largestWindow && hash.length > largestWindow - LARGEST_BLOCK) {
      const needs = `the zstd data needs a window of more than ${largestWindow / 2 ** 20} MiB`;
      throw new Error(`${needs}; unpack it first with zstd -d --long=31`);
    }
    const text = blocks.decode(kind, length, yield kind === Kind.RepeatedByte ? 1 : length);
    if (text.length > window) throw damaged("zstd", "a block is too large");
    hash.update(text);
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

/** Little-endian. */
function* integer(length: number): Parser<number> {
  return (yield length).reduceRight((value, byte) => 256 * value + byte, 0);
}

function* skip(length: number): Parser {
  for (let left = length; left > 0; left -= LARGEST_BLOCK) yield Math.min(left, LARGEST_BLOCK);
}
