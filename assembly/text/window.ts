// The text comes in a window at a time, on request. Positions count from the start of the whole text.
//
// Every engine reads the image, which has one byte for each unit. For a Uint8Array that is the byte itself.
// For a string it is an ASCII unit as it is, and any other as its low seven bits with the top bit set;
// the units themselves lie beside it. So one set of loops serves every encoding, and no offset needs mapping.

import { Address, Call } from "../boundary";
import { Form } from "../bytecode";
import { fillWindow } from "../host";
import { Running } from "../program";
import { countByte } from "./bytes";

export const enum Encoding {
  Utf8,
  Utf16,
  SingleByte,
}

export const LF = 10;
export const CR = 13;
/** The most units in one character. */
const LONGEST = 4;
/** Windows start small and double, so that a search which ends early copies little. */
const FIRST_SIZE = 512;
const UNKNOWN_FORM = -1;

export class Text {
  static length: i32 = 0;
  static encoding: Encoding = Encoding.Utf8;
}

export class Window {
  static start: i32 = 0;
  static end: i32 = 0;
  /** The image's byte for a position is at `base + position`. */
  static base: usize = 0;
  /** Changes whenever the contents do. */
  static loads: i32 = 0;
  static size: i32 = 0;
  static maxSize: i32 = 0;
  static knownForm: i32 = UNKNOWN_FORM;

  @inline static open(length: i32, encoding: Encoding, maxSize: i32, call: i32): void {
    Text.length = length;
    Text.encoding = encoding;
    Window.maxSize = maxSize;
    Window.size = min(FIRST_SIZE, maxSize);
    LineFeeds.upTo = -1;
    const where = call & (Call.InUnits | Call.InImage);
    accept(0, where ? length : 0, where);
  }

  @inline static byte(position: i32): i32 {
    assert(position >= Window.start && position < Window.end);
    return load<u8>(Window.base + position);
  }

  @inline static unit(position: i32): i32 {
    assert(position >= Window.start && position < Window.end);
    return load<u16>((<usize>(position - Window.start)) << 1, Address.Units);
  }

  @inline static holds(position: i32): bool {
    return <u32>(position - Window.start) < <u32>(Window.end - Window.start);
  }

  /** Brings in the unit at `position`, which must be inside the text. */
  @inline static reach(position: i32): void {
    if (!Window.holds(position)) loadAhead(position);
  }

  @inline static reachBack(position: i32): void {
    if (!Window.holds(position)) loadBehind(position);
  }

  /** Brings in the whole of a character that starts at `position`. */
  @inline static reachChar(position: i32): void {
    if (position < Window.start || min(position + LONGEST, Text.length) > Window.end) loadAhead(position);
  }

  @inline static form(): i32 {
    if (Window.knownForm == UNKNOWN_FORM) Window.knownForm = formOfBytes();
    return Window.knownForm;
  }
}

/** Counts line feeds as windows go by, so that numbering lines copies nothing twice. */
export class LineFeeds {
  /** The position up to which they are counted, or -1 when nobody asks. */
  static upTo: i32 = -1;
  static count: i32 = 0;

  static before(position: i32): i32 {
    assert(LineFeeds.upTo >= 0 && LineFeeds.upTo <= position);
    while (LineFeeds.upTo < position) {
      Window.reach(LineFeeds.upTo);
      LineFeeds.countInWindow(position);
    }
    return LineFeeds.count;
  }

  static countInWindow(position: i32): void {
    const end = min(position, Window.end);
    if (!Window.holds(LineFeeds.upTo) || end <= LineFeeds.upTo) return;
    LineFeeds.count += countByte(Window.base + LineFeeds.upTo, end - LineFeeds.upTo, LF);
    LineFeeds.upTo = end;
  }
}

export function loadAhead(position: i32): void {
  // A little of what came before spares a reload when a match turns out to have begun there.
  const from = max(0, position - min(Window.size >> 2, 64));
  LineFeeds.countInWindow(from);
  fill(from, from + min(Window.size, Text.length - from));
}

export function loadBehind(position: i32): void {
  const to = min(Text.length, position + min(Window.size >> 1, 64));
  fill(max(0, to - Window.size), to);
}

function fill(from: i32, to: i32): void {
  Window.size = min(Window.size << 1, Window.maxSize);
  Running.steps += (to - from) >> 4;
  accept(from, to, fillWindow(from, to));
}

function accept(from: i32, to: i32, where: i32): void {
  Window.start = from;
  Window.end = to;
  Window.base = Address.Image - from;
  Window.loads++;
  Window.knownForm = where == Call.InUnits ? narrow(to - from) : UNKNOWN_FORM;
}

/** Makes the image of `count` units and returns their form. */
function narrow(count: i32): i32 {
  const end = <usize>count;
  // Clear what the last round reads past the end, which would otherwise pass for text.
  for (let i: usize = 0; i < 64; i += 16) v128.store((end << 1) + i, i8x16.splat(0), Address.Units);
  const aboveAscii = i16x8.splat(-0x80);
  let form = Form.Ascii;
  for (let at: usize = 0; at < end; at += 32) {
    const a = v128.load(at << 1, Address.Units);
    const b = v128.load(at << 1, Address.Units + 16);
    const c = v128.load(at << 1, Address.Units + 32);
    const d = v128.load(at << 1, Address.Units + 48);
    if (!v128.any_true(v128.and(v128.or(v128.or(a, b), v128.or(c, d)), aboveAscii))) {
      v128.store(at, i8x16.narrow_i16x8_u(a, b), Address.Image);
      v128.store(at, i8x16.narrow_i16x8_u(c, d), Address.Image + 16);
      continue;
    }
    v128.store(at, i8x16.narrow_i16x8_u(Wide.image(a), Wide.image(b)), Address.Image);
    v128.store(at, i8x16.narrow_i16x8_u(Wide.image(c), Wide.image(d)), Address.Image + 16);
    const lowest = i16x8.min_u(Wide.pastSurrogates(a, b), Wide.pastSurrogates(c, d));
    const surrogates = v128.any_true(i16x8.sub_sat_u(i16x8.splat(0x800), lowest));
    form = max(form, surrogates ? Form.Utf16 : Form.Units);
  }
  return form;
}

class Wide {
  @inline static image(units: v128): v128 {
    return i16x8.min_u(units, v128.or(v128.and(units, i16x8.splat(0x7f)), i16x8.splat(0x80)));
  }

  /** The lesser distance from the first surrogate, lane by lane. */
  @inline static pastSurrogates(a: v128, b: v128): v128 {
    const first = i16x8.splat(<i16>0xd800);
    return i16x8.min_u(i16x8.sub(a, first), i16x8.sub(b, first));
  }
}

function formOfBytes(): i32 {
  const end = <usize>(Window.end - Window.start);
  for (let i: usize = 0; i < 64; i += 16) v128.store(end + i, i8x16.splat(0), Address.Image);
  for (let at: usize = 0; at < end; at += 64) {
    const front = v128.or(v128.load(at, Address.Image), v128.load(at, Address.Image + 16));
    const back = v128.or(v128.load(at, Address.Image + 32), v128.load(at, Address.Image + 48));
    if (i8x16.bitmask(v128.or(front, back))) return Text.encoding == Encoding.Utf8 ? Form.Utf8 : Form.Units;
  }
  return Form.Ascii;
}
