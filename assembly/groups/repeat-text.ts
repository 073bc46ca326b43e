import { Address } from "../boundary";
import { foldCase } from "../host";
import { Running } from "../program";
import { Classes, isCrlf } from "../text/classes";
import { charAt, charBefore, Decoded, STRAY } from "../text/decode";
import { CR, LF, Text, Window } from "../text/window";
import { Words } from "../words";
import { Budget } from "./budget";

const LONGEST_PIECE = 4096;

/** Matches the text from `start` to `end` again at `at`. Returns where that ends, or -1. */
export function repeatText(start: i32, end: i32, at: i32, folds: bool): i32 {
  // The cases of a letter can differ in width, by up to three to one.
  if ((folds ? (end - start) / 3 : end - start) > Text.length - at) return -1;
  let source = start;
  let position = at;
  if (Window.holds(source) && Window.holds(position)) {
    const most = min(end - start, Window.end - position);
    let same = 0;
    for (; same < most; same++) {
      const byte = Window.byte(source + same);
      if (byte >= 0x80 || byte == CR || byte != Window.byte(position + same)) break;
    }
    source += same;
    position += same;
    Running.steps += same >> 2;
  }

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
