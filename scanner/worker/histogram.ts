import type { Bar, Distribution } from "../messages.ts";

const MOST_BARS = 160;

/** Counts results along an axis whose ends are not known beforehand. It widens its bars as they move apart. */
export class Histogram {
  readonly #steps: readonly number[];
  #step: number;
  #bars = new Map<number, Bar>();
  #least = Infinity;
  #most = -Infinity;

  /** Each of `steps` is a multiple of the one before. After the last, they double. */
  constructor(steps: readonly number[]) {
    this.#steps = steps;
    this.#step = steps[0];
  }

  /** Makes the axis reach that far. */
  cover(position: number): void {
    if (position >= this.#least && position <= this.#most) return;
    this.#least = Math.min(this.#least, position);
    this.#most = Math.max(this.#most, position);
    while (this.#barOf(this.#most) - this.#barOf(this.#least) >= MOST_BARS) this.#widen();
  }

  /** Results come in the order of their indices, though not always of their positions. */
  add(position: number, index: number): void {
    this.cover(position);
    this.#count(this.#barOf(position), 1, index);
  }

  snapshot(): Pick<Distribution, "start" | "step" | "bars"> {
    if (this.#least > this.#most) return { start: 0, step: this.#step, bars: [] };
    const first = this.#barOf(this.#least);
    const length = this.#barOf(this.#most) - first + 1;
    const bars = Array.from({ length }, (_, i) => this.#bars.get(first + i) ?? { count: 0, first: 0 });
    return { start: first * this.#step, step: this.#step, bars };
  }

  #barOf(position: number): number {
    return Math.floor(position / this.#step);
  }

  #count(at: number, count: number, first: number): void {
    const bar = this.#bars.get(at);
    if (bar === undefined) this.#bars.set(at, { count, first });
    else bar.count += count;
  }

  /** The map lists the bars as they were begun, so each merged bar keeps the earliest first result. */
  #widen(): void {
    const [narrow, step] = [this.#bars, this.#step];
    this.#step = this.#steps.find((wider) => wider > step) ?? 2 * step;
    this.#bars = new Map();
    for (const [at, { count, first }] of narrow) this.#count(this.#barOf(at * step), count, first);
  }
}
