// Steps through the results of a search, which come from the module in batches that grow.

import { RESULT_WORDS } from "../../assembly/abi/boundary.ts";
import type { Text } from "../arguments.ts";
import { LimitError } from "../errors.ts";
import { lengthOf } from "../strings.ts";
import { type Bookmark, Call, type Matcher } from "./matcher.ts";
import type { LookTables } from "./wasm/look-tables.ts";

/** For a caller that takes every result with no other search in between. Its batches are full, and are not copied. */
export const ALL: number = RESULT_WORDS;
/** For one that may stop or search at any result. It is still more than a batch holds. */
export const UNKNOWN: number = ALL - 1;
const FIRST_BATCH = 8;
/** Making a view costs as much as copying this many words one by one. */
const LONGEST_LOOPED = 48;
const NO_SPANS = /* @__PURE__ */ new Int32Array(0);

/** Making an array costs more than a short search, so a cursor that has ended leaves its own for the next. */
let spareSpans: Int32Array = NO_SPANS;

export const strideOf = (matcher: Matcher, call: number): number => (call & Call.Groups ? matcher.slotCount : 3);

/**
 * Finds all the results in `text` if one batch must hold them, or only the first with `Call.Once`, and returns how many.
 * Otherwise it returns -1.
 */
export const searchAtOnce = (matcher: Matcher, text: Text, start: number, call: number): number => {
  // There can be a match at each position.
  const most = call & Call.Once ? 1 : lengthOf(text) + 2;
  const fits = most === 1 || most * strideOf(matcher, call) <= RESULT_WORDS - 4;
  return fits ? matcher.search(text, start, call, most, null) : -1;
};

/** A cursor at the first result in `text`, or null. Most short texts have none, and then no cursor is made. */
export const firstResult = (matcher: Matcher, text: Text, call: number, wanted: number): Cursor | null => {
  const count = wanted < UNKNOWN ? -1 : searchAtOnce(matcher, text, 0, call);
  if (count === 0) return null;
  // A caller reads its result before it searches again, so the only one needs no copy.
  const cursor = new Cursor(matcher, text, 0, call, count === 1 ? ALL : wanted);
  return cursor.takeOver(count) ? cursor : null;
};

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
 * the number of the pattern or the number of the line. Unless it wants `ALL`, a cursor owns a copy, so
 * cursors interleave freely.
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
  private ownSpans: Int32Array = NO_SPANS;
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
    this.stride = strideOf(matcher, call);
  }

  get hasResult(): boolean {
    return this.at < this.filled;
  }

  /** In place of the first `advance`, straight after `searchAtOnce` has returned `count`. */
  takeOver(count: number): boolean {
    if (count >= 0) this.position = -1;
    return this.take(count < 0 ? this.searchOn() : count);
  }

  advance(): boolean {
    this.at += this.stride;
    return this.at < this.filled || this.take(this.position < 0 ? 0 : this.searchOn());
  }

  private take(count: number): boolean {
    this.at = 0;
    this.filled = count * this.stride;
    if (count > 0) this.spans = this.wanted === ALL ? this.matcher.spans : this.copy(this.matcher.spans, this.filled);
    else if (this.ownSpans.length > spareSpans.length) {
      spareSpans = this.ownSpans;
      this.spans = this.ownSpans = NO_SPANS;
    }
    return count > 0;
  }

  private copy(spans: Int32Array, filled: number): Int32Array {
    if (this.ownSpans.length < filled) {
      this.ownSpans = spareSpans.length < filled ? new Int32Array(filled) : spareSpans;
      if (this.ownSpans === spareSpans) spareSpans = NO_SPANS;
    }
    const { ownSpans } = this;
    if (filled > LONGEST_LOOPED) ownSpans.set(spans.subarray(0, filled));
    else for (let i = 0; i < filled; i++) ownSpans[i] = spans[i];
    return ownSpans;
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
