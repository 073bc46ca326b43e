// Decodes zstd's blocks into a ring that holds the window, so that a block costs no more than its own length.
// RFC 8878, section 3.1.1.3.

import { NO_BYTES } from "../../bytes.ts";
import { damaged } from "../formats.ts";
import {
  Bits,
  check,
  decodeHuffman,
  type Fse,
  firstState,
  fseOf,
  type Huffman,
  LARGEST_BLOCK,
  MARGIN,
  nextState,
  readFse,
  readHuffman,
} from "./entropy.ts";

/** How a block, or the literals in one, are held. */
export const enum Kind {
  Raw,
  RepeatedByte,
  Coded,
}

/** From this length on, a native copy is worth its call. */
const LONG_COPY = 64;

/** A sequence has three fields. Each is a symbol, which stands for a base and a number of bits to add to it. */
class Field {
  readonly widths: number[];
  readonly bases: number[];
  private readonly usual: Fse;
  table: Fse | undefined;

  /** Each number is written as a digit of base 36, and each count is one too high. */
  constructor(
    base: number,
    widths: string,
    counts: string,
    usualLog: number,
    private readonly largestLog: number,
  ) {
    this.widths = Array.from(widths, (digit) => Number.parseInt(digit, 36));
    this.bases = [base];
    for (const [i, width] of this.widths.entries()) this.bases.push(this.bases[i] + 2 ** width);
    this.usual = fseOf(
      Array.from(counts, (digit) => Number(digit) - 1),
      usualLog,
    );
  }

  /** The modes are: the usual table, one symbol, a table that follows, and the last block's. */
  readTable(mode: number, bits: Bits): Fse {
    if (mode === 0) this.table = this.usual;
    else if (mode === 1) this.table = Int32Array.of(bits.forward(8));
    else if (mode === 2) this.table = readFse(bits, this.largestLog, this.widths.length);
    check(this.table && (this.table[0] & 255) < this.widths.length);
    return this.table;
  }
}

/** Unpacks the blocks of one frame after another, reusing its memory. */
export class BlockDecoder {
  private readonly bits = new Bits();
  private readonly literals = new Uint8Array(LARGEST_BLOCK + MARGIN);
  private readonly literalWords = new DataView(this.literals.buffer);
  private readonly fields = [
    new Field(0, "00000000000000001111223346789abcdefg", "543333333333322233333333343222220000", 6, 9),
    new Field(1, "0123456789abcdefghijklmnopqrstuv", "22222233322222222222222200000", 5, 8),
    new Field(3, `${"0".repeat(32)}11112233445789abcdefg`, `254333333${"2".repeat(37)}0000000`, 6, 9),
  ];
  private huffman: Huffman | undefined;
  private recentDistances: number[] = [];
  private window = 0;
  private ring = NO_BYTES;
  private words = new DataView(NO_BYTES.buffer);
  private end = 0;
  /** Where the text ended when the ring last went round, or 0. */
  private lapEnd = 0;

  /** Forgets the last frame. Matches in the next may lie up to `window` bytes back. */
  startFrame(window: number): void {
    this.window = window;
    this.end = this.lapEnd = 0;
    this.recentDistances = [1, 4, 8];
    this.huffman = undefined;
    for (const field of this.fields) field.table = undefined;
  }

  /** The text is good until the next call. */
  decode(kind: Kind, size: number, body: Uint8Array): Uint8Array {
    this.makeRoom();
    const { ring, bits, end: start } = this;
    try {
      check(kind <= Kind.Coded);
      if (kind === Kind.Coded) {
        bits.bytes.set(body, MARGIN);
        bits.position = 8 * MARGIN;
        this.runSequences(this.readLiterals(), MARGIN + size);
      } else {
        this.end += size;
        if (kind === Kind.Raw) ring.set(body, start);
        else ring.fill(body[0], start, this.end);
      }
    } catch {
      throw damaged("zstd", "a block cannot be decoded");
    }
    return ring.subarray(start, this.end);
  }

  /** The ring grows with the text, since a short one may name a window of gigabytes. */
  private makeRoom(): void {
    const { ring, end } = this;
    if (end + LARGEST_BLOCK + MARGIN <= ring.length) return;
    if (end >= this.window + MARGIN) {
      this.lapEnd = end;
      this.end = 0;
      return;
    }
    this.ring = new Uint8Array(Math.min(8 * end, this.window) + LARGEST_BLOCK + 2 * MARGIN);
    this.ring.set(ring);
    this.words = new DataView(this.ring.buffer);
  }

  /** Returns how many there are. */
  private readLiterals(): number {
    const { bits, literals } = this;
    const kind = bits.forward(2);
    const isCoded = kind >= Kind.Coded;
    const format = isCoded || bits.peek(1) ? bits.forward(2) : bits.forward(1);
    const width = (isCoded ? [10, 10, 14, 18] : [5, 12, 5, 20])[format];
    const count = bits.forward(width);
    check(count <= LARGEST_BLOCK);
    if (kind === Kind.Raw) literals.set(bits.bytes.subarray(bits.skip(count), bits.skip(0)));
    else if (kind === Kind.RepeatedByte) literals.fill(bits.forward(8), 0, count);
    else {
      const end = bits.forward(width) + bits.skip(0);
      // The fourth kind uses the last block's code.
      if (kind === Kind.Coded) this.huffman = readHuffman(bits);
      check(this.huffman);
      const lengths = format === 0 ? [] : [bits.forward(16), bits.forward(16), bits.forward(16)];
      const share = Math.ceil(count / (lengths.length + 1));
      for (let i = 0; i <= lengths.length; i++) {
        const into = literals.subarray(i * share, Math.min((i + 1) * share, count));
        decodeHuffman(this.huffman, bits, lengths[i] ?? end - bits.skip(0), into);
      }
    }
    return count;
  }

  /** Each sequence copies some literals, and then a stretch of earlier text. */
  private runSequences(literalCount: number, blockEnd: number): void {
    const { bits } = this;
    const [runs, distances, lengths] = this.fields;
    let count = bits.forward(8);
    if (count === 255) count = bits.forward(16) + 0x7f00;
    else if (count >= 128) count = 256 * (count - 128) + bits.forward(8);
    let taken = 0;
    if (count > 0) {
      const modes = bits.forward(8);
      check((modes & 3) === 0);
      const [runTable, distanceTable, lengthTable] = this.fields.map((field, i) =>
        field.readTable((modes >> (6 - 2 * i)) & 3, bits),
      );
      const start = bits.position;
      bits.openAt(blockEnd);
      let runState = firstState(runTable, bits);
      let distanceState = firstState(distanceTable, bits);
      let lengthState = firstState(lengthTable, bits);
      for (let room = LARGEST_BLOCK - literalCount; ; ) {
        const width = distanceState & 255;
        const extra = width > 24 ? 65536 * bits.backward(width - 16) + bits.backward(16) : bits.backward(width);
        const length = lengths.bases[lengthState & 255] + bits.backward(lengths.widths[lengthState & 255]);
        const run = runs.bases[runState & 255] + bits.backward(runs.widths[runState & 255]);
        room -= length;
        check(room >= 0 && taken + run <= literalCount);
        this.copyLiterals(taken, run);
        taken += run;
        this.copyMatch(this.distanceOf(distances.bases[width] + extra, run), length);
        if (--count === 0) break;
        runState = nextState(runTable, runState, bits);
        lengthState = nextState(lengthTable, lengthState, bits);
        distanceState = nextState(distanceTable, distanceState, bits);
      }
      check(bits.position === start);
    } else check(bits.position === 8 * blockEnd);
    this.copyLiterals(taken, literalCount - taken);
  }

  /** The values 1 to 3 pick a recent distance. */
  private distanceOf(value: number, run: number): number {
    const recent = this.recentDistances;
    const pick = run === 0 ? value : value - 1;
    const distance = value > 3 ? value - 3 : pick === 3 ? recent[0] - 1 : recent[pick];
    if (pick > 1) recent[2] = recent[1];
    if (pick > 0) recent[1] = recent[0];
    recent[0] = distance;
    return distance;
  }

  private copyLiterals(from: number, length: number): void {
    const { words, literalWords, end } = this;
    if (length >= LONG_COPY) this.ring.set(this.literals.subarray(from, from + length), end);
    else for (let i = 0; i < length; i += 4) words.setInt32(end + i, literalWords.getInt32(from + i, true), true);
    this.end = end + length;
  }

  private copyMatch(distance: number, length: number): void {
    const { ring, words, end, lapEnd } = this;
    const from = end - distance;
    check(distance > 0 && distance <= this.window && from + lapEnd >= 0);
    if (from < 0 || distance < 4) {
      for (let i = 0; i < length; i++) ring[end + i] = ring[from + i < 0 ? lapEnd + from + i : from + i];
    } else if (length >= LONG_COPY && length <= distance) ring.copyWithin(end, from, from + length);
    else for (let i = 0; i < length; i += 4) words.setInt32(end + i, words.getInt32(from + i, true), true);
    this.end = end + length;
  }
}
