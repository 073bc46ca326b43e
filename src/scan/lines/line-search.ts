// The synchronous half of `scan`: text in, lines out as strings.

import { decodeUtf8 } from "../../utf8.ts";
import { LF } from "../bytes.ts";
import type { Host } from "../host.ts";
import type { ChunkSearch } from "../source/iterator.ts";
import { PIECE_SIZE } from "../source/reading.ts";
import { LinePipeline, type LineQuery } from "./pipeline.ts";
import type { ReportedLine } from "./selector.ts";

/** A line, or an entry, that `scan` reports. */
export interface ScannedLine {
  /** From 1. An entry has the number of its first line. */
  number: number;
  /** Without its terminator. The lines of an entry are joined by line feeds. */
  text: string;
  /** True for a line that is there only because of `before` or `after`. */
  context: boolean;
}

/** Finds the lines that a query selects. */
export class LineSearch implements ChunkSearch<Uint8Array, ScannedLine> {
  private readonly pipeline: LinePipeline;
  private reported: ReportedLine[] = [];
  private joined = new Uint8Array(0);

  constructor(query: LineQuery, host: Host) {
    this.pipeline = new LinePipeline(query, host, (line) => this.reported.push(line));
  }

  push(text: Uint8Array): Iterable<ScannedLine[]> {
    return this.batches(this.pipeline.push(text));
  }

  end(): Iterable<ScannedLine[]> {
    return this.batches(this.pipeline.end());
  }

  *salvage(): Iterable<ScannedLine[]> {
    yield this.takeReported();
    yield* this.batches(this.pipeline.settle());
  }

  private *batches(blocks: Iterable<void>): Iterable<ScannedLine[]> {
    for (const _ of blocks) yield this.takeReported();
  }

  /** A call to TextDecoder costs more than a line's worth of decoding, so the lines go through it together. */
  private takeReported(): ScannedLine[] {
    const lines = this.reported;
    if (lines.length === 0) return [];
    this.reported = [];
    if (lines.length === 1) return [scanned(lines[0])];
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
    let taken = 0;
    return lines.map(({ number, context, bytes, start, end }) => {
      let text = texts[taken++];
      // Only an entry holds line feeds.
      if (texts.length > lines.length + 1) {
        for (let at = bytes.indexOf(LF, start); at >= 0 && at < end; at = bytes.indexOf(LF, at + 1)) {
          text += `\n${texts[taken++]}`;
        }
      }
      return { number, text, context };
    });
  }
}

function scanned({ bytes, start, end, number, context }: ReportedLine): ScannedLine {
  return { number, text: decodeUtf8(bytes.subarray(start, end)), context };
}
