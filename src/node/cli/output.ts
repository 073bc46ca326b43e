import { NO_BYTES } from "../../scan/bytes.ts";
import { STDERR, STDOUT, writeAll } from "./descriptors.ts";
import { codeOf, reasonOf } from "./failure.ts";

const SPACE = 0x20;
const ZERO = 0x30;

const BUFFER_SIZE = 128 * 1024;
/** Making a view for `set` costs about as much as copying this many bytes in a loop. */
const WORTH_A_VIEW = 256;

/** Standard output cannot be written, so there is no point in going on. */
export class OutputError extends Error {
  /** The reader has all that it wants, as `head` does. */
  readonly isClosedPipe: boolean;

  constructor(cause: unknown) {
    super(`write error: ${reasonOf(cause)}`);
    // Node gives its children sockets for pipes, and those are reset when closed with data unread.
    this.isClosedPipe = codeOf(cause) === "EPIPE" || codeOf(cause) === "ECONNRESET";
  }
}

/** A short text that is printed again and again, such as a file's name or an escape. */
export class Label {
  readonly bytes: Uint8Array;
  readonly length: number;
  /** The bytes in fours, which are quicker to copy. */
  readonly words: number[] = [];

  constructor(...parts: (string | Uint8Array)[]) {
    this.bytes = Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part) : part)));
    this.length = this.bytes.length;
    for (let at = 0; at < this.length; at++) this.words[at >> 2] |= this.bytes[at] << (8 * (at & 3));
  }
}

/** Standard output, buffered. */
export class Output {
  private readonly buffer = new Uint8Array(BUFFER_SIZE);
  private readonly words = new DataView(this.buffer.buffer);
  private length = 0;
  /** The block that `range` last copied from. */
  private block = NO_BYTES;
  private blockWords: DataView = this.words;

  /** Adds a label. */
  label({ bytes, length: size, words: source }: Label): void {
    const { length, words } = this;
    if (length + size + 4 > BUFFER_SIZE) {
      this.bytes(bytes);
      return;
    }
    for (let i = 0; 4 * i < size; i++) words.setInt32(length + 4 * i, source[i], true);
    this.length = length + size;
  }

  /** For many parts of one block in turn. It copies 16 bytes at a time, and so up to 15 too many. */
  range(block: Uint8Array, start: number, end: number): void {
    const { length, words } = this;
    const size = end - start;
    if (size > WORTH_A_VIEW || end + 16 > block.length || length + size + 16 > BUFFER_SIZE) {
      this.bytes(block.subarray(start, end));
      return;
    }
    if (block !== this.block) {
      this.block = block;
      this.blockWords = new DataView(block.buffer, block.byteOffset, block.length);
    }
    const { blockWords } = this;
    for (let from = start, to = length; from < end; from += 16, to += 16) {
      words.setInt32(to, blockWords.getInt32(from, true), true);
      words.setInt32(to + 4, blockWords.getInt32(from + 4, true), true);
      words.setInt32(to + 8, blockWords.getInt32(from + 8, true), true);
      words.setInt32(to + 12, blockWords.getInt32(from + 12, true), true);
    }
    this.length = length + size;
  }

  /** Adds one byte. */
  byte(byte: number): void {
    if (this.length === BUFFER_SIZE) this.flush();
    this.buffer[this.length++] = byte;
  }

  /** In decimal, with spaces before it up to `width`. */
  number(value: number, width: number): void {
    let digits = 1;
    for (let limit = 10; value >= limit; limit *= 10) digits++;
    for (let padded = digits; padded < width; padded++) this.byte(SPACE);
    if (this.length + digits > BUFFER_SIZE) this.flush();
    const { buffer, length } = this;
    for (let at = length + digits - 1, rest = value; at >= length; at--) {
      // Whole numbers of 32 bits divide several times faster.
      const tens = rest < 2 ** 31 ? ((rest | 0) / 10) | 0 : Math.floor(rest / 10);
      buffer[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.length += digits;
  }

  /** Writes out what has been added. */
  flush(): void {
    const { length } = this;
    this.length = 0;
    if (length > 0) write(this.buffer.subarray(0, length));
  }

  /** Adds bytes, which the caller may then reuse. */
  bytes(source: Uint8Array): void {
    if (this.length + source.length > BUFFER_SIZE) this.flush();
    if (source.length > BUFFER_SIZE) {
      write(source);
    } else {
      this.buffer.set(source, this.length);
      this.length += source.length;
    }
  }
}

function write(bytes: Uint8Array): void {
  try {
    writeAll(STDOUT, bytes);
  } catch (error) {
    throw new OutputError(error);
  }
}

/** Writes to standard output at once. */
export function printText(text: string): void {
  write(Buffer.from(text));
}

/** Writes a line to standard error, signed with the command's name. */
export function complain(message: string): void {
  try {
    writeAll(STDERR, Buffer.from(`${process.argv[1].endsWith("/grep") ? "grep" : "leftmost"}: ${message}\n`));
  } catch {
    // There is nowhere left to say so, and the exit status still tells.
  }
}
