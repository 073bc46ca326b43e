// Settles what timestamps leave open: which number is the day, and the year where they have none.

import type { DateOrder } from "../../messages.ts";
import { Clock, entryStartOf, type Layout } from "./clock.ts";
import { DAY } from "./timestamps.ts";

/** A log within this of another is taken to be about the same events. */
const SAME_SEASON = 31 * DAY;
const FIRST_LINES_KEPT = 5;

/** What is known of one log's timestamps. */
export class Dating {
  readonly layout: Layout;
  /** Those that fit the dates seen so far, the likeliest first. Empty if the format has only one. */
  orders: DateOrder[];
  readonly #head: string[];
  readonly #savedAt: number;
  readonly #trials: Map<DateOrder, { clock: Clock; misfits: number; least: number; most: number }>;
  #latest: number;

  constructor(layout: Layout, head: string[], savedAt: number) {
    this.layout = layout;
    this.orders = [...(layout.format.orders ?? [])];
    // The clock needs only the first timestamp that is a real date.
    const starts = entryStartOf(layout);
    this.#head = structuredClone(head.filter((line) => starts.test(line)).slice(0, FIRST_LINES_KEPT));
    this.#savedAt = savedAt;
    this.#latest = savedAt;
    const trial = { misfits: 0, least: Infinity, most: -Infinity };
    this.#trials = new Map(this.orders.map((order) => [order, { ...trial, clock: this.clock(order) }]));
    this.learn(head);
  }

  get isGuess(): boolean {
    return this.orders.length > 1;
  }

  clock(order = this.orders.at(0)): Clock {
    return new Clock(this.layout, order, this.#head, this.#latest);
  }

  /** Drops the orders that more of the log's lines rule out. */
  learn(lines: string[]): void {
    if (!this.isGuess) return;
    for (const trial of this.#trials.values()) {
      for (const time of lines.map((line) => trial.clock.written(line))) {
        if (Number.isNaN(time)) trial.misfits++;
        else [trial.least, trial.most] = [Math.min(trial.least, time), Math.max(trial.most, time)];
      }
    }
    const fewest = Math.min(...Array.from(this.#trials.values(), ({ misfits }) => misfits));
    const fitting = [...this.#trials].filter(([, { misfits }]) => misfits === fewest);
    // The likeliest is not after the file was saved, covers the least time, and is in the most recent year.
    const ranked = fitting.map(([order, { clock, least, most }]) => ({
      order,
      isLate: Number(most > this.#savedAt + DAY),
      span: most - least,
      year: clock.first.hasGuessedYear ? 0 : new Date(least).getUTCFullYear(),
    }));
    ranked.sort((a, b) => a.isLate - b.isLate || a.span - b.span || b.year - a.year);
    this.orders = ranked.map(({ order }) => order);
  }

  /** Logs that come together are likely to agree on both. */
  static reconcile(all: Dating[]): void {
    const decided = new Map(
      all.flatMap(({ isGuess, layout, orders }) => (isGuess ? [] : [[layout.format, orders[0]]])),
    );
    for (const { orders, layout } of all) {
      const theirs = decided.get(layout.format);
      orders.sort((a, b) => Number(b === theirs) - Number(a === theirs));
    }
    const firsts = all.map((dating) => dating.clock().first);
    const latest = Math.max(...firsts.map(({ written, hasGuessedYear }) => (hasGuessedYear ? 0 : written || 0)));
    for (const [i, dating] of all.entries()) {
      if (firsts[i].hasGuessedYear) dating.#preferYearOf(latest);
    }
  }

  /** A copy of a log may have been saved years after it was written. */
  #preferYearOf(time: number): void {
    this.#latest = time + SAME_SEASON;
    if (!(Math.abs(this.clock().first.written - time) <= SAME_SEASON)) this.#latest = this.#savedAt;
  }
}
