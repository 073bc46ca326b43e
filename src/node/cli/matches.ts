// Finds the matches within the lines that are printed.

import { NO_BYTES } from "../../scan/bytes.ts";
import type { Searcher } from "../../scan/lines/line-finder.ts";
import { everyNode } from "../../scan/lines/nodes.ts";
import { Spans } from "../../scan/lines/spans.ts";

/** After this many lines in a row, at no more than this many bytes for each, the rest of a block is searched in one go. */
const DENSE_LINES = 16;
const DENSE_SPACING = 2048;

/**
 * Whether what the matcher finds inside a line does not depend on where the line's ends are. Word boundaries take a
 * line's end for any other character that is not part of a word.
 */
export function ignoresLineEnds({ patterns }: Searcher): boolean {
  return everyNode(patterns, (node) =>
    node.kind === "assert"
      ? node.assertion.toLowerCase().includes("word")
      : ["set", "concat", "alternation", "repeat", "group"].includes(node.kind),
  );
}

/** Starting a search costs more than searching a line, so where lines come thick, one search serves them all. */
export class LineMatches {
  /** The start and the end of each match in the last line, as places in its block. */
  readonly bounds: number[] = [];
  private isShareable: boolean | undefined;
  private block = NO_BYTES;
  /** How many lines have come since the one at `countedFrom`. Past `DENSE_LINES`, the count is over for this block. */
  private counted = 0;
  private countedFrom = 0;
  /** The search of the rest of the block, which began at `sharedStart`. It stands at a match not yet taken. */
  private shared: Spans | null = null;
  private sharedStart = 0;

  constructor(private readonly matcher: Searcher) {}

  /** Returns how much of `bounds` it has filled. Empty matches are left out. A block's lines must come in order. */
  find(block: Uint8Array, start: number, end: number): number {
    if (block !== this.block) {
      this.block = block;
      this.counted = 0;
      this.countedFrom = start;
      this.shared = null;
    }
    if (++this.counted === DENSE_LINES) this.shareIfDense(start);
    const filled = this.shared === null ? -1 : this.takeShared(this.shared, start, end);
    return filled >= 0 ? filled : this.findAlone(start, end);
  }

  private findAlone(start: number, end: number): number {
    this.shared = null;
    let filled = 0;
    const match = new Spans(this.matcher.findAll(this.block.subarray(start, end)));
    while (match.advance()) filled = this.add(match, start, filled);
    return filled;
  }

  private shareIfDense(start: number): void {
    this.isShareable ??= ignoresLineEnds(this.matcher);
    if (start - this.countedFrom > DENSE_LINES * DENSE_SPACING) {
      this.counted = 0;
      this.countedFrom = start;
    } else if (this.isShareable) {
      const shared = new Spans(this.matcher.findAll(this.block.subarray(start)));
      this.shared = shared.advance() ? shared : null;
      this.sharedStart = start;
    }
  }

  /** Returns -1 once a match has run over the end of a line, since the matches after it may be out of step. */
  private takeShared(match: Spans, start: number, end: number): number {
    const { sharedStart } = this;
    let filled = 0;
    while (sharedStart + match.start < end) {
      if (sharedStart + match.end > start) {
        if (sharedStart + match.start < start || sharedStart + match.end > end) return -1;
        filled = this.add(match, sharedStart, filled);
      }
      if (!match.advance()) {
        this.shared = null;
        break;
      }
    }
    return filled;
  }

  private add({ start, end }: Spans, base: number, filled: number): number {
    if (start === end) return filled;
    this.bounds[filled] = base + start;
    this.bounds[filled + 1] = base + end;
    return filled + 2;
  }
}
