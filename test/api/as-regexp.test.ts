import { describe, expect, test } from "vitest";
import { Locale, Regex } from "../../src/index.ts";

test("it is a RegExp with POSIX's matches", () => {
  const regExp = new Regex("a|ab").asRegExp("g");
  expect(regExp).toBeInstanceOf(RegExp);
  expect([regExp.source, regExp.flags]).toEqual(["a|ab", "g"]);
  expect("ab a".match(regExp)).toEqual(["ab", "a"]);
});

describe.each(["0*", "(,)|;", "[a-z]+([0-9])?", "^a|$", "b"])("where the notations agree, %s", (pattern) => {
  test.each(["", "g", "y", "gy", "gd"])("behaves as RegExp does with flags %j", (flags) => {
    for (const text of ["", "a00b0", "a1,b;;c2,", "bb ab"]) {
      const observe = (regExp) => ({
        match: text.match(regExp),
        all: regExp.global && [...text.matchAll(regExp)].map((match) => ({ ...match })),
        replaced: text.replace(regExp, "<$&$1>"),
        search: text.search(regExp),
        split: [text.split(regExp), text.split(regExp, 2)],
        steps: [3, 0, 1, 1, 99, 2].map((lastIndex) => {
          regExp.lastIndex = lastIndex;
          return [regExp.exec(text), regExp.lastIndex, regExp.test(text), regExp.lastIndex];
        }),
      });
      expect(observe(new Regex(pattern).asRegExp(flags))).toEqual(observe(new RegExp(pattern, flags)));
    }
  });
});

test("empty matches step over a whole character", () => {
  const regExp = new Regex("x*").asRegExp("g");
  expect("a😀b".replace(regExp, "-")).toBe("-a-😀-b-");
  expect("a😀b".split(regExp)).toEqual(["a", "😀", "b"]);
});

test("so do sticky ones", () => {
  expect("a😀b".replace(new Regex("x*").asRegExp("gy"), "-")).toBe("-a-😀-b-");
});

test.each([
  ["a/b", { ignoreCase: true }, "/a\\/b/i"],
  ["^[[:digit:]]{2,}(x|y)?$", {}, "/^[0-9]{2,}(x|y)?$/"],
  ["\\(a+\\)*", { syntax: "basic" }, "/(a\\+)*/"],
  ["[^,]", {}, "/[^,]/u"],
  ["\\d+?", { dialect: "javascript", dotAll: true }, "/\\d+?/s"],
])("%s prints in JavaScript's notation", (pattern, options, printed) => {
  const regex = new Regex(pattern, options);
  expect(`${regex.asRegExp()}`).toBe(printed);
  expect(regex.asRegExp(regex.asRegExp("g").flags).global).toBe(true);
});

const TEXTS = [
  "",
  "a",
  "b",
  "A",
  "ab",
  "aB",
  "aba",
  "ba",
  "aa",
  "aab",
  "a\n",
  "a\rb",
  "b\na",
  "é",
  "éa",
  "k",
  "\u212a",
  "😀",
  "a😀",
  "a😀b",
  "\ud83d",
  "a.",
  "-",
];

test.each([
  ...["^.$", "^..$", "^[^a]$", "[[:alpha:]]$", "[[:<:]]a", "a[[:>:]]", "^😀?$", "[]^-]"].map((pattern) => [
    pattern,
    {},
  ]),
  ...["\\Ba", "^\\w+$", "(a)?b\\1", "(a)\\1", "(a*)b\\1$", "\\`a|b\\'", "^*a{1}{2}"].map((pattern) => [
    pattern,
    { dialect: "gnu" },
  ]),
  ...["a$", "(?m)^$", "a++b", "(?>a|ab)(a)\\1?$", "(?i)a(?-i)b", "a\\Kb", "(?<!a)b", "\\R"].map((pattern) => [
    pattern,
    { dialect: "perl" },
  ]),
  ["^a$", { newline: true }],
  ["a.b", { newline: true }],
  ["k", { ignoreCase: true }],
  ["^k.?", { ignoreCase: true, locale: Locale.C }],
  ["\\(a\\)b\\1", { ignoreCase: true, syntax: "basic" }],
  ["a.", { syntax: "literal" }],
  ["a", { wholeWord: true }],
  ["x*", { wholeWord: true }],
  [".", { dialect: "javascript", wholeLine: true, multiline: true }],
])("whoever bypasses exec gets the same yes or no: %s %j", (pattern, options) => {
  const regex = new Regex(pattern, options);
  const regExp = regex.asRegExp();
  for (const copy of [new RegExp(regExp), new RegExp(regExp.source, regExp.flags)]) {
    expect(TEXTS.filter((text) => copy.test(text))).toEqual(TEXTS.filter((text) => regex.test(text)));
  }
});

test("a pattern too large to spell still matches, and its base class does not answer wrongly", () => {
  const regExp = new Regex(Array.from({ length: 300 }, (_, i) => `\\bw${i}\\b`).join("|"), {
    dialect: "gnu",
  }).asRegExp();
  expect(regExp.test("a w299")).toBe(true);
  expect(() => new RegExp(regExp).test("a w299")).toThrow(SyntaxError);
});
