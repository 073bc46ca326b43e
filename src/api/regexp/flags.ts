// Between RegExp's flags and our options.

import { describe } from "../../arguments.ts";
import type { RegexOptions, Settings } from "../../syntax/options.ts";

const FLAGS = "dgimsuvy";

/** Throws what RegExp would. */
export function checkFlags(flags: string): void {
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
