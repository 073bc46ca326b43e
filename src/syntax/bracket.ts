// Bracket expressions, for regular expressions and shell patterns alike.

import { describe } from "../arguments.ts";
import { type CharSet, range, subtract } from "../locale/charset.ts";
import { codeOf, isOneCharacter } from "../locale/collation.ts";
import type { Locale } from "../locale/locale.ts";
import { FIRST_BRACKET_WARNING, warnOfBracketEscape } from "./advice.ts";
import { Ascii } from "./ascii.ts";
import type { Atoms, List } from "./atoms.ts";
import type { Dialect } from "./dialects.ts";
import { readClassEscape, readJavaScriptEscape } from "./escapes.ts";
import { END, type Reader } from "./reader.ts";

/** How to read a bracket expression. */
export interface BracketRules {
  readonly dialect: Dialect;
  readonly locale: Locale;
  /** `!` negates, and a hyphen that cannot make a range is ordinary. */
  readonly shell: boolean;
  /** A backslash takes away the next character's meaning. */
  readonly quoting: boolean;
}

type Term =
  | { readonly kind: "element" | "equivalents"; readonly text: string }
  | { readonly kind: "class"; readonly set: CharSet };

/** Reads from the `[` to just after the `]`. */
export function readBracket(reader: Reader, rules: BracketRules, atoms: Atoms): List {
  return new BracketReader(reader, rules, atoms).read();
}

/** Whether `unit`, after a `[` inside brackets, opens a class, a collating symbol or an equivalence class. */
function isDelimiter(unit: number): boolean {
  return unit === Ascii.Colon || unit === Ascii.Period || unit === Ascii.Equals;
}

class BracketReader {
  private readonly reader: Reader;
  private readonly rules: BracketRules;
  private readonly atoms: Atoms;
  private readonly open: number;
  private readonly list: List;

  constructor(reader: Reader, rules: BracketRules, atoms: Atoms) {
    this.reader = reader;
    this.rules = rules;
    this.atoms = atoms;
    this.open = reader.at++;
    const caret = !rules.shell || rules.dialect.shellCaret;
    const negated = (caret && reader.eat(Ascii.Caret)) || (rules.shell && reader.eat(Ascii.Bang));
    this.list = { negated, chars: [], classes: [], contractions: [] };
  }

  read(): List {
    const { reader, rules } = this;
    const first = reader.at;
    if (rules.dialect.borrowsJavaScript && reader.peek() === Ascii.CloseBracket) reader.warn(FIRST_BRACKET_WARNING);
    do this.expression();
    while (!reader.eat(Ascii.CloseBracket));
    if (reader.source.charCodeAt(first) === Ascii.Colon && reader.source.endsWith(":]", reader.at)) {
      const name = reader.source.slice(first + 1, reader.at - 2);
      const fix = `[${this.list.negated ? "^" : ""}[:${name}:]]`;
      if (rules.locale.namedClass(name))
        reader.warn(`${reader.since(this.open)} is a list of characters; write ${fix}`);
    }
    return this.list;
  }

  /** A term, a range, or ranges that share end points. */
  private expression(): void {
    const { reader } = this;
    let start = reader.at;
    let from = this.term();
    const { shell, dialect } = this.rules;
    // As in bash, a hyphen after a class or a range begins the next term.
    const startsRange = !shell || from.kind === "element" || (from.kind === "equivalents" && dialect.looseRanges);
    if (!startsRange || !this.seesRangeHyphen()) this.addTerm(from, start);
    for (let count = 0; startsRange && this.seesRangeHyphen(); count++) {
      if (count > 0 && !dialect.looseRanges) {
        if (shell) return;
        throw reader.error("REG_ERANGE", "two ranges cannot share an end point; put a literal - first or last");
      }
      const toStart = ++reader.at;
      const to = this.term();
      this.addRange(from, to, start);
      from = to;
      start = toStart;
    }
  }

  private seesRangeHyphen(): boolean {
    const { reader } = this;
    return reader.peek() === Ascii.Hyphen && reader.peek(1) !== Ascii.CloseBracket && reader.peek(1) !== END;
  }

  private term(): Term {
    const { reader, rules } = this;
    const unit = reader.peek();
    if (unit === END) throw reader.error("REG_EBRACK", "this [ has no closing ]", this.open);
    if (unit === Ascii.OpenBracket && isDelimiter(reader.peek(1))) {
      const term = this.delimitedTerm();
      if (term) return term;
    }
    if (unit === Ascii.Backslash && reader.peek(1) !== END) {
      if (rules.dialect.borrowsJavaScript) {
        reader.at++;
        const set = readClassEscape(reader, rules.dialect, rules.locale)?.set;
        return set ? { kind: "class", set } : character(readJavaScriptEscape(reader));
      }
      if (rules.quoting) reader.at++;
      else if (reader.source[reader.at - 1] !== "\\") warnOfBracketEscape(reader, reader.source[reader.at + 1]);
    }
    return character(reader.next());
  }

  /** `[:name:]`, `[.name.]` or `[=name=]`. In a shell pattern, the `[` of an unclosed one is ordinary. */
  private delimitedTerm(): Term | undefined {
    const { reader } = this;
    const { locale, shell } = this.rules;
    const start = reader.at;
    const delimiter = reader.source[start + 1];
    const close = reader.find(`${delimiter}]`, start + 2);
    if (close < 0 && shell) return undefined;
    if (close < 0) throw reader.error("REG_EBRACK", `this [${delimiter} has no closing ${delimiter}]`);
    const name = reader.source.slice(start + 2, close);
    reader.at = close + 2;
    if (delimiter === ":") {
      const set = locale.namedClass(name);
      if (set) return { kind: "class", set };
      const known = locale.classNames.join(", ");
      throw reader.error("REG_ECTYPE", `there is no class ${describe(name)}; the classes are ${known}`, start);
    }
    const text = locale.namedElement(name);
    if (text !== undefined) return { kind: delimiter === "." ? "element" : "equivalents", text };
    throw reader.error("REG_ECOLLATE", `${describe(name)} is not a collating element in this locale`, start);
  }

  private addTerm(term: Term, start: number): void {
    if (term.kind === "class") {
      if (!this.list.classes.includes(term.set)) this.list.classes.push(term.set);
      return;
    }
    const collation = term.kind === "equivalents" ? this.rules.locale.collation : undefined;
    if (collation?.ignores(term.text)) {
      throw this.reader.error(
        "REG_ECOLLATE",
        `${describe(term.text)} is non-collating, so it has no equivalents`,
        start,
      );
    }
    const place = collation?.places.get(term.text);
    if (collation && place) this.addElements(collation.elements.slice(place.first, place.last + 1));
    else this.addElement(term.text);
  }

  private addRange(from: Term, to: Term, start: number): void {
    const fail = (reason: string): Error => this.reader.error("REG_ERANGE", reason, start);
    if (from.kind === "class" || to.kind === "class") {
      throw fail("a class cannot be the end point of a range; put a literal - first or last");
    }
    if ((from.kind === "equivalents" || to.kind === "equivalents") && !this.rules.dialect.looseRanges) {
      throw fail('an equivalence class can be the end point of a range only in the dialect "hpux"');
    }
    const { collation } = this.rules.locale;
    const low = collation?.places.get(from.text);
    const high = collation?.places.get(to.text);
    if (collation?.ignores(from.text) || collation?.ignores(to.text)) {
      throw fail("a non-collating character cannot be the end point of a range");
    }
    if (!low !== !high) throw fail(`the locale's order has no place for ${describe(low ? to.text : from.text)}`);
    // Between characters that the locale does not order, a range goes by code points.
    const first = low ? (from.kind === "equivalents" ? low.first : low.index) : codeOf(from.text);
    const last = high ? (to.kind === "equivalents" ? high.last : high.index) : codeOf(to.text);
    if (first > last) throw fail(`this range is backwards: ${describe(to.text)} comes before ${describe(from.text)}`);
    if (!collation) this.list.chars.push(range(first, last));
    else if (low) this.addElements(collation.elements.slice(first, last + 1));
    else {
      this.atoms.spend(collation.ignored.length / 2);
      this.list.chars.push(subtract(range(first, last), collation.ignored));
    }
  }

  private addElements(elements: readonly string[]): void {
    this.atoms.spend(elements.length);
    for (const element of elements) this.addElement(element);
  }

  private addElement(element: string): void {
    if (isOneCharacter(element)) this.list.chars.push(range(codeOf(element)));
    else this.list.contractions.push(element);
  }
}

function character(char: number): Term {
  return { kind: "element", text: char > 0xffff ? String.fromCodePoint(char) : String.fromCharCode(char) };
}
