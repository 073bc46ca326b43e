// The runtime's RegExp, as the oracle of the `javascript` dialect.

import type { RegexOptions } from "../../../src/index.ts";
import { Reference } from "../../support/reference.ts";
import { withoutCaseModifiers } from "./case-modifiers.ts";
import { type Finder, type Member, type Oracle, type Spans, standIn, Undecided } from "./oracle.ts";

function compiles(source: string, flags = "") {
  try {
    return new RegExp(source, flags);
  } catch {
    return null;
  }
}

export const HAS_MODIFIERS = compiles("(?i:a)") !== null;
export const HAS_DUPLICATE_NAMES = compiles("(?<a>x)|(?<a>y)") !== null;

export function flagsOf({ ignoreCase, multiline, dotAll, unicode }: RegexOptions) {
  const mode = unicode === "sets" ? "v" : unicode ? "u" : "";
  return (ignoreCase ? "i" : "") + (multiline ? "m" : "") + (dotAll ? "s" : "") + mode;
}

export const splitsPair = (text: string, at: number) => at > 0 && (text.codePointAt(at - 1) as number) > 0xffff;

/** Where V8 departs from the standard, or crashes. These patterns are still compiled, but not searched with. */
const V8_FAULTS: [reason: string, applies: (source: string, flags: string) => boolean][] = [
  // /ſ|s|ſ/i does not match "s".
  [
    "V8 merges alternatives whose first letters fold alike only under u",
    (source, flags) => /^i[ms]*$/.test(flags) && /\|.*\|/s.test(source) && /[ẞſ\u212a]/.test(source),
  ],
  // /[\q{Σ}]/iv does not match "Σ".
  ["V8 does not fold \\q{}", (source, flags) => ignoresCase(source, flags) && source.includes("\\q{")],
  // /(?:a[^c])+/v does not match "ab".
  [
    "Node 20 loses the negation of a class in a repeated group, under v",
    (source, flags) => !HAS_MODIFIERS && flags.includes("v") && /\[\^.*\)[+{]/s.test(source),
  ],
  [
    "Node 20 misreads [^], and classes without case, under v",
    (source, flags) => !HAS_MODIFIERS && flags.includes("v") && (source.includes("[^]") || flags.includes("i")),
  ],
  [
    "Node 20 crashes on a reference without case in a look-behind",
    (source, flags) => !HAS_MODIFIERS && /i.*[uv]/.test(flags) && /\(\?<[=!].*\\[k1-9]/s.test(source),
  ],
];

function ignoresCase(source: string, flags: string) {
  return flags.includes("i") || /\(\?[ms]*i/.test(source);
}

/** Null if RegExp refuses the pattern. */
export function regExpOracle({ source, options }: Member): Oracle | null {
  const flags = flagsOf(options);
  if (compiles(source, flags) === null) {
    const names = source.match(/\(\?<[^=!>]+>/g) ?? [];
    if (!HAS_MODIFIERS && /\(\?[ims-]/.test(source)) throw new Undecided("this RegExp has no modifiers");
    if (!HAS_DUPLICATE_NAMES && new Set(names).size < names.length)
      throw new Undecided("this RegExp has no duplicate names");
    return null;
  }
  const compiled: Record<string, RegExp> = {};
  // On first use, so that a pattern with no such spelling is still known to be valid.
  const regExpFor = (manner: string) =>
    (compiled[manner] ??= new RegExp(...withoutCaseModifiers(source, `${flags}d${manner}`)));

  const inString =
    (text: string): Finder =>
    ({ start = 0, anchored }) => {
      if (options.unicode && splitsPair(text, start)) throw new Undecided("the start is inside a surrogate pair");
      const regExp = regExpFor(anchored ? "y" : "g");
      regExp.lastIndex = start;
      const indices = regExp.exec(text)?.indices;
      if (indices === undefined) return null;
      if (options.unicode && splitsPair(text, indices[0][0])) throw new Undecided("V8 matches inside a surrogate pair");
      return indices.map((span) => span ?? null);
    };

  const [fault] = V8_FAULTS.find(([, applies]) => applies(source, flags)) ?? [];
  return (text) => {
    if (fault) throw new Undecided(fault);
    if (typeof text === "string") return inString(text);
    const { chars, offsets } = new Reference(text, false);
    const units = chars.map((char) => String.fromCodePoint(standIn(char)));
    const string = units.join("");
    if (!options.unicode && (string.length > chars.length || /[\ud800-\udfff]|\\ud/i.test(source))) {
      throw new Undecided("without u, RegExp cannot read bytes by code points");
    }
    const offsetOfUnit = offsets.flatMap((offset, i) => (units[i]?.length === 2 ? [offset, offset] : offset));
    const find = inString(string);
    return ({ start = 0, anchored }) => {
      const spans = find({ start: offsetOfUnit.findIndex((offset) => offset >= start), anchored });
      return spans && (spans.map((span) => span && [offsetOfUnit[span[0]], offsetOfUnit[span[1]]]) as Spans);
    };
  };
}
