// First-match order and look-around, in every engine.

import { describe, expect, test } from "vitest";
import { Path } from "../../src/engine/paths.ts";
import { LimitError, Regex } from "../../src/index.ts";
import { compileWith, ENGINES } from "../support/engines.ts";
import { timesTaken } from "../support/paths.ts";

const perl = (source: string, options = {}) => new Regex(source, { dialect: "perl", ...options });
const groupsOf = (matches) => Array.from(matches, (match) => [match.index, ...match]);

describe.each(Object.entries(ENGINES))("%s", (_, setup) => {
  test.each([
    ["(a|ab)(c|bcd)?", "abcd abc"],
    ["a+?", "aaa"],
    ["(|a)*", "aa"],
    ["(?:a*?)*b?", "aab"],
    ["(z)((a+)?(b+)?(c))*", "zaacbbbcac"],
    ["(?<=(\\d+)(\\d+))$", "1053"],
    ["(?<=\\1(a))b", "aab ab"],
    ["\\B(?=(?:\\d{3})+(?!\\d))", "1234567 12"],
    ["(?=(a+))a*b\\1", "baaabac"],
    ["(?<!z.*)a(?=.*y)", "a a z a y\na y"],
    ["(?<=ab)[ab]+?(?=ba)", "abababba ab abbba"],
    ["(?<=aa)", "aaaa"],
    [".", "😀"],
    ["b{9007199254740991}|c{1,9007199254740991}", "bbcc"],
  ])("%s on %j is as in RegExp", (source, text) => {
    const regex = compileWith(setup, { dialect: "javascript" }, (options) => new Regex(source, options));
    expect(groupsOf(regex.matchAll(text))).toEqual(groupsOf(text.matchAll(new RegExp(source, "g"))));
  });

  test.each([
    ["(|a)*", "aa", [0, "", ""]],
    ["(?:(a)|b)*", "ab", [0, "ab", "a"]],
    ["^(a\\1?){4}$", "a".repeat(10), [0, "a".repeat(10), "aaaa"]],
    ["(?>a+?)b", "aab", [1, "ab"]],
    ["a{1,3}+a", "aaa aaaa", [4, "aaaa"]],
    ["(?<=(\\w){3})d", "abcd", [3, "d", "c"]],
    ["(?<=(x)|y)z", "yz", [1, "z", undefined]],
    ["(?<=(x)a|(y)b|)z", "xbz", [2, "z", undefined, undefined]],
    ["(a)\\Kb", "ab", [1, "b", "a"]],
  ])("%s on %j is as in PCRE2", (source, text, expected) => {
    const regex = compileWith(setup, {}, (options) => perl(source, options));
    expect(groupsOf([regex.exec(text)])).toEqual([expected]);
  });
});

test("a far-reaching look-ahead is tabulated once for all of an iterator's batches", () => {
  const text = `${"a".repeat(50_000)}z a`;
  const iterate = () => {
    let count = 0;
    for (const _ of Regex.from(/a(?=.*z)/).findAll(text)) if (++count % 9000 === 0) new Regex("b+").count(text);
    expect(count).toBe(50_000);
  };
  expect(timesTaken(Path.LookTable, iterate)).toBe(1);
});

test("its table counts against the memory limit", () => {
  const regex = Regex.from(/a(?=.*z)/, { limits: { memory: 2 ** 19 } });
  expect(() => regex.count(`${"a".repeat(2 ** 22)}z`)).toThrow(LimitError);
  expect(regex.count("aaz")).toBe(2);
});

test("tables that a failed search left are not taken for the next one's", () => {
  const twoLooks = Regex.from(/a(?=.*z)(?=.*y)/, { limits: { memory: 2 ** 19 } });
  expect(() => twoLooks.count(`${"a".repeat(2 ** 21)}zy`)).toThrow(LimitError);
  expect(Regex.from(/b(?=.*z)/).count(`${"b".repeat(2 ** 22)}z`)).toBe(2 ** 22);
});

test("nested repeats next to an atomic group or a back reference do not run out of steps", () => {
  const text = `${"a".repeat(60)}bc`;
  expect(timesTaken(Path.FailureMemo, () => expect(perl("^(a+)+(?>bc|b)c").test(text)).toBe(false))).toBeGreaterThan(0);
  expect(Regex.from(/^(?:a+)+(b|x)\1?$|^(?:a+)+(b|c)\2/).test(text)).toBe(false);
});

test("groups on a match too long for the log of a tagged run", () => {
  const text = `${"ab".repeat(20_000)}c`;
  const pattern = /^(?:(?:(a)|(b))*d|(?:(a)|(b))*(c))$/;
  const search = () => expect([...Regex.from(pattern).exec(text)]).toEqual([...pattern.exec(text)]);
  expect(timesTaken(Path.HistoryFold, search)).toBeGreaterThan(5);
});

test.each([/\s+/g, /([a-c]{2,3})/g, /[^ ]+/g, /[ab]/g])(
  "%s finds its runs up to the end of a text of any length",
  (pattern) => {
    const regex = compileWith({ tuning: { inPlace: "never" } }, {}, () => Regex.from(pattern));
    const whole = `${"abc  cabba b ".repeat(9)}é\u00a0${"a".repeat(70)} 😀 ${"ab c".repeat(20)}`;
    const search = () => {
      for (let length = 0; length <= whole.length; length++) {
        const text = whole.slice(0, length);
        const expected = Array.from(text.matchAll(pattern), (match) => [match.index, ...match]);
        expect(Array.from(regex.matchAll(text), (match) => [match.index, ...match])).toEqual(expected);
        expect(regex.count(text)).toBe(expected.length);
        expect(regex.find(text)?.start).toBe(expected[0]?.[0]);
      }
    };
    expect(timesTaken(Path.DenseRuns, search)).toBeGreaterThan(whole.length);
  },
);

test.each([/\s+/g, /([а-я]{2,4})/g, /\p{L}+/gu, /[^ ж]/g])("%s finds close runs in a wide string", (pattern) => {
  const regex = compileWith({ tuning: { inPlace: "never" } }, {}, () => Regex.from(pattern));
  const whole = `${"да\u00a0нет  уже ok ".repeat(12)}𝒜 😀 \ud800 ${"и\u2003ещё раз ".repeat(12)}`;
  const search = () => {
    for (let start = 0; start < 70; start++) {
      const text = whole.slice(start, whole.length - (start % 7));
      const expected = Array.from(text.matchAll(pattern), (match) => [match.index, ...match]);
      expect(Array.from(regex.matchAll(text), (match) => [match.index, ...match])).toEqual(expected);
      expect(regex.count(text)).toBe(expected.length);
    }
  };
  expect(timesTaken(Path.WideRuns, search)).toBeGreaterThan(70);
});

test.each([/x=.*/g, /x=(é|a)*(;a)?/g, /x=(?:[aé]+|;)*/g])("%s takes a long match in one try", (pattern) => {
  const regex = compileWith({ tuning: { walkWarmup: -1 } }, {}, () => Regex.from(pattern));
  for (const length of [1022, 1023, 1024, 3000, 40_000]) {
    const text = `.x=${"aé".repeat(length)};b\nx=${"aa".repeat(length)}`;
    const expected = Array.from(text.matchAll(pattern), (match) => [match.index, ...match]);
    const all = () => expect(Array.from(regex.matchAll(text), (match) => [match.index, ...match])).toEqual(expected);
    expect(timesTaken(Path.QuickMatch, all)).toBeGreaterThan(0);
    expect(Array.from(regex.findAll(text), (match) => match.text)).toEqual(text.match(pattern));
  }
});

test.each([/^.*?(?=[,;]|$)/, /^(?:(?![,;]|$).)*/])("%s runs its look-ahead only where that may hold", (pattern) => {
  for (const text of [`${"a".repeat(500)};b`, "a".repeat(500)]) {
    const search = () => expect(Regex.from(pattern).find(text).end).toBe(500);
    expect(timesTaken(Path.LookRun, search)).toBeLessThan(5);
  }
});

test("the log of a tagged run is read no further back than the last iteration of a loop", () => {
  const pattern = /^(?:(\S+)(\s*))+$/;
  const text = "one two three four five six seven eight";
  const regex = compileWith({ tuning: {} }, {}, () => Regex.from(pattern));
  const search = () => expect([...regex.exec(text)]).toEqual([...pattern.exec(text)]);
  expect(timesTaken(Path.HistoryCut, search)).toBe(1);
});

test.each([/\w+?(?=[,;]|$)/g, /(?<=^|\s)(\w)/g, /.(?=\n|$|\b)/gm, /(?:(?=^|$).?)+/gm])(
  "%s needs no automaton",
  (pattern) => {
    const regex = compileWith({ tuning: {} }, {}, () => Regex.from(pattern));
    const text = "one, two;\n\nthree é four";
    const search = () => expect(groupsOf(regex.matchAll(text))).toEqual(groupsOf(text.matchAll(pattern)));
    expect(timesTaken(Path.LookRun, search)).toBe(0);
  },
);

test("an anchor in a look-ahead heeds notEol", () => {
  const regex = Regex.from(/\w(?=,|$)/);
  expect([false, true].map((notEol) => regex.count("a,b", { notEol }))).toEqual([2, 1]);
});
