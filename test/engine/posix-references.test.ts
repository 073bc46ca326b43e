// Back references in POSIX's order: a walk tells where a match begins, and the backtracker runs only where it must.

import { expect, test } from "vitest";
import { Path } from "../../src/engine/paths.ts";
import { Regex } from "../../src/index.ts";
import { compileWith, ENGINES } from "../support/engines.ts";
import { timesTaken } from "../support/paths.ts";
import { Random } from "../support/random.ts";

const GNU = { dialect: "gnu" } as const;
const PROSE = "the letters of a word seldom recur in pairs\n";

const ITEMS = ["a", ".", "a*", ".*", "[ab]+", "b?", " +", "(a|ab)", "(.)", "(.+)", "([ab]{1,2})", "((a)|b)", "(b*)"];
const REFERENCES = ["\\1", "\\1", "\\1+", "\\1*", "\\1?", "\\1{2}", "(\\1|b)", "(b\\1)*", "(\\1a|\\1)"];

function answersOf(regex: Regex, text: string | Uint8Array) {
  return {
    matches: Array.from(regex.matchAll(text), (match) => match.indices?.join(" ")),
    found: regex.test(text),
    lines: Array.from(regex.lines(text), ({ number }) => number),
  };
}

test("with a walk before it, the backtracker gives the same answers in fewer runs", () => {
  const random = new Random(17);
  const runs = { walked: 0, alone: 0 };
  for (let round = 0; round < 500; round++) {
    const [before, between, after] = [1, 2, 1].map((most) => random.list(0, most, () => random.pick(ITEMS)).join(""));
    const group = random.pick(ITEMS.filter((item) => item.startsWith("(")));
    const source = `${before}${group}${between}${random.pick(REFERENCES)}${after}${random.pick(["", "", "$"])}`;
    const options = { ...GNU, indices: true, ignoreCase: random.chance(0.2) };
    const make = (all: object) => new Regex(source, all);
    const walked = compileWith({ tuning: { rewrites: false } }, options, make);
    const alone = compileWith(ENGINES.backtracker, options, make);
    for (let i = 0; i < 6; i++) {
      const string = random.list(0, 14, () => random.pick([..."aaabbA é\n"])).join("");
      const text = i % 2 ? string : Buffer.from(string);
      let [found, expected] = [{}, {}];
      runs.walked += timesTaken(Path.Backtracker, () => (found = answersOf(walked, text)));
      runs.alone += timesTaken(Path.Backtracker, () => (expected = answersOf(alone, text)));
      expect(found, `${walked} on ${JSON.stringify(string)}`).toEqual(expected);
    }
  }
  expect(runs.walked).toBeGreaterThan(0);
  expect(runs.walked).toBeLessThan(runs.alone / 2);
});

test("the backtracker runs only at a match, and not at all to select lines", () => {
  const regex = new Regex(String.raw`\b(\w{4,})\b.*\b\1\b`, { ...GNU, newline: true });
  const text = `${PROSE.repeat(100)}once and once more\n`;
  expect(timesTaken(Path.Backtracker, () => expect(regex.exec(text)?.[0]).toBe("once and once"))).toBe(1);
  expect(timesTaken(Path.Backtracker, () => expect(regex.countLines(text)).toBe(1))).toBe(0);
});

test("what a reference can hold may show that greed is right", () => {
  const regex = new Regex(String.raw`\b(\w+) +\1\b`, GNU);
  const search = () => expect(regex.exec(`${PROSE.repeat(100)}the  the`)?.slice()).toEqual(["the  the", "the"]);
  expect(timesTaken(Path.Backtracker, search)).toBe(0);
});

test.each([
  [String.raw`\(.\)\1\1*`, "tt"],
  [String.raw`\(.\{2,4\}\)\1\1*`, "murmur"],
])("finding every match of %s does not read the rest of the text for each", (pattern, match) => {
  const text = `${PROSE}murmur\n`.repeat(5000);
  const matches = new Regex(pattern, { syntax: "basic" }).findAll(text);
  expect(Array.from(matches, (each) => each.text)).toEqual(new Array(5000).fill(match));
});

test.each([String.raw`.*(.)\1`, String.raw`a.*(.)\1`])("%s fails in linear time", (pattern) => {
  const regex = new Regex(pattern, { ...GNU, limits: { backtrackSteps: 4_000_000 } });
  const text = "abcdefghij".repeat(5000);
  expect([regex.test(text), regex.count(text)]).toEqual([false, 0]);
});

test("a search by lines skips to a group that comes again", () => {
  const regex = new Regex(String.raw`(.)\1\1`, GNU);
  const search = () => expect(regex.countLines(`${PROSE.repeat(100)}zzz`)).toBe(1);
  expect(timesTaken(Path.Walk, search) + timesTaken(Path.WalkOnBudget, search)).toBeLessThan(300);
});
