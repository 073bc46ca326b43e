// The parts of PCRE2's grammar that stand for characters: escapes and classes.

import { describe } from "../../arguments.ts";
import type { CaseFolding } from "../../locale/case-folding.ts";
import type { CharSet } from "../../locale/charset.ts";
import { isSurrogate } from "../../strings.ts";
import { Ascii, isLetter } from "../ascii.ts";
import { nodeOf } from "../nodes.ts";
import { END } from "../reader.ts";
import type { Node, SetNode } from "../tree.ts";
import { FirstMatchParser, Flag } from "./parser.ts";
import { HORIZONTAL_SPACE, perlClass, perlProperty, VERTICAL_SPACE } from "./perl-sets.ts";
import { CONTROLS } from "./sets.ts";

const CLASS_ESCAPES: Readonly<Record<string, string | undefined>> = { d: "digit", s: "space", w: "word" };

/** The layer of the Perl parser that reads escapes and classes. */
export abstract class PerlCharacters extends FirstMatchParser {
  /** Whether the reader is between `\Q` and `\E` in a class. */
  private quoting = false;

  protected caseFolding(): CaseFolding {
    return this.settings.locale.folding;
  }

  protected wordChars(): CharSet {
    return this.namedClass("word") as CharSet;
  }

  private namedClass(name: string): CharSet | undefined {
    return perlClass(name, this.settings.unicode === true, this.atoms.folding !== null);
  }

  protected refuse(what: string, start: number): Error {
    return this.error("REG_BADPAT", `${what} not supported`, start);
  }

  protected skipBlanks(): void {
    while (this.peek() === 0x20 || this.peek() === 0x09) this.at++;
  }

  /** Starts just after a backslash, and reads `\d`, `\p{…}` or their like, if one is there. */
  protected classEscape(): SetNode | undefined {
    const unit = this.peek();
    if (!isLetter(unit)) return undefined;
    const negated = unit < 0x61;
    const letter = String.fromCharCode(unit | 0x20);
    if (letter === "p") return this.property(negated);
    const name = CLASS_ESCAPES[letter];
    const set = name ? this.namedClass(name) : letter === "h" ? HORIZONTAL_SPACE : letter === "v" && VERTICAL_SPACE;
    if (!set) return undefined;
    this.at++;
    return nodeOf(set, negated);
  }

  private property(negated: boolean): SetNode {
    const start = this.at++ - 1;
    const braced = this.eat(Ascii.OpenBrace);
    const end = braced ? this.source.indexOf("}", this.at) : this.at + 1;
    if (end < 0) throw this.error("REG_EESCAPE", "write a property as \\pL, \\p{Lu} or \\p{Greek}", start);
    this.skipBlanks();
    const inverted = braced && this.eat(Ascii.Caret);
    const name = this.source.slice(this.at, end);
    this.at = braced ? end + 1 : end;
    const set = perlProperty(name, this.atoms.folding !== null);
    if (set) return nodeOf(set, negated !== inverted);
    throw this.error("REG_ECTYPE", `${describe(name)} is not a Unicode property that this runtime knows`, start);
  }

  /** Starts just after a backslash. */
  protected characterEscape(): number {
    this.expectEscaped();
    const start = this.at - 1;
    const letter = this.source[this.at];
    if (letter >= "0" && letter <= "7") return this.digits(8, 3);
    const char = this.next();
    if (!isLetter(char)) return char;
    const control = CONTROLS[letter] ?? (letter === "a" ? 0x07 : letter === "e" ? 0x1b : letter === "b" ? 0x08 : END);
    if (control !== END) return control;
    if (letter === "x") return this.eat(Ascii.OpenBrace) ? this.code(16, start) : Math.max(this.digits(16, 2), 0);
    if (letter === "o" && this.eat(Ascii.OpenBrace)) return this.code(8, start);
    if (letter === "N" && this.eatText("{U+")) return this.code(16, start);
    if (letter === "c" && this.peek() >= 0x20 && this.peek() < 0x7f) {
      return this.source[this.at++].toUpperCase().charCodeAt(0) ^ 0x40;
    }
    const advice = letter === "u" ? "; write \\x{HHHH}" : "";
    throw this.error("REG_EESCAPE", `\\${letter} is not a valid escape here${advice}`, start);
  }

  /** Starts just after the `{`. */
  private code(radix: number, start: number): number {
    this.skipBlanks();
    const char = this.digits(radix);
    this.skipBlanks();
    if (char !== END && char <= 0x10ffff && !isSurrogate(char) && this.eat(Ascii.CloseBrace)) return char;
    throw this.error("REG_EESCAPE", "these braces must hold the code of a Unicode character", start);
  }

  /** Reads from the `[` to just after the `]`. */
  readClass(): Node {
    const open = this.at;
    if (this.posixEnd() > 0) {
      throw this.error("REG_ECTYPE", "a POSIX class stands only inside brackets, as in [[:alpha:]]");
    }
    this.at++;
    this.skipInClass();
    const negated = !this.quoting && this.eat(Ascii.Caret);
    const ranges: number[] = [];
    const classes = new Set<CharSet>();
    this.skipInClass();
    do {
      const start = this.at;
      const from = this.classAtom(open);
      if (typeof from !== "number" && this.peek() === Ascii.Hyphen && this.peek(1) !== Ascii.CloseBracket) {
        throw this.badRange(start);
      }
      this.skipInClass();
      if (typeof from !== "number") classes.add(from);
      else if (this.quoting || !this.eat(Ascii.Hyphen)) ranges.push(from, from + 1);
      else {
        this.skipInClass();
        if (!this.quoting && this.peek() === Ascii.CloseBracket)
          ranges.push(from, from + 1, Ascii.Hyphen, Ascii.Hyphen + 1);
        else {
          const to = this.classAtom(open);
          if (typeof to !== "number") throw this.badRange(start);
          this.addRange(ranges, from, to, start);
          this.skipInClass();
        }
      }
    } while (this.quoting || !this.eat(Ascii.CloseBracket));
    return { kind: "set", set: this.classSet(ranges, classes, negated) };
  }

  private badRange(start: number): Error {
    return this.error("REG_ERANGE", "a class cannot be the end point of a range; put a literal - last", start);
  }

  /** Passes what stands for nothing. */
  private skipInClass(): void {
    for (;;) {
      if (!this.quoting && this.flags & Flag.ExtendedClasses) this.skipBlanks();
      if (this.eatText("\\E")) this.quoting = false;
      else if (!this.quoting && this.eatText("\\Q")) this.quoting = true;
      else return;
    }
  }

  private classAtom(open: number): number | CharSet {
    const start = this.at;
    if (this.peek() === END) throw this.error("REG_EBRACK", "this [ has no closing ]", open);
    if (this.quoting) return this.next();
    if (this.eat(Ascii.Backslash)) {
      return this.classEscape()?.set ?? (this.peek() === 0x67 ? this.next() : this.characterEscape());
    }
    const end = this.posixEnd();
    if (end < 0) return this.next();
    if (this.peek(1) !== Ascii.Colon) throw this.refuse("collating elements and equivalence classes are", start);
    this.at += 2;
    const negated = this.eat(Ascii.Caret);
    const name = this.source.slice(this.at, end);
    const set = this.namedClass(name);
    if (set === undefined) throw this.error("REG_ECTYPE", `there is no class ${describe(name)}`, start);
    this.at = end + 2;
    return nodeOf(set, negated).set;
  }

  /** If `[:`, `[.` or `[=` is at the current place and is closed, the offset of its `:]` or the like. Otherwise -1. */
  private posixEnd(): number {
    const { source } = this;
    const mark = source[this.at + 1];
    if (this.peek() !== Ascii.OpenBracket || !":.=".includes(mark)) return -1;
    for (let at = this.at + 2; at < source.length; at++) {
      const char = source[at];
      const next = source[at + 1];
      if (char === "\\" && (next === "]" || next === "\\")) at++;
      else if (char === "]" || (char === "[" && next === mark)) break;
      else if (char === mark && next === "]") return at;
    }
    return -1;
  }
}
