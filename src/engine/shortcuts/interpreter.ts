// Searches a string by backtracking over the parsed tree. Many patterns meet only a few short texts, and compiling one
// takes as long as thousands of these steps. So a pattern is compiled once it has taken that many, or meets anything
// that is left out here: surrogates, back references, long look-behinds, and the finer rules of each order.

import { Call, Path, RESULT_WORDS } from "../../../assembly/abi/boundary.ts";
import { Side } from "../../../assembly/abi/bytecode.ts";
import { charsOf, holdsBetween } from "../../compile/analyse/assertions.ts";
import { type CharSet, has, isSingle } from "../../locale/charset.ts";
import { indexIn, isSurrogate, lengthOf, splitsPair, unitAt } from "../../strings.ts";
import type { AssertNode, AtomicNode, LookNode, Node, Pattern, RepeatNode } from "../../syntax/tree.ts";
import { took } from "../paths.ts";
import type { Bookmark } from "../wasm/loaded-program.ts";
import { markEnd, NO_MATCH, UNDECIDED } from "./shortcut.ts";

/** The caller may be deep in the stack already. */
const DEEPEST = 200;
/** Starting a search takes as long as this many steps. */
const CALL_STEPS = 16;

/** The results go here, so that a short program never has to start the module. */
export const INTERPRETED_SPANS: Int32Array = /* @__PURE__ */ new Int32Array(RESULT_WORDS);

/** The groups that a parse has closed, the latest first. Going back needs no undoing, since no list ever changes. */
interface Closed {
  readonly group: number;
  readonly start: number;
  readonly end: number;
  readonly earlier: Closed | null;
}

/** A node that has been entered, and so what is left to match. */
interface Rest {
  readonly node: Node;
  /** How many of its items or iterations have begun, and where the last did. */
  readonly count: number;
  readonly from: number;
  /** What was closed when it was entered. */
  readonly closed: Closed | null;
  readonly outer: Rest | null;
}

/** The methods that match return whether to stop: at the parse that wins, or with no steps left. */
export class Interpreter {
  private readonly length: number;
  /** The best parse from the present start. */
  private end = NO_MATCH;
  private closed: Closed | null = null;
  /** Two parses reach `end` with different groups, and only POSIX's full rule can choose. */
  private isTied = false;
  private wantsLongest = false;
  private depth = 0;

  constructor(
    private readonly pattern: Pattern,
    private readonly text: string,
    /** Below zero once it has given up. */
    public stepsLeft: number,
  ) {
    this.length = lengthOf(text);
  }

  /** As `Matcher.search`, or `UNDECIDED`. No match starts after `last`. */
  search(start: number, last: number, call: number, most: number, bookmark: Bookmark | null): number {
    const { root, order = "posix", groupCount } = this.pattern;
    const stride = call & Call.Groups ? 2 * groupCount + 2 : 3;
    if (call & (Call.NotBol | Call.NotEol) || splitsPair(this.text, start)) return UNDECIDED;
    if (most !== 1 && last - start > this.stepsLeft) return UNDECIDED;
    took(Path.Interpreter);
    this.stepsLeft -= CALL_STEPS;
    this.wantsLongest = order === "posix" && !(call & Call.Test);
    const lead = call & Call.Anchored || last === 0 ? null : leadOf(root);
    let count = 0;
    for (let at = start; at <= last && this.stepsLeft >= 0; ) {
      if (lead !== null) at = this.skipTo(lead, at);
      this.end = NO_MATCH;
      this.depth = 0;
      this.match(root, 0, at, null, null);
      const { end } = this;
      if (end === NO_MATCH) {
        if (call & Call.Anchored) break;
        at++;
        continue;
      }
      // What comes after an empty match has rules of its own, which the module knows.
      if ((end === at && (most !== 1 || bookmark !== null)) || (this.isTied && call & Call.Groups)) return UNDECIDED;
      if (most > 0) this.report(count * stride, stride, at);
      if (++count === most) break;
      at = end;
    }
    if (this.stepsLeft < 0) return UNDECIDED;
    if (count === most && bookmark !== null) markEnd(bookmark, this.end);
    return count;
  }

  private report(at: number, stride: number, start: number): void {
    const spans = INTERPRETED_SPANS;
    spans[at] = start;
    spans[at + 1] = this.end;
    spans.fill(stride === 3 ? 0 : -1, at + 2, at + stride);
    for (let closed = stride === 3 ? null : this.closed; closed !== null; closed = closed.earlier) {
      const slot = at + 2 * closed.group;
      if (spans[slot] >= 0) continue;
      spans[slot] = closed.start;
      spans[slot + 1] = closed.end;
    }
  }

  private skipTo(lead: CharSet, start: number): number {
    let at = start;
    if (isSingle(lead) && lead[0] < 0xd800) {
      at = indexIn(this.text, String.fromCharCode(lead[0]), start);
      if (at < 0) at = this.length;
      this.stepsLeft -= (at - start) >> 5;
    } else while (at < this.length && !this.takes(lead, at) && --this.stepsLeft >= 0) at++;
    return at;
  }

  private match(node: Node, count: number, start: number, rest: Rest | null, closed: Closed | null): boolean {
    if (--this.stepsLeft < 0) return true;
    switch (node.kind) {
      case "set":
        return this.takes(node.set, start) && this.goOn(start + 1, rest, closed);
      case "concat": {
        const { items } = node;
        for (let i = count, at = start; ; i++, at++) {
          if (i === items.length) return this.goOn(at, rest, closed);
          const item = items[i];
          if (item.kind !== "set") return this.match(item, 0, at, enter(node, i, at, closed, rest), closed);
          if (!this.takes(item.set, at)) return false;
          this.stepsLeft--;
        }
      }
      case "alternation":
        this.depth++;
        for (let i = 0; i < node.items.length; i++) if (this.match(node.items[i], 0, start, rest, closed)) return true;
        this.depth--;
        return false;
      case "group":
        return this.match(node.item, 0, start, enter(node, 0, start, closed, rest), closed);
      case "repeat":
        if (node.item.kind === "set" && !node.lazy) return this.run(node, node.item.set, start, rest, closed);
        return this.repeat(node, 0, start, rest, closed, closed);
      case "assert":
        return this.holds(node, start) && this.goOn(start, rest, closed);
      case "look":
      case "atomic":
        return this.matchApart(node, start, rest, closed);
      default:
        return this.giveUp();
    }
  }

  private goOn(at: number, rest: Rest | null, closed: Closed | null): boolean {
    if (rest === null) return this.accept(at, closed);
    if (++this.depth > DEEPEST) return this.giveUp();
    const { node, count, from, outer } = rest;
    let stops: boolean;
    if (node.kind === "group")
      stops = this.goOn(at, outer, { group: node.index, start: from, end: at, earlier: closed });
    else if (node.kind !== "repeat") stops = this.match(node, count, at, outer, closed);
    else if (at === from && this.pattern.order !== "javascript") stops = this.giveUp();
    else stops = (at > from || count <= node.min) && this.repeat(node, count, at, outer, closed, rest.closed);
    this.depth--;
    return stops;
  }

  private accept(at: number, closed: Closed | null): boolean {
    if (at === this.end) this.isTied ||= !areAlike(closed, this.closed);
    else if (at > this.end) {
      this.end = at;
      this.closed = closed;
      this.isTied = false;
    }
    return !this.wantsLongest;
  }

  private run(
    { min, max }: RepeatNode,
    set: CharSet,
    start: number,
    rest: Rest | null,
    closed: Closed | null,
  ): boolean {
    let at = start;
    while (at - start < max && this.takes(set, at) && --this.stepsLeft >= 0) at++;
    for (; at - start >= min; at--) if (--this.stepsLeft < 0 || this.goOn(at, rest, closed)) return true;
    return false;
  }

  /** `count` iterations have ended. The next starts afresh from what was closed `before` them, except in Perl. */
  private repeat(
    node: RepeatNode,
    count: number,
    at: number,
    rest: Rest | null,
    closed: Closed | null,
    before: Closed | null,
  ): boolean {
    const mayLeave = count >= node.min;
    if (mayLeave && node.lazy && this.goOn(at, rest, closed)) return true;
    const kept = this.pattern.order === "perl" ? closed : before;
    if (count < node.max && this.match(node.item, 0, at, enter(node, count, at, before, rest), kept)) return true;
    return mayLeave && !node.lazy && this.goOn(at, rest, closed);
  }

  /** Only the first parse of the item counts. */
  private matchApart(node: LookNode | AtomicNode, at: number, rest: Rest | null, closed: Closed | null): boolean {
    const isLook = node.kind === "look";
    if (this.wantsLongest || (isLook && node.behind && node.item.kind !== "set")) return this.giveUp();
    const from = isLook && node.behind ? at - 1 : at;
    const found = from >= 0 && this.match(node.item, 0, from, null, closed);
    const { end } = this;
    this.end = NO_MATCH;
    if (isLook && node.negated) return !found && this.goOn(at, rest, closed);
    return found && this.goOn(isLook ? at : end, rest, this.closed);
  }

  private holds(node: AssertNode, at: number): boolean {
    const chars = charsOf(node, this.pattern);
    const before = at === 0 ? Side.Edge : this.takes(chars, at - 1) ? Side.Inside : Side.Outside;
    const after = at === this.length ? Side.Edge : this.takes(chars, at) ? Side.Inside : Side.Outside;
    return holdsBetween(node.assertion, before, after);
  }

  private takes(set: CharSet, at: number): boolean {
    if (at >= this.length || at < 0) return false;
    const unit = unitAt(this.text, at);
    if (unit >= 0xd800 && isSurrogate(unit) && !this.pattern.units) this.giveUp();
    return set.length === 2 ? unit >= set[0] && unit < set[1] : has(set, unit);
  }

  private giveUp(): boolean {
    this.stepsLeft = -1;
    return true;
  }
}

function enter(node: Node, count: number, from: number, closed: Closed | null, outer: Rest | null): Rest {
  return { node, count: count + 1, from, closed, outer };
}

function areAlike(left: Closed | null, right: Closed | null): boolean {
  if (left === right || left === null || right === null) return left === right;
  const isSame = left.group === right.group && left.start === right.start && left.end === right.end;
  return isSame && areAlike(left.earlier, right.earlier);
}

/** The set that every match begins with, where one place in the tree tells. */
function leadOf(node: Node): CharSet | null {
  if (node.kind === "set") return node.set;
  if (node.kind === "group" || (node.kind === "repeat" && node.min > 0)) return leadOf(node.item);
  const first = node.kind === "concat" ? node.items.find(({ kind }) => kind !== "assert") : undefined;
  return first === undefined ? null : leadOf(first);
}
