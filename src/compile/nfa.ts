// Emits the `Forward` and `Reverse` sections: Thompson's construction, with alternatives merged into a trie.
// These programs only decide what matches, so groups and the order of alternatives do not matter here.

import { OP_BITS, Op } from "../../assembly/bytecode.ts";
import type { Node, RepeatNode } from "../syntax/tree.ts";
import type { Alphabet } from "./alphabet.ts";
import { maskOf } from "./assertions.ts";
import { sequenceOf } from "./survey.ts";

/** Forks along one path of a trie. Beyond this the branches stay apart, which bounds the recursion. */
const DEEPEST_TRIE = 64;

interface Branch {
  readonly items: readonly Node[];
  /** The pattern that this branch is the whole of, or -1 if the program goes on after it. */
  readonly pattern: number;
}

export function emitNfa(roots: readonly Node[], alphabet: Alphabet, reversed: boolean): number[] {
  const emitter = new NfaEmitter(alphabet, reversed);
  emitter.choose(roots.flatMap((root, pattern) => emitter.branchesOf(root, pattern)));
  return emitter.code;
}

class NfaEmitter {
  readonly code: number[] = [];

  constructor(
    private readonly alphabet: Alphabet,
    private readonly reversed: boolean,
  ) {}

  branchesOf(node: Node, pattern: number, branches: Branch[] = []): Branch[] {
    if (node.kind === "group") this.branchesOf(node.item, pattern, branches);
    else if (node.kind === "alternation") for (const item of node.items) this.branchesOf(item, pattern, branches);
    else branches.push({ items: this.inOrder(node), pattern });
    return branches;
  }

  choose(branches: readonly Branch[]): void {
    const exits: number[] = [];
    if (branches.length === 0) this.emit(Op.Fail);
    else this.trie(branches, 0, 0, exits);
    for (const exit of exits) this.land(exit);
  }

  private inOrder(node: Node): Node[] {
    const items = sequenceOf(node);
    return this.reversed ? items.reverse() : items;
  }

  private emit(op: Op, operand = 0): number {
    return this.code.push((operand << OP_BITS) | op) - 1;
  }

  /** Points the jump or split at `from` to the next instruction. */
  private land(from: number): void {
    this.code[from] |= this.code.length << OP_BITS;
  }

  private node(node: Node): void {
    if (node.kind === "set") this.emit(Op.Char, this.alphabet.operand(node.set));
    else if (node.kind === "assert") this.emit(Op.Assert, maskOf(node.assertion, this.reversed));
    else if (node.kind === "repeat") this.repeat(node);
    else if (node.kind === "alternation") this.choose(this.branchesOf(node, -1));
    else if (node.kind === "backref") throw new Error("back references must be relaxed first");
    else for (const item of this.inOrder(node)) this.node(item);
  }

  private repeat({ item, min, max }: RepeatNode): void {
    const loops = max === Infinity;
    for (let i = loops ? 1 : 0; i < min; i++) this.node(item);
    if (!loops) {
      const exits: number[] = [];
      for (let i = min; i < max; i++) {
        exits.push(this.emit(Op.Split));
        this.node(item);
      }
      for (const exit of exits) this.land(exit);
      return;
    }
    const start = min > 0 ? this.code.length : this.emit(Op.Split);
    this.node(item);
    this.emit(min > 0 ? Op.Split : Op.Jump, start);
    if (min === 0) this.land(start);
  }

  /** The word of an item that is one instruction, by which branches are merged; else -1. */
  private keyOf(item: Node | undefined): number {
    if (item?.kind === "set") return (this.alphabet.operand(item.set) << OP_BITS) | Op.Char;
    return item?.kind === "assert" ? (maskOf(item.assertion, this.reversed) << OP_BITS) | Op.Assert : -1;
  }

  /** Emits branches that agree before their item `from`. */
  private trie(branches: readonly Branch[], from: number, depth: number, exits: number[]): void {
    if (branches.length === 1) {
      this.leaf(branches[0], from, exits);
      return;
    }
    let at = from;
    for (let key = this.sharedKey(branches, at); key >= 0; key = this.sharedKey(branches, ++at)) this.code.push(key);

    const loners: Branch[] = [];
    const families = new Map<number, Branch[]>();
    for (const branch of branches) {
      const key = depth < DEEPEST_TRIE ? this.keyOf(branch.items[at]) : -1;
      if (key < 0) loners.push(branch);
      else if (!families.get(key)?.push(branch)) families.set(key, [branch]);
    }

    const ways = loners.map((branch) => (): void => this.leaf(branch, at, exits));
    const cases: [number, Branch[]][] = [];
    for (const [key, family] of families) {
      const isOneClass = (key & ((2 << OP_BITS) - 1)) === Op.Char;
      if (isOneClass) cases.push([key >> (OP_BITS + 1), family]);
      else ways.push(() => this.trie(family, at, depth + 1, exits));
    }
    if (cases.length > 0) ways.push(() => this.switchOn(cases, at + 1, depth + 1, exits));
    ways.forEach((way, i) => {
      const split = i + 1 < ways.length ? this.emit(Op.Split) : -1;
      way();
      if (split >= 0) this.land(split);
    });
  }

  private sharedKey(branches: readonly Branch[], at: number): number {
    const key = this.keyOf(branches[0].items[at]);
    return branches.every((branch) => this.keyOf(branch.items[at]) === key) ? key : -1;
  }

  private switchOn(cases: [number, Branch[]][], from: number, depth: number, exits: number[]): void {
    cases.sort((a, b) => a[0] - b[0]);
    const table = this.emit(Op.Switch, cases.length) + 1;
    for (const [charClass] of cases) this.code.push(charClass, 0);
    cases.forEach(([, family], i) => {
      this.code[table + 2 * i + 1] = this.code.length;
      this.trie(family, from, depth, exits);
    });
  }

  private leaf({ items, pattern }: Branch, from: number, exits: number[]): void {
    for (let i = from; i < items.length; i++) this.node(items[i]);
    if (pattern >= 0) this.emit(Op.Match, pattern);
    else exits.push(this.emit(Op.Jump));
  }
}
