// The commonest values of a stream in bounded memory, after Manku and Motwani's lossy counting: when there are too
// many, the rarer half is forgotten, and a value that comes later notes how often it may have been seen before.

import type { GroupValues } from "../messages.ts";
import type { Groups } from "./groups.ts";

/** Shared among the groups. */
const MOST_VALUES = 200_000;
const MOST_CHARACTERS = 16_000_000;
const VALUES_SHOWN = 20;

interface Tally {
  count: number;
  /** The most that `count` can be short by. */
  missed: number;
}

export class Counter {
  readonly #tallies = new Map<string, Tally>();
  readonly #mostValues: number;
  readonly #mostCharacters: number;
  #characters = 0;
  /** No value that was forgotten came more often than this. */
  #forgotten = 0;

  constructor(mostValues: number, mostCharacters: number) {
    this.#mostValues = mostValues;
    this.#mostCharacters = mostCharacters;
  }

  add(value: string): void {
    const tally = this.#tallies.get(value);
    if (tally !== undefined) {
      tally.count++;
      return;
    }
    // A substring would keep alive the whole block of text that it was cut from.
    this.#tallies.set(` ${value}`.slice(1), { count: 1, missed: this.#forgotten });
    this.#characters += value.length;
    if (this.#tallies.size > this.#mostValues || this.#characters > this.#mostCharacters) this.#forget();
  }

  summary(): Pick<GroupValues, "distinct" | "top"> {
    const top: GroupValues["top"] = [];
    for (const [value, { count, missed }] of this.#tallies) {
      if (top.length === VALUES_SHOWN && count <= top[VALUES_SHOWN - 1].count) continue;
      top.splice(top.findLastIndex((other) => other.count >= count) + 1, 0, { value, count, isExact: missed === 0 });
      top.length = Math.min(top.length, VALUES_SHOWN);
    }
    return { distinct: this.#forgotten === 0 ? this.#tallies.size : undefined, top };
  }

  #forget(): void {
    const bounds = Float64Array.from(this.#tallies.values(), ({ count, missed }) => count + missed).sort();
    this.#forgotten = Math.max(this.#forgotten, bounds[(bounds.length - 1) >> 1]);
    for (const [value, { count, missed }] of this.#tallies) {
      if (count + missed > this.#forgotten) continue;
      this.#tallies.delete(value);
      this.#characters -= value.length;
    }
  }
}

/** For each group, how many results it captures each value in. */
export class TopValues {
  readonly #groups: Groups;
  readonly #counters: Counter[];

  constructor(groups: Groups) {
    this.#groups = groups;
    const { length } = groups.numbers;
    this.#counters = groups.numbers.map(() => new Counter(MOST_VALUES / length, MOST_CHARACTERS / length));
  }

  add(text: string): void {
    const matches = this.#groups.matchesIn(text);
    this.#counters.forEach((counter, i) => {
      const values = matches.length === 1 ? [matches[0][i + 1]] : new Set(matches.map((match) => match[i + 1]));
      for (const value of values) if (value !== undefined) counter.add(value);
    });
  }

  summary(): GroupValues[] {
    return this.#counters.map((counter, i) => ({
      group: i + 1,
      name: this.#groups.nameOf(i + 1),
      ...counter.summary(),
    }));
  }
}
