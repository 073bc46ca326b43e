import { Address } from "../abi/boundary";
import { foldCase } from "../host";
import { Running } from "../program";
import { Classes, isCrlf } from "../text/classes";
import { charAt, charBefore, Decoded, STRAY } from "../text/decode";
import { CR, LF, Text, Window } from "../text/window";
import { Words } from "../words";
import { Budget } from "./budget";
import { FarGroup, KEPT_BYTES } from "./far-group";

const LONGEST_PIECE = 4096;

/** Matches the text from `start` to `end` again at `at`. Returns where that ends, or -1. */
export function repeatText(start: i32, end: i32, at: i32, folds: bool): i32 {
  // The cases of a letter can differ in width, by up to three to one.
  if ((folds ? (end - start) / 3 : end - start) > Text.length - at) return -1;
  let source = start;
  let position = at;
  const image = FarGroup.imageAt(start);
  if (image && Window.holds(position)) {
    const atHand = Window.holds(start) ? Window.end - start : KEPT_BYTES;
    const most = min(min(end - start, atHand), Window.end - position);
    const same = sameAscii(image, Window.base + position, most);
    if (same < most && differ(load<u8>(image + same), Window.byte(position + same), folds)) return -1;
    source += same;
    position += same;
    Running.steps += same >> 4;
  } else if (!image && start < end) FarGroup.keep(start);

  // The two places may be windows apart, so the characters are carried across in growing pieces.
  for (let size = 1; source < end; size = min(size << 2, LONGEST_PIECE)) {
    let count = 0;
    for (; count < size && source < end; count++) {
      Words.set(Address.Scratch, count, charAt(source));
      source += Decoded.width;
    }
    Running.steps += count;
    Budget.check();
    for (let i = 0; i < count; i++) {
      if (position == Text.length) return -1;
      const char = charAt(position);
      const width = Decoded.width;
      const wanted = Words.get(Address.Scratch, i);
      if (char != wanted && !(folds && max(char, wanted) < STRAY && foldCase(char) == foldCase(wanted))) return -1;
      if (char == CR && Classes.byLines && isCrlf(position)) return -1;
      position += width;
    }
  }
  return position;
}

/** How many bytes, of up to `most`, are the same ASCII in both places. A carriage return may end a line, so it stops. */
function sameAscii(left: usize, right: usize, most: i32): i32 {
  for (let count = 0; count < most; count += 16) {
    const bytes = v128.load(left + count);
    const stops = v128.or(i8x16.ne(bytes, v128.load(right + count)), i8x16.eq(bytes, i8x16.splat(<i8>CR)));
    const mask = i8x16.bitmask(v128.or(stops, bytes));
    if (mask) return min(count + ctz(mask), most);
  }
  return most;
}

/** False also if the two bytes do not settle it. */
function differ(left: i32, right: i32, folds: bool): bool {
  const caseBit = folds ? 0x20 : 0;
  return (left | right) < 0x80 && (left | caseBit) != (right | caseBit);
}

/** As `repeatText`, for a copy that ends at `at`. Returns where it starts, or -1. */
export function repeatTextBefore(start: i32, end: i32, at: i32, folds: bool): i32 {
  let position = at;
  for (let source = end; source > start; source -= Decoded.width) {
    if (!position) return -1;
    if (charBefore(position) == LF && Classes.byLines) return -1;
    position -= Decoded.width;
    charBefore(source);
    Running.steps++;
  }
  return repeatText(start, end, position, folds) == at ? position : -1;
}
