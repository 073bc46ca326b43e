// Counts work, not time: the module's steps, and the units that the host reads, searches or copies. Ten times the text
// takes about ten times the work, where quadratic work would take a hundred. The bound between them leaves room for a
// prefilter that tries for a while and gives up.

import { describe, expect, test } from "vitest";
import { withTuning } from "../../src/compile/tuning.ts";
import { engine } from "../../src/engine/wasm/instance.ts";
import { Glob, LinearRegExp, Regex, RegexSet } from "../../src/index.ts";
import { Random } from "../support/random.ts";

const SMALL = 10_000;

/** The units that `run` reads through String's methods. Copies into the module count among its steps. */
function hostWork(run: () => void) {
  const { charCodeAt, indexOf, lastIndexOf } = String.prototype;
  let work = 0;
  Object.assign(String.prototype, {
    charCodeAt(at) {
      work++;
      return charCodeAt.call(this, at);
    },
    indexOf(needle, from = 0) {
      const found = indexOf.call(this, needle, from);
      work += 1 + Math.max((found < 0 ? this.length : found) - from, 0) / 16;
      return found;
    },
    lastIndexOf(needle, from = this.length) {
      const found = lastIndexOf.call(this, needle, from);
      work += 1 + (from - found) / 16;
      return found;
    },
  });
  try {
    run();
  } finally {
    Object.assign(String.prototype, { charCodeAt, indexOf, lastIndexOf });
  }
  return work;
}

/** Once with the shortcuts that wait for a warm-up still at rest, and once with them at work from the start. */
function expectLinear(run: (size: number) => void) {
  for (const tuning of [{}, { walkWarmup: 0, inPlace: "at once" }] as const) {
    const [small, large] = [SMALL, 10 * SMALL].map((size) => {
      const before = engine().exports.steps();
      const work = hostWork(() => withTuning({ warmup: 500, windowSize: 2048, ...tuning }, () => run(size)));
      return work + engine().exports.steps() - before;
    });
    expect(small).toBeGreaterThan(0);
    expect(large).toBeLessThan(25 * small);
  }
}

const repeat = (unit: string, size: number) => unit.repeat(size / unit.length);
function randomLetters(size: number) {
  const random = new Random(3);
  return random.list(size, size, () => random.pick("ab")).join("");
}

const FAMILIES: [pattern: string, text: (size: number) => string][] = [
  [".*[^A-Z]|[A-Z]", (size) => repeat("A", size)],
  [".*[^Ж]|(Ж)", (size) => repeat("Ж", size)],
  ["(a|aa)*b|a", (size) => repeat("a", size)],
  ["a|(aaa)*b|(aaaaa)*c", (size) => repeat("a", size)],
  ["(a[ab]*c)?", (size) => repeat("ab", size)],
  ["(a)(b[ab]*c)?", (size) => repeat("ab", size)],
  ["^([a-z]+ ?)+$", (size) => `${repeat("a", size)}!`],
  ["(x+x+)+y", (size) => `${repeat("x", size)} y`],
  [".*.*=.*", (size) => `x=${repeat("x", size)}`],
  [" +$", (size) => `x${repeat(" ", size)}`],
  ["[ ]+x[ ]", (size) => `${repeat(" ", size)}x`],
  ["[A-Z].*needlework", (size) => repeat("needlework", size)],
  ["[0-9][a-z]*needlework", (size) => repeat("needlework", size)],
  ["needlework[a-z]*!", (size) => repeat("needlework", size)],
  ["(a*)(a*)(a*)b|(a*)(a*)c", (size) => `${repeat("a", size)}c`],
  ["^(.*)a(.*)a(.*)b(.*)$", (size) => `aab${repeat("a", size)}`],
  ["(a|ab|b)*(b*)", (size) => repeat("ab", size)],
  ["a[ab]{18}c|b", randomLetters],
  ["Zebra|Quagga", (size) => repeat("Zebra-----", size)],
  ["[a-z]+Q", (size) => repeat(`${"a".repeat(499)}Q`, size)],
];

const OPERATIONS: Record<string, (regex: Regex, text: string) => unknown> = {
  count: (regex, text) => regex.count(text),
  "findAll in bytes": (regex, text) => [...regex.findAll(Buffer.from(text))],
  matchAll: (regex, text) => [...regex.matchAll(text)],
  replaceAll: (regex, text) => regex.replaceAll(text, "<$1>"),
  split: (regex, text) => regex.split(text),
  lines: (regex, text) => [...regex.lines(`${text}\n${text}`)],
  "String.replace": (regex, text) => text.replace(regex.asRegExp("g"), "-"),
  "String.split": (regex, text) => text.split(regex.asRegExp()),
};

describe.each(FAMILIES)("%s", (pattern, textOf) => {
  test.each(Object.keys(OPERATIONS))("%s", (name) => {
    expectLinear((size) => OPERATIONS[name](new Regex(pattern), textOf(size)));
  });
});

const FIRST_MATCH_FAMILIES: typeof FAMILIES = [
  ["^(\\w+\\s?)+$", (size) => `${repeat("a", size)}!`],
  ["(.*?),(.*?),(.*?);", (size) => `;${repeat("a,", size)}`],
  ["(.*?),(.*?),(.*?);", (size) => `${repeat("a,", size)};`],
  ["a(?=.*z)", (size) => `${repeat("a", size)}z`],
  ["a(?=.*z)", (size) => `z${repeat("a", size)}`],
  ["a(?!.*z)", (size) => repeat("a", size)],
  ["a.*?z|a+?", (size) => repeat("a", size)],
  ["(?<!z.*)a", (size) => repeat("a", size)],
  ["(?<=z.*)(a)", (size) => `z${repeat("a", size)}`],
  ["\\B(?=(?:\\d{3})+(?!\\d))", (size) => repeat("1", size)],
  ["<!--(?:(?!-->)[^])*-->", (size) => `-->${repeat("<!--a", size)}`],
  ["<!--(?:(?!-->)[^])*-->", (size) => `${repeat("<!--a", size)}-->`],
  ["(?=a*(?<=^a*)b)a", (size) => `${repeat("a", size)}b`],
  ["^(?=.*a)(?=.*b)(?!.*c).+$", (size) => `${repeat("a", size)}b`],
  ["(a*?)*?b|(a)", (size) => repeat("a", size)],
  ["(?:(a)|(b)|(ab))*c", (size) => `${repeat("ab", size)}c`],
  ["x[^y]{0,1000}y|x", (size) => repeat("x", size)],
  [".*[^A-Z]|([A-Z])", (size) => repeat("A", size)],
];

describe.each(["javascript", "perl"] as const)("in %s", (dialect) => {
  describe.each(FIRST_MATCH_FAMILIES)("%s", (pattern, textOf) => {
    const source = dialect === "perl" ? pattern.replace("[^]", "(?s:.)") : pattern;
    test.each(Object.keys(OPERATIONS))("%s", (name) => {
      expectLinear((size) => OPERATIONS[name](new Regex(source, { dialect }), textOf(size)));
    });
  });
});

const STRING_METHODS: Record<string, (regExp: RegExp, text: string) => unknown> = {
  match: (regExp, text) => text.match(regExp),
  matchAll: (regExp, text) => [...text.matchAll(regExp)],
  replaceAll: (regExp, text) => text.replaceAll(regExp, () => "-"),
  split: (regExp, text) => text.split(regExp),
  "a loop of exec": (regExp, text) => {
    for (let match = regExp.exec(text); match !== null; match = regExp.exec(text))
      if (match[0] === "") regExp.lastIndex++;
  },
};

describe.each(FIRST_MATCH_FAMILIES)("LinearRegExp %s", (pattern, textOf) => {
  test.each(Object.keys(STRING_METHODS))("%s", (name) => {
    expectLinear((size) => STRING_METHODS[name](new LinearRegExp(pattern, "g"), textOf(size)));
  });
});

test("sticky rules as a lexer, though the first matches further on", () => {
  expectLinear((size) => {
    const rules = ["//[^\n]*", "[a-z]+", " +", '"[^"]*"', "[=;]"].map((source) => new Regex(source).asRegExp("y"));
    const text = repeat('u = "http://h/pq"; u', size);
    let at = 0;
    const takes = (rule: RegExp) => {
      rule.lastIndex = at;
      return rule.exec(text) !== null;
    };
    for (let rule = rules.find(takes); rule !== undefined; rule = rules.find(takes)) at = rule.lastIndex;
    expect(at).toBe(size);
  });
});

test("a set as a lexer", () => {
  expectLinear((size) => {
    expect([...new RegexSet(["a*b", "a", "(aa)*c"]).findAll(repeat("a", size))]).toHaveLength(size);
  });
});

test("a set as a classifier", () => {
  expectLinear((size) => expect(new RegexSet(["a.*b", "a+", "c"]).matches(repeat("a", size))).toEqual([1]));
});

test("a glob with many stars", () => {
  expectLinear((size) => expect(new Glob(`${"*a".repeat(30)}*b*`).test(repeat("a", size))).toBe(false));
});

test.each(["string", "bytes"])("a loop of find with start, on %s", (kind) => {
  expectLinear((size) => {
    const regex = new Regex("[0-9]+");
    // Both sizes are too long for the text to be held between calls.
    const words = repeat("wörd 1234 ", 7 * size);
    const text = kind === "bytes" ? Buffer.from(words) : words;
    let count = 0;
    for (let match = regex.find(text); match !== null; match = regex.find(text, { start: match.end })) count++;
    expect(count).toBe(0.7 * size);
  });
});

test("doubled words", () => {
  expectLinear((size) => {
    const text = repeat("one two two three is", size);
    expect(new Regex("\\<(\\w+) \\1\\>", { dialect: "gnu" }).count(text)).toBe(size / 20);
  });
});
