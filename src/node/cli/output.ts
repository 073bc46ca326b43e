import { STDERR, STDOUT, writeAll } from "./descriptors.ts";
import { codeOf, reasonOf } from "./failure.ts";

const SPACE = 0x20;
const ZERO = 0x30;

const BUFFER_SIZE = 128 * 1024;
/** Making a view costs more than copying this many bytes one by one. */
const WORTH_A_VIEW = 32;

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

/** Standard output, buffered. */
export class Output {
  private readonly buffer = new Uint8Array(BUFFER_SIZE);
  private length = 0;

  bytes(source: Uint8Array, start = 0, end: number = source.length): void {
    if (this.length + end - start > BUFFER_SIZE) this.flush();
    if (end - start > BUFFER_SIZE) {
      write(source.subarray(start, end));
      return;
    }
    const { buffer, length } = this;
    if (end - start > WORTH_A_VIEW) buffer.set(source.subarray(start, end), length);
    else for (let from = start, to = length; from < end; from++, to++) buffer[to] = source[from];
    this.length += end - start;
  }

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
      const tens = Math.floor(rest / 10);
      buffer[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.length += digits;
  }

  flush(): void {
    const { length } = this;
    this.length = 0;
    if (length > 0) write(this.buffer.subarray(0, length));
  }
}

function write(bytes: Uint8Array): void {
  try {
    writeAll(STDOUT, bytes);
  } catch (error) {
    throw new OutputError(error);
  }
}

export function printText(text: string): void {
  write(Buffer.from(text));
}

export function complain(message: string): void {
  try {
    writeAll(STDERR, Buffer.from(`leftmost: ${message}\n`));
  } catch {
    // There is nowhere left to say so, and the exit status still tells.
  }
}
