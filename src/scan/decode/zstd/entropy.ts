// zstd's two entropy codes, FSE and Huffman, and the bits that they are read from. RFC 8878, section 4.

/** In bytes, packed or unpacked. */
export const LARGEST_BLOCK = 128 * 1024;
/** Room on each side of some bytes, so that they can be read and copied a word at a time. */
export const MARGIN = 8;
const LONGEST_CODE = 11;

/** Throws what a `DataView` does when damage leads a read out of bounds. */
export function check(isSound: unknown): asserts isSound {
  if (!isSound) throw new RangeError("not a zstd block");
}

const log2 = (value: number): number => 31 - Math.clz32(value);

/** One block. Its headers are read forwards, and its coded streams backwards from their ends. */
export class Bits {
  readonly bytes = new Uint8Array(LARGEST_BLOCK + 2 * MARGIN);
  readonly view = new DataView(this.bytes.buffer);
  position = 0;

  /** Up to 25 bits. */
  peek(count: number): number {
    return (this.view.getInt32(this.position >> 3, true) >> (this.position & 7)) & ((1 << count) - 1);
  }

  /** Takes the next bits. */
  forward(count: number): number {
    const value = this.peek(count);
    this.position += count;
    return value;
  }

  /** Takes the bits before the position. */
  backward(count: number): number {
    this.position -= count;
    return this.peek(count);
  }

  /** Passes over whole bytes, and returns the offset of the first. */
  skip(length: number): number {
    const start = (this.position + 7) >> 3;
    this.position = 8 * (start + length);
    return start;
  }

  /** Goes to the bit that marks the end of a coded stream. */
  openAt(end: number): void {
    check(this.bytes[end - 1]);
    this.position = 8 * (end - 1) + log2(this.bytes[end - 1]);
  }
}

/** For each state: its symbol, the number of bits to read, and from bit 16 what to add to them for the next state. */
export type Fse = Int32Array;

/** The state that a coded stream begins in. */
export const firstState = (table: Fse, bits: Bits): number => table[bits.backward(log2(table.length))];
/** The state that follows `state`. */
export const nextState = (table: Fse, state: number, bits: Bits): number =>
  table[(state >> 16) + bits.backward((state >> 8) & 255)];

/** A count of -1 is for a symbol that is rarer than one state in the table. */
export function fseOf(counts: readonly number[], log: number): Fse {
  const size = 1 << log;
  const table = new Int32Array(size);
  let free = size;
  for (let symbol = 0; symbol < counts.length; symbol++) if (counts[symbol] < 0) table[--free] = symbol;
  for (let symbol = 0, at = 0; symbol < counts.length; symbol++) {
    for (let left = counts[symbol]; left > 0; left--) {
      table[at] = symbol;
      do at = (at + (size >> 1) + (size >> 3) + 3) & (size - 1);
      while (at >= free);
    }
  }
  const ranks = counts.map(Math.abs);
  for (let at = 0; at < size; at++) {
    const rank = ranks[table[at]]++;
    const width = log - log2(rank);
    table[at] |= (width << 8) | (((rank << width) - size) << 16);
  }
  return table;
}

/** Reads the counts of up to `symbols` symbols, and builds their table. */
export function readFse(bits: Bits, largestLog: number, symbols: number): Fse {
  const log = bits.forward(4) + 5;
  const counts: number[] = [];
  for (let left = 1 << log; left > 0; ) {
    // The smallest values take one bit less.
    const width = log2(left + 1);
    const spare = (2 << width) - 2 - left;
    let value = bits.forward(width);
    if (value >= spare && bits.forward(1)) value += (1 << width) - spare;
    counts.push(value - 1);
    left -= Math.abs(value - 1);
    for (let zeros = value === 1 ? 3 : 0; zeros === 3; ) {
      zeros = bits.forward(2);
      for (let i = 0; i < zeros; i++) counts.push(0);
    }
    check(log <= largestLog && counts.length <= symbols);
  }
  bits.skip(0);
  return fseOf(counts, log);
}

/** By the next bits of a stream: a byte, and above it the length of its code. */
export type Huffman = Uint16Array;

/** Reads the weights of the bytes, and builds their table. */
export function readHuffman(bits: Bits): Huffman {
  const weights = readWeights(bits);
  const total = weights.reduce((sum, weight) => sum + ((1 << weight) >> 1), 0);
  const log = log2(total) + 1;
  // The last weight is whatever fills the table.
  const rest = (1 << log) - total;
  check(total > 0 && log <= LONGEST_CODE && (rest & (rest - 1)) === 0);
  weights.push(log2(rest) + 1);
  const table = new Uint16Array(1 << log);
  for (let weight = 1, at = 0; weight <= log; weight++) {
    for (let byte = weights.indexOf(weight); byte >= 0; byte = weights.indexOf(weight, byte + 1)) {
      const end = at + (1 << (weight - 1));
      while (at < end) table[at++] = byte | ((log + 1 - weight) << 8);
    }
  }
  return table;
}

function readWeights(bits: Bits): number[] {
  const header = bits.forward(8);
  if (header >= 128) {
    const start = bits.skip((header - 126) >> 1);
    return Array.from({ length: header - 127 }, (_, i) => (bits.bytes[start + (i >> 1)] >> (i & 1 ? 0 : 4)) & 15);
  }
  const end = bits.skip(0) + header;
  const table = readFse(bits, 6, LONGEST_CODE + 1);
  const start = bits.position;
  bits.openAt(end);
  // Two states take turns until the bits run out.
  const states = [firstState(table, bits), firstState(table, bits)];
  const weights: number[] = [];
  for (let turn = 0; ; turn ^= 1) {
    check(weights.push(states[turn] & 255) < 256);
    if (bits.position < start) break;
    states[turn] = nextState(table, states[turn], bits);
  }
  bits.position = 8 * end;
  return weights;
}

/** Fills `into` from the stream that takes the next `length` bytes. */
export function decodeHuffman(table: Huffman, bits: Bits, length: number, into: Uint8Array): void {
  const start = bits.skip(0);
  bits.openAt(start + length);
  const { view } = bits;
  const log = log2(table.length);
  const mask = table.length - 1;
  let position = bits.position - log;
  for (let at = 0; at < into.length; at++) {
    const entry = table[(view.getInt32(position >> 3, true) >> (position & 7)) & mask];
    into[at] = entry;
    position -= entry >> 8;
  }
  check(position + log === 8 * start);
  bits.position = 8 * (start + length);
}
