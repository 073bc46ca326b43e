// A Regex or a RegexSet as the manual describes it, built in the plainest way on the oracles.

import { Locale, type Text } from "../../src/index.ts";
import { Reference } from "../support/reference.ts";
import { withoutCaseModifiers } from "./oracles/case-modifiers.ts";
import { type At, type Finder, isPosix, type Member, type Oracle, type Spans, Undecided } from "./oracles/oracle.ts";
import { pcre2Oracle } from "./oracles/pcre2.ts";
import { posixOracle } from "./oracles/posix.ts";
import { flagsOf, regExpOracle, splitsPair } from "./oracles/regexp.ts";

interface Found {
  pattern: number;
  start: number;
  end: number;
  spans: Spans;
}

/** Null if the member is refused. */
export function oracleOf(member: Member): Oracle | null {
  if (isPosix(member)) return posixOracle(member);
  return member.options.dialect === "perl" ? pcre2Oracle(member) : regExpOracle(member);
}

const slice = (text: Text, start: number, end?: number) =>
  typeof text === "string" ? text.slice(start, end) : text.subarray(start, end);

/** Bytes as a string of the same length, so that String's methods can work on them. */
export function spelled(text: Text): string {
  if (typeof text === "string") return text;
  return text.length < 100 ? String.fromCharCode.apply(null, text) : Buffer.from(text).toString("latin1");
}

function execArray(text: Text, { start, spans, pattern }: Found, hasIndices?: boolean) {
  const array = spans.map((span) => (span ? slice(text, span[0], span[1]) : undefined));
  return Object.assign(array, { index: start, pattern, indices: hasIndices ? spans : undefined });
}

/** A subclass keeps V8 off its shortcuts, one of which hands a replacer "" for a group that is unset. */
class StandardRegExp extends RegExp {
  /** Apart from this one, whose `source` and `flags` must stay as they were written. */
  private readonly matcher = new RegExp(...withoutCaseModifiers(this.source, this.flags));

  /** Node 20's `replace` reads only this. Under v it would step into a pair after an empty match, and never end. */
  get unicode() {
    return super.unicode || this.unicodeSets;
  }

  get flags() {
    return super.flags.replace("uv", "v");
  }

  exec(text: string) {
    this.matcher.lastIndex = this.lastIndex;
    const match = this.matcher.exec(text);
    this.lastIndex = this.matcher.lastIndex;
    return match;
  }
}

export class Model {
  /** What is known of the last text, since the operations ask much the same. */
  private known?: { text: Text; finders: Finder[]; matches: Map<At | undefined, Found[]> };

  constructor(
    private readonly members: Member[],
    private readonly oracles: Oracle[],
    private readonly isSet: boolean,
  ) {}

  private on(text: Text) {
    if (this.known?.text !== text)
      this.known = { text, finders: this.oracles.map((oracle) => oracle(text)), matches: new Map() };
    return this.known;
  }

  /** Each member's own first match. */
  private offers(text: Text, at: At = {}): Found[] {
    const offers: Found[] = [];
    for (const [pattern, find] of this.on(text).finders.entries()) {
      const spans = find(at);
      if (spans?.[0]) offers.push({ pattern, start: spans[0][0], end: spans[0][1], spans });
    }
    return offers;
  }

  private best(text: Text, at?: At): Found | undefined {
    return this.offers(text, at).sort((a, b) => a.start - b.start || b.end - a.end)[0];
  }

  private charAfter(text: Text, at: number) {
    const readsUnits = ({ options }: Member) =>
      typeof text === "string" ? options.dialect === "javascript" && !options.unicode : options.locale === Locale.C;
    if (at === text.length || this.members.some(readsUnits)) return at + 1;
    return at + new Reference(slice(text, at, at + 4), false).offsets[1];
  }

  /** POSIX iterates as sed does, and the other dialects as RegExp does. Anchored matches follow without a gap. */
  private all(text: Text, at?: At): Found[] {
    const { matches } = this.on(text);
    const all = matches.get(at) ?? [];
    if (matches.has(at)) return all;
    for (let start = at?.start ?? 0, previousEnd = -1; start <= text.length; ) {
      const found = this.best(text, { ...at, start });
      if (found === undefined) break;
      const isEmpty = (found.spans.began ?? found.start) === found.end;
      if (!(isEmpty && found.end === previousEnd && isPosix(this.members[found.pattern]))) all.push(found);
      else if (at?.anchored) break;
      previousEnd = found.end;
      start = isEmpty ? this.charAfter(text, found.end) : found.end;
    }
    matches.set(at, all);
    return all;
  }

  test(text: Text, at?: At) {
    return this.offers(text, at).length > 0;
  }

  find(text: Text, at?: At) {
    return this.best(text, at) ?? null;
  }

  exec(text: Text, at?: At) {
    const [found] = this.offers(text, at);
    return found ? execArray(text, found, this.members[found.pattern].options.indices) : null;
  }

  matches(text: Text) {
    return this.offers(text).map(({ pattern }) => pattern);
  }

  count(text: Text, at?: At) {
    return this.all(text, at).length;
  }

  findAll(text: Text, at?: At) {
    if (this.isSet && this.members.some(({ source }) => source.includes("\\K"))) {
      throw new Undecided("with \\K, a set's leftmost match could mean two things");
    }
    return this.isSet ? this.all(text) : this.all(text, at).map(({ start, end }) => ({ start, end }));
  }

  matchAll(text: Text, at?: At) {
    return this.all(text, at).map((found) => execArray(text, found, this.members[0].options.indices));
  }

  /** The platform reads the template, and is handed our matches. The result is spelled as a string. */
  replace(text: Text, replacement, flags = "") {
    const string = spelled(text);
    const matches = this.all(text).map((found) => execArray(string, found));
    const replay = { flags, global: flags === "g", lastIndex: 0, exec: () => matches.shift() ?? null };
    const isEncoded = typeof replacement === "string" && typeof text !== "string";
    return RegExp.prototype[Symbol.replace].call(
      replay,
      string,
      isEncoded ? spelled(Buffer.from(replacement)) : replacement,
    );
  }

  replaceAll(text: Text, replacement) {
    return this.replace(text, replacement, "g");
  }

  split(text: Text) {
    const cuts = this.all(text).filter(({ start, end }) => start < end);
    return [...cuts, { start: text.length }].map(({ start }, i) => slice(text, cuts[i - 1]?.end ?? 0, start));
  }

  lines(text: Text, { invert = false, crlf = true } = {}) {
    const lines = [];
    const string = spelled(text);
    for (let start = 0, number = 1; start < text.length; number++) {
      const lineFeed = string.indexOf("\n", start);
      const end =
        lineFeed < 0
          ? text.length
          : crlf && lineFeed > start && string[lineFeed - 1] === "\r"
            ? lineFeed - 1
            : lineFeed;
      const line = slice(text, start, end);
      if (this.oracles.some((oracle) => oracle(line)({}) !== null) !== invert) lines.push({ start, end, number });
      start = lineFeed < 0 ? text.length : lineFeed + 1;
    }
    return lines;
  }

  countLines(text: Text, options) {
    return this.lines(text, options).length;
  }

  /** For `javascript` this is the real thing. Otherwise the platform's String methods run on the oracle's `exec`. */
  asRegExp(flags: string): RegExp {
    const [{ source, options }] = this.members;
    if (options.dialect === "javascript") return new StandardRegExp(source, flags + flagsOf(options));
    if (source.includes("\\K")) throw new Undecided("String's methods have no rules for \\K");
    const model = this;
    class Modelled extends RegExp {
      exec(text: string) {
        const moves = this.global || this.sticky;
        const start = moves ? this.lastIndex : 0;
        if (splitsPair(text, start)) throw new Undecided("the start is inside a surrogate pair");
        const found = start > text.length ? undefined : model.best(text, { start, anchored: this.sticky });
        if (moves) this.lastIndex = found?.end ?? 0;
        return found ? execArray(text, found, this.hasIndices || options.indices) : null;
      }
    }
    return new Modelled("", `${flags}u`);
  }
}
