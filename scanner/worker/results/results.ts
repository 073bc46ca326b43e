import type { Source } from "../library.ts";
import type { ReadOptions, Visit } from "../log.ts";
import type { Question, Result } from "./finder.ts";
import { FirstLane, RepeatLane, type Watcher } from "./lanes.ts";
import { merge } from "./merge.ts";

const LEAST_SPACING = 1000;
/** Each log may need a checkpoint in each stretch, so the stretches grow with their number. */
const SPACING_PER_LOG = 50;
/** A browser reads megabytes ahead for each stream, so beyond this many the logs share one allowance. */
const MOST_STREAMS = 8;
const BUFFERS = { shared: 16 * 1024 * 1024, least: 16 * 1024, most: 512 * 1024 };

/** The results of a query. They are found once, in order, and can then be read again from any of them. */
export class Results {
  count = 0;
  readonly #sources: Source[];
  readonly #question: Question;
  readonly #spacing: number;
  readonly #buffer: number | undefined;
  #lanes: FirstLane[] = [];

  constructor(sources: Source[], question: Question) {
    const { length } = sources;
    this.#sources = sources;
    this.#question = question;
    this.#spacing = Math.max(LEAST_SPACING, SPACING_PER_LOG * length);
    if (!question.isMerged || length <= MOST_STREAMS) return;
    this.#buffer = Math.max(BUFFERS.least, Math.min(Math.floor(BUFFERS.shared / length), BUFFERS.most));
  }

  find(options: ReadOptions, watcher: Watcher, visit: (result: Result) => void): Promise<void> {
    const settings = { ...options, buffer: this.#buffer };
    this.#lanes = this.#sources.map((source) => new FirstLane(source, this.#question, settings, watcher));
    return merge(this.#lanes, (result, lane) => {
      result.index = this.count++;
      lane.record(result, this.#spacing);
      visit(result);
      return false;
    });
  }

  /** Visits the results that have been found so far again, from `index` or a little before. */
  reread(index: number, signal: AbortSignal, visit: Visit<Result>): Promise<void> {
    let next = index - (index % this.#spacing);
    const lanes = this.#lanes.flatMap((first) => {
      const from = first.checkpoints.findIndex((checkpoint) => checkpoint.index >= next);
      return from < 0 ? [] : new RepeatLane(first, from, this.#question, { signal, buffer: this.#buffer });
    });
    return merge(lanes, (result) => {
      result.index = next++;
      return visit(result);
    });
  }
}
