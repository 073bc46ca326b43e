// The lines that a large set selects. Its shared automaton is many times quicker than testing each line, unless it
// thrashes. So the text goes through it a block at a time, and if that costs too much the rest goes line by line.

import { Call, Path, STEPS_PER_UNIT } from "../../../assembly/boundary.ts";
import type { Text } from "../../arguments.ts";
import type { Results } from "../cursor.ts";
import { engine } from "../instance.ts";
import { countLineFeeds } from "../line-feeds.ts";
import { took } from "../paths.ts";

const FIRST_BLOCK = 1024;
const LARGEST_BLOCK = 2 ** 16;
/** Testing each line takes about as long as this many steps a unit. */
const AFFORDABLE_STEPS = 2 * STEPS_PER_UNIT;
const LF = 10;
const CR = 13;

/** The two ways in which a set can search by lines. */
export interface LineSearcher {
  test(line: Text): boolean;
  linesAtOnce(block: Text, call: number): Results;
  countAtOnce(block: Text, call: number): number;
}

export class LineBlocks {
  private debt = 0;
  private blockLength = FIRST_BLOCK;

  constructor(
    private readonly searcher: LineSearcher,
    private readonly allowance: number,
  ) {}

  count(text: Text, call: number): number {
    let count = 0;
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = this.endOfBlock(text, start);
      const block = part(text, start, end);
      if (this.thrashes) count += Number(this.testLine(block, call) >= 0);
      else count += this.charge(block.length, () => this.searcher.countAtOnce(block, call));
    }
    return count;
  }

  lines(text: Text, call: number): Results {
    const results = new Int32Array(3);
    const found = this.fill(results, text, call);
    return { text, results, at: 0, advance: () => !found.next().done };
  }

  private get thrashes(): boolean {
    return this.debt >= this.allowance;
  }

  private *fill(results: Int32Array, text: Text, call: number): Generator<void> {
    for (let start = 0, end = 0, before = 0; start < text.length; start = end) {
      end = this.endOfBlock(text, start);
      const block = part(text, start, end);
      if (this.thrashes) {
        const length = this.testLine(block, call);
        before++;
        if (length >= 0) yield results.set([start, start + length, before]);
        continue;
      }
      const lines = this.searcher.linesAtOnce(block, call);
      const advance = (): boolean => lines.advance();
      for (let earned = block.length; this.charge(earned, advance); earned = 0) {
        results[0] = start + lines.results[lines.at];
        results[1] = start + lines.results[lines.at + 1];
        results[2] = before + lines.results[lines.at + 2];
        yield;
      }
      before += countLineFeeds(block);
    }
  }

  /** A block is whole lines, and just one if the automaton thrashes. */
  private endOfBlock(text: Text, start: number): number {
    const from = this.thrashes ? start : start + this.blockLength;
    const lineFeed = typeof text === "string" ? text.indexOf("\n", from) : text.indexOf(LF, from);
    this.blockLength = this.debt > 0 ? FIRST_BLOCK : Math.min(2 * this.blockLength, LARGEST_BLOCK);
    return lineFeed < 0 ? text.length : lineFeed + 1;
  }

  private charge<T>(units: number, search: () => T): T {
    const { exports } = engine();
    const before = exports.steps();
    const result = search();
    this.debt = Math.max(0, this.debt + exports.steps() - before - AFFORDABLE_STEPS * units);
    return result;
  }

  /** The length of a line without its end, if it matches; else -1. */
  private testLine(line: Text, call: number): number {
    took(Path.LineByLine);
    const unitAt = (at: number): number => (typeof line === "string" ? line.charCodeAt(at) : line[at]);
    let { length } = line;
    if (unitAt(length - 1) === LF) length -= call & Call.Crlf && unitAt(length - 2) === CR ? 2 : 1;
    return this.searcher.test(part(line, 0, length)) ? length : -1;
  }
}

function part(text: Text, start: number, end: number): Text {
  return typeof text === "string"
    ? text.slice(start, end)
    : new Uint8Array(text.buffer, text.byteOffset + start, end - start);
}
