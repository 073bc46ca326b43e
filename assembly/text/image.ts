// Every engine reads the image, which has one byte for each unit. For a Uint8Array that is the byte itself.
// For a string it is an ASCII unit as it is, and any other as its low seven bits with the top bit set;
// the units themselves lie beside it. So one set of loops serves every encoding, and no offset needs mapping.

import { Address } from "../abi/boundary";
import { Form } from "../abi/bytecode";
import { Bytes } from "./bytes";

/** Makes the image of `count` units and returns their form. */
export function makeImage(count: i32): i32 {
  const end = <usize>count;
  let form = Form.Ascii;
  let cleared = false;
  for (let at: usize = 0; at < end; at += 64) {
    const units = at << 1;
    const a = v128.load(units, Address.Units);
    const b = v128.load(units, Address.Units + 16);
    const c = v128.load(units, Address.Units + 32);
    const d = v128.load(units, Address.Units + 48);
    const e = v128.load(units, Address.Units + 64);
    const f = v128.load(units, Address.Units + 80);
    const g = v128.load(units, Address.Units + 96);
    const h = v128.load(units, Address.Units + 112);
    const bits = v128.or(Bytes.either(a, b, c, d), Bytes.either(e, f, g, h));
    if (!v128.any_true(i16x8.shr_u(bits, 7))) {
      v128.store(at, i8x16.narrow_i16x8_u(a, b), Address.Image);
      v128.store(at, i8x16.narrow_i16x8_u(c, d), Address.Image + 16);
      v128.store(at, i8x16.narrow_i16x8_u(e, f), Address.Image + 32);
      v128.store(at, i8x16.narrow_i16x8_u(g, h), Address.Image + 48);
      continue;
    }
    v128.store(at, Units.narrowWide(a, b), Address.Image);
    v128.store(at, Units.narrowWide(c, d), Address.Image + 16);
    v128.store(at, Units.narrowWide(e, f), Address.Image + 32);
    v128.store(at, Units.narrowWide(g, h), Address.Image + 48);
    if (at + 64 > end && !cleared) {
      // What the last round read past the end must not pass for text, so it is cleared and the round taken again.
      Units.clear64(Address.Units + (count << 1));
      Units.clear64(Address.Units + (count << 1) + 64);
      cleared = true;
      at -= 64;
      continue;
    }
    form = max(form, Form.Units);
    // Most alphabets lie below U+8000.
    if (!i16x8.bitmask(bits)) continue;
    const nearest = i16x8.min_u(Units.pastSurrogates(a, b, c, d), Units.pastSurrogates(e, f, g, h));
    if (v128.any_true(i16x8.sub_sat_u(i16x8.splat(0x800), nearest))) form = Form.Utf16;
  }
  return form;
}

export function imageIsAscii(count: i32): bool {
  const end = <usize>count;
  Units.clear64(Address.Image + count);
  for (let at: usize = 0; at < end; at += 64) {
    const front = v128.or(v128.load(at, Address.Image), v128.load(at, Address.Image + 16));
    const back = v128.or(v128.load(at, Address.Image + 32), v128.load(at, Address.Image + 48));
    if (i8x16.bitmask(v128.or(front, back))) return false;
  }
  return true;
}

class Units {
  @inline static narrowWide(a: v128, b: v128): v128 {
    return i8x16.narrow_i16x8_u(Units.imageOf(a), Units.imageOf(b));
  }

  /** The least distance from the first surrogate, lane by lane. */
  @inline static pastSurrogates(a: v128, b: v128, c: v128, d: v128): v128 {
    const first = i16x8.splat(<i16>0xd800);
    const front = i16x8.min_u(i16x8.sub(a, first), i16x8.sub(b, first));
    return i16x8.min_u(front, i16x8.min_u(i16x8.sub(c, first), i16x8.sub(d, first)));
  }

  @inline static imageOf(units: v128): v128 {
    return i16x8.min_u(units, v128.or(v128.and(units, i16x8.splat(0x7f)), i16x8.splat(0x80)));
  }

  @inline static clear64(at: usize): void {
    const zero = i8x16.splat(0);
    v128.store(at, zero);
    v128.store(at, zero, 16);
    v128.store(at, zero, 32);
    v128.store(at, zero, 48);
  }
}
