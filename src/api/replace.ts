import { checkText, isBytes, type Text, wrongType } from "../arguments.ts";
import { Cursor, type Results } from "../engine/cursor.ts";
import { Call, type Matcher } from "../engine/matcher.ts";
import { encodeUtf8 } from "../utf8.ts";
import type { ExecBuilder } from "./exec-array.ts";
import { type Piece, parseTemplate, TEXT_AFTER, TEXT_BEFORE } from "./template.ts";
import { ByteBuilder } from "./text.ts";

type Callback = (...parts: unknown[]) => unknown;

/** The result of a replacement, as it is put together. */
interface Output {
  /** Adds a part of the original text. */
  copy(start: number, end: number): void;
  add(piece: Text): void;
  finish(): Text;
}

const PIECES_PER_PART = 512;
/** A piece in the tree takes about this many bytes, however long it is. */
const SHORT_PIECE = 64;

class StringOutput implements Output {
  private result = "";
  private recent = "";
  private pieces = 0;

  constructor(private readonly text: string) {}

  copy(start: number, end: number): void {
    if (start < end) this.append(this.text.substring(start, end));
  }

  add(piece: Text): void {
    if (typeof piece !== "string") throw wrongType("a replacement in a string", "a string", piece);
    this.append(piece);
  }

  finish(): string {
    return this.result + this.recent;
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
}

/** Replaces the first `most` matches. With `asRegExp` it keeps to the rules of String's `replace`. */
export function replace(
  matcher: Matcher,
  builder: ExecBuilder,
  text: Text,
  replacement: unknown,
  most: number,
  asRegExp = false,
): Text {
  checkText("text", text);
  const output = typeof text === "string" ? new StringOutput(text) : new BytesOutput(text);
  const pieces = typeof replacement === "function" ? null : piecesOf(replacement, builder, text);
  const needsGroups = pieces === null || pieces.some((piece) => typeof piece === "number" && piece > 0);
  const cursor = new Cursor(
    matcher,
    needsGroups ? "groups" : "matches",
    text,
    0,
    asRegExp ? Call.AdjacentEmpty : 0,
    most,
  );
  let copied = 0;
  for (let count = 0; count < most && cursor.advance(); count++) {
    const { results, at } = cursor;
    output.copy(copied, results[at]);
    copied = results[at + 1];
    if (pieces !== null) expand(pieces, cursor, output);
    else {
      const value = call(replacement as Callback, builder, cursor);
      output.add(typeof value === "string" || (!asRegExp && isBytes(value)) ? value : `${value}`);
    }
  }
  output.copy(copied, text.length);
  return output.finish();
}

export function piecesOf(replacement: unknown, builder: ExecBuilder, text: Text): (Piece | Uint8Array)[] {
  if (typeof text !== "string" && isBytes(replacement)) return [replacement];
  if (typeof replacement !== "string") throw wrongType("replacement", "a string or a function", replacement);
  const pieces = parseTemplate(replacement, builder.pattern);
  if (typeof text === "string") return pieces;
  return pieces.map((piece) => (typeof piece === "string" ? encodeUtf8(piece) : piece));
}

export function expand(pieces: readonly (Piece | Uint8Array)[], { results, at, text }: Results, output: Output): void {
  for (const piece of pieces) {
    if (typeof piece !== "number") output.add(piece);
    else if (piece === TEXT_BEFORE) output.copy(0, results[at]);
    else if (piece === TEXT_AFTER) output.copy(results[at + 1], text.length);
    else if (results[at + 2 * piece] >= 0) output.copy(results[at + 2 * piece], results[at + 2 * piece + 1]);
  }
}

function call(callback: Callback, builder: ExecBuilder, { results, at, text }: Cursor): unknown {
  const match = builder.build(text, results, at);
  const parts: unknown[] = match;
  parts.push(match.index, text);
  if (match.groups !== undefined) parts.push(match.groups);
  return callback(...parts);
}
