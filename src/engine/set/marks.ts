/** Some of the indices of a set's members, which come out in ascending order. */
export class Marks {
  private readonly words: Int32Array;

  constructor(size: number) {
    this.words = new Int32Array((size + 31) >> 5);
  }

  clear(): void {
    const { words } = this;
    for (let i = 0; i < words.length; i++) words[i] = 0;
  }

  add(index: number): void {
    this.words[index >> 5] |= 1 << index;
  }

  remove(index: number): void {
    this.words[index >> 5] &= ~(1 << index);
  }

  has(index: number): boolean {
    return (this.words[index >> 5] & (1 << index)) !== 0;
  }

  /** The least index from `from` on, or -1. */
  next(from: number): number {
    const { words } = this;
    for (let at = from >> 5, mask = -1 << from; at < words.length; at++, mask = -1) {
      const word = words[at] & mask;
      if (word !== 0) return 32 * at + 31 - Math.clz32(word & -word);
    }
    return -1;
  }
}
