// Turns the text into the classes that the automata read.
// In a search by lines, a line's end reads as the end of a text, so the same automata serve both.

import { Address, Call } from "../abi/boundary";
import { Class, Field, Trait } from "../abi/bytecode";
import { allocate, allocateZeroed } from "../heap";
import { Program, Running } from "../program";
import { Words } from "../words";
import { boundaryFrom, charAt, charBefore, Decoded, STRAY } from "./decode";
import { CR, Encoding, LF, Text, Window } from "./window";

const SURROGATES = 0xd800;
const PAGE_BYTES = 256 << 2;

export class Classes {
  /** For each byte, four times its class: the offset of its column in a DFA row. */
  static columns: usize = 0;
  static atStart: i32 = Class.Edge;
  static atEnd: i32 = Class.Edge;
  static byLines: bool = false;
  static crlf: bool = false;

  @inline static columnOf(columns: usize, byte: i32): usize {
    return load<u16>(columns + ((<usize>byte) << 1));
  }

  /** The class before `position`, as far as the program's assertions care. */
  @inline static before(position: i32): i32 {
    if (!Running.program.has(Trait.LooksBehind)) return Class.Edge;
    const known = position ? Classes.knownClassAt(position - 1) : Classes.atStart;
    return known == Class.Slow ? classBefore(position) : known;
  }

  static after(position: i32): i32 {
    const known = position < Text.length ? Classes.knownClassAt(position) : Classes.atEnd;
    return known == Class.Slow ? classAt(position) : known;
  }

  /** `Class.Slow` unless a byte in the window settles it. */
  @inline static knownClassAt(position: i32): i32 {
    return Window.holds(position) ? <i32>(Classes.columnOf(Classes.columns, Window.byte(position)) >> 2) : Class.Slow;
  }

  /**
   * As `classAt` for a character above ASCII that lies well inside the window, but with no call.
   * Gives `Class.Slow` for anything outside the basic plane or not seen before.
   */
  @inline static quickClassAt(position: i32, lead: i32): i32 {
    const char = Decoded.basicPlane(position, lead);
    return char < 0 ? Class.Slow : Classes.knownClassOf(char);
  }

  /** For a character of the basic plane above ASCII. `Class.Slow` for a surrogate, or if it has not been seen before. */
  @inline static knownClassOf(char: i32): i32 {
    const page = load<usize>(Running.program.field(Field.WidePages) + ((char >> 8) << 2), Address.NoPage);
    return load<i32>(page + ((char & 255) << 2), Address.NoPage);
  }

  /** The same for a string's unit in the window. `Class.Slow` in bytes. */
  @inline static knownUnitClassAt(position: i32): i32 {
    return Text.encoding == Encoding.Utf16 ? Classes.knownClassOf(Window.unit(position)) : Class.Slow;
  }

  /** The first place at or after `position` where a match can start. */
  static align(position: i32): i32 {
    const plain = Window.holds(position) && <u32>(Window.byte(position) - (LF + 1)) < 0x80 - (LF + 1);
    return plain ? position : alignSlowly(position);
  }
}

export function openText(program: Program, length: i32, call: i32): void {
  program.select();
  const ofBytes = program.has(Trait.SingleByte) ? Encoding.SingleByte : Encoding.Utf8;
  Text.pairsSurrogates = !program.has(Trait.SingleUnit);
  Window.open(length, call & Call.String ? Encoding.Utf16 : ofBytes, program.field(Field.WindowSize), call);
  Classes.columns = program.textColumns;
  Classes.atStart = call & Call.NotBol ? Class.HiddenEdge : Class.Edge;
  Classes.atEnd = call & Call.NotEol ? Class.HiddenEdge : Class.Edge;
  Classes.byLines = false;
  Classes.crlf = false;
}

export function readByLines(crlf: bool): void {
  const program = Running.program;
  if (!program.lineColumns) {
    const columns = allocate(512);
    Words.copy(columns, Classes.columns, 128);
    store<u16>(columns, Class.Edge << 2, LF << 1);
    program.lineColumns = columns;
  }
  store<u16>(program.lineColumns, crlf ? Class.Slow : <i32>Classes.columnOf(Classes.columns, CR), CR << 1);
  Classes.columns = program.lineColumns;
  Classes.byLines = true;
  Classes.crlf = crlf;
}

/** The class of the character at `position`; its width is left in `Decoded.width`. */
export function classAt(position: i32): i32 {
  Decoded.width = 1;
  if (position == Text.length) return Classes.atEnd;
  Window.reach(position);
  const byte = Window.byte(position);
  const column = Classes.columnOf(Classes.columns, byte);
  if (column) return <i32>(column >> 2);
  const known = byte >= 0x80 ? Classes.knownUnitClassAt(position) : Class.Slow;
  if (known != Class.Slow) return known;
  if (byte != CR || !isCrlf(position)) return classOf(charAt(position));
  Decoded.width = 2;
  return Class.Edge;
}

export function classBefore(position: i32): i32 {
  Decoded.width = 1;
  if (position == 0) return Classes.atStart;
  Window.reachBack(position - 1);
  const column = Classes.columnOf(Classes.columns, Window.byte(position - 1));
  if (column) return <i32>(column >> 2);
  const known = Classes.knownUnitClassAt(position - 1);
  return known != Class.Slow ? known : classOf(charBefore(position));
}

export function isCrlf(position: i32): bool {
  if (!Classes.crlf || position < 0 || position + 1 >= Text.length) return false;
  Window.reachChar(position);
  return Window.byte(position) == CR && Window.byte(position + 1) == LF;
}

function alignSlowly(position: i32): i32 {
  return isCrlf(position - 1) ? position + 1 : boundaryFrom(position);
}

function classOf(char: i32): i32 {
  const program = Running.program;
  if (char < 0x80) return <i32>(Classes.columnOf(program.textColumns, char) >> 2);
  const charClass = char > 0xffff ? Class.Slow : Classes.knownClassOf(char);
  if (charClass != Class.Slow) return charClass;
  const found = searchClass(min(char, STRAY));
  if (char <= 0xffff && char >> 11 != SURROGATES >> 11) rememberClass(char, found);
  return found;
}

/** If all the characters above ASCII are alike, one page serves. */
function rememberClass(char: i32, charClass: i32): void {
  const program = Running.program;
  const pages = pageAt(program.address(Field.WidePages));
  const page = pageAt(pages + ((char >> 8) << 2));
  Words.set(page, char & 255, charClass);
  if (program.field(Field.WideCount) > 1) return;
  for (let i = 0; i < 256; i++) {
    Words.set(page, i, charClass);
    if (i >> 3 != SURROGATES >> 11) Words.set(pages, i, <i32>page - Address.NoPage);
  }
}

/** The page that the word at `entry` points to. It is made if there is none. */
function pageAt(entry: usize): usize {
  if (!load<usize>(entry)) store<usize>(entry, allocateZeroed(PAGE_BYTES) - Address.NoPage);
  return load<usize>(entry) + Address.NoPage;
}

function searchClass(char: i32): i32 {
  const program = Running.program;
  let low = 0;
  let high = program.field(Field.WideCount);
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (program.entry(Field.WideStarts, middle) <= char) low = middle;
    else high = middle;
  }
  return program.entry(Field.WideClasses, low);
}
