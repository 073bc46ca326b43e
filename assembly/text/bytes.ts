// SIMD loops over bytes in memory. Each may read up to 127 bytes beyond what it is given, and ignores them.

export function countByte(start: usize, length: i32, byte: i32): i32 {
  const wanted = i8x16.splat(<i8>byte);
  let count = 0;
  let at = start;
  const end = start + length;
  while (at + 64 <= end) {
    // A lane gains up to 4 a round, and holds 255.
    const stop = min(end, at + 63 * 64);
    let sums = i8x16.splat(0);
    for (; at + 64 <= stop; at += 64) {
      const front = i8x16.add(i8x16.eq(v128.load(at), wanted), i8x16.eq(v128.load(at, 16), wanted));
      const back = i8x16.add(i8x16.eq(v128.load(at, 32), wanted), i8x16.eq(v128.load(at, 48), wanted));
      sums = i8x16.sub(sums, i8x16.add(front, back));
    }
    const quarters = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(sums));
    count += i32x4.extract_lane(quarters, 0) + i32x4.extract_lane(quarters, 1);
    count += i32x4.extract_lane(quarters, 2) + i32x4.extract_lane(quarters, 3);
  }
  if (at < end) count += <i32>popcnt(Bytes.equal64(at, wanted) << u64(64 - (end - at)));
  return count;
}

export class Bytes {
  /** One bit for each of 64 lanes, from their top bits. */
  @inline static mask64(a: v128, b: v128, c: v128, d: v128): u64 {
    const low = <u32>(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
    const high = <u32>(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
    return <u64>low | ((<u64>high) << 32);
  }

  @inline static either(a: v128, b: v128, c: v128, d: v128): v128 {
    return v128.or(v128.or(a, b), v128.or(c, d));
  }

  @inline static equal64(at: usize, wanted: v128): u64 {
    return Bytes.mask64(
      i8x16.eq(v128.load(at), wanted),
      i8x16.eq(v128.load(at, 16), wanted),
      i8x16.eq(v128.load(at, 32), wanted),
      i8x16.eq(v128.load(at, 48), wanted),
    );
  }

  @inline static highNibbles(bytes: v128): v128 {
    return v128.and(i16x8.shr_u(bytes, 4), i8x16.splat(15));
  }

  @inline static lowNibbles(bytes: v128): v128 {
    return v128.and(bytes, i8x16.splat(15));
  }
}

/** A set of ASCII in 16 bytes: bit `byte >> 4` of entry `byte & 15`. */
export class AsciiTable {
  @inline static has(table: usize, byte: i32): bool {
    return ((<i32>load<u8>(table + (byte & 15)) >> (byte >> 4)) & 1) != 0;
  }

  @inline static add(table: usize, byte: i32): void {
    store<u8>(table + (byte & 15), <i32>load<u8>(table + (byte & 15)) | (1 << (byte >> 4)));
  }

  /** Without LF and CR. */
  @inline static withoutLineEnds(table: v128): v128 {
    return v128.andnot(table, i8x16(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0));
  }

  /** All ones in the lanes whose bytes are outside the set. */
  @inline static outside(table: v128, bytes: v128): v128 {
    const bits = i8x16.swizzle(i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0), Bytes.highNibbles(bytes));
    return i8x16.eq(v128.and(i8x16.swizzle(table, Bytes.lowNibbles(bytes)), bits), i8x16.splat(0));
  }

  /** A bit for each of 64 bytes that is in the set. */
  @inline static members64(table: v128, at: usize): u64 {
    return ~Bytes.mask64(
      AsciiTable.outside(table, v128.load(at)),
      AsciiTable.outside(table, v128.load(at, 16)),
      AsciiTable.outside(table, v128.load(at, 32)),
      AsciiTable.outside(table, v128.load(at, 48)),
    );
  }

  /** A bit for each of 16 bytes that is outside the set. */
  @inline static outsiders(table: v128, at: usize): i32 {
    return i8x16.bitmask(AsciiTable.outside(table, v128.load(at)));
  }

  /** The same, where `wide` has the set's bytes above ASCII, less their top bit, as in Hyperscan's Truffle. */
  @inline static stops(table: v128, wide: v128, at: usize): i32 {
    const bytes = v128.load(at);
    const low = Bytes.lowNibbles(bytes);
    const zero = i8x16.splat(0);
    const entries = v128.bitselect(i8x16.swizzle(wide, low), i8x16.swizzle(table, low), i8x16.lt_s(bytes, zero));
    const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
    return i8x16.bitmask(i8x16.eq(v128.and(entries, i8x16.swizzle(bits, Bytes.highNibbles(bytes))), zero));
  }

  /** The last position before `end`, and not before `floor`, whose byte is outside the set; or -1. */
  @inline static lastStop(set: v128, base: usize, end: i32, floor: i32): i32 {
    let position = end;
    let stops = 0;
    for (; position > floor && !stops; position -= 16) stops = AsciiTable.outsiders(set, base + position - 16);
    const found = position + 31 - clz(stops);
    return stops && found >= floor ? found : -1;
  }

  /** The first position before `end` whose byte is outside the set, or `end`. `wide` is as for `stops`. */
  @inline static skip(set: v128, wide: v128, base: usize, start: i32, end: i32): i32 {
    let position = start;
    let stops = AsciiTable.stops(set, wide, base + position);
    while (!stops) {
      position += 16;
      if (position >= end) break;
      stops = AsciiTable.stops(set, wide, base + position);
    }
    return min(position + ctz(stops), end);
  }
}
