import { formatOf } from "../../scan/decode/formats.ts";
import { fstatSync } from "./builtins.ts";
import { positionOf, readSome, STDIN } from "./descriptors.ts";

/** On 500 MB this took a sixth less CPU time than 96 KiB did, and twice as much gained little. */
const CHUNK_SIZE = 768 * 1024;

const buffer = new Uint8Array(CHUNK_SIZE);

/** Reads a file in chunks, each of which is good until any file is next read. */
export class ChunkReader {
  bytesRead = 0;
  private isAtEnd = false;

  /** Given where to `start`, it leaves the descriptor's own position alone until `leaveAt`. */
  constructor(
    readonly fd: number,
    private readonly start: number | null = null,
  ) {}

  /** The first chunk, with enough in it to tell how the file is packed. */
  head(): Uint8Array {
    let head = this.next();
    while (formatOf(head, this.isAtEnd) === null)
      head = buffer.subarray(0, head.length + this.read(buffer.subarray(head.length)));
    return head;
  }

  /** Empty at the end. */
  next(): Uint8Array {
    return buffer.subarray(0, this.read(buffer));
  }

  /** The chunks up to the end, beginning with `first`. */
  *rest(first = this.next()): Iterable<Uint8Array> {
    for (let chunk = first; chunk.length > 0; chunk = this.next()) yield chunk;
  }

  /** A second reader of the same bytes, or null if they cannot be read twice. */
  again(): ChunkReader | null {
    const { fd, start, bytesRead } = this;
    if (!fstatSync(fd).isFile()) return null;
    if (start !== null || fd !== STDIN) return new ChunkReader(fd, start ?? 0);
    const position = positionOf(fd);
    return position === null ? null : new ChunkReader(fd, position - bytesRead);
  }

  /** Moves the descriptor's own position to `offset` bytes past the start. */
  leaveAt(offset: number): void {
    if (this.start === null) return;
    for (let left = offset, length = 1; left > 0 && length > 0; left -= length) {
      length = readSome(this.fd, buffer.subarray(0, left));
    }
  }

  private read(into: Uint8Array): number {
    // A terminal would wait for more after its end.
    if (this.isAtEnd) return 0;
    const length = readSome(this.fd, into, this.start === null ? null : this.start + this.bytesRead);
    this.bytesRead += length;
    this.isAtEnd = length === 0;
    return length;
  }
}
