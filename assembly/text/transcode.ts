// Where `encodeInto` is the only quick way in, a string arrives as UTF-8 and is turned back into its units.
// Only edge workers need this, so it is an entry of its own, which the embedded module leaves out.

import { Address } from "../abi/boundary";

/** For each set of eight lanes, the swizzle that drops them and closes the gaps. */
const SQUEEZES = memory.data(256 * 16, 16);

/**
 * Decodes `length` bytes of valid UTF-8 in the image, to the units from `first` on. Gives up and returns false at a
 * U+FFFD, which may stand for a lone surrogate.
 */
export function transcode(length: usize, first: usize): bool {
  if (!load<u16>(SQUEEZES)) fillSqueezes();
  v128.store(length, i8x16.splat(0), Address.Image);
  let to = first << 1;
  for (let at: usize = 0; at < length; at += 8) {
    const a = v128.load8x8_u(at, Address.Image);
    if (!i8x16.bitmask(a)) {
      v128.store(to, a, Address.Units);
      to += 16;
      continue;
    }
    // Branching on each character's length would be mispredicted at every space, so each byte is read as a first one.
    const b = v128.load8x8_u(at, Address.Image + 1);
    const c = v128.load8x8_u(at, Address.Image + 2);
    const ofTwo = Lanes.append(v128.and(a, i16x8.splat(0x1f)), b);
    let units = v128.bitselect(ofTwo, a, Lanes.atLeast(a, 0xc0));
    let dropped = Lanes.continues(a);
    // The second byte of four gives the low surrogate.
    const lowSurrogates = v128.and(dropped, v128.and(Lanes.continues(b), Lanes.continues(c)));
    if (v128.any_true(v128.or(Lanes.atLeast(a, 0xe0), lowSurrogates))) {
      const ofThree = Lanes.append(ofTwo, c);
      const high = i16x8.add(v128.or(i16x8.shl(ofTwo, 2), i16x8.shr_u(Lanes.payload(c), 4)), i16x8.splat(<i16>0xc7c0));
      const low = v128.or(v128.and(ofThree, i16x8.splat(0x3ff)), i16x8.splat(<i16>0xdc00));
      units = v128.bitselect(ofThree, units, Lanes.atLeast(a, 0xe0));
      units = v128.bitselect(high, units, Lanes.atLeast(a, 0xf0));
      units = v128.bitselect(low, units, lowSurrogates);
      dropped = v128.andnot(dropped, lowSurrogates);
      if (v128.any_true(i16x8.eq(units, i16x8.splat(<i16>0xfffd)))) return false;
    }
    const lanes = i16x8.bitmask(dropped);
    v128.store(to, i8x16.swizzle(units, v128.load(lanes << 4, SQUEEZES)), Address.Units);
    to += 16 - (popcnt(lanes) << 1);
  }
  return true;
}

function fillSqueezes(): void {
  for (let lanes = 0; lanes < 256; lanes++) {
    for (let lane = 0, to = lanes << 4; lane < 8; lane++) {
      if (lanes & (1 << lane)) continue;
      store<u16>(to, 0x100 + 0x202 * lane, SQUEEZES);
      to += 2;
    }
  }
}

/** Each lane holds one byte. */
class Lanes {
  @inline static payload(bytes: v128): v128 {
    return v128.and(bytes, i16x8.splat(0x3f));
  }

  @inline static append(bits: v128, bytes: v128): v128 {
    return v128.or(i16x8.shl(bits, 6), Lanes.payload(bytes));
  }

  @inline static continues(bytes: v128): v128 {
    return i16x8.eq(i16x8.shr_u(bytes, 6), i16x8.splat(2));
  }

  @inline static atLeast(bytes: v128, least: i16): v128 {
    return i16x8.gt_s(bytes, i16x8.splat(least - 1));
  }
}
