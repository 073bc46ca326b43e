// Reads characters from the window, moving it as needed.

import { Encoding, Text, Window } from "./window";

/** A stray byte decodes as this plus its own value. A lone surrogate decodes as itself. */
export const STRAY = 0x110000;

export class Decoded {
  /** The units in the character that was read last. */
  static width: i32 = 1;

  /** The character above ASCII at `position` if it is in the basic plane or a surrogate, else -1. Three units must be there. */
  @inline static basicPlane(position: i32, lead: i32): i32 {
    Decoded.width = 1;
    if (Text.encoding == Encoding.SingleByte) return lead;
    let char: i32;
    if (Text.encoding == Encoding.Utf16) char = Window.unit(position);
    else {
      const second = Window.byte(position + 1) ^ 0x80;
      const third = Window.byte(position + 2) ^ 0x80;
      Decoded.width = 2;
      if (<u32>(lead - 0xc2) < 0x1e) return second < 0x40 ? ((lead & 0x1f) << 6) | second : -1;
      Decoded.width = 3;
      char = ((lead ^ 0xe0) << 12) | (second << 6) | third;
      if ((second | third) >= 0x40 || <u32>(char - 0x800) >= 0xf800) return -1;
    }
    return char;
  }
}

export function charAt(position: i32): i32 {
  Window.reachChar(position);
  Decoded.width = 1;
  const byte = Window.byte(position);
  if (byte < 0x80 || Text.encoding == Encoding.SingleByte) return byte;
  return Text.encoding == Encoding.Utf16 ? decodeUtf16(position) : decodeUtf8(position, byte);
}

export function charBefore(position: i32): i32 {
  Window.reachBack(position - 1);
  const start = startOfChar(position - 1);
  return charAt(start);
}

/** The start of the character that holds the unit at `position`. */
export function startOfChar(position: i32): i32 {
  let lead = position;
  while (lead > 0 && position - lead < 3 && continuesChar(lead)) lead--;
  // In UTF-16 only the nearest unit can be the other half.
  if (Text.encoding == Encoding.Utf16) lead = max(lead, position - 1);
  if (lead == position) return position;
  charAt(lead);
  return lead + Decoded.width > position ? lead : position;
}

/** The last boundary between characters at or before `position`, for a reader that is going forward. */
export function boundaryUpTo(position: i32): i32 {
  if (position >= Text.length) return position;
  // At the window's end, `startOfChar` would move it back rather than on.
  Window.reach(position);
  return startOfChar(position);
}

/** The first boundary at or after `position`. */
export function boundaryFrom(position: i32): i32 {
  const start = boundaryUpTo(position);
  return start == position ? position : start + Decoded.width;
}

function continuesChar(position: i32): bool {
  Window.reachBack(position);
  const byte = Window.byte(position);
  if (byte < 0x80 || Text.encoding == Encoding.SingleByte) return false;
  if (Text.encoding == Encoding.Utf8) return byte < 0xc0;
  return Text.pairsSurrogates && (Window.unit(position) & 0xfc00) == 0xdc00;
}

function decodeUtf16(position: i32): i32 {
  const unit = Window.unit(position);
  if ((unit & 0xf800) != 0xd800) return unit;
  if (unit >= 0xdc00 || position + 1 == Text.length || !continuesChar(position + 1)) return unit;
  Decoded.width = 2;
  return 0x10000 + ((unit & 0x3ff) << 10) + (Window.unit(position + 1) & 0x3ff);
}

function decodeUtf8(position: i32, lead: i32): i32 {
  const width = clz(~lead << 24);
  if (width < 2 || width > 4 || position + width > Text.length) return STRAY + lead;
  let char = lead & (0x7f >> width);
  for (let i = 1; i < width; i++) {
    const byte = Window.byte(position + i);
    if ((byte & 0xc0) != 0x80) return STRAY + lead;
    char = (char << 6) | (byte & 0x3f);
  }
  const least = width == 2 ? 0x80 : width == 3 ? 0x800 : 0x10000;
  if (char < least || char > 0x10ffff || char >> 11 == 0xd800 >> 11) return STRAY + lead;
  Decoded.width = width;
  return char;
}
