import type { Text } from "../../arguments.ts";
import type { Matcher } from "../matcher.ts";

/** The members of a set that may match a text, and those of them that are known to. They come out in ascending order. */
export class Marks {
  /** For each 32 members, a word of the suspects and a word of the known. */
  private readonly words: Int32Array;

  constructor(size: number) {
    this.words = new Int32Array(2 * ((size + 31) >> 5));
  }

  get count(): number {
    let count = 0;
    for (let index = this.next(0); index >= 0; index = this.next(index + 1)) count++;
    return count;
  }

  clear(): void {
    const { words } = this;
    for (let i = 0; i < words.length; i++) words[i] = 0;
  }

  suspect(index: number): void {
    this.words[(index >> 5) << 1] |= 1 << index;
  }

  acquit(index: number): void {
    this.words[(index >> 5) << 1] &= ~(1 << index);
  }

  confirm(index: number): void {
    this.words[((index >> 5) << 1) | 1] |= 1 << index;
  }

  /** The least marked index from `from` on, or -1. */
  next(from: number): number {
    const { words } = this;
    for (let at = (from >> 5) << 1, mask = -1 << from; at < words.length; at += 2, mask = -1) {
      const word = (words[at] | words[at + 1]) & mask;
      if (word !== 0) return indexOf(at, word & -word);
    }
    return -1;
  }

  /** Up to `most` of the members that match: those that are known to, and the suspects that pass their test. */
  matching(members: readonly Matcher[], text: Text, most: number): number[] {
    const { words } = this;
    const found: number[] = [];
    for (let at = 0; at < words.length; at += 2) {
      const known = words[at + 1];
      for (let rest = words[at] | known; rest !== 0; rest &= rest - 1) {
        const index = indexOf(at, rest & -rest);
        if (((known >> index) & 1 || members[index].test(text)) && found.push(index) === most) return found;
      }
    }
    return found;
  }
}

const indexOf = (at: number, bit: number): number => 16 * at + 31 - Math.clz32(bit);
