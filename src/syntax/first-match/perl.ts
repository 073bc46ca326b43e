// Perl's notation as PCRE2 reads it in UTF mode. What the engines cannot run is refused by name.

import { type CharSet, has } from "../../locale/charset.ts";
import { Ascii, isDigit, isLetter } from "../ascii.ts";
import { readCachedClass } from "../class-cache.ts";
import { ANY, alternation, assert, concat, look, NOT_LINE_FEED } from "../nodes.ts";
import { classMode, type Settings } from "../options.ts";
import { END } from "../reader.ts";
import type { Node, Pattern } from "../tree.ts";
import { Flag } from "./parser.ts";
import { PerlCharacters } from "./perl-characters.ts";
import { isGroupName } from "./sets.ts";

/** Parses a pattern as PCRE2 reads it. */
export function parsePerl(source: string, settings: Settings): Pattern {
  const parser = new PerlParser(source, settings, null);
  const pattern = parser.parse();
  return parser.needsGroups ? new PerlParser(source, settings, pattern).parse() : pattern;
}

const LARGEST_BOUND = 65535;

const LINE_FEED: Node = { kind: "set", set: [0x0a, 0x0b] };
const RETURN: Node = { kind: "set", set: [0x0d, 0x0e] };
/** What `(?x)` passes over. */
const PATTERN_SPACE: CharSet = [0x09, 0x0e, 0x20, 0x21, 0x85, 0x86, 0x200e, 0x2010, 0x2028, 0x202a];

/** At `end`, or before a line feed that is. */
function nearEnd(end: Node): Node {
  return alternation([end, look(concat([LINE_FEED, end]), false, false)]);
}

const DOLLAR = nearEnd(assert("end"));
/** No line starts after a final line feed. */
const LINE_START = concat([assert("lineStart"), alternation([assert("bufferStart"), look(ANY, false, false)])]);
/** `\R` never gives back the LF of a CRLF. */
const LINE_BREAK = alternation([
  concat([RETURN, alternation([LINE_FEED, look(LINE_FEED, false, true)])]),
  { kind: "set", set: [0x0a, 0x0d, 0x85, 0x86, 0x2028, 0x202a] },
]);

const ANCHORS: Readonly<Record<string, Node | undefined>> = {
  A: assert("bufferStart"),
  z: assert("bufferEnd"),
  Z: nearEnd(assert("bufferEnd")),
  K: { kind: "keep" },
};

const FLAGS: Readonly<Record<string, Flag | undefined>> = {
  i: Flag.IgnoreCase,
  m: Flag.Multiline,
  s: Flag.DotAll,
  x: Flag.Extended,
  n: Flag.NoCapture,
  U: Flag.Ungreedy,
};

const RECURSION = "recursion and calls of groups are";

/** By what follows `(?`. */
const REFUSED_GROUPS: Readonly<Record<string, string | undefined>> = {
  "(": "conditionals are",
  "|": "branch resets are",
  C: "callouts are",
  R: RECURSION,
  "&": RECURSION,
  "+": RECURSION,
  "*": "non-atomic look-around is",
  "[": "extended classes are",
  "{": "embedded code is",
};

const REFUSED_ESCAPES: Readonly<Record<string, string | undefined>> = {
  G: "\\G, for which there is the search option anchored, is",
  X: "\\X, a grapheme cluster, is",
  C: "\\C, a single code unit, is",
};

const NAME_CLOSERS: Readonly<Record<string, string | undefined>> = { "<": ">", "'": "'", "{": "}" };

class PerlParser extends PerlCharacters {
  private lookDepth = 0;
  /** Where the group opened that closed last. */
  private lastGroup = 0;

  parse(): Pattern {
    return this.pattern(false);
  }

  protected override read(unit: number, items: Node[]): void {
    if (this.skipIgnored()) return;
    if (unit !== Ascii.Backslash || !this.eatText("\\Q")) {
      super.read(unit, items);
      return;
    }
    while (this.peek() !== END && !this.eatText("\\E")) items.push(this.atoms.char(this.next()));
    this.repeatable = true;
  }

  /** Passes one comment, space or empty quotation, if there is one. These may even stand inside `a+?`. */
  private skipIgnored(): boolean {
    const unit = this.peek();
    const start = this.at;
    if (unit === Ascii.Backslash) return this.eatText("\\E") || this.eatText("\\Q\\E");
    if (unit === Ascii.OpenParen && this.sees("(?#")) {
      this.at = this.source.indexOf(")", start) + 1;
      if (this.at === 0) throw this.error("REG_EPAREN", "this comment has no closing )", start);
    } else if (this.flags & Flag.Extended) {
      if (unit === Ascii.Hash) this.at = this.source.indexOf("\n", start) + 1 || this.source.length;
      else if (has(PATTERN_SPACE, unit)) this.at++;
    }
    return this.at > start;
  }

  protected atom(unit: number): Node | undefined {
    switch (unit) {
      case Ascii.Backslash:
        return this.escape();
      case Ascii.OpenParen: {
        const start = this.at;
        const node = this.group();
        this.lastGroup = start;
        return node;
      }
      case Ascii.OpenBracket:
        if (this.eatText("[[:<:]]")) return this.word("wordStart");
        if (this.eatText("[[:>:]]")) return this.word("wordEnd");
        return readCachedClass(
          this,
          classMode(this.settings, this.atoms.folding !== null, this.flags & Flag.ExtendedClasses ? 1 : 0),
          this.atoms,
          this,
        );
      case Ascii.Period:
        this.at++;
        return this.flags & Flag.DotAll ? ANY : NOT_LINE_FEED;
      case Ascii.Caret:
      case Ascii.Dollar:
        this.at++;
        this.repeatable = false;
        if (this.flags & Flag.Multiline) return unit === Ascii.Caret ? LINE_START : assert("lineEnd");
        return unit === Ascii.Caret ? assert("start") : DOLLAR;
      default:
        return this.atoms.char(this.next());
    }
  }

  protected bound(): readonly [number, number] | undefined {
    const start = this.at++;
    const min = this.spacedNumber();
    const max = this.eat(Ascii.Comma) ? this.spacedNumber() : min;
    if ((min === END && max === END) || !this.eat(Ascii.CloseBrace)) {
      this.at = start;
      return undefined;
    }
    if (Math.max(min, max) > LARGEST_BOUND) {
      throw this.error("REG_BADBR", `the largest bound in this dialect is ${LARGEST_BOUND}`, start);
    }
    return [Math.max(min, 0), max === END ? Infinity : max];
  }

  private spacedNumber(): number {
    this.skipBlanks();
    const value = this.digits(10);
    this.skipBlanks();
    return value;
  }

  protected repeat(item: Node, min: number, max: number): Node {
    // Perl does not reset the groups in a repeat, so two of one name could both be set.
    if (max > 1 && item.kind !== "set" && this.lastGroup < this.lastNamesake) {
      throw this.refuse("a repeat around groups that share a name is", this.lastGroup);
    }
    if (this.source[this.at - 1] === "?" && this.eat(Ascii.Star)) {
      this.warn("?* is read as *, as in Oniguruma; a lazy repeat is *?");
      return this.repeat(item, 0, Infinity);
    }
    while (this.skipIgnored());
    if (this.eat(Ascii.Plus)) return { kind: "atomic", item: { kind: "repeat", item, min, max, lazy: false } };
    return { kind: "repeat", item, min, max, lazy: this.eat(Ascii.Question) === !(this.flags & Flag.Ungreedy) };
  }

  private escape(): Node {
    const start = this.at++;
    const letter = this.source[this.at];
    if (letter >= "1" && letter <= "9") {
      // A larger number is octal, unless it cannot be or that many groups have opened.
      const index = this.digits(10);
      if (index < 10 || letter >= "8" || index <= this.groupCount) return this.reference(index, start);
      this.at = start + 1;
    } else if (isLetter(this.peek())) {
      this.at++;
      const node = this.letterEscape(letter, start);
      if (node !== undefined) return node;
      this.at = start + 1;
    }
    return this.classEscape() ?? this.atoms.char(this.characterEscape());
  }

  /** The escapes that mean something only outside a class. Starts just after the letter. */
  private letterEscape(letter: string, start: number): Node | undefined {
    const refused = REFUSED_ESCAPES[letter];
    if (refused) throw this.refuse(refused, start);
    if (letter === "K" && this.lookDepth > 0) throw this.error("REG_BADPAT", "\\K cannot be in a look-around", start);
    const anchor =
      letter === "b" ? this.word("wordBoundary") : letter === "B" ? this.word("notWordBoundary") : ANCHORS[letter];
    if (anchor !== undefined) {
      this.repeatable = false;
      return anchor;
    }
    if (letter === "R") return LINE_BREAK;
    if (letter === "g") return this.numberedReference(start);
    if (letter === "k") return this.reference(this.name(NAME_CLOSERS[this.source[this.at++]]), start);
    if (letter !== "N" || this.sees("{U+")) return undefined;
    if (this.peek() === Ascii.OpenBrace && !this.bound()) throw this.refuse("\\N{name} is", start);
    this.at = start + 2;
    return NOT_LINE_FEED;
  }

  /** Starts just after `\g`. */
  private numberedReference(start: number): Node {
    if (this.sees("<") || this.sees("'")) throw this.refuse(RECURSION, start);
    const braced = this.eat(Ascii.OpenBrace);
    if (braced) this.skipBlanks();
    const sign = this.eat(Ascii.Hyphen) ? -1 : this.eat(Ascii.Plus) ? 1 : 0;
    const number = this.digits(10);
    if (braced && sign === 0 && number === END) return this.reference(this.name("}"), start);
    if (braced) this.skipBlanks();
    if (number < 1 || (braced && !this.eat(Ascii.CloseBrace))) {
      throw this.error("REG_ESUBREG", "write a reference as \\g1, \\g{1}, \\g{-1} or \\g{name}", start);
    }
    return this.reference(sign === 0 ? number : this.groupCount + (sign < 0 ? 1 - number : number), start);
  }

  private group(): Node | undefined {
    const start = this.at++;
    if (this.peek() === Ascii.Star && (isLetter(this.peek(1)) || this.peek(1) === Ascii.Colon)) {
      throw this.refuse("verbs, and all else that opens with (*, are", start);
    }
    if (!this.eat(Ascii.Question)) return this.flags & Flag.NoCapture ? this.body(start) : this.capture(start);
    if (this.eat(Ascii.Colon)) return this.body(start);
    if (this.eat(Ascii.Greater)) return { kind: "atomic", item: this.body(start) };
    const lookAround = this.lookAround(start);
    if (lookAround !== undefined) return lookAround;
    const calls = this.sees("P>") || isDigit(this.peek(this.peek() === Ascii.Hyphen ? 1 : 0));
    const refused = calls ? RECURSION : REFUSED_GROUPS[this.sees("<*") ? "*" : this.source[this.at]];
    if (refused) throw this.refuse(refused, start);
    if (this.eatText("P=")) return this.reference(this.name(")"), start);
    if (this.eatText("P<") || this.eat(Ascii.Less)) return this.capture(start, this.name(">"));
    if (this.eatText("'")) return this.capture(start, this.name("'"));
    const flags = this.newFlags(start);
    if (this.next() === Ascii.Colon) return this.body(start, flags);
    this.setFlags(flags);
    this.repeatable = false;
    return undefined;
  }

  /** Reads from just after `(?` up to the `:` or `)`. */
  private newFlags(start: number): number {
    const reset = this.eat(Ascii.Caret);
    const added = this.flagLetters();
    let removed = !reset && this.eat(Ascii.Hyphen) ? this.flagLetters() : 0;
    if (this.peek() === END) throw this.error("REG_EPAREN", "this ( has no closing )", start);
    if (this.peek() !== Ascii.Colon && this.peek() !== Ascii.CloseParen) {
      throw this.refuse(`the flags are i, m, s, x, n and U; (?${this.source[this.at]} is`, this.at);
    }
    if (removed & Flag.Extended || (added & Flag.Extended && !(added & Flag.ExtendedClasses))) {
      removed |= Flag.ExtendedClasses;
    }
    return ((reset ? this.flags & Flag.Ungreedy : this.flags) | added) & ~removed;
  }

  private flagLetters(): number {
    for (let flags = 0; ; this.at++) {
      const flag = FLAGS[this.source[this.at]];
      if (flag === undefined) return flags;
      flags |= this.sees("xx") ? flag | Flag.ExtendedClasses : flag;
    }
  }

  protected lookBody(start: number): Node {
    this.lookDepth++;
    const item = this.body(start);
    this.lookDepth--;
    return item;
  }

  /** Reads to just after `closer`. */
  private name(closer: string | undefined): string {
    const end = closer === undefined ? -1 : this.source.indexOf(closer, this.at);
    const text = end < 0 ? "" : this.source.slice(this.at, end);
    const name = closer === "}" ? text.trim() : text;
    if (!isGroupName(name, "\\p{L}", "[\\p{L}\\p{Nd}]")) {
      const reason = "a group's name is letters, digits and _, with no digit first, between <>, '' or {}";
      throw this.error("REG_BADPAT", reason, Math.min(this.at, this.source.length));
    }
    this.at = end + 1;
    return name;
  }
}
