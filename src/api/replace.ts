import { checkText, isBytes, type Text, wrongType } from "../arguments.ts";
import { ALL, firstResult, type Results, UNKNOWN } from "../engine/cursor.ts";
import { Call, type Matcher } from "../engine/matcher.ts";
import { indexIn, lengthOf, substring } from "../strings.ts";
import { encodeUtf8 } from "../utf8.ts";
import type { ExecBuilder } from "./exec-array.ts";
import { FIRST, LAST, type LastMatch } from "./regexp/last-match.ts";
import { type Piece, parseTemplate, TEXT_AFTER, TEXT_BEFORE } from "./template.ts";
import { ByteBuilder, groupAt, slice } from "./text.ts";

type Callback = (...parts: unknown[]) => unknown;

/** The result of a replacement, as it is put together. */
interface Output {
  /** Adds a part of the original text. */
  copy(start: number, end: number): void;
  add(piece: Text): void;
}

const NO_PIECES: readonly Piece[] = [];
const PIECES_PER_PART = 512;
/** A piece in the tree takes about this many bytes, however long it is. */
const SHORT_PIECE = 64;

class StringOutput implements Output {
  private result = "";
  private recent = "";
  private pieces = 0;

  constructor(private readonly text: string) {}

  copy(start: number, end: number): void {
    if (start < end) this.append(substring(this.text, start, end));
  }

  add(piece: Text): void {
    if (typeof piece !== "string") throw wrongType("a replacement in a string", "a string", piece);
    this.append(piece);
  }

  finishFrom(start: number): string {
    return this.result + this.recent + substring(this.text, start, lengthOf(this.text));
  }

  /** Concatenation builds a tree. One of many short pieces burdens the collector, so reading it makes it flat. */
  private append(piece: string): void {
    this.recent += piece;
    if (++this.pieces < PIECES_PER_PART) return;
    if (this.recent.length < PIECES_PER_PART * SHORT_PIECE) this.recent.charCodeAt(0);
    this.result += this.recent;
    this.recent = "";
    this.pieces = 0;
  }
}

class BytesOutput extends ByteBuilder implements Output {
  constructor(private readonly text: Uint8Array) {
    super(text.length);
  }

  copy(start: number, end: number): void {
    this.addPart(this.text, start, end);
  }

  finishFrom(start: number): Uint8Array {
    this.copy(start, this.text.length);
    return this.finish();
  }
}

/**
 * `mode` has `Call.Once` to replace only the first match, and `Call.AdjacentEmpty` for the rules of String's `replace`.
 * For a `LinearRegExp` it notes its match in `last`.
 */
export function replace(
  matcher: Matcher,
  builder: ExecBuilder,
  text: Text,
  replacement: unknown,
  mode: number,
  last?: LastMatch,
): Text {
  checkText("text", text);
  checkReplacement(replacement, text);
  const callback = typeof replacement === "function" ? (replacement as Callback) : null;
  const call = matcher.slotCount > 2 && (callback !== null || isTemplate(replacement)) ? mode | Call.Groups : mode;
  const cursor = firstResult(matcher, text, call, callback === null ? ALL : UNKNOWN);
  if (cursor === null) return typeof text === "string" ? text : new BytesOutput(text).finishFrom(0);
  last?.note(matcher, text as string, 0, 0, call & Call.Once ? FIRST : LAST);
  const output = typeof text === "string" ? new StringOutput(text) : new BytesOutput(text);
  const isPlain = typeof replacement === "string" && typeof text === "string" && !isTemplate(replacement);
  const pieces = callback !== null || isPlain ? NO_PIECES : piecesOf(replacement, builder, text);
  let copied = 0;
  do {
    const { spans, at } = cursor;
    output.copy(copied, spans[at]);
    copied = spans[at + 1];
    if (isPlain) output.add(replacement);
    else if (callback === null) expand(pieces, cursor, output);
    else {
      const value = callWithMatch(callback, builder, cursor);
      output.add(typeof value === "string" || (!(call & Call.AdjacentEmpty) && isBytes(value)) ? value : `${value}`);
    }
  } while (cursor.advance());
  return output.finishFrom(copied);
}

function isTemplate(replacement: unknown): boolean {
  return typeof replacement === "string" && indexIn(replacement, "$", 0) >= 0;
}

export function checkReplacement(replacement: unknown, text: Text): void {
  if (typeof replacement === "string" || typeof replacement === "function") return;
  if (typeof text === "string" || !isBytes(replacement))
    throw wrongType("replacement", "a string or a function", replacement);
}

export function piecesOf(replacement: unknown, builder: ExecBuilder, text: Text): (Piece | Uint8Array)[] {
  if (typeof replacement !== "string") return [replacement as Uint8Array];
  const pieces = parseTemplate(replacement, builder.pattern);
  if (typeof text === "string") return pieces;
  return pieces.map((piece) => (typeof piece === "string" ? encodeUtf8(piece) : piece));
}

export function expand(pieces: readonly (Piece | Uint8Array)[], { spans, at, text }: Results, output: Output): void {
  for (const piece of pieces) {
    if (typeof piece !== "number") output.add(piece);
    else if (piece === TEXT_BEFORE) output.copy(0, spans[at]);
    else if (piece === TEXT_AFTER) output.copy(spans[at + 1], lengthOf(text));
    else if (spans[at + 2 * piece] >= 0) output.copy(spans[at + 2 * piece], spans[at + 2 * piece + 1]);
  }
}

function callWithMatch(callback: Callback, builder: ExecBuilder, { spans, at, text }: Results): unknown {
  const { groupCount, groupNames } = builder.pattern;
  const whole = slice(text, spans[at], spans[at + 1]);
  // Most patterns have few groups, and spreading an array costs more than the call.
  if (groupCount === 0) return callback(whole, spans[at], text);
  if (groupCount <= 2 && groupNames === null) {
    const first = groupAt(text, spans, at + 2);
    return groupCount === 1
      ? callback(whole, first, spans[at], text)
      : callback(whole, first, groupAt(text, spans, at + 4), spans[at], text);
  }
  const parts: unknown[] = [whole];
  for (let group = 1; group <= groupCount; group++) parts.push(groupAt(text, spans, at + 2 * group));
  parts.push(spans[at], text);
  if (groupNames !== null) parts.push(builder.byName(parts));
  return callback(...parts);
}
