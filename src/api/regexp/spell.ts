// Writes a tree in RegExp's notation, so that RegExp finds a match in just the texts where the pattern does.

import { charsOf } from "../../compile/analyse/assertions.ts";
import { shapeOf } from "../../compile/analyse/shape.ts";
import { type CaseFolding, unicodeFolding } from "../../locale/case-folding.ts";
import { type CharSet, complement, has, intersect, isAscii, range, STRAY, sizeOf } from "../../locale/charset.ts";
import { upperCaseFolding } from "../../locale/platform.ts";
import { childrenOf } from "../../syntax/nodes.ts";
import type { AssertNode, BackrefNode, Node, Pattern, RepeatNode } from "../../syntax/tree.ts";

/** A pattern in RegExp's notation, and whether it needs the flags `i` and `u`. */
export interface Spelling {
  /** Undefined if it would be too long for RegExp to run. */
  readonly source: string | undefined;
  readonly ignoreCase: boolean;
  readonly unicode: boolean;
}

const LONGEST = 1_000_000;
const ANY = "[\\s\\S]";

/**
 * `flags` are those that the spelling should have. It gains `u` if it needs it, and loses `i` if that would add
 * characters. It means the same with or without `s`.
 */
export function spell(pattern: Pattern, flags: string): Spelling {
  const nodes = [pattern.root];
  const sets = new Set<CharSet>();
  let comparesFolded = false;
  let negates = false;
  for (const node of nodes) {
    for (const child of childrenOf(node)) nodes.push(child);
    if (node.kind === "set") sets.add(node.set);
    else if (node.kind === "backref") comparesFolded ||= pattern.foldCase !== null && node.ignoreCase !== false;
    else if (node.kind === "look") negates ||= node.negated;
    else if (node.kind === "assert" && node.assertion.toLowerCase().includes("word")) {
      sets.add(charsOf(node, pattern));
      negates ||= node.assertion.startsWith("not");
    }
  }
  const folds = flags.includes("i") || comparesFolded;
  const isWide = (set: CharSet): boolean => (folds ? !isAscii(set) : (set.at(-1) ?? 0) > 0xd800);
  // What looks for the absence of a character would find it in the middle of a pair.
  const unicode = !pattern.units && (flags.includes("u") || flags.includes("v") || negates || [...sets].some(isWide));
  const folding = !folds ? null : unicode ? unicodeFolding() : upperCaseFolding();
  const isClosed = (set: CharSet): boolean => sizeOf(folding?.close(set) ?? set) === sizeOf(set);
  const ignoreCase = comparesFolded || (folds && [...sets].every((set) => isClosed(listed(set))));
  const speller = new Speller(pattern, unicode, flags.includes("m"), ignoreCase ? folding : null);
  return { source: speller.spell(nodes.some(({ kind }) => kind === "backref")), ignoreCase, unicode };
}

/** What the class of a set lists, be it negated or not. */
function listed(set: CharSet): CharSet {
  return has(set, STRAY) ? complement(set) : set;
}

class Speller {
  private readonly classes = new Map<CharSet, string>();
  private readonly names = new Map<number, string>();
  /** By the pattern's numbers. An atomic group takes a number of its own, which moves those after it. */
  private readonly groups = new Map<number, { readonly number: number; readonly item: Node }>();
  /** The groups that are set whichever way the match has come. */
  private readonly certain = new Set<number>();
  private count = 0;
  private length = 0;
  private behind = false;

  constructor(
    private readonly pattern: Pattern,
    private readonly unicode: boolean,
    private readonly multiline: boolean,
    private readonly folding: CaseFolding | null,
  ) {
    for (const [name, [index]] of pattern.groupNames ?? []) {
      if ([...name].every((char) => char < "\x80")) this.names.set(index, `?<${name}>`);
    }
  }

  spell(hasReferences: boolean): string | undefined {
    const { root } = this.pattern;
    // A reference may come before its group, so a first pass numbers them.
    if (hasReferences) this.branches(root, false);
    this.count = this.length = 0;
    let source = this.branches(root, true);
    // V8 tries the middle of a pair even under `u`, and sees no character on either side there.
    const guarded =
      this.unicode && ["(?!", "(?<!", "\\B"].some((text) => source.includes(text)) && shapeOf(root).min === 0;
    if (guarded) source = `(?:^|(?<=${ANY}))(?:${source})`;
    return this.length > LONGEST ? undefined : source;
  }

  private branches(node: Node, certain: boolean): string {
    if (node.kind !== "alternation") return this.term(node, certain);
    return node.items.length === 0 ? "[]" : node.items.map((item) => this.branches(item, false)).join("|");
  }

  private term(node: Node, certain: boolean): string {
    if (this.length++ > LONGEST) return "";
    switch (node.kind) {
      case "set":
        return this.set(node.set);
      case "concat":
        return node.items.map((item) => this.term(item, certain)).join("");
      case "repeat":
        return this.repeat(node, certain);
      case "group": {
        this.groups.set(node.index, { number: ++this.count, item: node.item });
        const body = this.branches(node.item, certain);
        if (certain) this.certain.add(node.index);
        return `(${this.names.get(node.index) ?? ""}${body})`;
      }
      case "assert":
        return this.assertion(node);
      case "backref":
        return this.reference(node);
      case "look": {
        const outer = this.behind;
        this.behind = node.behind;
        const body = this.branches(node.item, false);
        this.behind = outer;
        return `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}${body})`;
      }
      case "atomic": {
        if (this.behind) return this.term(node.item, certain);
        const number = ++this.count;
        return `(?:(?=(${this.branches(node.item, certain)}))\\${number})`;
      }
      case "alternation":
        return `(?:${this.branches(node, false)})`;
      default:
        return "";
    }
  }

  private repeat({ item, min, max, lazy }: RepeatNode, certain: boolean): string {
    const term = this.term(item, certain && min > 0);
    const atom = item.kind === "set" || item.kind === "group" || item.kind === "alternation" ? term : `(?:${term})`;
    let quantifier = min === max ? `{${min}}` : min === 0 && max === 1 ? "?" : `{${min},${max}}`;
    if (max === Infinity) quantifier = min === 0 ? "*" : min === 1 ? "+" : `{${min},}`;
    return atom + quantifier + (lazy ? "?" : "");
  }

  private reference({ index }: BackrefNode): string {
    const group = this.groups.get(index);
    const reference = `\\${group?.number}`;
    const plain =
      !group || this.pattern.order === "javascript" || this.certain.has(index) || shapeOf(group.item).min === 0;
    // RegExp takes an unset group for empty. Only then can the reference match at the end of the text.
    return `(?:${plain ? "" : `(?!${ANY}*(?!${ANY})${reference})`}${reference})`;
  }

  private assertion(node: AssertNode): string {
    const { assertion } = node;
    const chars = charsOf(node, this.pattern);
    if (assertion === "start" || assertion === "bufferStart") return this.multiline ? `(?<!${ANY})` : "^";
    if (assertion === "end" || assertion === "bufferEnd") return this.multiline ? `(?!${ANY})` : "$";
    if (assertion === "lineStart" || assertion === "lineEnd") {
      return `(?${assertion === "lineStart" ? "<" : ""}![^${this.members(chars)}])`;
    }
    const word = this.set(chars);
    this.length += 3 * word.length;
    if (assertion === "notAfterWord") return `(?<!${word})`;
    if (assertion === "notBeforeWord") return `(?!${word})`;
    const start = `(?<!${word})(?=${word})`;
    const end = `(?<=${word})(?!${word})`;
    if (assertion === "wordStart" || assertion === "wordEnd") return assertion === "wordStart" ? start : end;
    if (word === "[0-9A-Z_a-z]") return assertion === "wordBoundary" ? "\\b" : "\\B";
    return `(?${assertion === "wordBoundary" ? ":" : "!"}${start}|${end})`;
  }

  private set(set: CharSet): string {
    const text = this.classes.get(set) ?? this.newClass(set);
    this.classes.set(set, text);
    this.length += text.length;
    return text;
  }

  private newClass(set: CharSet): string {
    const members = this.members(listed(set));
    if (has(set, STRAY)) return members === "" ? ANY : `[^${members}]`;
    const isOne = set.length > 0 && sizeOf(set) === sizeOf(this.folding?.close(range(set[0])) ?? range(set[0]));
    if (!isOne || (!this.unicode && set[0] > 0xffff)) return `[${members}]`;
    const lower = String.fromCodePoint(set[0]).toLowerCase().codePointAt(0) as number;
    return this.char(has(set, lower) ? lower : set[0], "^$\\.*+?()[]{}|");
  }

  private members(set: CharSet): string {
    const edges = this.unicode ? set : intersect(set, range(0, 0xffff));
    const char = (code: number): string => this.char(code, "^\\()[]{}|/-");
    let text = "";
    for (let i = 0; i < edges.length; i += 2) {
      const size = edges[i + 1] - edges[i];
      text += char(edges[i]) + (size > 2 ? "-" : "") + (size > 1 ? char(edges[i + 1] - 1) : "");
    }
    return text;
  }

  private char(code: number, special: string): string {
    const char = String.fromCodePoint(code);
    if (special.includes(char)) return `\\${char}`;
    if (code >= 0x09 && code <= 0x0d) return `\\${"tnvfr"[code - 0x09]}`;
    if (code >= 0x20 && (code < 0x7f || code > 0xa0) && (code < 0xd800 || code > 0xdfff)) return char;
    const hex = code.toString(16);
    return code < 0x100 ? `\\x${hex.padStart(2, "0")}` : this.unicode ? `\\u{${hex}}` : `\\u${hex}`;
  }
}
