// Steps through the results of a search, which come from the module in batches that grow.

import { RESULT_WORDS } from "../../assembly/abi/boundary.ts";
import type { Text } from "../arguments.ts";
import { LimitError } from "../errors.ts";
import { type Bookmark, Call, type Matcher } from "./matcher.ts";
import type { LookTables } from "./wasm/look-tables.ts";

/** For a caller that will take every result. Its batches need not start small. */
export const ALL: number = RESULT_WORDS;
/** For one that may stop at any result. It is still more than a batch holds. */
const UNKNOWN = ALL - 1;
const FIRST_BATCH = 8;
/** Making a view costs as much as copying this many words one by one. */
const LONGEST_LOOPED = 48;
const NO_SPANS = /* @__PURE__ */ new Int32Array(0);

/** Making an array costs more than a short search, so a cursor that has ended leaves its own for the next. */
let spareSpans: Int32Array = NO_SPANS;

/** Results, one at a time. */
export interface Results {
  readonly text: Text;
  readonly spans: Int32Array;
  readonly at: number;
  /** Moves to the next result, if there is one. */
  advance(): boolean;
}

/**
 * Each result is `stride` words from `spans[at]`: the start and end, then the slots of the groups,
 * the number of the pattern or the number of the line. The cursor owns its copy, so cursors interleave freely.
 */
export class Cursor implements Bookmark, Results {
  spans: Int32Array = NO_SPANS;
  at = 0;
  position: number;
  previous = 0;
  debt = 0;
  lookSteps = 0;
  deadEnds: Int32Array | null = null;
  lookTables: LookTables | null = null;
  isExact = false;
  private readonly stride: number;
  private filled = 0;
  private batch = 0;

  constructor(
    private readonly matcher: Matcher,
    readonly text: Text,
    start: number,
    readonly call: number,
    /** The most results that the caller will want, or `ALL`. */
    private wanted = UNKNOWN,
  ) {
    this.position = start;
    this.stride = call & Call.Groups ? matcher.slotCount : 3;
  }

  get hasResult(): boolean {
    return this.at < this.filled;
  }

  advance(): boolean {
    this.at += this.stride;
    return this.at < this.filled || this.refill();
  }

  /** For a caller that stops before the end. */
  close(): void {
    if (this.spans.length > spareSpans.length) spareSpans = this.spans;
    this.spans = NO_SPANS;
    this.position = -1;
    this.filled = 0;
  }

  private refill(): boolean {
    this.at = 0;
    this.filled = 0;
    const filled = this.position < 0 ? 0 : this.searchOn() * this.stride;
    if (filled === 0) {
      this.close();
      return false;
    }
    if (this.spans.length < filled) {
      this.spans = spareSpans.length < filled ? new Int32Array(filled) : spareSpans;
      if (this.spans === spareSpans) spareSpans = NO_SPANS;
    }
    const { spans } = this.matcher;
    if (filled > LONGEST_LOOPED) this.spans.set(spans.subarray(0, filled));
    else for (let i = 0; i < filled; i++) this.spans[i] = spans[i];
    this.filled = filled;
    return true;
  }

  private searchOn(): number {
    const { matcher, text, position, batch, wanted } = this;
    const most = Math.min(
      wanted === ALL ? ALL : batch * 4 || FIRST_BATCH,
      wanted,
      Math.max(2, ((RESULT_WORDS - 4) / this.stride) | 0),
    );
    let count: number;
    try {
      count = matcher.search(text, position, this.call | (batch > 0 ? Call.Resume : 0), most, this);
    } catch (error) {
      // A search that passes a limit must not take the results before that place with it.
      if (most === 1 || !(error instanceof LimitError)) throw error;
      this.wanted = 1;
      return this.searchOn();
    }
    this.batch = most;
    if (count < most) this.position = -1;
    return count;
  }
}
