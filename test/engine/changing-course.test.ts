// Searches that leave their usual way where it would be slow, and give the same answers.

import { expect, test } from "vitest";
import { Path } from "../../src/engine/paths.ts";
import { Regex, RegexSet } from "../../src/index.ts";
import { compileWith, ENGINES, SLOW_ENGINE } from "../support/engines.ts";
import { stepsOf, timesTaken } from "../support/paths.ts";
import { Random } from "../support/random.ts";

const compile = (source: string, setup = ENGINES["plain DFA"]) =>
  compileWith(setup, { dialect: "javascript" }, (all) => new Regex(source, all));

const random = new Random(5);
const word = () => random.list(1, 9, () => random.pick("etaoinshr")).join("");
const line = () => random.list(12, 30, word).join(" ");
const prose = () => random.list(1500, 1500, line).join("\n");
const tokens = () => random.list(600, 600, () => random.list(150, 150, () => random.pick("ab")).join("")).join("-");

test("once the DFA for all starts has thrashed, each start is tried alone", () => {
  const native = /\b(\w).{20,60}\b(\w{9}) \w \w{8}\b/g;
  const regex = compile(native.source);
  expect(timesTaken(Path.CacheFlush, () => regex.count(prose()))).toBeGreaterThan(0);

  const text = prose();
  const expected = Array.from(text.matchAll(native), (match) => [match.index, ...match]);
  expect(expected.length).toBeGreaterThan(0);
  const searches = [
    () => expect(Array.from(regex.matchAll(text), (match) => [match.index, ...match])).toEqual(expected),
    () => expect(regex.count(text)).toBe(expected.length),
    () => expect(regex.test(text)).toBe(true),
    () => expect(regex.countLines(text)).toBe(text.split("\n").filter((each) => each.search(native) >= 0).length),
  ];
  for (const search of searches) expect(timesTaken(Path.EachAlone, search)).toBeGreaterThan(0);
  expect(timesTaken(Path.CacheFlush, searches[1])).toBe(0);
});

test("tries alone do not go on for good", () => {
  const regex = compile("a[ab]{18}c");
  const harmless = "ab ".repeat(1e6);
  const tries = (text: string) => timesTaken(Path.EachAlone, () => expect(regex.test(text)).toBe(false));
  expect(tries(tokens())).toBeGreaterThan(0);
  expect(tries(harmless)).toBeGreaterThan(0);
  expect(tries(harmless)).toBe(0);
});

test("tries alone that cost more than the thrashing did are given up", () => {
  const text = tokens();
  const stepsBy = (setup) => stepsOf(() => expect(compile("[ab]*a[ab]{18}c", setup).test(text)).toBe(false));
  let steps = 0;
  expect(timesTaken(Path.EachAlone, () => (steps = stepsBy(ENGINES["plain DFA"])))).toBeGreaterThan(0);
  expect(steps).toBeLessThan(1.5 * stepsBy(SLOW_ENGINE));
});

test.each([
  ["enhanced", "(.+) (.{1,60})e"],
  ["javascript", "(.+) (.{1,60})e"],
  ["javascript", "(.*)t(.{0,60}?)s "],
])("in %s, a thread early in a bounded run ends those further along it: %s", (dialect, source) => {
  const make = (setup) => compileWith(setup, { dialect }, (all) => new Regex(source, all));
  const [regex, backtracker] = [ENGINES["plain DFA"], ENGINES.backtracker].map(make);
  const lines = prose().split("\n");
  const parse = (each: Regex) => lines.slice(0, 200).map((text) => each.exec(text)?.slice());
  expect(parse(regex)).toEqual(parse(backtracker));
  // With a state for each way that the spaces lie, nearly every character would build one.
  const states = timesTaken(Path.Dfa, () => lines.map((text) => regex.exec(text)));
  expect(states).toBeLessThan(lines.join("").length / 20);
});

test.each([
  [": (.+)$", false],
  [": ([^\\n]*)$", false],
  [": (\\S+)$", true],
  [": (.{1,3})$", true],
])("%s reads back from the end of a long text, and of a line: %s", (source, readsLineBack) => {
  const regex = compile(source);
  const inPlace = compile(source, ENGINES["in place"]);
  const last = `${"key ".repeat(100)}: end`;
  const long = `${"a: b\n".repeat(20_000)}${last}`;
  const finds = (each: Regex, text: string) => () => expect(each.exec(text)?.[1]).toBe("end");
  expect(timesTaken(Path.FromEnd, finds(regex, last))).toBe(Number(readsLineBack));
  expect(timesTaken(Path.FromEnd, finds(regex, long))).toBe(1);
  expect(timesTaken(Path.Needles, finds(inPlace, last)) > 0).toBe(!readsLineBack);
  expect(timesTaken(Path.Needles, finds(inPlace, long))).toBe(0);
});

test.each([
  ["keep turning up without a match give way to the module", "quota quota quota quota quota", false],
  ["lead to a match stay, after a few that do not", "quota quota quota quota quota 7", true],
])("needles that %s", (_, ending, matches) => {
  const regex = new Regex("quota [0-9]");
  const lines = random.list(6000, 6000, () => `${line()} ${ending}`);
  const search = () => expect(lines.every((each) => regex.test(each) === matches)).toBe(true);
  const inPlace = timesTaken(Path.Needles, search);
  expect(inPlace).toBeGreaterThan(0);
  expect(inPlace > lines.length / 2).toBe(matches);
});

test("a word is not tried where too little of it is left", () => {
  const regex = compile("[a-z]{2}[0-9]{8}", ENGINES["in place"]);
  expect(timesTaken(Path.Following, () => expect(regex.test("0123456789ab")).toBe(false))).toBe(0);
  expect(regex.find("01ab23456789")).toMatchObject({ start: 2, end: 12 });
});

test("a walk does not give up on a match only because it is long", () => {
  const regex = compile("^([^]*)\\b(\\w+)\\W", ENGINES.walk);
  const text = `${prose()} last.`;
  const search = () => expect(regex.exec(text)?.slice(1)).toEqual([text.slice(0, -"last.".length), "last"]);
  expect(timesTaken(Path.Tagged, search)).toBe(0);
});

test("a set whose automaton thrashes finds the matches of only the members that have any", () => {
  const keys = Array.from({ length: 40 }, (_, i) => `${word()}_${i}`);
  const sources = keys.map((key) => `[a-z ]{0,40}${key}[a-z ]{0,20}=[0-9]+`);
  const either = new RegExp(sources.map((source) => `(${source})`).join("|"), "g");
  const set = new RegexSet(sources);
  const found = (text) => Array.from(set.findAll(text), ({ start, end, pattern }) => [start, end, pattern]);
  const withKeys = (text: string) =>
    text.replace(/\n/g, () => (random.chance(0.1) ? `${random.pick(keys)}=1\n` : "\n"));
  const texts = [withKeys(prose().slice(0, 20_000)), `a ${keys[3]}=42; ${keys[1]} b=7`, line()];
  for (const text of texts) {
    const expected = Array.from(text.matchAll(either), (m) => [m.index, m.index + m[0].length, m.indexOf(m[0], 1) - 1]);
    expect(timesTaken(Path.MatchingMembers, () => expect(found(text)).toEqual(expected))).toBe(1);
    expect(found(Buffer.from(text))).toEqual(expected);
  }
  const text = prose();
  expect(stepsOf(() => found(text))).toBeLessThan(2 * text.length);
});

test("a lexer keeps its one automaton", () => {
  const set = new RegexSet(["the|then", "[a-z]+", "[ \n]+"]);
  const text = prose();
  const search = () => expect(Array.from(set.findAll(text))).toHaveLength(2 * text.split(/\s/).length - 1);
  expect(timesTaken(Path.MatchingMembers, search)).toBe(0);
});

test.each([/\b\w{4}\b/g, /^\s+|\s+$/g, /(^|\s)(\w\w)(\s|$)/g, /\b(?:([aeo]+)|([^aeo ]+))\b/g])(
  "where single tries keep failing, one run takes all starts: %s",
  (native) => {
    const regex = compile(native.source, { tuning: {} });
    const lines = random.list(300, 300, () => `${line()}${random.pick(["", " ", " жук"])}`);
    const search = () => {
      for (const text of lines) {
        const expected = Array.from(text.matchAll(native), (match) => [match.index, ...match]);
        expect(Array.from(regex.matchAll(text), (match) => [match.index, ...match])).toEqual(expected);
        expect(regex.count(text)).toBe(expected.length);
      }
    };
    expect(timesTaken(Path.DenseMatch, search)).toBeGreaterThan(5 * timesTaken(Path.QuickMatch, search));
  },
);

test("while matches are near, a short text takes one short run whether or not it has a match", () => {
  const regex = compile("[a-z]+[0-9]|-", { tuning: { warmup: 0, screens: false } });
  const search = () => {
    for (let i = 0; i < 500; i++) expect(regex.exec("ab1 and more")?.[0]).toBe("ab1");
  };
  search();
  expect(timesTaken(Path.DenseMatch, search)).toBe(500);
  expect(regex.exec("no digit")).toBeNull();
  expect(stepsOf(() => expect(regex.exec("no digit")).toBeNull())).toBe("no digit".length);
});

test("single tries come back when the text suits them", () => {
  const regex = compile("\\b[a-z]{4}\\b!?", { tuning: { warmup: 0 } });
  expect(timesTaken(Path.DenseMatch, () => regex.count(prose()))).toBeGreaterThan(0);
  const sparse = `${"1234567890 ".repeat(40)}word `.repeat(2000);
  const denseMatches = () => timesTaken(Path.DenseMatch, () => expect(regex.count(sparse)).toBe(2000));
  expect(denseMatches()).toBeGreaterThan(0);
  expect(denseMatches()).toBe(0);
});

test("a run for all starts that meets a dropped bound leaves the match to the exact program", () => {
  const native = /\b[a-z]{2,200}\d/g;
  const regex = compile(native.source, { tuning: { warmup: -1 } });
  const text = `${prose().slice(0, 2000)} ${"a".repeat(300)}1 ab2 ${"b".repeat(200)}3`;
  expect(Array.from(regex.findAll(text), ({ text }) => text)).toEqual(text.match(native));
});
