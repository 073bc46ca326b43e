// Shell patterns, parsed to the same tree as regular expressions.

import { exceeded } from "../limits.ts";
import { ALL_CHARS, type CharSet, NO_CHARS, range, subtract, union } from "../locale/charset.ts";
import { Ascii } from "./ascii.ts";
import { Atoms } from "./atoms.ts";
import { type BracketRules, readBracket } from "./bracket.ts";
import { bracketEnds } from "./bracket-ends.ts";
import { Cursor, END } from "./cursor.ts";
import { DIALECTS } from "./dialects.ts";
import type { GlobSettings } from "./glob-options.ts";
import { alternation, assert, concat, repeat } from "./nodes.ts";
import type { Node, Pattern } from "./tree.ts";

/** One tree that matches the whole of any name that one of `patterns` matches. */
export function parseGlobs(patterns: readonly string[], settings: GlobSettings): Pattern {
  const { limits } = settings;
  if (patterns.reduce((length, pattern) => length + (pattern.length || 1), 0) > limits.patternLength) {
    throw exceeded(limits, "patternLength", "the shell patterns are too long");
  }
  const parser = new GlobParser(settings);
  return {
    root: parser.wholeName(patterns.flatMap((pattern) => parser.alternatives(pattern))),
    groupCount: 0,
    groupNames: null,
    // With the period as the only word character, `notBeforeWord` keeps a wildcard off a leading period.
    wordChars: settings.period ? range(Ascii.Period) : null,
    foldCase: null,
    warnings: [],
  };
}

class GlobParser {
  private readonly settings: GlobSettings;
  private readonly atoms: Atoms;
  private readonly bracketRules: BracketRules;
  /** What no wildcard matches. */
  private readonly barred: CharSet;
  /** What `?` and non-matching lists do not match. */
  private readonly barredFromAny: CharSet;
  private readonly question: Node;
  private readonly star: Node;
  private readonly notBeforePeriod = assert("notBeforeWord");

  constructor(settings: GlobSettings) {
    const dialect = DIALECTS[settings.dialect];
    this.settings = settings;
    this.atoms = new Atoms(settings);
    this.bracketRules = { dialect, locale: settings.locale, shell: true, quoting: !settings.noEscape };
    this.barred = settings.pathname ? range(Ascii.Slash) : NO_CHARS;
    this.barredFromAny = dialect.dotMatchesNewline ? this.barred : union(this.barred, range(Ascii.LineFeed));
    this.question = { kind: "set", set: subtract(ALL_CHARS, this.barredFromAny) };
    this.star = repeat({ kind: "set", set: subtract(ALL_CHARS, this.barred) }, 0, Infinity);
  }

  wholeName(branches: readonly Node[]): Node {
    const ends: Node[] = [assert("bufferEnd")];
    if (this.settings.leadingDir) ends.push(this.atoms.char(Ascii.Slash));
    return concat([assert("bufferStart"), alternation(branches), alternation(ends)]);
  }

  alternatives(pattern: string): Node[] {
    const cursor = new Cursor(pattern);
    const endOf = pattern.includes("[") ? bracketEnds(pattern, this.settings) : undefined;
    const branches: Node[] = [];
    do branches.push(this.branch(cursor, endOf));
    while (cursor.eat(Ascii.Bar));
    return branches;
  }

  private branch(cursor: Cursor, endOf: ((open: number) => number) | undefined): Node {
    const { pathname, period, globstar } = this.settings;
    const items: Node[] = [];
    let startsComponent = true;
    /** Whether a period here in the name must be matched by a period. */
    let guarded = period;
    while (!this.endsBranch(cursor)) {
      const start = cursor.at;
      const wildcard = this.wildcard(cursor, endOf);
      if (wildcard === undefined) {
        const char = this.character(cursor);
        items.push(this.atoms.char(char));
        startsComponent = char === Ascii.Slash;
        guarded = period && pathname && startsComponent;
        continue;
      }
      const guard = guarded ? [this.notBeforePeriod] : [];
      if (globstar && startsComponent && cursor.since(start) === "**") {
        const slash = this.eatSlash(cursor);
        if (slash || this.endsBranch(cursor)) {
          items.push(repeat(concat([...guard, this.star, this.atoms.char(Ascii.Slash)]), 0, Infinity));
          if (slash) continue;
        }
      }
      items.push(...guard, wildcard);
      startsComponent = guarded = false;
    }
    return concat(items);
  }

  private endsBranch(cursor: Cursor): boolean {
    return cursor.peek() === END || (this.settings.alternatives && cursor.peek() === Ascii.Bar);
  }

  private eatSlash(cursor: Cursor): boolean {
    return cursor.eat(Ascii.Slash) || (this.bracketRules.quoting && cursor.eatText("\\/"));
  }

  /** Reads a `?`, a run of stars or a bracket expression, if one is next. */
  private wildcard(cursor: Cursor, endOf: ((open: number) => number) | undefined): Node | undefined {
    const start = cursor.at;
    if (cursor.eat(Ascii.Question)) return this.question;
    while (cursor.peek() === Ascii.Star) cursor.at++;
    if (cursor.at > start) return this.star;
    if (cursor.peek() !== Ascii.OpenBracket || !endOf?.(start)) return undefined;
    const list = readBracket(cursor, this.bracketRules, this.atoms);
    return this.atoms.list(cursor.since(start), list, list.negated ? this.barredFromAny : this.barred);
  }

  private character(cursor: Cursor): number {
    if (this.bracketRules.quoting && cursor.eat(Ascii.Backslash)) cursor.expectEscaped();
    return cursor.next();
  }
}
