// Draws the options, patterns and arguments that the rounds share.

import { Locale, type RegexOptions, type Text } from "../../src/index.ts";
import { randomPattern } from "../support/generate.ts";
import type { Random } from "../support/random.ts";
import { Reference } from "../support/reference.ts";
import { firstMatchPattern } from "./first-match-patterns.ts";
import type { Query } from "./operations.ts";
import { isPosix, type Member } from "./oracles/oracle.ts";
import { HAS_PCRE2 } from "./oracles/pcre2.ts";

export const FAMILIES = ["posix", "javascript", "perl"] as const;
export type Family = (typeof FAMILIES)[number];

const TEMPLATES = ["", "-", "<$&>", "[$1|$2]", "é$$$01$10", "$3$", "$`|$'"];

export function drawOptions(random: Random, family: Family): RegexOptions {
  const common = { ignoreCase: random.chance(0.2), indices: random.chance(0.7) };
  if (family === "posix") {
    const locale = random.chance(0.08) ? Locale.C : Locale.unicode;
    const [wholeWord, wholeLine] = [random.chance(0.05), random.chance(0.04)];
    return { dialect: "enhanced", ...common, newline: random.chance(0.2), wholeWord, wholeLine, locale };
  }
  const unicode = random.pick(family === "perl" ? [false, false, true] : [false, false, false, true, true, "sets"]);
  return { dialect: family, ...common, multiline: random.chance(0.2), dotAll: random.chance(0.2), unicode };
}

export function drawMember(random: Random, alphabet: string[], options: RegexOptions, backtracks: boolean): Member {
  const isFirstMatch = !isPosix({ source: "", options });
  const source = isFirstMatch
    ? firstMatchPattern(random, alphabet, options, backtracks)
    : randomPattern(random, alphabet, backtracks);
  return { source, options };
}

/** The options of each member of a set: the same for all, or each its own, of any dialect. */
export function drawSetOptions(random: Random, family: Family): () => RegexOptions {
  const shared = drawOptions(random, family);
  if (family === "posix" ? random.chance(0.7) : random.chance(0.4)) return () => shared;
  const others =
    family === "posix" || random.chance(0.4) ? [] : FAMILIES.filter((name) => name !== "perl" || HAS_PCRE2);
  return () => ({ ...drawOptions(random, random.pick([family, ...others])), locale: undefined });
}

export function drawFlags(random: Random) {
  return random.pick(["", "g", "g", "y", "gy"]) + random.pick(["", "d"]);
}

export function drawQuery(random: Random, text: Text, [member]: Member[]): Query {
  const lineOptions = { invert: random.chance(0.2), crlf: random.chance(0.7) };
  const template = TEMPLATES[random.below(TEMPLATES.length - (text.length > 100 ? 1 : 0))];
  if (member === undefined || random.chance(0.7)) return { text, lineOptions, template };
  const anchored = random.chance(0.3);
  // Only the POSIX dialects say what a start inside a character means.
  const anywhere = isPosix(member) && !anchored;
  const start = anywhere ? random.below(text.length + 1) : random.pick(new Reference(text, false).offsets);
  const edges =
    member.options.dialect === "javascript" ? {} : { notBol: random.chance(0.3), notEol: random.chance(0.3) };
  return { text, at: anchored ? { start, anchored, ...edges } : { start, ...edges }, lineOptions, template };
}
