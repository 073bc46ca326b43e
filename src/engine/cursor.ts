// Steps through the results of a search, which come from the module in batches that grow.

import type { Text } from "../arguments.ts";
import { type Bookmark, Call, type Matcher } from "./matcher.ts";

export type Search = "matches" | "groups" | "lines";

const FIRST_BATCH = 8;
const NO_RESULTS = new Int32Array(0);

/**
 * Each result is `stride` words from `results[at]`: the start and end, then the slots of the groups,
 * the number of the pattern or the number of the line. The cursor owns its copy, so cursors interleave freely.
 */
export class Cursor implements Bookmark {
  results = NO_RESULTS;
  at = 0;
  position: number;
  previous = 0;
  debt = 0;
  doomed: Int32Array | null = null;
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

  /** Moves to the next result, if there is one. */
  advance(): boolean {
    this.at += this.stride;
    return this.at < this.filled || this.refill();
  }

  private refill(): boolean {
    const { matcher, search, text, position, stride } = this;
    this.at = 0;
    this.filled = 0;
    if (position < 0) return false;
    let call = this.call | (search === "matches" ? 0 : Call.Details);
    if (this.batch > 0) {
      matcher.restore(this);
      call |= Call.Resume;
    }
    const most = Math.min(this.batch * 4 || FIRST_BATCH, matcher.batchLimit(stride), this.wanted);
    const count =
      search === "lines" ? matcher.lines(text, position, call, most) : matcher.matches(text, position, call, most);
    matcher.mark(this);
    this.batch = most;
    this.filled = count * stride;

    const { words, resultsAt } = matcher;
    if (this.results.length < this.filled) this.results = words.slice(resultsAt, resultsAt + this.filled);
    else if (count > 0) this.results.set(words.subarray(resultsAt, resultsAt + this.filled));
    return count > 0;
  }
}
