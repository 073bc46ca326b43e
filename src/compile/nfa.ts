// Emits the `Forward` and `Reverse` sections: Thompson's construction, with alternatives merged into a trie.
// These programs only decide what matches, so groups and the order of alternatives do not matter here.

import { OP_BITS, Op } from "../../assembly/bytecode.ts";
import type { Node, RepeatNode } from "../syntax/tree.ts";
import type { Alphabet } from "./alphabet.ts";
import { maskOf } from "./assertions.ts";
import { sequenceOf } from "./survey.ts";

/** Forks along one path of a trie. Beyond this the branches stay apart, which bounds the recursion. */
const DEEPEST_TRIE = 64;
const LONGEST_INSERTION_SORT = 24;

interface Branch {
  readonly items: readonly Node[];
  /** The pattern that this branch is the whole of, or -1 if the program goes on after it. */
  readonly pattern: number;
  /** The word of the item that the trie has reached, if that is one instruction; else -1. */
  key: number;
}

export function emitNfa(roots: readonly Node[], alphabet: Alphabet, reversed: boolean): number[] {
  const emitter = new NfaEmitter(alphabet, reversed);
  const branches: Branch[] = [];
  for (let pattern = 0; pattern < roots.length; pattern++) emitter.branchesOf(roots[pattern], pattern, branches);
  emitter.choose(branches);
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
    else branches.push({ items: this.inOrder(node), pattern, key: -1 });
    return branches;
  }

  choose(branches: Branch[]): void {
    const exits: number[] = [];
    if (branches.length === 0) this.emit(Op.Fail);
    else this.trie(branches, 0, branches.length, 0, 0, exits);
    for (const exit of exits) this.land(exit);
  }

  private inOrder(node: Node): readonly Node[] {
    const items = node.kind === "concat" && node.items.every(isSet) ? node.items : sequenceOf(node);
    return this.reversed ? items.toReversed() : items;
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

  private keyOf(item: Node): number {
    if (item.kind === "set") return (this.alphabet.operand(item.set) << OP_BITS) | Op.Char;
    return item.kind === "assert" ? (maskOf(item.assertion, this.reversed) << OP_BITS) | Op.Assert : -1;
  }

  /** Emits the branches from `start` to `end`, which agree before their item `from`. It reorders them. */
  private trie(branches: Branch[], start: number, end: number, from: number, depth: number, exits: number[]): void {
    if (end - start === 1) {
      this.leaf(branches[start], from, exits);
      return;
    }
    let at = from;
    for (; this.setKeys(branches, start, end, at, depth); at++) this.code.push(branches[start].key);
    sortByKey(branches, start, end);

    // Branches that go on with one class each come last, and share a switch.
    let first = start;
    while (first < end && !isOneClass(branches[first].key)) {
      const next = branches[first].key < 0 ? first + 1 : endOfFamily(branches, first, end);
      const split = next < end ? this.emit(Op.Split) : -1;
      this.trie(branches, first, next, at, depth + 1, exits);
      if (split >= 0) this.land(split);
      first = next;
    }
    if (first < end) this.switchOn(branches, first, end, at + 1, depth + 1, exits);
  }

  /** Gives each branch the key of its item `at`, and says whether that is one instruction common to all. */
  private setKeys(branches: readonly Branch[], start: number, end: number, at: number, depth: number): boolean {
    let shared = true;
    for (let i = start; i < end; i++) {
      const { items } = branches[i];
      branches[i].key = depth < DEEPEST_TRIE && at < items.length ? this.keyOf(items[at]) : -1;
      shared &&= branches[i].key === branches[start].key;
    }
    return shared && branches[start].key >= 0;
  }

  private switchOn(branches: Branch[], start: number, end: number, from: number, depth: number, exits: number[]): void {
    const { code } = this;
    const head = this.emit(Op.Switch);
    for (let i = start; i < end; i = endOfFamily(branches, i, end)) {
      code.push(branches[i].key >> (OP_BITS + 1), 0);
      code[head] += 1 << OP_BITS;
    }
    for (let first = start, target = head + 2; first < end; target += 2) {
      const next = endOfFamily(branches, first, end);
      code[target] = code.length;
      this.trie(branches, first, next, from, depth, exits);
      first = next;
    }
  }

  private leaf({ items, pattern }: Branch, from: number, exits: number[]): void {
    for (let i = from; i < items.length; i++) this.node(items[i]);
    if (pattern >= 0) this.emit(Op.Match, pattern);
    else exits.push(this.emit(Op.Jump));
  }
}

function isSet(node: Node): boolean {
  return node.kind === "set";
}

function isOneClass(key: number): boolean {
  return (key & ((2 << OP_BITS) - 1)) === Op.Char;
}

function compareKeys({ key: left }: Branch, { key: right }: Branch): number {
  return Number(isOneClass(left)) - Number(isOneClass(right)) || left - right;
}

function sortByKey(branches: Branch[], start: number, end: number): void {
  if (end - start > LONGEST_INSERTION_SORT) {
    const families = new Map<number, Branch[]>();
    for (let i = start; i < end; i++) {
      if (!families.get(branches[i].key)?.push(branches[i])) families.set(branches[i].key, [branches[i]]);
    }
    let at = start;
    for (const family of [...families.values()].sort((a, b) => compareKeys(a[0], b[0]))) {
      for (const branch of family) branches[at++] = branch;
    }
    return;
  }
  for (let i = start + 1; i < end; i++) {
    const branch = branches[i];
    let at = i;
    for (; at > start && compareKeys(branches[at - 1], branch) > 0; at--) branches[at] = branches[at - 1];
    branches[at] = branch;
  }
}

function endOfFamily(branches: readonly Branch[], first: number, end: number): number {
  let next = first + 1;
  while (next < end && branches[next].key === branches[first].key) next++;
  return next;
}
