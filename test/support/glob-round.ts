// One seeded round of shell patterns: arbitrary text against the reference, and a well-formed tree against its model.

import { Glob, Locale, RegexError } from "../../src/index.ts";
import { parseGlobs } from "../../src/syntax/glob.ts";
import { resolveGlobOptions } from "../../src/syntax/glob-options.ts";
import { compileWith, ENGINES } from "./engines.ts";
import { randomText } from "./generate.ts";
import { drawItems, spell, wordCount, wordMatches, wordsOf } from "./glob-model.ts";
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
  ..."{},()",
  "{a,",
  "{,b}",
  "{1..3}",
  "@(",
  "!(",
  "*(a|",
  "+(b)",
  "?(a/)",
];
const FLAGS = [
  "pathname",
  "period",
  "noEscape",
  "ignoreCase",
  "leadingDir",
  "alternatives",
  "globstar",
  "braces",
  "extended",
];
const MOST_WORDS = 200;
const LOCALES = [Locale.unicode, Locale.unicode, Locale.C, Locale.define({ order: [["a", "é"], ["ab"], ["b"]] })];

/** Returns how many names matched. */
export function checkGlobRound(seed: number) {
  const random = new Random(Math.imul(seed, 0xc2b2ae35));
  return checkArbitrary(seed, random) + checkWellFormed(seed, random);
}

function checkWellFormed(seed: number, random: Random) {
  const items = drawItems(random);
  if (wordCount(items) > MOST_WORDS) return 0;
  const [source, words] = [spell(items), wordsOf(items)];
  const rules = { pathname: random.chance(0.5), period: random.chance(0.5) };
  const engine = random.pick(Object.keys(ENGINES));
  const options = { ...rules, braces: true, extended: true };
  const glob = compileWith(ENGINES[engine], options, (all) => new Glob(source, all));
  let matched = 0;
  for (let i = 0; i < 24; i++) {
    const name = random.list(0, 5, () => random.pick("aabb./1é")).join("");
    const expected = words.some((word) => wordMatches(word, name, rules));
    if (glob.test(name) !== expected) throw new Error(JSON.stringify({ seed, source, rules, engine, name, expected }));
    if (expected) matched++;
  }
  return matched;
}

function checkArbitrary(seed: number, random: Random) {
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
