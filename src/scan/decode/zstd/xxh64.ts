// Yann Collet's XXH64, with seed 0: the checksum of a zstd frame. BigInt is too slow for the main loop in most
// runtimes, so that works on 32-bit halves.

const P1 = 0x9e3779b185ebca87n;
const P2 = 0xc2b2ae3d27d4eb4fn;
const P3 = 0x165667b19e3779f9n;
const P4 = 0x85ebca77c2b2ae63n;
const P5 = 0x27d4eb2f165667c5n;
const P1_HIGH = 0x9e3779b1;
const P1_LOW = 0x85ebca87;
const P2_HIGH = 0xc2b2ae3d;
const P2_LOW = 0x27d4eb4f;

const STRIPE = 32;

/** The hash of all the bytes given so far. */
export class Xxh64 {
  length = 0;
  /** Four accumulators, little-endian. */
  private readonly lanes = new DataView(new ArrayBuffer(STRIPE));
  /** The bytes after the last whole stripe. */
  private readonly rest = new Uint8Array(STRIPE);

  constructor() {
    for (const [i, seed] of [P1 + P2, P2, 0n, -P1].entries()) this.lanes.setBigUint64(8 * i, seed, true);
  }

  /** Takes more bytes. */
  update(bytes: Uint8Array): void {
    const held = this.length % STRIPE;
    const start = held === 0 ? 0 : Math.min(STRIPE - held, bytes.length);
    const end = bytes.length - ((bytes.length - start) % STRIPE);
    this.rest.set(bytes.subarray(0, start), held);
    if (held + start === STRIPE) this.mix(this.rest);
    this.mix(bytes.subarray(start, end));
    this.rest.set(bytes.subarray(end));
    this.length += bytes.length;
  }

  /** The low 32 bits of the hash. */
  digest(): number {
    let hash = P5;
    if (this.length >= STRIPE) {
      const lanes = [0, 8, 16, 24].map((at) => this.lanes.getBigUint64(at, true));
      hash = rotate(lanes[0], 1n) + rotate(lanes[1], 7n) + rotate(lanes[2], 12n) + rotate(lanes[3], 18n);
      for (const lane of lanes) hash = (hash ^ round(lane)) * P1 + P4;
    }
    hash += BigInt(this.length);
    const rest = new DataView(this.rest.buffer);
    const end = this.length % STRIPE;
    let at = 0;
    for (; at + 8 <= end; at += 8) hash = rotate(hash ^ round(rest.getBigUint64(at, true)), 27n) * P1 + P4;
    for (; at + 4 <= end; at += 4) hash = rotate(hash ^ (BigInt(rest.getUint32(at, true)) * P1), 23n) * P2 + P3;
    for (; at < end; at++) hash = rotate(hash ^ (BigInt(rest.getUint8(at)) * P5), 11n) * P1;
    return Number(BigInt.asUintN(32, fold(fold(fold(hash, 33n) * P2, 29n) * P3, 32n)));
  }

  private mix(stripes: Uint8Array): void {
    const words = new DataView(stripes.buffer, stripes.byteOffset, stripes.length);
    for (let lane = 0; lane < STRIPE; lane += 8) {
      let low = this.lanes.getUint32(lane, true);
      let high = this.lanes.getInt32(lane + 4, true);
      for (let at = lane; at < stripes.length; at += STRIPE) {
        const word = words.getUint32(at, true);
        const sum = low + (Math.imul(word, P2_LOW) >>> 0);
        high = (high + highOfProduct(word, words.getInt32(at + 4, true), P2_LOW, P2_HIGH) + +(sum > 0xffffffff)) | 0;
        const rotated = ((sum << 31) | (high >>> 1)) >>> 0;
        high = highOfProduct(rotated, (high << 31) | (sum >>> 1), P1_LOW, P1_HIGH);
        low = Math.imul(rotated, P1_LOW) >>> 0;
      }
      this.lanes.setUint32(lane, low, true);
      this.lanes.setInt32(lane + 4, high, true);
    }
  }
}

/** Bits 32 to 63 of a product. A double errs only in the low bits, which `imul` gives exactly. */
function highOfProduct(aLow: number, aHigh: number, bLow: number, bHigh: number): number {
  const carried = ((aLow * bLow - (Math.imul(aLow, bLow) >>> 0)) / 0x100000000 + 0.5) | 0;
  return (carried + Math.imul(aLow, bHigh) + Math.imul(aHigh, bLow)) | 0;
}

function rotate(value: bigint, bits: bigint): bigint {
  return BigInt.asUintN(64, value << bits) | (BigInt.asUintN(64, value) >> (64n - bits));
}

function round(word: bigint): bigint {
  return rotate(word * P2, 31n) * P1;
}

function fold(value: bigint, bits: bigint): bigint {
  return BigInt.asUintN(64, value) ^ (BigInt.asUintN(64, value) >> bits);
}
