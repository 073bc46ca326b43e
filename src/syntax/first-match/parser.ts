// What the JavaScript and Perl parsers share: the shape of the grammar, repeats, groups and case.
//
//   alternatives = sequence ("|" sequence)*      sequence = (atom quantifier?)*

import { describe } from "../../arguments.ts";
import { exceeded } from "../../limits.ts";
import type { CaseFolding } from "../../locale/case-folding.ts";
import { type CharSet, complement, fromRanges, unionAll } from "../../locale/charset.ts";
import { Ascii, asciiTable } from "../ascii.ts";
import { Atoms } from "../atoms.ts";
import { alternation, assert, concat, EMPTY, look } from "../nodes.ts";
import type { Settings } from "../options.ts";
import { Reader } from "../reader.ts";
import type { Assertion, Node, Order, Pattern } from "../tree.ts";

/** The options that a pattern can change as it goes. */
export const enum Flag {
  IgnoreCase = 1,
  Multiline = 2,
  DotAll = 4,
  Extended = 8,
  ExtendedClasses = 16,
  NoCapture = 32,
  Ungreedy = 64,
}

/** All the groups of a pattern. A reference may come before its group, and then a second pass is given these. */
export type GroupTable = Pick<Pattern, "groupCount" | "groupNames">;

/** Marks the ASCII characters that may mean something other than themselves. */
const SPECIAL = asciiTable("^$\\.*+?()[]{}|");
const SPECIAL_IF_EXTENDED = asciiTable("^$\\.*+?()[]{}|#\t\n\v\f\r ");
/** Marks those that every dialect and flag lets a backslash make plain. */
const ESCAPABLE = asciiTable("^$\\.*+?()[]{}|/");

/** One pass over a pattern. A dialect supplies the atoms and the forms of repeats. */
export abstract class FirstMatchParser extends Reader {
  /** Whether a reference was met that this pass could not settle. */
  needsGroups = false;
  protected flags = 0;
  protected readonly atoms: Atoms;
  protected groupCount = 0;
  protected groupNames: Map<string, number[]> | null = null;
  /** Where the last group opened that has the name of an earlier one. */
  protected lastNamesake = -1;
  /** Whether a quantifier may follow the last atom. */
  protected repeatable = false;
  /** For each open alternation, how many groups came before it, and how many before its present branch. */
  private readonly branchings: number[] = [];
  private special = SPECIAL;
  private depth = 0;
  /** The greatest depth of groups and repeats in the last sequences read. */
  private deepest = 0;
  private usedWordChars: CharSet | null = null;
  private foldCase: Pattern["foldCase"] = null;

  constructor(
    source: string,
    protected readonly settings: Settings,
    protected readonly groups: GroupTable | null,
  ) {
    super(source);
    this.atoms = new Atoms(settings, null, true);
  }

  /** Reads one atom, which starts with `unit`. */
  protected abstract atom(unit: number): Node | undefined;
  /** Reads `{2,3}` and its like, or returns undefined and stays if the brace begins no such thing. */
  protected abstract bound(): readonly [min: number, max: number] | undefined;
  /** Reads what may follow a quantifier, and makes the repeat. */
  protected abstract repeat(item: Node, min: number, max: number): Node;
  protected abstract caseFolding(): CaseFolding;
  protected abstract wordChars(): CharSet;

  protected pattern(units: boolean): Pattern {
    const { settings } = this;
    const { ignoreCase, multiline, dotAll } = settings;
    const flags = (ignoreCase ? Flag.IgnoreCase : 0) | (multiline ? Flag.Multiline : 0) | (dotAll ? Flag.DotAll : 0);
    this.setFlags(flags);
    let root = settings.syntax === "literal" ? this.literal() : this.alternatives();
    if (this.at < this.source.length) throw this.error("REG_EPAREN", "this ) has no opening (");
    this.flags = flags;
    if (settings.wholeLine) root = concat([this.lineEdge("start"), root, this.lineEdge("end")]);
    else if (settings.wholeWord) root = concat([this.word("notAfterWord"), root, this.word("notBeforeWord")]);
    return {
      root,
      order: settings.dialect as Order,
      units,
      inBytes: undefined,
      groupCount: this.groupCount,
      groupNames: this.groupNames,
      wordChars: this.usedWordChars,
      foldCase: this.foldCase,
      warnings: this.warnings,
    };
  }

  protected lineEdge(edge: "start" | "end"): Node {
    return assert(this.flags & Flag.Multiline ? (edge === "start" ? "lineStart" : "lineEnd") : edge);
  }

  protected setFlags(flags: number): void {
    this.flags = flags;
    this.atoms.setFolding(flags & Flag.IgnoreCase ? this.caseFolding() : null);
    this.special = flags & Flag.Extended ? SPECIAL_IF_EXTENDED : SPECIAL;
  }

  /** Takes a whole character. A lone surrogate is one. */
  override next(): number {
    const char = this.source.codePointAt(this.at++) as number;
    if (char > 0xffff) this.at++;
    return char;
  }

  private literal(): Node {
    const items: Node[] = [];
    while (this.at < this.source.length) items.push(this.atoms.char(this.next()));
    return concat(items);
  }

  private alternatives(): Node {
    const { branchings } = this;
    branchings.push(this.groupCount, this.groupCount);
    let node = this.sequence();
    if (this.peek() === Ascii.Bar) {
      const branches = [node];
      while (this.eat(Ascii.Bar)) {
        branchings[branchings.length - 1] = this.groupCount;
        branches.push(this.sequence());
      }
      node = alternation(branches.slice());
    }
    branchings.pop();
    branchings.pop();
    return node;
  }

  private sequence(): Node {
    const { source, depth } = this;
    const items: Node[] = [];
    let deepest = this.deepest;
    this.repeatable = false;
    while (this.at < source.length) {
      const unit = source.charCodeAt(this.at);
      if (unit === Ascii.Bar || unit === Ascii.CloseParen) break;
      if (unit < 0x80 && (this.special[unit] === 0 || unit === Ascii.Backslash) && this.plainRun(items)) continue;
      if (!this.quantify(unit, items)) {
        this.deepest = depth;
        this.read(unit, items);
      }
      if (this.deepest > deepest) deepest = this.deepest;
    }
    this.deepest = deepest;
    // A copy has no spare room, and the tree lives as long as the pattern.
    return items.length === 1 ? items[0] : concat(items.slice());
  }

  /** Most of a real pattern is plain text, so that has a loop of its own. */
  private plainRun(items: Node[]): boolean {
    const { source, special } = this;
    const { ascii } = this.atoms;
    let { at } = this;
    for (; at < source.length; at++) {
      let unit = source.charCodeAt(at);
      if (unit >= 0x80) break;
      if (special[unit] !== 0) {
        unit = unit === Ascii.Backslash && at + 1 < source.length ? source.charCodeAt(at + 1) : 0;
        if (unit >= 0x80 || ESCAPABLE[unit] === 0) break;
        at++;
      }
      items.push(ascii[unit]);
    }
    if (at === this.at) return false;
    this.at = at;
    this.repeatable = true;
    this.deepest = this.depth;
    return true;
  }

  /** Adds what stands at the current place to `items`. */
  protected read(unit: number, items: Node[]): void {
    this.repeatable = true;
    const node = this.atom(unit);
    if (node !== undefined) items.push(node);
  }

  /** If a quantifier is at the current place, wraps the last item in it. */
  private quantify(unit: number, items: Node[]): boolean {
    const start = this.at;
    let min = unit === Ascii.Plus ? 1 : 0;
    let max = unit === Ascii.Question ? 1 : Infinity;
    if (unit === Ascii.OpenBrace) {
      const bound = this.bound();
      if (bound === undefined) return false;
      min = bound[0];
      max = bound[1];
    } else if (unit === Ascii.Star || unit === Ascii.Plus || unit === Ascii.Question) this.at++;
    else return false;
    if (!this.repeatable) {
      const char = this.source[start];
      throw this.error("REG_BADRPT", `${char} has nothing to repeat; write \\${char} for the character`, start);
    }
    if (min > max) throw this.error("REG_BADBR", "the minimum is above the maximum", start);
    this.reach(this.deepest + 1);
    items[items.length - 1] = this.repeat(items[items.length - 1], min, max);
    this.repeatable = false;
    return true;
  }

  private reach(depth: number): void {
    this.checkDepth(depth);
    this.deepest = depth;
  }

  protected checkDepth(depth: number): void {
    const { limits } = this.settings;
    if (depth > limits.nesting) throw exceeded(limits, "nesting", "the pattern is nested too deeply");
  }

  /** Reads, under `flags`, to just after the `)` of the group that opened at `start`. */
  protected body(start: number, flags: number = this.flags): Node {
    const outer = this.flags;
    if (flags !== outer) this.setFlags(flags);
    this.reach(++this.depth);
    const item = this.alternatives();
    if (!this.eat(Ascii.CloseParen)) throw this.error("REG_EPAREN", "this ( has no closing )", start);
    this.depth--;
    if (this.flags !== outer) this.setFlags(outer);
    this.repeatable = true;
    return item;
  }

  protected capture(start: number, name?: string): Node {
    const index = ++this.groupCount;
    if (name !== undefined) {
      this.groupNames ??= new Map();
      const namesakes = this.groupNames.get(name);
      if (namesakes === undefined) this.groupNames.set(name, [index]);
      else if (this.excludes(namesakes[namesakes.length - 1])) {
        namesakes.push(index);
        this.lastNamesake = start;
      } else throw this.error("REG_BADPAT", `two groups are named ${describe(name)}`, start);
    }
    return { kind: "group", item: this.body(start), index };
  }

  /** Whether the reader and an earlier group are in different branches of one alternation. */
  private excludes(earlier: number): boolean {
    const { branchings } = this;
    return branchings.some((before, i) => i % 2 === 0 && before < earlier && earlier <= branchings[i + 1]);
  }

  /** Starts just after `(?`. Returns undefined and stays if no look-around opens there. */
  protected lookAround(start: number): Node | undefined {
    const behind = this.peek() === Ascii.Less;
    const sign = this.peek(behind ? 1 : 0);
    if (sign !== Ascii.Equals && sign !== Ascii.Bang) return undefined;
    this.at += behind ? 2 : 1;
    return look(this.lookBody(start, behind), behind, sign === Ascii.Bang);
  }

  protected abstract lookBody(start: number, behind: boolean): Node;

  /** A reference to a group by number or name, which was written from `start` to the current place. */
  protected reference(group: number | string, start: number): Node {
    const { folding } = this.atoms;
    // A group that has opened needs no second pass, unless it goes by a name, which a later one may share.
    const { groupCount } = this;
    const opened = typeof group === "number" && group >= 1 && group <= groupCount;
    const groups = this.groups ?? (opened ? { groupCount, groupNames: null } : null);
    if (groups === null) {
      this.needsGroups = true;
      return EMPTY;
    }
    const indices = typeof group === "string" ? groups.groupNames?.get(group) : [group];
    if (indices === undefined || indices[0] < 1 || indices[0] > groups.groupCount) {
      throw this.error("REG_ESUBREG", `${this.since(start)} refers to a group that the pattern does not have`, start);
    }
    if (folding) this.foldCase = folding.fold;
    this.atoms.spend(indices.length);
    // A reference to an unset group matches nothing in Perl, and the empty string in JavaScript.
    const join = this.settings.dialect === "perl" ? alternation : concat;
    return join(indices.map((index) => ({ kind: "backref", index, ignoreCase: folding !== null })));
  }

  /** Adds the range that was written at `start` to a list for `classSet`. */
  protected addRange(ranges: number[], first: number, last: number, start: number): void {
    if (first > last) throw this.error("REG_ERANGE", "this range is backwards", start);
    ranges.push(first, last + 1);
  }

  /** The set of a class. `ranges`, in pairs, are given their other cases, and `classes` are taken as they are. */
  protected classSet(ranges: readonly number[], classes?: ReadonlySet<CharSet>, negated = false): CharSet {
    let set = this.atoms.close(fromRanges(ranges));
    this.atoms.spend(set.length / 2);
    if (classes?.size) {
      for (const members of classes) this.atoms.spend(members.length / 2);
      set = unionAll([set, ...classes]);
    }
    return negated ? complement(set) : set;
  }

  protected word(assertion: Assertion): Node {
    const chars = this.wordChars();
    this.usedWordChars ??= chars;
    return { kind: "assert", assertion, chars };
  }
}
