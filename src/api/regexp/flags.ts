// Between RegExp's flags and our options.

import { describe } from "../../arguments.ts";
import { Call } from "../../engine/matcher.ts";
import { type RegexOptions, resolveOptions, type Settings } from "../../syntax/options.ts";

const FLAGS = "dgimsuvy";
/** The property for each. */
export const FLAG_NAMES: readonly string[] = [
  "hasIndices",
  "global",
  "ignoreCase",
  "multiline",
  "dotAll",
  "unicode",
  "unicodeSets",
  "sticky",
];

/** A string of flags, as it was read. */
export interface Flags {
  /** Those of `i m s u v`, which bear on what matches, and those of `d g y`. */
  readonly meaning: string;
  readonly modes: string;
  /** All of them, in order. */
  readonly sorted: string;
  /** One for each of `FLAG_NAMES`. */
  readonly bits: number;
  readonly global: boolean;
  /** `Call.Anchored` under the flag y, and otherwise 0. */
  readonly sticky: number;
  readonly settings: Settings;
}

/** There are only so many strings of flags, and a library uses a few of them over and over. */
const knownFlags = /* @__PURE__ */ new Map<string, Flags>();
const MOST_KNOWN = 256;

/** Throws what RegExp would. */
export function readFlags(flags: string): Flags {
  let known = knownFlags.get(flags);
  if (known === undefined) {
    checkFlags(flags);
    const settings = resolveOptions(optionsOf(flags, undefined));
    const bits = FLAG_NAMES.reduce((all, _, i) => all | (Number(flags.includes(FLAGS[i])) << i), 0);
    known = {
      meaning: only("imsuv", flags),
      modes: only("dgy", flags),
      sorted: spellFlags(bits),
      bits,
      global: flags.includes("g"),
      sticky: flags.includes("y") ? Call.Anchored : 0,
      settings,
    };
    if (knownFlags.size < MOST_KNOWN) knownFlags.set(flags, known);
  }
  return known;
}

export function spellFlags(bits: number): string {
  return [...FLAGS].filter((_, i) => bits & (1 << i)).join("");
}

function checkFlags(flags: string): void {
  for (let at = 0; at < flags.length; at++) {
    const flag = flags[at];
    if (!FLAGS.includes(flag) || flags.indexOf(flag) < at || (flag === "u" && flags.includes("v"))) {
      throw new SyntaxError(`flags may hold d, g, i, m, s, y and u or v, once each, not ${describe(flags)}`);
    }
  }
}

/** Those of `flags` that are `among` these, in order. */
export function only(among: string, flags: string): string {
  let kept = "";
  for (let at = 0; at < among.length && kept.length < flags.length; at++)
    if (flags.includes(among[at])) kept += among[at];
  return kept;
}

export function optionsOf(flags: string, limits: RegexOptions["limits"]): RegexOptions {
  return {
    dialect: "javascript",
    ignoreCase: flags.includes("i"),
    multiline: flags.includes("m"),
    dotAll: flags.includes("s"),
    unicode: flags.includes("v") ? "sets" : flags.includes("u"),
    indices: flags.includes("d"),
    limits,
  };
}

/** The flags, of `i m s u v`, that stand for options. */
export function flagsOf({ ignoreCase, multiline, newline, dotAll, unicode }: Settings): string {
  const unicodeFlag = unicode === "sets" ? "v" : unicode ? "u" : "";
  return (ignoreCase ? "i" : "") + (multiline || newline ? "m" : "") + (dotAll ? "s" : "") + unicodeFlag;
}
