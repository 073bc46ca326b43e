// The synchronous half of `scan`: chunks in, decoded lines out.

import { checkText } from "../arguments.ts";
import { decodeUtf8 } from "../utf8.ts";
import { LineCutter } from "./cutter.ts";
import { LogDecoder } from "./decoder.ts";
import { Utf8Encoder } from "./encoding.ts";
import { strayBytesCanHide, strayBytesWarning } from "./hidden-matches.ts";
import { LF, type Matcher, textLines } from "./line-finder.ts";
import { LineSelector, type ReportedLine } from "./selector.ts";
import { isUtf8 } from "./utf8.ts";

export interface ScannedLine {
  /** From 1. */
  number: number;
  /** Without its terminator. */
  text: string;
  /** True for a line that is there only because of `before` or `after`. */
  context: boolean;
}

export interface SearchSettings {
  invert: boolean;
  crlf: boolean;
  before: number;
  after: number;
  encoding: string | undefined;
  onProgress: ((bytesRead: number) => void) | undefined;
  onWarning: ((message: string) => void) | undefined;
}

/** Larger chunks are taken in pieces, which bounds the lines in hand and the time between chances to cancel. */
const PIECE_SIZE = 256 * 1024;

/** Each method yields the lines of one block at a time, and does no more work until it is resumed. */
export class LineSearch {
  private readonly settings: SearchSettings;
  private readonly cutter: LineCutter;
  private readonly selector: LineSelector;
  private decoder: LogDecoder;
  private encoder: Utf8Encoder | null = null;
  private reported: ReportedLine[] = [];
  private joined = new Uint8Array(0);
  private bytesRead = 0;
  private mayWarn: boolean;

  constructor(matcher: Matcher, settings: SearchSettings) {
    const { invert, crlf, before, after, encoding, onWarning } = settings;
    this.settings = settings;
    this.decoder = new LogDecoder(encoding);
    this.cutter = new LineCutter(matcher.limits, LF);
    this.selector = new LineSelector(textLines(matcher, { invert, crlf }), { before, after, most: Infinity }, (line) =>
      this.reported.push(line),
    );
    this.mayWarn = onWarning !== undefined && encoding === undefined && strayBytesCanHide(matcher.patterns);
  }

  *push(chunk: unknown): Generator<ScannedLine[]> {
    checkText("each chunk of source", chunk);
    if (typeof chunk === "string") {
      // Strings have been decoded already, so `encoding` does not describe them.
      if (this.bytesRead === 0) this.decoder = new LogDecoder("utf-8");
      this.encoder ??= new Utf8Encoder();
      yield* this.read(this.encoder.push(chunk));
    } else {
      if (this.encoder !== null) yield* this.read(this.encoder.end());
      yield* this.read(pieces(chunk));
    }
  }

  *end(): Generator<ScannedLine[]> {
    if (this.encoder !== null) yield* this.read(this.encoder.end());
    yield* this.cut(this.decoder.end());
    for (const block of this.cutter.end()) yield this.search(block);
  }

  /** After a failure, the lines that are still owed. A line cut short is left out. */
  *salvage(): Generator<ScannedLine[]> {
    yield this.takeReported();
    yield* this.cut(this.decoder.settle());
  }

  private *read(chunks: Iterable<Uint8Array>): Generator<ScannedLine[]> {
    for (const chunk of chunks) {
      this.bytesRead += chunk.length;
      this.settings.onProgress?.(this.bytesRead);
      yield* this.cut(this.decoder.push(chunk));
    }
  }

  private *cut(texts: Iterable<Uint8Array>): Generator<ScannedLine[]> {
    for (const text of texts) for (const block of this.cutter.push(text)) yield this.search(block);
  }

  private search(block: Uint8Array): ScannedLine[] {
    if (this.mayWarn && !isUtf8(block)) {
      this.mayWarn = false;
      this.settings.onWarning?.(strayBytesWarning('the "encoding" option'));
    }
    this.selector.search(block);
    return this.takeReported();
  }

  /** A call to TextDecoder costs more than a line's worth of decoding, so the lines go through it together. */
  private takeReported(): ScannedLine[] {
    const lines = this.reported;
    if (lines.length === 0) return [];
    this.reported = [];
    const size = lines.reduce((sum, { start, end }) => sum + end - start + 1, 0);
    const joined = size <= this.joined.length ? this.joined : new Uint8Array(size);
    if (size <= 2 * PIECE_SIZE) this.joined = joined;
    let filled = 0;
    for (const { bytes, start, end } of lines) {
      joined.set(bytes.subarray(start, end), filled);
      filled += end - start;
      joined[filled++] = LF;
    }
    const texts = decodeUtf8(joined.subarray(0, size)).split("\n");
    return lines.map(({ number, context }, i) => ({ number, text: texts[i], context }));
  }
}

function* pieces(chunk: Uint8Array): Iterable<Uint8Array> {
  // A plain view, because a Buffer's `subarray` is several times slower.
  for (let at = 0; at < chunk.length; at += PIECE_SIZE) {
    yield new Uint8Array(chunk.buffer, chunk.byteOffset + at, Math.min(PIECE_SIZE, chunk.length - at));
  }
}
