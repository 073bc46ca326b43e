// The parts of ECMAScript's grammar that stand for characters: escapes and classes.

import { describe } from "../../arguments.ts";
import { asciiFolding, type CaseFolding, unicodeFolding } from "../../locale/case-folding.ts";
import { type CharSet, complement, intersect, subtract, unionAll } from "../../locale/charset.ts";
import { codeOf } from "../../locale/collation.ts";
import { isStringProperty, stringsWith } from "../../locale/emoji.ts";
import { platformSet, upperCaseFolding } from "../../locale/platform.ts";
import { Ascii, isDigit, isLetter } from "../ascii.ts";
import { alternation, EMPTY, nodeOf } from "../nodes.ts";
import type { Settings } from "../options.ts";
import { END } from "../reader.ts";
import type { Node, SetNode } from "../tree.ts";
import { FirstMatchParser, Flag, type GroupTable } from "./parser.ts";
import { ASCII_SPACE, ASCII_WORD, CONTROLS, DIGITS } from "./sets.ts";
import { stringBranches } from "./strings.ts";

const SPACE: CharSet = [
  ...[0x09, 0x0e, 0x20, 0x21, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f, 0x2030],
  ...[0x205f, 0x2060, 0x3000, 0x3001, 0xfeff, 0xff00],
];
/** Unicode folds the long s and the Kelvin sign to ASCII letters. */
const FOLDED_WORD: CharSet = [...ASCII_WORD, 0x17f, 0x180, 0x212a, 0x212b];

/** What a class holds under the `v` flag. */
interface Members {
  readonly set: CharSet;
  /** The folded codes of those that are not one character long, each under its `join`. Undefined if, by its form, there can be none. */
  readonly strings?: ReadonlyMap<string, readonly number[]>;
}

/** The layer of the JavaScript parser that reads escapes and classes. */
export abstract class JavaScriptCharacters extends FirstMatchParser {
  /** Whether the last class held a property of strings. RegExp, the base of a LinearRegExp, takes milliseconds over each. */
  costly = false;
  protected readonly unicode: boolean;
  /** Whether the innermost look-around at the current place looks behind. */
  protected behind = false;

  constructor(
    source: string,
    settings: Settings,
    groups: GroupTable | null,
    /** Whether a surrogate pair is one character. */
    protected readonly pairs: boolean,
  ) {
    super(source, settings, groups);
    this.unicode = settings.unicode !== false;
  }

  protected caseFolding(): CaseFolding {
    return this.settings.locale.singleByte ? asciiFolding() : this.unicode ? unicodeFolding() : upperCaseFolding();
  }

  protected wordChars(): CharSet {
    return this.unicode && this.flags & Flag.IgnoreCase && !this.settings.locale.singleByte ? FOLDED_WORD : ASCII_WORD;
  }

  override next(): number {
    return this.pairs ? super.next() : this.source.charCodeAt(this.at++);
  }

  /** Starts just after a backslash, and reads `\d`, `\s`, `\w`, `\p{…}` or a capital of theirs, if one is there. */
  protected classEscape(): SetNode | undefined {
    const unit = this.peek();
    const negated = unit < 0x61;
    let set: CharSet;
    switch (unit | 0x20) {
      case 0x64:
        set = DIGITS;
        break;
      case 0x73:
        set = this.settings.locale.singleByte ? ASCII_SPACE : SPACE;
        break;
      case 0x77:
        set = this.wordChars();
        break;
      case 0x70:
        return this.unicode ? this.property(negated) : undefined;
      default:
        return undefined;
    }
    this.at++;
    return nodeOf(set, negated);
  }

  private property(negated: boolean): SetNode {
    const start = this.at++ - 1;
    const close = this.eat(Ascii.OpenBrace) ? this.source.indexOf("}", this.at) : -1;
    if (close < 0) throw this.error("REG_EESCAPE", "write a property as \\p{Letter} or \\p{Script=Greek}", start);
    const name = this.source.slice(this.at, close);
    this.at = close + 1;
    // The name holds no }, so RegExp cannot take it for anything but a property.
    const set = platformSet(`\\p{${name}}`);
    if (set === undefined && isStringProperty(name)) {
      const reason = `${describe(name)} is a property of strings, which needs the v flag and cannot be negated`;
      throw this.error("REG_ECTYPE", reason, start);
    }
    if (set === undefined) throw this.unknownProperty(name, start);
    const { folding } = this.atoms;
    if (folding === null) return nodeOf(set, negated);
    // Under `u` the other cases are added to the complement, and under `v` before it is taken.
    if (this.settings.unicode === "sets") return nodeOf(folding.closeClass(set), negated);
    return nodeOf(folding.closeClass(nodeOf(set, negated).set));
  }

  private unknownProperty(name: string, start: number): Error {
    return this.error("REG_ECTYPE", `${describe(name)} is not a Unicode property that this runtime knows`, start);
  }

  /** The name of the property of strings whose `\p` is at the current place, if there is one and the flags allow it. */
  protected stringProperty(): string | undefined {
    if (this.settings.unicode !== "sets" || !this.sees("\\p{")) return undefined;
    const close = this.source.indexOf("}", this.at);
    const name = close < 0 ? "" : this.source.slice(this.at + "\\p{".length, close);
    return isStringProperty(name) ? name : undefined;
  }

  private propertyMembers(name: string): Members {
    const strings = stringsWith(name);
    if (strings === undefined) throw this.unknownProperty(name, this.at);
    this.at += `\\p{${name}}`.length;
    this.costly = true;
    return this.membersOf(strings.map((text) => [...text].map(codeOf)));
  }

  /** Starts just after a backslash. */
  protected characterEscape(inClass: boolean): number {
    this.expectEscaped();
    const start = this.at - 1;
    const { unicode } = this;
    const letter = this.source[this.at];
    const char = this.next();
    let value = CONTROLS[letter] ?? END;
    if (letter === "v") value = 0x0b;
    else if (letter === "b") value = 0x08;
    else if (letter === "x") value = this.hex(2);
    else if (letter === "u") value = this.unicodeEscape(unicode, this.pairs);
    else if (letter === "c") {
      const next = this.peek();
      if (isLetter(next) || (inClass && !unicode && (isDigit(next) || next === 0x5f))) return this.next() & 0x1f;
      if (!unicode) {
        this.at--;
        return Ascii.Backslash;
      }
    } else if (isDigit(char) && (!unicode || (letter === "0" && !isDigit(this.peek())))) {
      this.at--;
      value = this.digits(8, letter <= "3" ? 3 : 2);
    }
    if (value !== END) return value;
    const known = unicode
      ? "^$\\.*+?()[]{}|/".includes(letter) || (inClass && letter === "-")
      : letter !== "k" || !this.groups?.groupNames;
    if (!known) {
      const when = unicode ? "under the u or v flag" : "in a pattern with named groups";
      throw this.error("REG_EESCAPE", `this \\${letter} is not a valid escape ${when}`, start);
    }
    this.at = start + 1;
    return this.next();
  }

  /** Reads from the `[` to just after the `]`, or a property of strings. */
  readClass(): Node {
    if (this.settings.unicode !== "sets") return { kind: "set", set: this.plainClass() };
    this.costly = false;
    const name = this.stringProperty();
    const { set, strings } = name === undefined ? this.setClass() : this.spent(this.propertyMembers(name));
    if (strings === undefined) return { kind: "set", set };
    const nonEmpty = [...strings.values()].filter((codes) => codes.length > 0);
    const items = stringBranches(nonEmpty, this.behind, (char) => this.atoms.char(char));
    if (set.length > 0 || items.length === 0) items.push({ kind: "set", set });
    if (strings.has("")) items.push(EMPTY);
    return alternation(items);
  }

  private plainClass(): CharSet {
    const open = this.at++;
    const negated = this.eat(Ascii.Caret);
    const ranges: number[] = [];
    const classes = new Set<CharSet>();
    const add = (term: number | CharSet): unknown =>
      typeof term === "number" ? ranges.push(term, term + 1) : classes.add(term);
    while (!this.eat(Ascii.CloseBracket)) {
      const start = this.at;
      const from = this.classAtom(open);
      if (this.peek() !== Ascii.Hyphen || this.peek(1) === Ascii.CloseBracket) {
        add(from);
        continue;
      }
      this.at++;
      const to = this.classAtom(open);
      // Joining the pairs for a search in bytes can turn a range of units backwards.
      if (typeof from === "number" && typeof to === "number" && (from <= to || this.unicode || !this.pairs)) {
        this.addRange(ranges, from, to, start);
      } else if (this.unicode) throw this.error("REG_ERANGE", "a class cannot be the end point of a range", start);
      else [from, Ascii.Hyphen, to].forEach(add);
    }
    return this.classSet(ranges, classes, negated);
  }

  private classAtom(open: number): number | CharSet {
    const unit = this.peek();
    if (unit === END) throw this.error("REG_EBRACK", "this [ has no closing ]", open);
    if (unit !== Ascii.Backslash) return this.next();
    this.at++;
    return this.classEscape()?.set ?? this.characterEscape(true);
  }

  /** A class under the `v` flag. Each operand is given all its cases first, so the operators need not know of case. */
  private setClass(depth = 1): Members {
    const open = this.at++;
    this.checkDepth(depth);
    const negated = this.eat(Ascii.Caret);
    const operands: Members[] = [];
    let operator = "";
    while (!this.eat(Ascii.CloseBracket)) {
      const start = this.at;
      const next = this.sees("&&") ? "&&" : this.sees("--") ? "--" : "";
      if (operands.length === 1 && operator === "") operator = next;
      if (this.peek() !== END && (next !== operator.trim() || this.sees("&&&"))) {
        throw this.error("REG_BADPAT", "&& and -- stand between single operands, and do not mix; add brackets");
      }
      this.at += next.length;
      let operand = this.setOperand(open, depth);
      if (typeof operand === "number") {
        let last = operand;
        if (next === "" && !this.sees("--") && this.eat(Ascii.Hyphen)) {
          last = this.setCharacter(open);
          // A range makes the class a union.
          operator = " ";
        }
        const ranges: number[] = [];
        this.addRange(ranges, operand, last, start);
        operand = { set: this.classSet(ranges) };
      }
      operands.push(this.spent(operand));
    }
    const members = combine(operands, operator);
    if (!negated) return members;
    if (members.strings) throw this.error("REG_BADPAT", "a negated class cannot hold strings", open);
    return { set: complement(members.set) };
  }

  /** Counts an operand against `programSize`. */
  private spent(members: Members): Members {
    this.atoms.spend(members.set.length / 2 + (members.strings?.size ?? 0));
    return members;
  }

  private setOperand(open: number, depth: number): Members | number {
    if (this.peek() === Ascii.OpenBracket) return this.setClass(depth + 1);
    if (this.eatText("\\q{")) return this.strings(open);
    const name = this.stringProperty();
    if (name !== undefined) return this.propertyMembers(name);
    if (this.eat(Ascii.Backslash)) {
      const node = this.classEscape();
      if (node) return node;
      this.at--;
    }
    return this.setCharacter(open);
  }

  /** Starts just after `\q{`. */
  private strings(open: number): Members {
    const all: number[][] = [];
    do {
      const codes: number[] = [];
      while (this.peek() !== Ascii.Bar && this.peek() !== Ascii.CloseBrace) codes.push(this.setCharacter(open));
      all.push(codes);
    } while (this.next() === Ascii.Bar);
    return this.membersOf(all);
  }

  private membersOf(all: readonly (readonly number[])[]): Members {
    const ranges: number[] = [];
    const strings = new Map<string, readonly number[]>();
    for (const codes of all) {
      const folded = this.atoms.folding ? codes.map(this.atoms.folding.fold) : codes;
      if (codes.length === 1) ranges.push(codes[0], codes[0] + 1);
      else strings.set(folded.join(), folded);
    }
    return { set: this.classSet(ranges), strings: strings.size > 0 ? strings : undefined };
  }

  private setCharacter(open: number): number {
    const char = this.source[this.at];
    if (char === undefined) throw this.error("REG_EBRACK", "this [ has no closing ]", open);
    if (this.eat(Ascii.Backslash)) {
      return "&-!#%,:;<=>@`~".includes(this.source[this.at]) ? this.next() : this.characterEscape(true);
    }
    if ("()[]{}/-|".includes(char) || (char === this.source[this.at + 1] && "&!#$%*+,.:;<=>?@^`~".includes(char))) {
      throw this.error("REG_BADPAT", `under the v flag, write this ${char} as \\${char}`);
    }
    return this.next();
  }
}

function combine(operands: readonly Members[], operator: string): Members {
  const [first] = operands;
  const rest = operands.slice(1);
  const entriesOf = ({ strings }: Members): [string, readonly number[]][] => [...(strings ?? [])];
  const unionOf = (all: readonly Members[]): Members => ({
    set: unionAll(all.map(({ set }) => set)),
    strings: all.some(({ strings }) => strings) ? new Map(all.flatMap(entriesOf)) : undefined,
  });
  if (operator === "--") {
    const { set, strings } = unionOf(rest);
    const kept = entriesOf(first).filter(([key]) => !strings?.has(key));
    return { set: subtract(first.set, set), strings: first.strings && new Map(kept) };
  }
  if (operator !== "&&") return unionOf(operands);
  return rest.reduce(
    (left, right) => ({
      set: intersect(left.set, right.set),
      strings: left.strings && right.strings && new Map(entriesOf(right).filter(([key]) => left.strings?.has(key))),
    }),
    first,
  );
}
