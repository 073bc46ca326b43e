// The shortcuts for back references. One to a group with few possible texts is written out, and then needs no budget.

import { expect, test } from "vitest";
import { withTuning } from "../../src/compile/tuning.ts";
import { Path } from "../../src/engine/paths.ts";
import { LimitError, Regex, type RegexOptions } from "../../src/index.ts";
import { timesTaken } from "../support/paths.ts";
import { Random } from "../support/random.ts";

const GROUPS = ["[ab]", "['\"]", "a|ab", "ab|a|", "a?", "[ab]{1,2}", "a{0,2}?", "[a1]b?", "é|😀", "[1']", "a|b|a"];
const FILLERS = ["", "", "b*", ".*", ".*?", "[ab]?", "(b|1)", "(a*)"];
const USES = ["\\1", "\\1", "\\1+", "\\1?", "(\\1)", "(\\1|b)*", "\\1b\\1", "\\1{2}"];
const LOOKS = ["(?=\\1)", "(?!\\1).", "(?<=\\1)", "(?:(?!\\1).)*\\1"];
const FRAMES = ["X", "X", "^X$", "(?:X)+", "(?:X|b)*1", "b|X", "(?:X)?\\1", "(?=X)", "(?<=X)"];

const all = (regex: Regex, text) => Array.from(regex.matchAll(text), (match) => [match.index, ...match]);

/** On texts this short, only a pattern that is not regular is walked. */
function onBudget(work: () => void) {
  let walks = 0;
  const count = (path: Path, inner: () => void) => () => {
    const times = timesTaken(path, inner);
    walks += times;
  };
  count(Path.Backtracker, count(Path.WalkOnBudget, count(Path.Walk, work)))();
  return walks > 0;
}

test.each(["javascript", "perl", "gnu"] as const)("in %s it changes no match and no group", (dialect) => {
  const random = new Random(5);
  const isPosix = dialect === "gnu";
  let spared = 0;
  for (let round = 0; round < 600; round++) {
    const use = random.pick(isPosix ? USES : [...USES, ...LOOKS]);
    const core = `${random.pick(["", "a*", "b?"])}(${random.pick(GROUPS)})${random.pick(FILLERS)}${use}`;
    const frame = random.pick(isPosix ? FRAMES.filter((each) => !each.includes("?")) : FRAMES);
    const source = frame.replace("X", () => core);
    const ignoreCase = random.chance(0.2);
    const options: RegexOptions = { dialect, ignoreCase, unicode: !isPosix };
    const rewritten = new Regex(source, options);
    const asWritten = withTuning({ rewrites: false }, () => new Regex(source, options));
    const texts = random.list(6, 6, () => random.list(0, 9, () => random.pick([..."aaabbA1'\"é😀"])).join(""));
    const results = (regex: Regex) => texts.map((text) => [all(regex, text), all(regex, Buffer.from(text))]);
    let [found, expected] = [[], []];
    const needsBudget = onBudget(() => (found = results(rewritten)));
    if (onBudget(() => (expected = results(asWritten))) && !needsBudget) spared++;
    expect(found, `${rewritten} on ${JSON.stringify(texts)}`).toEqual(expected);
    if (dialect !== "javascript") continue;
    const native = new RegExp(source, ignoreCase ? "giu" : "gu");
    for (const text of texts) {
      // V8 tries some empty matches between the halves of a pair.
      const matches = Array.from(text.matchAll(native)).filter(
        ({ index }) => !/^[\udc00-\udfff]/.test(text.slice(index)),
      );
      expect(all(rewritten, text), `${native} on "${text}"`).toEqual(matches.map((match) => [match.index, ...match]));
    }
  }
  expect(spared).toBeGreaterThan(150);
});

test("a hostile quoted string takes no steps of the budget", () => {
  const make = () => new Regex(String.raw`(["'])(?:a|a\1a|aa)+\1`, { dialect: "perl", limits: { backtrackSteps: 1 } });
  const text = `"${"a".repeat(5000)}' 'a'`;
  expect(onBudget(() => expect(make().exec(text)?.[0]).toBe("'a'"))).toBe(false);
  expect(() => withTuning({ rewrites: false }, make).exec(text)).toThrow(LimitError);
});

/** Compares with RegExp on strings, and with the backtracker on bytes. The windows are small, so that walks cross them. */
function compareAll(sources: string[]) {
  const random = new Random(6);
  for (const source of sources) {
    for (const flags of ["u", "iu"]) {
      const native = new RegExp(source, `g${flags}`);
      const slow = withTuning({ engine: "backtracker", walkWarmup: -1, rewrites: false }, () => Regex.from(native));
      for (const windowSize of [19, 4096]) {
        const regex = withTuning({ windowSize }, () => Regex.from(native));
        for (let round = 0; round < 25; round++) {
          const letters = [...random.pick(["ab ", "abAB1 !", "kK\u212a é", "abcdefghij", "aé\u00e9É😀 \n"])];
          const text = random.list(0, 70, () => random.pick(letters)).join("");
          const expected = Array.from(text.matchAll(native), (match) => [match.index, ...match]);
          expect(all(regex, text), `${native} on "${text}"`).toEqual(expected);
          expect(all(regex, Buffer.from(text))).toEqual(all(slow, Buffer.from(text)));
        }
      }
    }
  }
}

test.each([
  ["a doubled character", [/(.)\1/, /(\S)\1+/, /([^b])\1{2,}?b/, /\b(.)\1./, /(([^!])\2a?)/]],
  ["a group that comes again at once", [/(\S+)\1/, /(\w{2,})\1+/, /(.{2,4})\1/, /(\S{1,2}?)\1!?/, /(.{12,13})\1/]],
  ["a group that comes again soon", [/(.)(.)\1/, /(.)(.)\2\1/, /\S{3}(\S+)b?\1/, /(\S)\S*\1/, /(.).{9,12}\1/]],
])("a search skips to %s", (_, patterns) => {
  for (const { source } of patterns)
    expect(
      timesTaken(Path.Recurrence, () => compareAll([source])),
      source,
    ).toBeGreaterThan(0);
});

test("it does not where the reference may be absent, empty, nested or far away", () => {
  const patterns = [/(.)\1*b/, /(\S*)\1./, /(.)?.\1/, /.?(.)\1/, /(([^!])\2)a?/, /(.).*\1/, /(.).{13}\1/];
  const sources = patterns.map(({ source }) => source);
  expect(timesTaken(Path.Recurrence, () => compareAll(sources))).toBe(0);
});

test("a group of any length is found at any place in a block of starts", () => {
  const regex = withTuning(
    { interpretedSteps: 0 },
    () => new Regex(String.raw`\([a-z][a-z]*\)\1`, { syntax: "basic" }),
  );
  for (let length = 1; length <= 20; length++) {
    const twice = "abcdefghijklmnopqrst".slice(0, length).repeat(2);
    for (let start = 0; start <= 34; start++) {
      const before = "uvw xyz ".repeat(5).slice(0, start);
      for (const after of ["", " yz".repeat(10)])
        expect(regex.find(before + twice + after)).toEqual({ start, end: start + 2 * length, text: twice });
    }
  }
});

test("repeated syllables take few walks", () => {
  const regex = withTuning({ interpretedSteps: 0 }, () => Regex.from(/(\w{2,})\1/));
  const search = () => expect(regex.exec(`${"letters seldom repeat in pairs ".repeat(99)}murmur`)?.[1]).toBe("mur");
  expect(timesTaken(Path.Walk, search) + timesTaken(Path.WalkOnBudget, search)).toBeLessThan(200);
});

test("a search skips while the walk rests too", () => {
  const regex = withTuning({ interpretedSteps: 0, walkWarmup: -1 }, () => Regex.from(/(.)\1{2}/));
  const search = () => expect(regex.exec(`${"abcde".repeat(300)}xxy zzz`)?.[0]).toBe("zzz");
  expect(timesTaken(Path.WalkOnBudget, search)).toBeLessThan(20);
});

test.each(["a string", "bytes"])("it skips in %s above ASCII too, unless case is ignored", (kind) => {
  const string = `${"абвгд".repeat(400)}Дд яя`;
  const text = kind === "bytes" ? Buffer.from(string) : string;
  const walksOf = (pattern: RegExp, found: string) => {
    const regex = withTuning({ interpretedSteps: 0 }, () => Regex.from(pattern));
    const search = () => expect(String(regex.exec(text)?.[0])).toBe(found);
    return timesTaken(Path.Walk, search) + timesTaken(Path.WalkOnBudget, search);
  };
  expect(walksOf(/(.)\1/, "яя")).toBeLessThan(kind === "bytes" ? 60 : 20);
  expect(walksOf(/(.)\1/i, "дД")).toBeGreaterThan(1000);
});

test("a run before a back reference stops only at the group's first character", () => {
  const patterns = [/(\S+).*?\1/, /(\S{2,}).*\b\1/, /(a*)([^!]+?)\1./, /(?:(a\S)|b).+\1/, /(?:(\S+?).{1,5}\1)+/];
  const closing = [/(.+)\1/, /(\S*)\1./, /(.+?)\1+/, /([^!]*?)\1 /, /(.\S{0,3})\b\1/, /(?:(\S+)\1|.)+/];
  for (const { source } of [...patterns, ...closing])
    expect(
      timesTaken(Path.AwaitedGroup, () => compareAll([source])),
      source,
    ).toBeGreaterThan(0);
  expect(timesTaken(Path.AwaitedGroup, () => compareAll([/.+(?=(.)\1)/.source, /.+()\1a/.source]))).toBe(0);
});

test("a reference takes as much as its group only where that is sure to be set", () => {
  const unset = String.raw`(?:(\S)!|b)\1*a (\S\S)?\1+b (?!(\d+))\1b (?:(\S+)!)*\1a (?:\1b(\S))+ (?<=(\S)\1)b`;
  const set = String.raw`(?:(\S+)!)\1+ (\S)(?:\1|b)*a ((\S)\2)\1? (?<=\1(\S))b`;
  compareAll(`${unset} ${set}`.split(" "));
});

test("testing a text from its start is one walk", () => {
  const regex = withTuning({ interpretedSteps: 0 }, () => Regex.from(/^(\S+)\1$/));
  const search = () => expect(["murmur", "murmurs"].map((word) => regex.test(word))).toEqual([true, false]);
  expect([timesTaken(Path.Walk, search), timesTaken(Path.ParseOnce, search)]).toEqual([2, 1]);
});

test("and it leaves alone the lines that were found before it", () => {
  const regex = withTuning({ interpretedSteps: 0, inPlace: "always" }, () => Regex.from(/^(\S+) is \1$/));
  const search = () => {
    const lines = regex.lines("a is a\nb is c\nde is de\nf is g\n");
    expect(Array.from(lines, ({ number, text }) => `${number}: ${text}`)).toEqual(["1: a is a", "3: de is de"]);
  };
  expect(timesTaken(Path.NeedleLines, search)).toBeGreaterThan(0);
});

test("a lazy run looks past one broad class to the reference after it", () => {
  const patterns = [/(a+)[\s\S]*?[^b]\1/, /(\S+)(.{1,3}?\S)\1/, /(\S+).*?\S\1/, /(?:(\S+)[^!]??[^!b]\1)+/];
  for (const { source } of patterns)
    expect(
      timesTaken(Path.AwaitedGroup, () => compareAll([source])),
      source,
    ).toBeGreaterThan(0);
  // The class holds a line feed, which the run does not take.
  expect(timesTaken(Path.AwaitedGroup, () => compareAll([/(\S+).*?[^b]\1/.source]))).toBe(0);
  compareAll([/(.*?\S) /.source, /(?<=(a.*?\S))b/.source]);
});

test("a long group in Perl's look-behind is not written out", () => {
  const doublings = Array.from({ length: 40 }, (_, i) => `(\\g{${i + 1}}\\g{${i + 1}})`).join("");
  expect(new Regex(`b|(a)${doublings}(?<=\\g{41})`, { dialect: "perl" }).find(Buffer.from("aab"))?.start).toBe(2);
});

test("JavaScript's idiom for a possessive run needs no budget", () => {
  const regex = Regex.from(/(?=(\w+))\1 the/);
  expect(onBudget(() => expect(regex.exec("in all the world")?.slice()).toEqual(["all the", "all"]))).toBe(false);
  const patterns = [/(?=(a+))\1b?/, /(?=(a|ab))\1./, /(?=(\S{1,3}))\1\1/, /(?:(?=(a*))\1b)+/, /(?=(a+?))\1a/];
  compareAll([...patterns.map(({ source }) => source), "(?<=(?=(a+))\\1)b"]);
});

test("a group that the window has left is compared by its kept bytes", () => {
  const random = new Random(7);
  const patterns = [
    /<(\w+)>[\s\S]*?<\/\1>/g,
    /(\w{3,20})!.*?[^ ]\1/gi,
    /(é?\w+)=[\s\S]*\b\1 /g,
    /(?=[\s\S]{50}(\w+))[\s\S]*?\1;/g,
  ];
  const words = ["a", "ab", "AB", "abc", "é", "a".repeat(17), `${"a".repeat(16)}b`];
  const piece = () =>
    random.pick(["<X>", "</X>", "X!", "X=", " X ", "X;", "-".repeat(40)]).replace("X", random.pick(words));
  for (const native of patterns) {
    const regex = withTuning({ windowSize: 32, rewrites: false }, () => Regex.from(native));
    const compare = () => {
      for (let round = 0; round < 60; round++) {
        const text = random.list(10, 40, piece).join("");
        const expected = Array.from(text.matchAll(native), (match) => [match.index, ...match]);
        expect(all(regex, text), `${native} on "${text}"`).toEqual(expected);
      }
    };
    expect(timesTaken(Path.FarGroup, compare), String(native)).toBeGreaterThan(0);
  }
});

test("a far back reference does not move the window for each comparison", () => {
  const text = `<main>${"<p>some words</p>".repeat(10_000)}</main>`;
  const search = () => expect(Regex.from(/<(main)+>[\s\S]*?<\/\1>/).find(text)?.end).toBe(text.length);
  expect(timesTaken(Path.WindowMove, search)).toBeLessThan(200);
});

test("the memo of failures is found to be of use after a long stretch in which it was not", () => {
  const text = `${"x".repeat(20_000)}${"a".repeat(60)}c`;
  const search = () => expect(Regex.from(/^(\w+?)(?:a+)+\1c/).test(text)).toBe(false);
  expect(timesTaken(Path.FailureMemo, search)).toBeGreaterThan(0);
});

test("a group of many texts is not written out where each character would start a branch", () => {
  const text = "abracadabra, banana";
  const isOnBudget = (native: RegExp) =>
    onBudget(() => expect([...Regex.from(native).exec(text)]).toEqual([...native.exec(text)]));
  expect([/(\w)\w*\1\w*\1/, /^(\w).*\1$/, /(\w).\1+/, /([ab]).*\1/].map(isOnBudget)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
