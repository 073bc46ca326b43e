// One recursive-descent parser for EREs, BREs and literals:
//
//   alternatives = branch ("|" branch)*      branch = piece*      piece = atom repeat*

import { exceeded } from "../limits.ts";
import { ASCII, LINE_FEED, NO_CHARS } from "../locale/charset.ts";
import { escapeAdvice, LAZY_ADVICE, POSSESSIVE_ADVICE, warnOfGnuAnchor } from "./advice.ts";
import { Ascii, asciiTable, isDigit, isLetter } from "./ascii.ts";
import { Atoms } from "./atoms.ts";
import { type Bound, readBound, seesExtendedBound } from "./bound.ts";
import { readBracket } from "./bracket.ts";
import { readCachedClass } from "./class-cache.ts";
import { DIALECTS, type Dialect, type PosixDialect } from "./dialects.ts";
import { readClassEscape, readJavaScriptEscape } from "./escapes.ts";
import { Groups } from "./groups.ts";
import { ANY, alternation, assert, concat, NOT_LINE_FEED, repeat } from "./nodes.ts";
import { classMode, isBuiltIn, type Settings } from "./options.ts";
import { END, Reader } from "./reader.ts";
import type { Assertion, Node, Pattern } from "./tree.ts";

/** Parses a BRE, an ERE or a literal in one of the POSIX dialects. */
export function parsePosix(pattern: string, settings: Settings): Pattern {
  return new Parser(pattern, settings).pattern();
}

/** `Parser.operator` where none stands. */
const NONE = 0;

const SPECIAL = asciiTable("^$\\.*+?()[{|");

const GNU_ASSERTIONS: Readonly<Record<string, Assertion>> = {
  b: "wordBoundary",
  B: "notWordBoundary",
  "<": "wordStart",
  ">": "wordEnd",
  "`": "bufferStart",
  "'": "bufferEnd",
};

class Parser {
  private readonly reader: Reader;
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
    this.reader = new Reader(source);
    this.settings = settings;
    this.dialect = DIALECTS[settings.dialect as PosixDialect];
    this.atoms = new Atoms(settings);
    this.basic = settings.syntax === "basic";
    this.groups = new Groups(this.reader, this.dialect, settings.locale, this.basic);
    this.dotAll = this.dialect.dotMatchesNewline && !settings.newline;
  }

  pattern(): Pattern {
    const { reader, settings } = this;
    if (reader.peek() === END && !this.dialect.emptyBranches) {
      throw reader.error("REG_EMPTY", 'the pattern is empty, which only the dialects "gnu" and "enhanced" allow');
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
      warnings: reader.warnings,
    };
  }

  private literal(): Node {
    const items: Node[] = [];
    while (this.reader.peek() !== END) items.push(this.atoms.char(this.reader.next()));
    return concat(items);
  }

  /** Which of `( ) | * + ? {` stands at the current place as an operator, however this syntax spells it; or `END`. */
  private operator(): number {
    const { reader, basic } = this;
    let unit = reader.peek();
    if (unit === END || unit === Ascii.Star) return unit;
    if (basic) {
      if (unit !== Ascii.Backslash) return NONE;
      unit = reader.peek(1);
    }
    switch (unit) {
      case Ascii.OpenParen:
        return unit;
      case Ascii.CloseParen:
        return basic || this.groups.depth > 0 ? unit : NONE;
      case Ascii.OpenBrace:
        return basic || seesExtendedBound(reader, this.dialect) ? unit : NONE;
      case Ascii.Bar:
      case Ascii.Plus:
      case Ascii.Question:
        return !basic || this.dialect.gnuEscapes ? unit : NONE;
      default:
        return NONE;
    }
  }

  private skipOperator(): void {
    this.reader.at += this.reader.peek() === Ascii.Backslash ? 2 : 1;
  }

  private alternatives(): Node {
    const { reader } = this;
    const branches: Node[] = [];
    for (;;) {
      const start = reader.at;
      branches.push(this.branch());
      const more = this.operator() === Ascii.Bar;
      if (reader.at === start && (more || branches.length > 1) && !this.dialect.emptyBranches) {
        throw reader.error("REG_EMPTY", 'this alternative is empty; write (a)? for (a|), or use the dialect "gnu"');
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
      const start = this.reader.at;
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
      throw this.reader.error("REG_EPAREN", "this \\) has no opening \\(");
    }
    // A copy has no spare room, and the tree lives as long as the pattern.
    return pieces.length === 1 ? pieces[0] : concat(pieces.slice());
  }

  /** Most of a real pattern is plain text. This takes a run of it but the last character, which may be repeated. */
  private plainRun(pieces: Node[]): void {
    const { reader } = this;
    const { source } = reader;
    const { ascii } = this.atoms;
    let { at } = reader;
    for (let unit = source.charCodeAt(at); unit < ASCII && SPECIAL[unit] === 0 && at + 1 < source.length; at++) {
      const next = source.charCodeAt(at + 1);
      if (next < ASCII && SPECIAL[next] !== 0) break;
      pieces.push(ascii[unit]);
      unit = next;
    }
    reader.at = at;
  }

  /** Wraps `atom`, which began at `start`, in the repeats at the current place. */
  private repeats(atom: Node, start: number): Node {
    const { reader, dialect, basic } = this;
    const anchor = atom.kind === "assert" && !reader.source.endsWith(")", reader.at);
    if (anchor && !dialect.repeatedAnchors) throw reader.error("REG_BADRPT", "this dialect cannot repeat an anchor");
    // In a BRE, what follows `^` or `\<` starts afresh: a `*` there is ordinary.
    if (anchor && basic && reader.source[start] !== "[") return atom;
    if (basic && atom.kind === "group" && reader.peek() === Ascii.Star && !dialect.basicStarredGroups) {
      throw reader.error("REG_BADRPT", "this dialect does not allow * after \\); write \\{0,\\}");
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
    if (operator === Ascii.OpenBrace) return readBound(this.reader, this.dialect, this.basic);
    this.skipOperator();
    return [operator === Ascii.Plus ? 1 : 0, operator === Ascii.Question ? 1 : Infinity];
  }

  private checkStacking(previous: number, operator: number): void {
    const { reader, dialect, basic } = this;
    const lazy = !basic && operator === Ascii.Question;
    const possessive = !basic && operator === Ascii.Plus;
    const doubleStar = basic && previous === Ascii.Star && operator === Ascii.Star;
    const allowed = doubleStar ? dialect.basicDoubleStar : dialect.stackedRepeats;
    if (!allowed || (dialect.borrowsJavaScript && (lazy || possessive))) {
      const advice = lazy ? LAZY_ADVICE : possessive ? POSSESSIVE_ADVICE : "put the first in a group, or drop one";
      throw reader.error("REG_BADRPT", `a repeat follows a repeat: ${advice}`);
    }
    if (lazy && previous !== Ascii.OpenBrace) reader.warn(`? after a repeat makes it optional: ${LAZY_ADVICE}`);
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
      throw this.reader.error("REG_BADRPT", `${spelled} has nothing to repeat; write ${quoted} for the character`);
    }
    this.skipOperator();
    return this.atoms.char(operator);
  }

  private group(): Node {
    const { reader, groups } = this;
    const start = reader.at;
    this.skipOperator();
    const index = groups.open();
    this.reach(groups.depth);
    const item = this.alternatives();
    if (reader.peek() === END) {
      throw reader.error("REG_EPAREN", this.basic ? "this \\( has no closing \\)" : "this ( has no closing )", start);
    }
    this.skipOperator();
    groups.close();
    return index === 0 ? item : { kind: "group", item, index };
  }

  private atom(startsBranch: boolean): Node {
    const { reader, basic, dialect } = this;
    const char = reader.next();
    switch (char) {
      case Ascii.Period:
        return this.dotAll ? ANY : NOT_LINE_FEED;
      case Ascii.OpenBracket:
        return this.bracket();
      case Ascii.Backslash:
        return this.escape();
      case Ascii.Caret:
        if (!basic || (dialect.basicInnerAnchors ? startsBranch : reader.at === 1)) return this.lineStart();
        break;
      case Ascii.Dollar:
        if (!basic || this.endsBasicBranch()) return this.lineEnd();
        break;
      case Ascii.OpenBrace:
        if (!basic && (isDigit(reader.peek()) || reader.peek() === Ascii.Comma)) {
          reader.warn("{ is an ordinary character here; write a bound as {2}, {2,} or {0,2}, or \\{ for the character");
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
    const { reader, settings } = this;
    if (reader.peek() === Ascii.OpenBracket) {
      if (reader.eatText("[:<:]]")) return this.word("wordStart");
      if (reader.eatText("[:>:]]")) return this.word("wordEnd");
    }
    reader.at--;
    if (!isBuiltIn(settings.locale)) return this.readClass();
    return readCachedClass(reader, classMode(settings, settings.ignoreCase, this.dotAll ? 1 : 0), this.atoms, this);
  }

  readClass(): Node {
    const { reader, dialect, atoms } = this;
    const start = reader.at;
    const list = readBracket(reader, { dialect, locale: this.settings.locale, shell: false, quoting: false }, atoms);
    return atoms.list(reader.since(start), list, list.negated && !this.dotAll ? LINE_FEED : NO_CHARS);
  }

  /** Starts just after the backslash. */
  private escape(): Node {
    const { reader, dialect, basic } = this;
    reader.expectEscaped();
    const unit = reader.peek();
    const digit = isDigit(unit) && unit !== Ascii.Zero;
    if (digit && (basic || dialect.extendedBackrefs)) return this.groups.readBackref();
    const char = reader.source[reader.at];
    const assertion = dialect.gnuEscapes ? GNU_ASSERTIONS[char] : undefined;
    if (assertion) {
      if (dialect.borrowsJavaScript && !isLetter(unit)) warnOfGnuAnchor(reader, char);
      reader.at++;
      return assertion === "bufferStart" || assertion === "bufferEnd" ? assert(assertion) : this.word(assertion);
    }
    const node = readClassEscape(reader, dialect, this.settings.locale);
    if (node) return node;
    if (dialect.borrowsJavaScript) return this.atoms.char(readJavaScriptEscape(reader));
    if (digit || (basic && "+?|".includes(char))) {
      const syntax = digit ? "basic" : "extended";
      reader.warn(`\\${char} is just "${char}" here; use the dialect "gnu" or the syntax "${syntax}"`);
    } else if (isLetter(unit) || "<>0".includes(char)) {
      reader.warn(`\\${char} is just "${char}" here; ${escapeAdvice(char)}`);
    }
    return this.atoms.char(reader.next());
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
