// Every engine and shortcut against something slower and plainer.

import { describe, expect, test } from "vitest";
import { withTuning } from "../../src/compile/tuning.ts";
import { Path } from "../../src/engine/paths.ts";
import { engine } from "../../src/engine/wasm/instance.ts";
import { Regex } from "../../src/index.ts";
import { FAMILIES } from "../fuzz/draw.ts";
import { HAS_PCRE2 } from "../fuzz/oracles/pcre2.ts";
import { checkLargeRound } from "../fuzz/rounds/large.ts";
import { checkLongRound } from "../fuzz/rounds/long.ts";
import { checkShortRound } from "../fuzz/rounds/short.ts";
import { checkSizeRound } from "../fuzz/rounds/sizes.ts";
import { checkStreamRound } from "../fuzz/rounds/streams.ts";
import { routeCounts } from "../fuzz/routes.ts";
import { compileWith, ENGINES } from "../support/engines.ts";
import { checkGlobRound } from "../support/glob-round.ts";
import { timesTaken } from "../support/paths.ts";
import { Random } from "../support/random.ts";

const spansOf = (regex: Regex, text: string | Uint8Array) =>
  Array.from(regex.findAll(text), ({ start, end }) => `${start} ${end}`).join();

describe.each(FAMILIES)("in %s", (family) => {
  test.skipIf(family === "perl" && !HAS_PCRE2).each([
    ["every engine agrees with the oracle on short texts", checkShortRound, 250, 1000],
    ["and with the slow engine on longer ones", checkLongRound, 60, 140],
    ["and on counts around the size of a vector or a block", checkSizeRound, 25, 100],
    ["the default tuning agrees on large work", checkLargeRound, 1, 1000],
    ["a stream gives what the whole text does", checkStreamRound, 60, 200],
  ])("%s", async (_, check, seeds, fewest) => {
    let compared = 0;
    for (let seed = 1; seed <= seeds; seed++) compared += await check(seed, family);
    expect(compared).toBeGreaterThan(fewest);
  });
});

test.each([2, 16, 17, 40])("a walk takes a run of %i that begins with the character that follows it", (count) => {
  const regex = compileWith(ENGINES.walk, {}, (options) => new Regex(`^([^;]{${count}})a(x*)$`, options));
  const run = `a${"b".repeat(count - 1)}`;
  const parse = () => expect(regex.exec(`${run}axx`)?.slice(1)).toEqual([run, "xx"]);
  expect(timesTaken(Path.Walk, parse)).toBe(1);
});

test("every engine agrees with brute force on random shell patterns", () => {
  let matches = 0;
  for (let seed = 1; seed <= 1000; seed++) matches += checkGlobRound(seed);
  expect(matches).toBeGreaterThan(300);
});

describe.each([
  ["needle", {}, "needle"],
  ["needle", { ignoreCase: true }, "NeEdLe"],
  ["one|three|seventeen", {}, "seventeen"],
  ["[0-9]{2}:[0-9]{2}", {}, "12:34"],
  ["[a-c]+@[a-c]+", {}, "abcabcabcabcabcabcabc@ab"],
  ["[0-9]+", {}, "123"],
  ["Шерлок", { ignoreCase: true }, "шерЛок"],
  ["a😀b.c", {}, "a😀b世c"],
])("%s %j at every offset", (pattern, options, match) => {
  // One byte is too little to hash.
  const scanners = (["probes", "hashed"] as const).filter((name) => name !== "hashed" || pattern !== "[0-9]+");
  test.each(scanners)("by %s", (scanner) => {
    const setup = { tuning: { warmup: 0, scanner, windowSize: 160 } };
    const regex = compileWith(setup, options, (all) => new Regex(pattern, all));
    const routes = { probes: [Path.Pair, Path.Probes], hashed: [Path.Hashed] }[scanner];
    const scans = () => routes.reduce((sum, path) => sum + routeCounts()[path], 0);
    const scansBefore = scans();
    for (let before = 0; before < 560; before++) {
      const text = `${"-".repeat(before)}${match}${"-".repeat((before * 7) % 90)}`;
      expect([...regex.findAll(text)]).toEqual([{ start: before, end: before + match.length, text: match }]);
      expect(regex.find(Buffer.from(text))).toMatchObject({ start: before, end: before + Buffer.byteLength(match) });
      expect(regex.countLines(text)).toBe(1);
    }
    expect(scans() - scansBefore).toBeGreaterThan(400);
  });
});

test.each([
  ["[<>&]", Path.Table],
  ["[<>&][a-z;]*", Path.Table],
  ["[a-z]+", Path.DenseRuns],
  ["[a-z]{2,3}", Path.DenseRuns],
])("%s on a long text takes its own loop, and agrees with the plain DFA", (pattern, path) => {
  const random = new Random(13);
  const words = random.list(30_000, 30_000, () =>
    random.chance(0.002) ? random.pick("<>&") : random.pick(["live", "nv ", "é "]),
  );
  const plain = compileWith(ENGINES["plain DFA"], {}, () => new Regex(pattern));
  for (const text of [words.join(""), Buffer.from(words.join(""))]) {
    const regex = compileWith({ tuning: { warmup: 0 } }, {}, () => new Regex(pattern));
    expect(timesTaken(path, () => expect(spansOf(regex, text)).toBe(spansOf(plain, text)))).toBeGreaterThan(0);
  }
});

test.each(["[^-]", "[^-]{1,7}", "[^-]{5}", "[^-]{17,33}", "[^-]{2,64}", "[^-]{60,65}"])(
  "%s takes runs longer than a block, and agrees with the plain DFA",
  (pattern) => {
    const random = new Random(5);
    const plain = compileWith(ENGINES["plain DFA"], {}, () => new Regex(pattern));
    for (const char of ["a", "я", "😀"]) {
      const text = random.list(60, 60, () => char.repeat(random.below(400))).join("-");
      const regex = compileWith({ tuning: { warmup: 0 } }, {}, () => new Regex(pattern));
      expect(spansOf(regex, text)).toBe(spansOf(plain, text));
      const expected = plain.count(text);
      const singly = timesTaken(Path.QuickMatch, () => expect(regex.count(text)).toBe(expected));
      if (pattern === "[^-]" && char.length === 1) expect(singly).toBeLessThan(text.length / 20);
    }
  },
);

test("a plan for text above ASCII is made only once there has been enough of it", () => {
  const regex = compileWith({ tuning: { warmup: 500, inPlace: "never" } }, {}, () => new Regex("need[^ ]e"));
  const scansOf = (line: string, times: number) =>
    timesTaken(Path.Pair, () => {
      for (let i = 0; i < times; i++) expect(regex.find(Buffer.from(`${line}needle`))?.text).toHaveLength(6);
    });
  expect(scansOf("hay ".repeat(50), 100)).toBeGreaterThan(0);
  expect(scansOf("сено ".repeat(20), 3)).toBe(0);
  expect(scansOf("сено ".repeat(20), 100)).toBeGreaterThan(0);
});

test("texts of a few words come to have a plan", () => {
  const regex = compileWith({ tuning: { warmup: 500 } }, {}, () => new Regex("([a-z])([A-Z])"));
  const search = () => {
    for (let i = 0; i < 400; i++) {
      const text = i % 8 === 0 ? "a few more words, and camelCase" : "a few more words, and no others";
      expect(regex.exec(text)?.[0]).toBe(i % 8 === 0 ? "lC" : undefined);
    }
  };
  expect(timesTaken(Path.ShortEntry, search)).toBeGreaterThan(100);
});

test("walks that keep failing close together leave the search to the DFA", () => {
  const setup = { tuning: { walkWarmup: 0, warmup: -1 } };
  const regex = compileWith(setup, { dialect: "javascript" }, (options) => new Regex("( +);", options));
  const search = () => expect(regex.exec(`${"a ".repeat(500)} ;`)).toMatchObject({ index: 999, 1: "  " });
  const walks = timesTaken(Path.Walk, search);
  expect(walks).toBeGreaterThan(0);
  expect(walks).toBeLessThan(20);
});

test("a common literal whose first match comes early stays with indexOf", () => {
  const regex = withTuning({ interpretedSteps: 0 }, () => new Regex("the"));
  const text = "to tell that to the tenant ".repeat(20);
  const search = () => {
    for (let i = 0; i < 10_000; i++) if (regex.find(text)?.start !== 16) expect.fail();
  };
  expect(timesTaken(Path.IndexOf, search)).toBe(10_000);
});

test("skimming takes no wide character for the ASCII in its low byte", () => {
  expect(engine().memory.canSkim).toBe(true);
  const quiet = "-".repeat(100_000);
  const text = `${quiet}ŮťťŤŬť${quiet}x\u010ay needle${quiet}needle\n${quiet}`;
  expect(Array.from(new Regex("needle+").findAll(text), ({ start }) => start)).toEqual([200_010, 300_016]);
  expect(new Regex("x.{1,3}needle").countLines(text)).toBe(1);
  expect(new Regex("x.*needle").countLines(text)).toBe(1);
});

test("a literal found by indexOf is where the module finds it", () => {
  const random = new Random(7);
  for (const literal of ["Zebra", "abaZ", "aZaZa", "the quick Zebra crossing", "Ш", "😀a", "aaa"]) {
    const snippets = [literal, literal.slice(1), literal.slice(0, -1), literal + literal, "Z", "ᩚ"];
    const text = random.list(60, 60, () => "ab ".repeat(random.below(900)) + random.pick(snippets)).join("");
    const plain = compileWith(ENGINES["plain DFA"], {}, () => new Regex(literal));
    const regex = new Regex(literal);
    expect(plain.count(text)).toBeGreaterThan(8);
    expect([...regex.findAll(text)]).toEqual([...plain.findAll(text)]);
    expect(regex.count(text, { start: 30_001 })).toBe(plain.count(text, { start: 30_001 }));
    expect(regex.replaceAll(text, "<$&>")).toBe(plain.replaceAll(text, "<$&>"));
  }
});

test.each(["Fail(ed|ure) [a-z]+", "(ab|ba)[ab]{3}c", "^a[ab]*c", "a[ab ]*c$", "[[:<:]]b+[[:>:]]", "é[ab]"])(
  "short calls of %s stay right as their shortcuts come and go",
  (pattern) => {
    const random = new Random(11);
    const plain = compileWith(ENGINES["plain DFA"], {}, () => new Regex(pattern));
    const regex = new Regex(pattern);
    const answers = new Set();
    for (let i = 0; i < 12_000; i++) {
      const pieces = i % 6000 < 3000 ? ["a", "b", "c", " ", "é", "š"] : ["a", "b", "abbbbc", "Failed a", " b ", "éa"];
      const text = random.list(0, random.pick([4, 40]), () => random.pick(pieces)).join("");
      const expected = plain.find(text);
      answers.add(expected === null);
      if (regex.test(text) !== (expected !== null) || regex.exec(text)?.index !== expected?.start) expect.fail(text);
    }
    expect(answers.size).toBe(2);
  },
);
