// One seeded round of arbitrary shell patterns against the reference.

import { Glob, Locale, RegexError } from "../../src/index.ts";
import { parseGlobs } from "../../src/syntax/glob.ts";
import { resolveGlobOptions } from "../../src/syntax/glob-options.ts";
import { compileWith, ENGINES } from "./engines.ts";
import { randomText } from "./generate.ts";
import { Random } from "./random.ts";
import { Reference } from "./reference.ts";

const PIECES = [
  ..."aab..//**??[]!^-\\|é\n\ud800",
  "**",
  "/**/",
  "[a-b]",
  "[!a]",
  "[[:alpha:]]",
  "[[.ab.]]",
  "[[=",
  "[:",
];
const FLAGS = ["pathname", "period", "noEscape", "ignoreCase", "leadingDir", "alternatives", "globstar"];
const LOCALES = [Locale.unicode, Locale.unicode, Locale.C, Locale.define({ order: [["a", "é"], ["ab"], ["b"]] })];

/** Returns how many names matched. */
export function checkGlobRound(seed: number) {
  const random = new Random(Math.imul(seed, 0xc2b2ae35));
  const sources = random.list(1, 3, () => random.list(0, 6, () => random.pick(PIECES)).join(""));
  const flags = Object.fromEntries(FLAGS.map((name) => [name, random.chance(0.4)]));
  const options = { ...flags, dialect: random.pick(["posix", "hpux"]), locale: random.pick(LOCALES) };
  const engine = random.pick(Object.keys(ENGINES));
  let glob: Glob;
  try {
    glob = compileWith(ENGINES[engine], options, (all) => new Glob(sources, all));
  } catch (error) {
    if (error instanceof RegexError) return 0;
    throw new Error(JSON.stringify({ seed, sources, flags }), { cause: error });
  }
  const pattern = parseGlobs(sources, resolveGlobOptions(options));
  let matched = 0;
  for (let i = 0; i < 8; i++) {
    const name = randomText(random, ["a", "b", ".", "/", "A", "é"], 6);
    const expected = new Reference(name, options.locale === Locale.C).matching([pattern]).length > 0;
    if (glob.test(name) !== expected) throw new Error(JSON.stringify({ seed, sources, flags, engine, name, expected }));
    if (expected) matched++;
  }
  return matched;
}
