// ECMAScript 2025, with the additions of its Annex B where neither `u` nor `v` is set.

import type { CharSet } from "../../locale/charset.ts";
import { isLeadSurrogate } from "../../strings.ts";
import { Ascii, isDigit } from "../ascii.ts";
import { readCachedClass } from "../class-cache.ts";
import { ANY, assert, nodeOf } from "../nodes.ts";
import { classMode, type Settings } from "../options.ts";
import { END } from "../reader.ts";
import type { Node, Pattern } from "../tree.ts";
import { JavaScriptCharacters } from "./javascript-characters.ts";
import { Flag, type GroupTable } from "./parser.ts";
import { isGroupName } from "./sets.ts";

/** Parses a pattern as `RegExp` reads it. */
export function parseJavaScript(source: string, settings: Settings): Pattern {
  const unicode = settings.unicode !== false;
  const parser = new JavaScriptParser(source, settings, null, unicode);
  const pattern = parser.parse();
  // Whether `\2` and `\k` are references depends on the groups of the whole pattern.
  const again = parser.needsGroups || (pattern.groupNames !== null && source.includes("\\k"));
  return again ? new JavaScriptParser(source, settings, pattern, unicode).parse() : pattern;
}

/** Reads a pattern without `u` or `v` again, with each surrogate pair as one character. */
export function parseJoiningPairs(source: string, settings: Settings, groups: GroupTable): Pattern {
  return new JavaScriptParser(source, settings, groups, true).parse();
}

/** Whether a lead surrogate is in the pattern, as itself or as an escape. */
export function mayHoldPair(source: string): boolean {
  for (let at = 0; at < source.length; at++) {
    let unit = source.charCodeAt(at);
    if (unit === Ascii.Backslash && source[at + 1] === "u") unit = Number(`0x${source.slice(at + 2, at + 6)}`);
    if (isLeadSurrogate(unit)) return true;
  }
  return false;
}

const LINE_ENDS: CharSet = [0x0a, 0x0b, 0x0d, 0x0e, 0x2028, 0x202a];
const LINE_START: Node = { kind: "assert", assertion: "lineStart", chars: LINE_ENDS };
const LINE_END: Node = { kind: "assert", assertion: "lineEnd", chars: LINE_ENDS };

/** No text is this long, so a greater bound means the same. */
const LARGEST_BOUND = 2 ** 31 - 1;

class JavaScriptParser extends JavaScriptCharacters {
  parse(): Pattern {
    return this.pattern(!this.pairs);
  }

  protected atom(unit: number): Node {
    switch (unit) {
      case Ascii.Backslash:
        return this.stringProperty() === undefined ? this.escape() : this.readClass();
      case Ascii.OpenParen:
        return this.group();
      case Ascii.OpenBracket:
        return this.cachedClass();
      case Ascii.Period:
        this.at++;
        return this.flags & Flag.DotAll ? ANY : nodeOf(LINE_ENDS, true);
      case Ascii.Caret:
      case Ascii.Dollar:
        this.at++;
        this.repeatable = false;
        return this.lineEdge(unit === Ascii.Caret ? "start" : "end");
      case Ascii.OpenBrace:
      case Ascii.CloseBrace:
      case Ascii.CloseBracket:
        if (this.unicode) {
          const char = this.source[this.at];
          const code = unit === Ascii.CloseBracket ? "REG_EBRACK" : "REG_EBRACE";
          throw this.error(code, `under the u or v flag, write a lone ${char} as \\${char}`);
        }
    }
    return this.atoms.char(this.next());
  }

  protected override lineEdge(edge: "start" | "end"): Node {
    return this.flags & Flag.Multiline ? (edge === "start" ? LINE_START : LINE_END) : assert(edge);
  }

  protected bound(): readonly [number, number] | undefined {
    const start = this.at++;
    const min = Math.min(this.digits(10), LARGEST_BOUND);
    const max = this.eat(Ascii.Comma) ? this.digits(10) : min;
    if (min !== END && this.eat(Ascii.CloseBrace)) return [min, max === END || max >= LARGEST_BOUND ? Infinity : max];
    this.at = start;
    return undefined;
  }

  protected repeat(item: Node, min: number, max: number): Node {
    return { kind: "repeat", item, min, max, lazy: this.eat(Ascii.Question) };
  }

  private cachedClass(): Node {
    const { settings } = this;
    const backwards = this.behind && settings.unicode === "sets";
    const variant = (this.pairs ? 1 : 0) | (this.groups?.groupNames ? 2 : 0) | (backwards ? 4 : 0);
    return readCachedClass(this, classMode(settings, this.atoms.folding !== null, variant), this.atoms, this);
  }

  private escape(): Node {
    const start = this.at++;
    const unit = this.peek();
    const { groups, unicode } = this;
    if ((unit | 0x20) === 0x62) {
      this.at++;
      this.repeatable = false;
      return this.word(unit === 0x62 ? "wordBoundary" : "notWordBoundary");
    }
    if (isDigit(unit) && unit !== Ascii.Zero) {
      const index = this.digits(10);
      if (unicode || groups === null || index <= groups.groupCount) return this.reference(index, start);
      this.at = start + 1;
    } else if ((unicode || groups?.groupNames) && this.eatText("k<")) return this.reference(this.name(), start);
    return this.classEscape() ?? this.atoms.char(this.characterEscape(false));
  }

  private group(): Node {
    const start = this.at++;
    if (!this.eat(Ascii.Question)) return this.capture(start);
    if (this.eat(Ascii.Colon)) return this.body(start);
    const look = this.lookAround(start);
    if (look !== undefined) return look;
    if (this.eat(Ascii.Less)) return this.capture(start, this.name());
    const added = this.modifiers(0);
    const removed = this.eat(Ascii.Hyphen) ? this.modifiers(added) : 0;
    if ((added | removed) === 0 || !this.eat(Ascii.Colon)) {
      const reason =
        'a group opens with (?:, (?=, (?!, (?<=, (?<!, (?<name> or (?ims-ims:; the dialect "perl" has more';
      throw this.error("REG_BADPAT", reason, start);
    }
    return this.body(start, (this.flags | added) & ~removed);
  }

  /** Stops at a flag that has been given already. */
  private modifiers(taken: number): number {
    for (let flags = 0; ; this.at++) {
      const index = "ims".indexOf(this.source[this.at]);
      if (index < 0 || (flags | taken) & (1 << index)) return flags;
      flags |= 1 << index;
    }
  }

  protected lookBody(start: number, behind: boolean): Node {
    const outer = this.behind;
    this.behind = behind;
    const item = this.body(start);
    this.behind = outer;
    this.repeatable = !behind && !this.unicode;
    return item;
  }

  /** Reads from just after a `<` to just after the `>`. */
  private name(): string {
    const start = this.at;
    let name = "";
    while (this.peek() !== Ascii.Greater && this.peek() !== END) {
      const char = this.eatText("\\u") ? this.unicodeEscape(true, true) : this.source.charCodeAt(this.at++);
      name += char === END ? "\\" : String.fromCodePoint(char);
    }
    if (this.eat(Ascii.Greater) && isIdentifier(name)) return name;
    throw this.error("REG_BADPAT", "a group's name is an identifier, and ends at >", start);
  }
}

function isIdentifier(name: string): boolean {
  return isGroupName(name.replaceAll("$", "_"), "\\p{IDS}", "[\\p{IDC}\\u200c\\u200d]");
}
