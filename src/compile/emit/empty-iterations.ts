// In a first-match order it matters whether an iteration took a character: JavaScript rejects one that did not, and
// Perl leaves the loop after it. Barrière and Pit-Claudel ("Linear Matching of JavaScript Regular Expressions", 2024)
// have the engine track that. Here it is in the code instead: whatever can run between the start of an iteration and
// its first character is copied, and in the copy the end of the iteration fails or leaves. So the engines know nothing
// of it, and no path goes round a loop without taking a character.

import { OP_BITS, OP_MASK, Op } from "../../../assembly/abi/bytecode.ts";
import type { Code } from "./code.ts";

const MOST_WORDS = 2 ** 28;

export class EmptyIterations {
  private readonly entries = new Set<number>();
  /** The ends of iterations, and whether an empty one leaves its loop there. */
  private readonly checks = new Map<number, boolean>();
  /** The address of each copy, by its instruction and by how many of the iterations around it are still empty. */
  private readonly copies = new Map<number, number>();

  constructor(private readonly code: Code) {}

  enter(): void {
    this.entries.add(this.placeHolder());
  }

  /** If it `leaves`, the next instruction must be the one that loops. */
  check(leaves: boolean): void {
    this.checks.set(this.placeHolder(), leaves);
  }

  /** Appends the copies. Each is two words: the instruction, and a jump to what follows it. */
  resolve(): void {
    const { code } = this;
    for (const entry of this.entries) {
      const jump = this.jumpTo(entry + 1, 1);
      code.words[entry] = jump;
    }
    // A map's iterator also visits what is added on the way.
    for (const [key, address] of this.copies) {
      const [first, second] = this.copy(key % MOST_WORDS, Math.floor(key / MOST_WORDS));
      code.words[address] = first;
      code.words[address + 1] = second;
    }
  }

  private placeHolder(): number {
    return this.code.push(((this.code.length + 1) << OP_BITS) | Op.Jump);
  }

  private copy(pc: number, empty: number): [number, number] {
    if (this.entries.has(pc)) return [this.jumpTo(pc + 1, empty + 1), Op.Fail];
    if (this.checks.has(pc)) return [this.checks.get(pc) ? this.jumpTo(pc + 2, empty - 1) : Op.Fail, Op.Fail];
    const word = this.code.words[pc];
    const op = word & OP_MASK;
    if (op === Op.Jump) return [this.jumpTo(word >>> OP_BITS, empty), Op.Fail];
    const forks = op === Op.Split || op === Op.Prefer;
    return [forks ? (this.addressOf(word >>> OP_BITS, empty) << OP_BITS) | op : word, this.jumpTo(pc + 1, empty)];
  }

  private jumpTo(pc: number, empty: number): number {
    return (this.addressOf(pc, empty) << OP_BITS) | Op.Jump;
  }

  /** Once a character is taken no iteration is empty, so an instruction that takes one needs no copy. */
  private addressOf(pc: number, empty: number): number {
    const op = this.code.words[pc] & OP_MASK;
    if (empty === 0 || op <= Op.Switch || op === Op.Fail) return pc;
    const key = empty * MOST_WORDS + pc;
    let address = this.copies.get(key);
    if (address === undefined) {
      address = this.code.length;
      this.code.pushZeros(2);
      this.copies.set(key, address);
    }
    return address;
  }
}
