// Steps through the results of a search, which come from the module in batches that grow.

import type { Text } from "../arguments.ts";
import type { LookTables } from "./look-tables.ts";
import { type Bookmark, Call, type Matcher } from "./matcher.ts";

export type Search = "matches" | "groups" | "lines";

const FIRST_BATCH = 8;
/** Making a view costs as much as copying this many words one by one. */
const LONGEST_LOOPED = 48;
const NO_RESULTS = new Int32Array(0);

/** Results, one at a time. */
export interface Results {
  readonly text: Text;
  readonly results: Int32Array;
  readonly at: number;
  /** Moves to the next result, if there is one. */
  advance(): boolean;
}

/**
 * Each result is `stride` words from `results[at]`: the start and end, then the slots of the groups,
 * the number of the pattern or the number of the line. The cursor owns its copy, so cursors interleave freely.
 */
export class Cursor implements Bookmark, Results {
  results = NO_RESULTS;
  at = 0;
  position: number;
  previous = 0;
  debt = 0;
  lookSteps = 0;
  deadEnds: Int32Array | null = null;
  lookTables: LookTables | null = null;
  private readonly stride: number;
  private filled = 0;
  private batch = 0;

  constructor(
    private readonly matcher: Matcher,
    private readonly search: Search,
    readonly text: Text,
    start: number,
    private readonly call: number,
    /** The most results that the caller will want. */
    private readonly wanted = Infinity,
  ) {
    this.position = start;
    this.stride = search === "groups" ? matcher.slotCount : 3;
  }

  get hasResult(): boolean {
    return this.at < this.filled;
  }

  advance(): boolean {
    this.at += this.stride;
    return this.at < this.filled || this.refill();
  }

  private refill(): boolean {
    const { matcher, search, text, position, stride } = this;
    this.at = 0;
    this.filled = 0;
    if (position < 0) return false;
    const call = this.call | (search === "matches" ? 0 : Call.Details) | (this.batch > 0 ? Call.Resume : 0);
    const most = Math.min(this.batch * 4 || FIRST_BATCH, matcher.batchLimit(stride), this.wanted);
    const count =
      search === "lines"
        ? matcher.lines(text, position, call, most, this)
        : matcher.matches(text, position, call, most, this);
    this.batch = most;
    this.filled = count * stride;

    if (count === 0) {
      this.position = -1;
      return false;
    }
    const { words, resultsAt } = matcher;
    if (this.results.length < this.filled) this.results = new Int32Array(this.filled);
    if (this.filled > LONGEST_LOOPED) this.results.set(words.subarray(resultsAt, resultsAt + this.filled));
    else for (let i = 0; i < this.filled; i++) this.results[i] = words[resultsAt + i];
    return true;
  }
}
