// The cache of compiled patterns.

import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { recent } from "../../src/api/recent.ts";
import { fnmatch, LimitError, LinearRegExp, Locale, Regex, RegexError } from "../../src/index.ts";

const matcherOf = (source: string, options = {}) => new Regex(source, options).compiled.matcher;

function countingMaker(weight = 0) {
  const made: string[] = [];
  return { made, make: (source: string) => made.push(source), same: Object.is, weigh: () => weight };
}

test("a pattern that is made again is not compiled again, even a long one", () => {
  const long = Array.from({ length: 3000 }, (_, i) => `word${i}`).join("|");
  for (const source of ["a+", long, "__proto__", "constructor", "0"]) {
    expect(new Set([1, 2].map(() => matcherOf(source, { limits: { nesting: 9 } }))).size).toBe(1);
  }
});

test("each option that bears on a match keeps patterns apart", () => {
  const perl = [{}, { multiline: true }, { dotAll: true }, { unicode: true }].map((more) => ({
    dialect: "perl",
    ...more,
  }));
  const options = [
    ...[{}, { syntax: "basic" }, { ignoreCase: true }, { newline: true }, { wholeWord: true }, { wholeLine: true }],
    ...[{ locale: Locale.C }, { limits: { backtrackSteps: 5 } }, { limits: { programSize: 4_000_000 } }, ...perl],
  ];
  expect(new Set(options.map((each) => matcherOf("a.", each))).size).toBe(options.length);
  expect([new Regex("a*").test("b"), fnmatch("a*", "b")]).toEqual([true, false]);
});

test("nothing that a caller can see is shared", () => {
  const [one, other] = [new Regex("(\\d)", { indices: true }), new Regex("(\\d)")];
  (one.warnings as string[]).length = 0;
  Object.assign(one, { source: "changed" });
  expect([other.source, other.warnings.length, new Regex("(\\d)").warnings.length]).toEqual(["(\\d)", 1, 1]);
  expect([one.exec("d")?.indices?.[1], other.exec("d")?.indices]).toEqual([[0, 1], undefined]);

  const [first, second, third] = ["g", "g", "yd"].map((flags) => new LinearRegExp("(?<n>\\d)", flags));
  const [ups, downs] = ["123456789", "987654321"];
  const pairs = Array.from(ups, () => `${first.exec(ups)?.groups?.n}${second.exec(downs)?.groups?.n}`);
  expect(pairs.join(" ")).toBe("19 28 37 46 55 64 73 82 91");
  first.compile("x");
  expect([second.source, third.flags, third.lastIndex, third.test("1")]).toEqual(["(?<n>\\d)", "dy", 0, true]);
});

test("limits that are changed after use do not change what was kept", () => {
  const limits = { programSize: 100 };
  expect(new Regex("a{50}", { limits }).test("a")).toBe(false);
  limits.programSize = 10;
  expect(() => new Regex("a{50}", { limits })).toThrow(LimitError);
});

test("a bad pattern fails each time", () => {
  for (let i = 0; i < 2; i++) expect(() => new Regex("a(")).toThrow(RegexError);
  expect(new Regex("a(", { syntax: "basic" }).test("a(")).toBe(true);
});

test("what is in use stays, and the rest makes room", () => {
  const maker = countingMaker();
  recent(maker, "cold", null);
  for (let i = 0; i < 10_000; i++) {
    if (i % 500 === 0) recent(maker, "hot", null);
    recent(maker, `once ${i}`, null);
  }
  for (const source of ["cold", "once 9999"]) recent(maker, source, null);
  const times = (source: string) => maker.made.filter((each) => each === source).length;
  expect(["hot", "cold", "once 9999"].map(times)).toEqual([1, 2, 1]);
});

test("one source is kept with only so many settings, so looking it up stays quick", () => {
  let compared = 0;
  const maker = { make: (_, settings) => settings, same: (a, b) => ++compared > 0 && a === b, weigh: () => 0 };
  for (let settings = 0; settings < 1000; settings++) expect(recent(maker, "one source", settings)).toBe(settings);
  expect(compared).toBeLessThanOrEqual(16 * 1000);
});

test("it is bounded by size, and what is too heavy pushes nothing out", () => {
  const [light, heavy, tooHeavy] = [0, 200_000, 2 ** 20].map(countingMaker);
  recent(light, "kept", null);
  for (let i = 0; i < 2; i++) recent(tooHeavy, "huge", null);
  recent(light, "kept", null);
  for (let i = 0; i < 40; i++) recent(heavy, `${i % 20}`, null);
  expect([light, heavy, tooHeavy].map(({ made }) => made.length)).toEqual([1, 40, 2]);
});

/** Megabytes that are still held after `work` has run against the built package. */
function heldAfter(work: string) {
  const code = `
    import { fnmatch, LinearRegExp, Regex } from "${new URL("../../build/index.js", import.meta.url)}";
    const held = async () => {
      await new Promise((resolve) => setTimeout(resolve));
      gc(), gc();
      return (process.memoryUsage().heapUsed + process.memoryUsage().external) / 2 ** 20;
    };
    new Regex("a+b").test("ab");
    const before = await held();
    (() => { ${work} })();
    console.log((await held()) - before);`;
  return Number(execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "--eval", code], { env: {} }));
}

test.each(["new Regex(source).test('x')", "new LinearRegExp(source).test('x')", "fnmatch(source, 'x')"])(
  "%s does not keep the file that its source was cut from",
  (use) => {
    const work = `for (let i = 0; i < 8; i++) {
      const rule = "a rather long rule, [a-z0-9_.@%+=:,-]+ number " + i;
      const source = rule.padEnd(2 ** 23).slice(0, rule.length);
      ${use};
    }`;
    expect(heldAfter(work)).toBeLessThan(6);
  },
);

test("a kept pattern does not keep the texts that it searched", () => {
  const work = `for (let i = 0; i < 8; i++) {
    const text = ("id" + i + "=1").padStart(2 ** 23);
    new Regex("id" + i + "=([0-9]+)").exec(text);
    new LinearRegExp("id" + i + "=([0-9]+)", "g").exec(text.slice(-100));
    new LinearRegExp("a").test("a");
  }`;
  expect(heldAfter(work)).toBeLessThan(12);
});

test.each(["([a-z]+|[0-9]+)", "[[:alpha:]_]+", "\\<id\\>"])("many patterns like %s take bounded memory", (source) => {
  const work = `for (let i = 0; i < 5000; i++) {
    new Regex(${JSON.stringify(source)} + " " + i, { dialect: "gnu", limits: { memory: 2 ** 22 } }).exec("é id " + i);
  }`;
  expect(heldAfter(work)).toBeLessThan(24);
});
