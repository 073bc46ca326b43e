// One seeded round on texts too long for brute force: every prefilter and shortcut against the plain NFA.
// Snippets that may match are set in filler at random gaps, so they fall at every alignment and across windows.

import { deepStrictEqual } from "node:assert";
import { Locale, Regex, RegexSet } from "../../src/index.ts";
import { observeRegex, observeSet } from "./differential.ts";
import { compileWith, type Setup } from "./engines.ts";
import { randomAlphabet, randomPattern, randomRun, randomText } from "./generate.ts";
import { Random } from "./random.ts";

const PLAIN: Setup = { tuning: { bounds: "nfa", warmup: -1, groups: "backward", patience: 2 ** 30 } };
const FILLERS = ["z", "zq y", "zzzzzzzzzzzz\n", "zzz\r\n", "zяz", "zzzzšĊŢ", "zzzzzzzzzzzzzzzzzzzzzzzz𝒜"];

/** Returns how many matches were compared. */
export function checkLongRound(seed: number) {
  const random = new Random(Math.imul(seed, 0x85ebca6b));
  const alphabet = randomAlphabet(random);
  const word = (min, max) => random.list(min, max, () => random.pick(alphabet)).join("");
  const shortest = 1 + random.below(14);
  const words = random.chance(0.35) ? random.list(1, random.pick([1, 5, 90]), () => word(shortest, shortest + 4)) : [];
  const isSet = random.chance(0.2);
  const parts = words.map((each) => each.replace(/[.(]/g, "\\$&"));
  if (parts.length === 0 && random.chance(0.2)) parts.push(randomRun(random, alphabet));
  if (parts.length === 0) parts.push(...random.list(1, isSet ? 3 : 1, () => randomPattern(random, alphabet, false)));
  const options = {
    dialect: "enhanced",
    indices: true,
    ignoreCase: random.chance(0.3),
    newline: random.chance(0.3),
    wholeWord: random.chance(0.1),
    locale: random.chance(0.1) ? Locale.C : Locale.unicode,
  };
  const make = (all) => (isSet ? new RegexSet(parts, all) : new Regex(parts.join("|"), all));
  const plain = compileWith(PLAIN, options, make);
  const setups = (["cheapest", "probes", "hashed", "interleaved"] as const).map(
    (scanner): Setup => ({
      tuning: {
        scanner,
        warmup: 0,
        usesIndexOf: random.chance(0.3),
        windowSize: random.pick([16, 33, 64, 100, 257, 4096]),
        patience: random.pick([0, 8, 4096]),
      },
      limits: random.chance(0.25) ? { dfaCache: 500 + random.below(5000) } : undefined,
    }),
  );
  const matchers = setups.map((setup) => compileWith(setup, options, make));

  let matches = 0;
  for (let round = 0; round < 3; round++) {
    const filler = [...random.pick(FILLERS)];
    const gap = random.pick([2, 20, 150]);
    const snippet = () =>
      words.length > 0 && random.chance(0.6) ? random.pick(words) : randomText(random, alphabet, 20);
    const pieces = random
      .list(1, 24, () => [random.list(0, gap, () => random.pick(filler)).join(""), snippet()])
      .flat();
    const bytes = Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
    const text = random.chance(0.5) ? bytes : pieces.map((piece) => Buffer.from(piece).toString()).join("");
    const at = random.chance(0.3) ? { start: random.below(text.length + 1) } : undefined;
    const lineOptions = { invert: random.chance(0.1), crlf: random.chance(0.7) };
    const observe = (matcher) =>
      isSet ? observeSet(matcher, text, lineOptions) : observeRegex(matcher, text, at, lineOptions);
    const expected = observe(plain);
    matches += expected.findAll.length;
    for (const [i, matcher] of matchers.entries()) {
      try {
        deepStrictEqual(observe(matcher), expected);
      } catch (cause) {
        throw new Error(JSON.stringify({ seed, round, parts, setup: setups[i], at, lineOptions }), { cause });
      }
    }
  }
  return matches;
}
