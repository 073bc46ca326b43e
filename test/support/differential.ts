// One seeded round: a pattern or a set, a few texts, and every operation checked against the reference.

import { deepStrictEqual } from "node:assert";
import { LimitError, Locale, Regex, RegexError, RegexSet } from "../../src/index.ts";
import { resolveOptions } from "../../src/syntax/options.ts";
import { parseRegex } from "../../src/syntax/regex.ts";
import { compileWith, ENGINES } from "./engines.ts";
import { randomAlphabet, randomNoise, randomPattern, randomText } from "./generate.ts";
import { Random } from "./random.ts";
import { Reference } from "./reference.ts";

const spansOf = (match) => match?.indices.map((span) => span ?? null) ?? null;

/** Several times as quick as the platform's comparison, on nested arrays. */
function alike(left, right) {
  if (!Array.isArray(left) || !Array.isArray(right)) return left === right;
  return left.length === right.length && left.every((item, i) => alike(item, right[i]));
}

/** Likewise for `Array.from`. */
function collect(items, pick) {
  const picked = [];
  for (const item of items) picked.push(pick(item));
  return picked;
}

function observeLines(matcher, text, lineOptions) {
  const lines = collect(matcher.lines(text, lineOptions), ({ start, end, number }) => [start, end, number]);
  return { lines, lineCount: matcher.countLines(text, lineOptions) };
}

export function observeRegex(regex, text, at, lineOptions) {
  const found = regex.find(text, at);
  return {
    test: regex.test(text, at),
    find: found && [found.start, found.end],
    exec: spansOf(regex.exec(text, at)),
    count: regex.count(text, at),
    findAll: collect(regex.findAll(text, at), ({ start, end }) => [start, end]),
    matchAll: collect(regex.matchAll(text, at), spansOf),
    ...observeLines(regex, text, lineOptions),
  };
}

export function observeSet(set, text, lineOptions) {
  return {
    test: set.test(text),
    matches: set.matches(text),
    findAll: collect(set.findAll(text), ({ start, end, pattern }) => [start, end, pattern]),
    ...observeLines(set, text, lineOptions),
  };
}

function expectation(reference, patterns, isSet, at, lineOptions) {
  const all = reference.matches(patterns, at);
  const lines = reference.lines(patterns, lineOptions);
  const common = { test: all.length > 0, lines, lineCount: lines.length };
  if (isSet) {
    const findAll = all.map(({ spans, pattern }) => [...spans[0], pattern]);
    return { ...common, matches: reference.matching(patterns), findAll };
  }
  return {
    ...common,
    find: all[0]?.spans[0] ?? null,
    exec: all[0]?.spans ?? null,
    count: all.length,
    findAll: all.map(({ spans }) => spans[0]),
    matchAll: all.map(({ spans }) => spans),
  };
}

function randomCase(random: Random) {
  const noisy = random.chance(0.15);
  const alphabet = noisy ? ["a", "b", "1", "-", "\n", "é", "*"] : randomAlphabet(random);
  const backrefs = random.chance(0.15);
  const isSet = random.chance(0.15);
  const source = () => (noisy ? randomNoise(random) : randomPattern(random, alphabet, backrefs));
  const options = {
    syntax: noisy ? random.pick(["extended", "extended", "basic", "basic", "literal"]) : "extended",
    dialect: noisy ? random.pick(["posix", "gnu", "hpux", "enhanced"]) : "enhanced",
    ignoreCase: random.chance(0.2),
    newline: random.chance(0.2),
    wholeWord: random.chance(0.04),
    wholeLine: random.chance(0.04),
    indices: true,
    locale: random.chance(0.08) ? Locale.C : Locale.unicode,
  };
  return { alphabet, backrefs, isSet, options, sources: isSet ? random.list(0, 4, source) : [source()] };
}

/** Returns how many pairs of pattern and text were compared. Throws on a difference, with all needed to repeat it. */
export function checkRound(seed: number, texts = 8) {
  const engines = Object.keys(ENGINES);
  const random = new Random(Math.imul(seed, 0x9e3779b1));
  const { alphabet, backrefs, isSet, options, sources } = randomCase(random);
  const context: Record<string, unknown> = {
    seed,
    sources,
    options: { ...options, locale: options.locale === Locale.C ? "C" : "unicode" },
  };
  let compared = 0;
  try {
    const patterns = sources.map((source) => parseRegex(source, resolveOptions(options)));
    const make = (all) => (isSet ? new RegexSet(sources, all) : new Regex(sources[0], all));
    const matchers = engines.map((name) => compileWith(ENGINES[name], options, make));
    for (; compared < texts; compared++) {
      const text = randomText(random, alphabet, compared === texts - 1 && !backrefs ? 44 : 10);
      const plain = isSet || random.chance(0.7);
      const at = plain
        ? undefined
        : { start: random.below(text.length + 1), notBol: random.chance(0.3), notEol: random.chance(0.3) };
      const lineOptions = { invert: random.chance(0.2), crlf: random.chance(0.7) };
      const expected = expectation(new Reference(text, options.locale === Locale.C), patterns, isSet, at, lineOptions);
      Object.assign(context, { text: typeof text === "string" ? text : [...text], at, lineOptions });
      for (const [i, matcher] of matchers.entries()) {
        context.engine = engines[i];
        const observed = isSet ? observeSet(matcher, text, lineOptions) : observeRegex(matcher, text, at, lineOptions);
        for (const key in expected) if (!alike(observed[key], expected[key])) deepStrictEqual(observed, expected);
      }
    }
  } catch (error) {
    const refused = error instanceof RegexError && context.engine === undefined;
    if (!refused && !(error instanceof LimitError)) throw new Error(JSON.stringify(context), { cause: error });
  }
  return compared;
}
