// Every engine reads the image, which has one byte for each unit. For a Uint8Array that is the byte itself.
// For a string it is an ASCII unit as it is, and any other as its low seven bits with the top bit set;
// the units themselves lie beside it. So one set of loops serves every encoding, and no offset needs mapping.

import { Address } from "../abi/boundary";
import { Form } from "../abi/bytecode";
import { Bytes } from "./bytes";

/** Makes the image of `count` units and returns their form. */
export function makeImage(count: i32): i32 {
  let form = Form.Ascii;
  // What the last round reads past the end must not pass for text.
  Units.clear64(Address.Units + (count << 1));
  for (let at: usize = 0; at < <usize>count; at += 32) {
    let a = v128.load(at << 1, Address.Units);
    let b = v128.load(at << 1, Address.Units + 16);
    let c = v128.load(at << 1, Address.Units + 32);
    let d = v128.load(at << 1, Address.Units + 48);
    const bits = Bytes.either(a, b, c, d);
    if (v128.any_true(i16x8.shr_u(bits, 7))) {
      // Most alphabets lie below U+8000.
      form = max(form, i16x8.bitmask(bits) && Units.holdSurrogate(a, b, c, d) ? Form.Utf16 : Form.Units);
      a = Units.imageOf(a);
      b = Units.imageOf(b);
      c = Units.imageOf(c);
      d = Units.imageOf(d);
    }
    v128.store(at, i8x16.narrow_i16x8_u(a, b), Address.Image);
    v128.store(at, i8x16.narrow_i16x8_u(c, d), Address.Image + 16);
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
  @inline static holdSurrogate(a: v128, b: v128, c: v128, d: v128): bool {
    const first = i16x8.splat(<i16>0xd800);
    const front = i16x8.min_u(i16x8.sub(a, first), i16x8.sub(b, first));
    const nearest = i16x8.min_u(front, i16x8.min_u(i16x8.sub(c, first), i16x8.sub(d, first)));
    return v128.any_true(i16x8.sub_sat_u(i16x8.splat(0x800), nearest));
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
