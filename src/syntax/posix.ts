// One recursive-descent parser for EREs, BREs and literals:
//
//   alternatives = branch ("|" branch)*      branch = piece*      piece = atom repeat*

import { exceeded } from "../limits.ts";
import { ALL_CHARS, ASCII, type CharSet, NO_CHARS } from "../locale/charset.ts";
import { escapeAdvice, LAZY_ADVICE, POSSESSIVE_ADVICE, warnOfGnuAnchor } from "./advice.ts";
import { Ascii, asciiTable, isDigit, isLetter } from "./ascii.ts";
import { Atoms } from "./atoms.ts";
import { type Bound, readBound, seesExtendedBound } from "./bound.ts";
import { readBracket } from "./bracket.ts";
import { readCachedClass } from "./class-cache.ts";
import { Cursor, END } from "./cursor.ts";
import { DIALECTS, type Dialect, type PosixDialect } from "./dialects.ts";
import { readClassEscape, readJavaScriptEscape } from "./escapes.ts";
import { Groups } from "./groups.ts";
import { alternation, assert, concat, repeat } from "./nodes.ts";
import { classMode, isBuiltIn, type Settings } from "./options.ts";
import type { Assertion, Node, Pattern } from "./tree.ts";

export function parsePosix(pattern: string, settings: Settings): Pattern {
  return new Parser(pattern, settings).pattern();
}

/** `Parser.operator` where none stands. */
const NONE = 0;

const SPECIAL = asciiTable("^$\\.*+?()[{|");

const LINE_FEED: CharSet = [0x0a, 0x0b];
const ANY: Node = { kind: "set", set: ALL_CHARS };
const ANY_BUT_LINE_FEED: Node = { kind: "set", set: [0, 0x0a, 0x0b, 0x110001] };

const GNU_ASSERTIONS: Readonly<Record<string, Assertion>> = {
  b: "wordBoundary",
  B: "notWordBoundary",
  "<": "wordStart",
  ">": "wordEnd",
  "`": "bufferStart",
  "'": "bufferEnd",
};

class Parser {
  private readonly cursor: Cursor;
  private readonly settings: Settings;
  private readonly dialect: Dialect;
  private readonly atoms: Atoms;
  private readonly groups: Groups;
  private readonly basic: boolean;
  /** Whether `.` and non-matching lists match a line feed. */
  private readonly dotAll: boolean;
  private seesWords = false;
  /** The greatest depth of groups and repeats in the innermost open piece, counted from the root. */
  private deepest = 0;

  constructor(source: string, settings: Settings) {
    this.cursor = new Cursor(source);
    this.settings = settings;
    this.dialect = DIALECTS[settings.dialect as PosixDialect];
    this.atoms = new Atoms(settings);
    this.basic = settings.syntax === "basic";
    this.groups = new Groups(this.cursor, this.dialect, settings.locale, this.basic);
    this.dotAll = this.dialect.dotMatchesNewline && !settings.newline;
  }

  pattern(): Pattern {
    const { cursor, settings } = this;
    if (cursor.peek() === END && !this.dialect.emptyBranches) {
      throw cursor.error("REG_EMPTY", 'the pattern is empty, which only the dialects "gnu" and "enhanced" allow');
    }
    let root = settings.syntax === "literal" ? this.literal() : this.alternatives();
    if (settings.wholeLine) root = concat([this.lineStart(), root, this.lineEnd()]);
    else if (settings.wholeWord) root = concat([this.word("notAfterWord"), root, this.word("notBeforeWord")]);
    return {
      root,
      groupCount: this.groups.count,
      groupNames: this.groups.names,
      wordChars: this.seesWords ? settings.locale.wordChars : null,
      foldCase: this.atoms.folding?.fold ?? null,
      warnings: cursor.warnings,
    };
  }

  private literal(): Node {
    const items: Node[] = [];
    while (this.cursor.peek() !== END) items.push(this.atoms.char(this.cursor.next()));
    return concat(items);
  }

  /** Which of `( ) | * + ? {` stands at the cursor as an operator, however this syntax spells it; or `END`. */
  private operator(): number {
    const { cursor, basic } = this;
    let unit = cursor.peek();
    if (unit === END || unit === Ascii.Star) return unit;
    if (basic) {
      if (unit !== Ascii.Backslash) return NONE;
      unit = cursor.peek(1);
    }
    switch (unit) {
      case Ascii.OpenParen:
        return unit;
      case Ascii.CloseParen:
        return basic || this.groups.depth > 0 ? unit : NONE;
      case Ascii.OpenBrace:
        return basic || seesExtendedBound(cursor, this.dialect) ? unit : NONE;
      case Ascii.Bar:
      case Ascii.Plus:
      case Ascii.Question:
        return !basic || this.dialect.gnuEscapes ? unit : NONE;
      default:
        return NONE;
    }
  }

  private skipOperator(): void {
    this.cursor.at += this.cursor.peek() === Ascii.Backslash ? 2 : 1;
  }

  private alternatives(): Node {
    const { cursor } = this;
    const branches: Node[] = [];
    for (;;) {
      const start = cursor.at;
      branches.push(this.branch());
      const more = this.operator() === Ascii.Bar;
      if (cursor.at === start && (more || branches.length > 1) && !this.dialect.emptyBranches) {
        throw cursor.error("REG_EMPTY", 'this alternative is empty; write (a)? for (a|), or use the dialect "gnu"');
      }
      if (!more) return alternation(branches);
      this.skipOperator();
    }
  }

  private branch(): Node {
    const pieces: Node[] = [];
    let operator = this.operator();
    while (operator !== END && operator !== Ascii.Bar && operator !== Ascii.CloseParen) {
      if (operator === NONE) this.plainRun(pieces);
      const start = this.cursor.at;
      const deepestBefore = this.deepest;
      this.deepest = this.groups.depth;
      let piece = operator === NONE ? this.atom(pieces.length === 0) : this.operatorAtom(operator);
      operator = this.operator();
      if (isRepeat(operator)) {
        piece = this.repeats(piece, start);
        operator = this.operator();
      }
      if (deepestBefore > this.deepest) this.deepest = deepestBefore;
      pieces.push(piece);
    }
    if (operator === Ascii.CloseParen && this.groups.depth === 0) {
      throw this.cursor.error("REG_EPAREN", "this \\) has no opening \\(");
    }
    // A copy has no spare room, and the tree lives as long as the pattern.
    return pieces.length === 1 ? pieces[0] : concat(pieces.slice());
  }

  /** Most of a real pattern is plain text. This takes a run of it but the last character, which may be repeated. */
  private plainRun(pieces: Node[]): void {
    const { cursor } = this;
    const { source } = cursor;
    const { ascii } = this.atoms;
    let { at } = cursor;
    for (let unit = source.charCodeAt(at); unit < ASCII && SPECIAL[unit] === 0 && at + 1 < source.length; at++) {
      const next = source.charCodeAt(at + 1);
      if (next < ASCII && SPECIAL[next] !== 0) break;
      pieces.push(ascii[unit]);
      unit = next;
    }
    cursor.at = at;
  }

  /** Wraps `atom`, which began at `start`, in the repeats at the cursor. */
  private repeats(atom: Node, start: number): Node {
    const { cursor, dialect, basic } = this;
    const anchor = atom.kind === "assert" && !cursor.source.endsWith(")", cursor.at);
    if (anchor && !dialect.repeatedAnchors) throw cursor.error("REG_BADRPT", "this dialect cannot repeat an anchor");
    // In a BRE, what follows `^` or `\<` starts afresh: a `*` there is ordinary.
    if (anchor && basic && cursor.source[start] !== "[") return atom;
    if (basic && atom.kind === "group" && cursor.peek() === Ascii.Star && !dialect.basicStarredGroups) {
      throw cursor.error("REG_BADRPT", "this dialect does not allow * after \\); write \\{0,\\}");
    }
    let piece = atom;
    let previous = NONE;
    for (let operator = this.operator(); isRepeat(operator); operator = this.operator()) {
      if (previous !== NONE) this.checkStacking(previous, operator);
      this.reach(this.deepest + 1);
      const bound = this.bound(operator);
      piece = repeat(piece, bound[0], bound[1]);
      previous = operator;
    }
    return piece;
  }

  private bound(operator: number): Bound {
    if (operator === Ascii.OpenBrace) return readBound(this.cursor, this.dialect, this.basic);
    this.skipOperator();
    return [operator === Ascii.Plus ? 1 : 0, operator === Ascii.Question ? 1 : Infinity];
  }

  private checkStacking(previous: number, operator: number): void {
    const { cursor, dialect, basic } = this;
    const lazy = !basic && operator === Ascii.Question;
    const possessive = !basic && operator === Ascii.Plus;
    const doubleStar = basic && previous === Ascii.Star && operator === Ascii.Star;
    const allowed = doubleStar ? dialect.basicDoubleStar : dialect.stackedRepeats;
    if (!allowed || (dialect.borrowsJavaScript && (lazy || possessive))) {
      const advice = lazy ? LAZY_ADVICE : possessive ? POSSESSIVE_ADVICE : "put the first in a group, or drop one";
      throw cursor.error("REG_BADRPT", `a repeat follows a repeat: ${advice}`);
    }
    if (lazy && previous !== Ascii.OpenBrace) cursor.warn(`? after a repeat makes it optional: ${LAZY_ADVICE}`);
  }

  private reach(depth: number): void {
    const { limits } = this.settings;
    if (depth > limits.nesting) throw exceeded(limits, "nesting", "the pattern is nested too deeply");
    this.deepest = depth;
  }

  /** A group, or a repeat with nothing before it. */
  private operatorAtom(operator: number): Node {
    if (operator === Ascii.OpenParen) return this.group();
    const char = String.fromCharCode(operator);
    if (!this.basic || operator === Ascii.OpenBrace) {
      const [spelled, quoted] = this.basic ? [`\\${char}`, char] : [char, `\\${char}`];
      throw this.cursor.error("REG_BADRPT", `${spelled} has nothing to repeat; write ${quoted} for the character`);
    }
    this.skipOperator();
    return this.atoms.char(operator);
  }

  private group(): Node {
    const { cursor, groups } = this;
    const start = cursor.at;
    this.skipOperator();
    const index = groups.open();
    this.reach(groups.depth);
    const item = this.alternatives();
    if (cursor.peek() === END) {
      throw cursor.error("REG_EPAREN", this.basic ? "this \\( has no closing \\)" : "this ( has no closing )", start);
    }
    this.skipOperator();
    groups.close();
    return index === 0 ? item : { kind: "group", item, index };
  }

  private atom(startsBranch: boolean): Node {
    const { cursor, basic, dialect } = this;
    const char = cursor.next();
    switch (char) {
      case Ascii.Period:
        return this.dotAll ? ANY : ANY_BUT_LINE_FEED;
      case Ascii.OpenBracket:
        return this.bracket();
      case Ascii.Backslash:
        return this.escape();
      case Ascii.Caret:
        if (!basic || (dialect.basicInnerAnchors ? startsBranch : cursor.at === 1)) return this.lineStart();
        break;
      case Ascii.Dollar:
        if (!basic || this.endsBasicBranch()) return this.lineEnd();
        break;
      case Ascii.OpenBrace:
        if (!basic && (isDigit(cursor.peek()) || cursor.peek() === Ascii.Comma)) {
          cursor.warn("{ is an ordinary character here; write a bound as {2}, {2,} or {0,2}, or \\{ for the character");
        }
    }
    return this.atoms.char(char);
  }

  private endsBasicBranch(): boolean {
    const next = this.operator();
    return next === END || (this.dialect.basicInnerAnchors && (next === Ascii.CloseParen || next === Ascii.Bar));
  }

  /** Starts just after the `[`. */
  private bracket(): Node {
    const { cursor, settings } = this;
    if (cursor.peek() === Ascii.OpenBracket) {
      if (cursor.eatText("[:<:]]")) return this.word("wordStart");
      if (cursor.eatText("[:>:]]")) return this.word("wordEnd");
    }
    cursor.at--;
    if (!isBuiltIn(settings.locale)) return this.readClass();
    return readCachedClass(cursor, classMode(settings, settings.ignoreCase, this.dotAll ? 1 : 0), this.atoms, this);
  }

  readClass(): Node {
    const { cursor, dialect, atoms } = this;
    const start = cursor.at;
    const list = readBracket(cursor, { dialect, locale: this.settings.locale, shell: false, quoting: false }, atoms);
    return atoms.list(cursor.since(start), list, list.negated && !this.dotAll ? LINE_FEED : NO_CHARS);
  }

  /** Starts just after the backslash. */
  private escape(): Node {
    const { cursor, dialect, basic } = this;
    cursor.expectEscaped();
    const unit = cursor.peek();
    const digit = isDigit(unit) && unit !== Ascii.Zero;
    if (digit && (basic || dialect.extendedBackrefs)) return this.groups.readBackref();
    const char = cursor.source[cursor.at];
    const assertion = dialect.gnuEscapes ? GNU_ASSERTIONS[char] : undefined;
    if (assertion) {
      if (dialect.borrowsJavaScript && !isLetter(unit)) warnOfGnuAnchor(cursor, char);
      cursor.at++;
      return assertion === "bufferStart" || assertion === "bufferEnd" ? assert(assertion) : this.word(assertion);
    }
    const set = readClassEscape(cursor, dialect, this.settings.locale);
    if (set) return { kind: "set", set };
    if (dialect.borrowsJavaScript) return this.atoms.char(readJavaScriptEscape(cursor));
    if (digit || (basic && "+?|".includes(char))) {
      const syntax = digit ? "basic" : "extended";
      cursor.warn(`\\${char} is just "${char}" here; use the dialect "gnu" or the syntax "${syntax}"`);
    } else if (isLetter(unit) || "<>0".includes(char)) {
      cursor.warn(`\\${char} is just "${char}" here; ${escapeAdvice(char)}`);
    }
    return this.atoms.char(cursor.next());
  }

  private lineStart(): Node {
    return assert(this.settings.newline ? "lineStart" : "start");
  }

  private lineEnd(): Node {
    return assert(this.settings.newline ? "lineEnd" : "end");
  }

  private word(assertion: Assertion): Node {
    this.seesWords = true;
    return assert(assertion);
  }
}

function isRepeat(operator: number): boolean {
  return (
    operator === Ascii.Star || operator === Ascii.Plus || operator === Ascii.Question || operator === Ascii.OpenBrace
  );
}
