// Emits NFAs: Thompson's construction, with alternatives merged into a trie.
// Without groups, POSIX's order and the reverse need only the language. Otherwise each fork lists its ways by priority,
// and the trie merges only what leaves that order as it is. For POSIX's groups, each subexpression whose length decides
// a choice is also bracketed by `Open` and `Close`.

import { OP_BITS, Op, Trailer } from "../../../assembly/abi/bytecode.ts";
import type { Limits } from "../../limits.ts";
import type { AutomatonNode, Node, Order, RepeatNode } from "../../syntax/tree.ts";
import { sequenceOf } from "../analyse/nodes.ts";
import { shapeOf } from "../analyse/shape.ts";
import { Code } from "./code.ts";
import { EmptyIterations } from "./empty-iterations.ts";
import { type Iterations, iterationsOf } from "./iterations.ts";
import type { Operands } from "./operands.ts";

/** Forks along one path of a trie. Beyond this the branches stay apart, which bounds the recursion. */
const DEEPEST_TRIE = 64;

export interface Member {
  readonly root: Node;
  readonly order: Order;
}

/** The last two are forward, and note the groups. */
type Kind = "forward" | "reverse" | "tagged" | "backtracking";

interface Branch {
  readonly items: readonly Node[];
  /** The pattern that this branch is the whole of, or -1 if the program goes on after it. */
  readonly pattern: number;
  /** The word of the item that the trie has reached, if that is one instruction; else -1. */
  key: number;
}

export function emitNfa(
  members: readonly Member[],
  operands: Operands,
  limits: Readonly<Limits>,
  kind: Kind,
): Int32Array {
  return new NfaEmitter(operands, new Code(limits), kind).program(members);
}

class NfaEmitter {
  /** Null while only the language matters. */
  private order: Order | null = null;
  private empties: EmptyIterations | undefined;
  private level = 0;
  /** By `Trailer`. */
  private readonly trailer = [0, 0, 0];

  constructor(
    private readonly operands: Operands,
    private readonly code: Code,
    private readonly kind: Kind,
  ) {}

  program(members: readonly Member[]): Int32Array {
    const branches: Branch[] = [];
    for (let pattern = 0; pattern < members.length; pattern++) {
      const { root, order } = members[pattern];
      if (order === "posix" && this.saves) return this.bracketed(root);
      if (order === "posix" || this.kind === "reverse") this.branchesOf(root, pattern, branches);
      else {
        const split = members.length > 1 ? this.emit(Op.Split) : -1;
        this.ordered(root, order, pattern);
        if (split >= 0) this.land(split);
      }
    }
    this.choose(branches);
    return this.code.finish();
  }

  private get saves(): boolean {
    return this.kind === "tagged" || this.kind === "backtracking";
  }

  private bracketed(root: Node): Int32Array {
    this.order = "posix";
    this.bracket(root);
    this.emit(Op.Match);
    if (this.kind === "backtracking") for (const word of this.trailer) this.code.push(word);
    return this.code.finish();
  }

  /** A pattern in a first-match order has a stretch of code to itself, so that its threads can be told from others. */
  private ordered(root: Node, order: Order, pattern: number): void {
    const { code } = this;
    const start = code.length;
    this.order = order;
    this.node(root);
    this.emit(Op.FirstMatch, pattern);
    code.push(start);
    const end = code.push(0);
    this.empties?.resolve();
    code.words[end] = code.length;
    this.order = null;
    this.empties = undefined;
  }

  private branchesOf(node: Node, pattern: number, branches: Branch[] = []): Branch[] {
    if (node.kind === "group" && !this.saves) this.branchesOf(node.item, pattern, branches);
    else if (node.kind === "alternation") for (const item of node.items) this.branchesOf(item, pattern, branches);
    else branches.push({ items: this.inOrder(node), pattern, key: -1 });
    return branches;
  }

  private choose(branches: Branch[]): void {
    const exits: number[] = [];
    if (branches.length === 0) this.emit(Op.Fail);
    else this.trie(branches, 0, branches.length, 0, 0, exits);
    for (const exit of exits) this.land(exit);
  }

  private inOrder(node: Node): readonly Node[] {
    if (this.saves && this.order !== null) return node.kind === "concat" ? node.items : [node];
    const items = node.kind === "concat" && node.items.every(isSet) ? node.items : sequenceOf(node);
    return this.kind === "reverse" ? items.toReversed() : items;
  }

  private emit(op: Op, operand = 0): number {
    return this.code.push((operand << OP_BITS) | op);
  }

  /** Points the jump or split at `from` to the next instruction. */
  private land(from: number): void {
    this.code.words[from] |= this.code.length << OP_BITS;
  }

  private node(node: Node): void {
    const { saves } = this;
    if (node.kind === "set" || node.kind === "assert") {
      this.code.push(this.keyOf(node));
      return;
    }
    // Without groups, all that a subexpression has to decide is its length.
    const isOpaque = this.order === "posix" && this.kind === "tagged" && shapeOf(node).endGroup === 0;
    if (isOpaque) this.order = null;
    switch (node.kind) {
      case "look":
        this.emit(Op.Look, this.operands.look(node));
        break;
      case "keep":
        if (saves) this.emit(Op.Save, 1);
        break;
      case "group":
        if (saves) this.emit(Op.Save, 2 * node.index);
        this.node(node.item);
        if (saves) this.emit(Op.Save, 2 * node.index + 1);
        break;
      case "repeat":
        this.repeat(node);
        break;
      case "concat":
        this.sequence(this.inOrder(node), 0);
        break;
      case "alternation":
        this.choose(this.branchesOf(node, -1));
        break;
      case "automaton":
        this.automaton(node);
        break;
      case "backref":
        this.emit(Op.Backref, node.index);
        this.trailer[Trailer.Referenced] |= 1 << node.index;
        break;
      default:
        throw new Error(`a pattern must be relaxed to lose its ${node.kind}`);
    }
    if (isOpaque) this.order = "posix";
  }

  private sequence(items: readonly Node[], from: number): void {
    // What follows the last group cannot change any, except through the length of the whole.
    const last = this.order !== "posix" ? -1 : this.kind === "tagged" ? items.findLastIndex(hasGroups) : items.length;
    for (let i = from; i < items.length; i++) {
      if (i <= last && this.needsBrackets(items[i])) this.bracket(items[i]);
      else this.node(items[i]);
    }
  }

  /** The backtracker also tells by the brackets whether an iteration is empty. */
  private needsBrackets(node: Node): boolean {
    if (this.order !== "posix" || node.kind === "set" || node.kind === "assert") return false;
    return this.kind === "backtracking" || !shapeOf(node).isFixed;
  }

  private bracket(node: Node): void {
    this.emit(Op.Open, this.level++);
    this.trailer[Trailer.Levels] = Math.max(this.trailer[Trailer.Levels], this.level);
    this.node(node);
    this.emit(Op.Close, --this.level);
  }

  private repeat(node: RepeatNode): void {
    if (this.order === null || this.order === "posix") this.repeatLongest(node);
    else this.repeatInOrder(node, this.order);
    if (node.item.kind !== "set" || this.kind === "backtracking") return;
    const { words, length } = this.code;
    for (let i = iterationsOf(node, null).optional; i > 0; i--) words[length + 1 - 2 * i] |= Op.Optional;
  }

  /** The forks decide only between ways that end alike: POSIX takes an empty iteration if it is the only one. */
  private repeatLongest(node: RepeatNode): void {
    const { min, max, counted } = node;
    const { required, optional, loop } = iterationsOf(node, null);
    const counter = counted ? this.trailer[Trailer.Counters]++ : -1;
    const exits: number[] = [];
    let start = 0;
    for (let i = 0; i < required + optional + Number(loop !== "none"); i++) {
      if (i >= min) exits.push(this.emit(i === 0 ? Op.Split : Op.Prefer));
      if (counted && i === min) {
        this.emit(Op.SetCounter, counter);
        this.code.push(max - min);
      }
      start = this.code.length;
      if (counted && i === min) this.emit(Op.Count, counter);
      this.iteration(node, "goes on");
    }
    if (loop !== "none") this.emit(Op.Split, start);
    for (const exit of exits) this.land(exit);
  }

  private repeatInOrder(node: RepeatNode, order: Order): void {
    const mayBeEmpty = node.item.kind !== "set" && shapeOf(node.item).min === 0;
    const { required, optional, loop, whenEmpty } = iterationsOf(node, mayBeEmpty ? order : null);
    const enter = node.lazy ? Op.Prefer : Op.Split;
    const exits: number[] = [];
    for (let i = 0; i < required; i++) this.iteration(node, "goes on");
    for (let i = 0; i < optional; i++) {
      exits.push(this.emit(enter));
      this.iteration(node, whenEmpty === "fails" ? whenEmpty : "goes on");
    }
    if (loop !== "none") {
      const start = this.code.length;
      if (loop === "optional") exits.push(this.emit(enter));
      this.iteration(node, whenEmpty);
      this.emit(loop === "optional" ? Op.Jump : node.lazy ? Op.Split : Op.Prefer, start);
    }
    for (const exit of exits) this.land(exit);
  }

  private iteration({ item, max }: RepeatNode, whenEmpty: Iterations["whenEmpty"]): void {
    if (whenEmpty !== "goes on") {
      this.empties ??= new EmptyIterations(this.code);
      this.empties.enter();
    }
    // Each iteration starts afresh, except in Perl.
    if (this.saves && this.order !== "perl" && max > 1 && item.kind !== "set") {
      const { firstGroup, endGroup } = shapeOf(item.kind === "group" ? item.item : item);
      for (let group = firstGroup; group < endGroup; group++) this.emit(Op.Forget, group);
    }
    if (this.needsBrackets(item)) this.bracket(item);
    else this.node(item);
    if (whenEmpty !== "goes on") this.empties?.check(whenEmpty === "leaves");
  }

  private automaton({ states }: AutomatonNode): void {
    const reversed = this.kind === "reverse";
    const ways = states.map((): { operand: number; target: number }[] => []);
    const starts: number[] = [];
    states.forEach(({ accepts, edges }, state) => {
      if (reversed ? accepts : state === 0) starts.push(state);
      for (const { set, target } of edges) {
        ways[reversed ? target : state].push({ operand: this.operands.set(set), target: reversed ? state : target });
      }
    });
    // The jumps that wait for each state, and last for the way out.
    const jumps = [...states, null].map((): number[] => []);
    for (const state of starts) jumps[state].push(this.emit(Op.Split));
    this.emit(Op.Fail);
    const addresses = ways.map((edges, state) => {
      const address = this.code.length;
      for (const { operand, target } of edges) {
        this.emit(Op.Split, this.code.length + 3);
        this.emit(Op.Char, operand);
        jumps[target].push(this.emit(Op.Jump));
      }
      if (reversed ? state === 0 : states[state].accepts) jumps[states.length].push(this.emit(Op.Jump));
      else this.emit(Op.Fail);
      return address;
    });
    addresses.push(this.code.length);
    jumps.forEach((waiting, state) => {
      for (const jump of waiting) this.code.words[jump] |= addresses[state] << OP_BITS;
    });
  }

  private keyOf(item: Node): number {
    if (item.kind === "set") return (this.operands.set(item.set) << OP_BITS) | Op.Char;
    return item.kind === "assert" ? (this.operands.assertion(item) << OP_BITS) | Op.Assert : -1;
  }

  /** Emits the branches from `start` to `end`, which agree before their item `from`. It reorders them. */
  private trie(branches: Branch[], start: number, end: number, from: number, depth: number, exits: number[]): void {
    if (end - start === 1) {
      this.leaf(branches[start], from, exits);
      return;
    }
    let at = from;
    for (; this.setKeys(branches, start, end, at, depth); at++) this.code.push(branches[start].key);
    if (this.order === null) sortByKey(branches, start, end);

    for (let first = start, next = start; first < end; first = next) {
      // Neighbours that go on with one class each share a switch. No character takes two of its cases, so their
      // order is free.
      while (next < end && isOneClass(branches[next].key)) next++;
      const switches = next > first;
      if (!switches) next = branches[first].key < 0 ? first + 1 : endOfFamily(branches, first, end);
      else if (this.order !== null) sortByKey(branches, first, next);
      const split = next < end ? this.emit(Op.Split) : -1;
      if (switches) this.switchOn(branches, first, next, at + 1, depth + 1, exits);
      else this.trie(branches, first, next, at, depth + 1, exits);
      if (split >= 0) this.land(split);
    }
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
      code.push(branches[i].key >> (OP_BITS + 1));
      code.push(0);
      code.words[head] += 1 << OP_BITS;
    }
    for (let first = start, target = head + 2; first < end; target += 2) {
      const next = endOfFamily(branches, first, end);
      code.words[target] = code.length;
      this.trie(branches, first, next, from, depth, exits);
      first = next;
    }
  }

  private leaf({ items, pattern }: Branch, from: number, exits: number[]): void {
    this.sequence(items, from);
    if (pattern >= 0) this.emit(Op.Match, pattern);
    else exits.push(this.emit(Op.Jump));
  }
}

function hasGroups(node: Node): boolean {
  return node.kind !== "set" && shapeOf(node).endGroup > 0;
}

function isSet(node: Node): boolean {
  return node.kind === "set";
}

/** The empty set is written as the class 0, which a switch cannot hold. */
function isOneClass(key: number): boolean {
  return key > 0 && (key & ((2 << OP_BITS) - 1)) === Op.Char;
}

function compareKeys({ key: left }: Branch, { key: right }: Branch): number {
  return Number(isOneClass(left)) - Number(isOneClass(right)) || left - right;
}

function sortByKey(branches: Branch[], start: number, end: number): void {
  const sorted = branches.slice(start, end).sort(compareKeys);
  for (let i = start; i < end; i++) branches[i] = sorted[i - start];
}

function endOfFamily(branches: readonly Branch[], first: number, end: number): number {
  let next = first + 1;
  while (next < end && branches[next].key === branches[first].key) next++;
  return next;
}
