// The lines that a large set selects. Its shared automaton is many times quicker than testing each line, unless it
// thrashes. So the text goes through it a block at a time, and if that costs too much the rest goes line by line.

import { Call, Path, STEPS_PER_UNIT } from "../../../assembly/abi/boundary.ts";
import type { Text } from "../../arguments.ts";
import { Credit } from "../credit.ts";
import type { Results } from "../cursor.ts";
import { took } from "../paths.ts";
import { countLineFeeds } from "../wasm/line-feeds.ts";
import { blockOf, charge, FIRST_BLOCK } from "./blocks.ts";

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
  private readonly credit: Credit;
  private blockLength = FIRST_BLOCK;

  constructor(
    private readonly searcher: LineSearcher,
    private readonly allowance: number,
  ) {
    this.credit = new Credit(allowance, Infinity, allowance === 0);
  }

  count(text: Text, call: number): number {
    let count = 0;
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = this.endOfBlock(text, start);
      const block = blockOf(text, start, end);
      if (this.thrashes) count += Number(this.testLine(block, call) >= 0);
      else count += charge(this.credit, AFFORDABLE_STEPS * block.length, () => this.searcher.countAtOnce(block, call));
    }
    return count;
  }

  lines(text: Text, call: number): Results {
    const spans = new Int32Array(3);
    const found = this.fill(spans, text, call);
    return { text, spans, at: 0, advance: () => !found.next().done };
  }

  private get thrashes(): boolean {
    return this.credit.balance < 0;
  }

  private *fill(spans: Int32Array, text: Text, call: number): Generator<void> {
    for (let start = 0, end = 0, before = 0; start < text.length; start = end) {
      end = this.endOfBlock(text, start);
      const block = blockOf(text, start, end);
      if (this.thrashes) {
        const length = this.testLine(block, call);
        before++;
        if (length >= 0) yield spans.set([start, start + length, before]);
        continue;
      }
      const lines = this.searcher.linesAtOnce(block, call);
      const advance = (): boolean => lines.advance();
      for (let earned = AFFORDABLE_STEPS * block.length; charge(this.credit, earned, advance); earned = 0) {
        spans[0] = start + lines.spans[lines.at];
        spans[1] = start + lines.spans[lines.at + 1];
        spans[2] = before + lines.spans[lines.at + 2];
        yield;
      }
      before += countLineFeeds(block);
    }
  }

  /** A block is whole lines, and just one if the automaton thrashes. */
  private endOfBlock(text: Text, start: number): number {
    const from = this.thrashes ? start : start + this.blockLength;
    const lineFeed = typeof text === "string" ? text.indexOf("\n", from) : text.indexOf(LF, from);
    this.blockLength =
      this.credit.balance < this.allowance ? FIRST_BLOCK : Math.min(2 * this.blockLength, LARGEST_BLOCK);
    return lineFeed < 0 ? text.length : lineFeed + 1;
  }

  /** The length of a line without its end, if it matches; else -1. */
  private testLine(line: Text, call: number): number {
    took(Path.LineByLine);
    const unitAt = (at: number): number => (typeof line === "string" ? line.charCodeAt(at) : line[at]);
    let { length } = line;
    if (unitAt(length - 1) === LF) length -= call & Call.Crlf && unitAt(length - 2) === CR ? 2 : 1;
    return this.searcher.test(blockOf(line, 0, length)) ? length : -1;
  }
}
