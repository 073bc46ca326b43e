// The text comes in a window at a time, on request. Positions count from the start of the whole text.

import { Address, Call, Path } from "../abi/boundary";
import { Form } from "../abi/bytecode";
import { fillWindow } from "../host";
import { Running } from "../program";
import { Trace } from "../trace";
import { AsciiTable, countByte } from "./bytes";
import { imageIsAscii, makeImage } from "./image";

export const enum Encoding {
  Utf8,
  Utf16,
  SingleByte,
}

export const LF = 10;
export const CR = 13;
/** The most units in one character. */
const LONGEST = 4;
/** Windows start small and double, so that a search which ends early, or only looks in, copies little. */
const FIRST_SIZE = 256;
const UNKNOWN_FORM = -1;

export class Text {
  static length: i32 = 0;
  static encoding: Encoding = Encoding.Utf8;
  static pairsSurrogates: bool = true;
  static canSkim: bool = false;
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
    Text.canSkim = (call & Call.CanSkim) != 0;
    Window.maxSize = maxSize;
    Window.size = min(FIRST_SIZE, maxSize);
    LineFeeds.upTo = -1;
    if (call & Call.SameText) return;
    const where = call & (Call.InUnits | Call.InImage | Call.Ascii);
    Window.accept(0, where ? length : 0, where);
  }

  @inline static accept(from: i32, to: i32, where: i32): void {
    Window.start = from;
    Window.end = to;
    Window.base = Address.Image - from;
    Window.loads++;
    Window.knownForm = where == Call.InUnits ? makeImage(to - from) : where & Call.Ascii ? Form.Ascii : UNKNOWN_FORM;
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

  /** As `AsciiTable.skip`, from a position inside the text. It goes no further than the window that holds that. */
  static skip(set: v128, wide: v128, start: i32, end: i32): i32 {
    Window.reach(start);
    return AsciiTable.skip(set, wide, Window.base, start, min(end, Window.end));
  }

  @inline static form(): i32 {
    if (Window.knownForm == UNKNOWN_FORM) {
      const wide = Text.encoding == Encoding.Utf8 ? Form.Utf8 : Form.Units;
      Window.knownForm = imageIsAscii(Window.end - Window.start) ? Form.Ascii : wide;
    }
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
  if (position - Window.end > FIRST_SIZE) Window.size = min(FIRST_SIZE, Window.maxSize);
  // A little of what came before spares a reload when a match turns out to have begun there.
  const from = max(0, position - min(Window.size >> 2, 64));
  LineFeeds.countInWindow(from);
  fill(from, from + min(Window.size, Text.length - from));
}

function loadBehind(position: i32): void {
  const to = min(Text.length, position + min(Window.size >> 1, 64));
  fill(max(0, to - Window.size), to);
}

function fill(from: i32, to: i32): void {
  Window.size = min(Window.size << 1, Window.maxSize);
  Running.steps += (to - from) >> 4;
  if (from) Trace.took(Path.WindowMove);
  Window.accept(from, to, fillWindow(from, to));
}
