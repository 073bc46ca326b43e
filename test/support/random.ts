/** A small seeded generator (Ettinger's Mulberry32), so that any failure can be replayed from its seed. */
export class Random {
  constructor(private state: number) {}

  /** From 0 up to, but not including, `count`. */
  below(count: number) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * count);
  }

  chance(probability: number) {
    return this.below(1e6) < probability * 1e6;
  }

  pick<T>(choices: ArrayLike<T>): T {
    return choices[this.below(choices.length)];
  }

  list<T>(min: number, max: number, make: () => T): T[] {
    const items: T[] = [];
    for (let left = min + this.below(max - min + 1); left > 0; left--) items.push(make());
    return items;
  }
}
