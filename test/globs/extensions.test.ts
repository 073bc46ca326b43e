// Braces, extended patterns, `ignore` and `escape`.

import { describe, expect, test } from "vitest";
import { escape as escapeText, fnmatch, Glob, LimitError } from "../../src/index.ts";
import { Random } from "../support/random.ts";

const BRACES = { braces: true };
const EXTENDED = { extended: true };
const BOTH = { ...BRACES, ...EXTENDED };
const ALL = { ...BOTH, pathname: true, period: true, globstar: true };

test.each([
  // rule, pattern, options, names that match, names that do not
  ["both are off by default", "{a,b}@(c)", {}, ["{a,b}@(c)"], ["ac"]],
  ["braces nest", "a{b,c{d,e},}", BRACES, ["ab", "acd", "ace", "a"], ["ac"]],
  ["a brace needs a comma", "{a}{}{b,c", BRACES, ["{a}{}{b,c"], ["ab"]],
  ["a backslash quotes", "{a\\,b,\\}}\\{c,d}", BRACES, ["a,b{c,d}", "}{c,d}"], ["ac"]],
  ["but not under noEscape", "{a\\,b}", { ...BRACES, noEscape: true }, ["a\\", "b"], ["a,b"]],
  ["numbers", "{-2..11}", BRACES, ["-2", "0", "9", "11"], ["-3", "-0", "01", "12", ""]],
  ["padding and a step", "{098..1..7}", BRACES, ["098", "007"], ["98", "001", "000"]],
  ["letters", "{a..e..2}", { ...BRACES, ignoreCase: true }, ["a", "C", "e"], ["b"]],
  ["braces come before brackets", "[{a,b}-c]", BRACES, ["a", "c"], ["{", ",", "-"]],
  ["and before groups", "+({a,b})", BOTH, ["aa", "bb"], ["ab"]],
  ["each branch has its own period rule", "{a/,b}*", ALL, ["a/c", "b.c"], ["a/.c"]],
  ["** may be in braces", "{**,x}/a", ALL, ["a", "b/c/a"], [".b/a"]],
  ["or beside them", "{a/,b}**", ALL, ["a/c/d", "bc"], ["b/c"]],
  ["| is ordinary in braces", "{a|b,c}|d", { ...BRACES, alternatives: true }, ["a|b", "c", "d"], ["a"]],
  ["?()", "a?(b|c)", EXTENDED, ["a", "ab"], ["abc"]],
  ["*()", "a*(b|c)", EXTENDED, ["a", "abcb"], ["ad"]],
  ["+()", "a+(b|c)", EXTENDED, ["ab", "acb"], ["a"]],
  ["@()", "a@(b|c)", EXTENDED, ["ab", "ac"], ["a", "abc"]],
  ["!() is any other string", "!(a|b*)", EXTENDED, ["", "aa", "ab", "é", "a/b"], ["a", "b", "bc"]],
  ["not a look-ahead", "!(a)b", EXTENDED, ["b", "aab", "abb"], ["ab"]],
  ["negations nest", "!(!(*.js)|a*)", EXTENDED, ["b.js"], ["a.js", "b.ts"]],
  ["a negation may leave nothing", "a!(*)", EXTENDED, [], ["a", "ab"]],
  ["a negation follows case", "!(é)", { ...EXTENDED, ignoreCase: true }, ["e"], ["É"]],
  ["and takes no slash or leading period", "!(a)", ALL, ["b", "b.c"], ["b/c", ".b"]],
  ["a group may hold an explicit period", "@(.a|*b)", ALL, [".a", "b"], [".b"]],
  ["or leave the way open to one", "?(a).b", ALL, [".b", "a.b"], []],
  ["a loop keeps the period rule", "+(a/|?)", ALL, ["a/b.", "b.a/"], [".", "a/."]],
  ["a star may leave a group nothing", "*@(|a)", EXTENDED, ["b"], []],
  ["an unclosed group is ordinary", "*(a|b", EXTENDED, ["x(a|b"], ["a"]],
  ["plain parentheses nest in a group", "@(a(b|c)|[)])", EXTENDED, ["a(b|c)", ")"], ["ab"]],
  ["ignore", "*.js", { ...BRACES, ignore: ["*.{min,test}.js", "a*"] }, ["b.js"], ["b.min.js", "a.js", "b.ts"]],
  ["ignore has the same options", "*", { ignoreCase: true, ignore: "A" }, ["b"], ["a"]],
])("%s: %s", (_, pattern, options, yes, no) => {
  const glob = new Glob(pattern, options);
  const names = [...yes, ...no];
  // Often enough for the matcher's shortcuts to start.
  for (let round = 0; round < 600; round++) for (const name of names) glob.test(name);
  expect(names.filter((name) => glob.test(name))).toEqual(yes);
  expect(names.filter((name) => glob.test(new TextEncoder().encode(name)))).toEqual(yes);
  expect(names.filter((name) => fnmatch(pattern, name, options))).toEqual(yes);
});

describe("nothing is written out", () => {
  // A small limit shows that the program is small.
  const options = { ...ALL, limits: { programSize: 100_000, patternLength: 100_000 } };

  test.each([
    ["{a,b}", "ab".repeat(30), "ab".repeat(31)],
    ["{a,}", "a".repeat(31), "a".repeat(61)],
    ["{*,a}", "b", ".b"],
    ["{a/,b}", "a/b".repeat(30), "a/b".repeat(29)],
    ["{*/,a}", "x/a".repeat(30), `a/./${"a".repeat(58)}`],
    ["+({a,b})", "ab".repeat(30), "ab".repeat(31)],
    ["[{a,b}]", "ab".repeat(30), "a"],
  ])("sixty of %s", (piece, yes, no) => {
    const glob = new Glob(piece.repeat(60), options);
    expect([glob.test(yes), glob.test(no)]).toEqual([true, false]);
  });

  test.each([
    ["{1..1000000}", "1000000", "1000001"],
    ["@(x|{1..1000000})", "765432", "0"],
    ["{0..9223372036854775807..7}", "9223372036854775807", "9223372036854775806"],
  ])("%s", (pattern, yes, no) => {
    const glob = new Glob(pattern, options);
    expect([glob.test(yes), glob.test(no)]).toEqual([true, false]);
  });
});

// A backtracking matcher, or a parser that scans ahead from each opener, would never finish these.
describe("hostile patterns", () => {
  test.each(["+(+(a|aa))b", "*(*(*(a)))b", "+(!(b))c", "!(!(!(*a)*a)*a)b"])("%s on a long name", (pattern) => {
    expect(fnmatch(pattern, "a".repeat(200_000), EXTENDED)).toBe(false);
  });

  test.each(["{", "{a}", "{a,", "@(", "(", "{1..", "}"])("%s, over and over", (piece) => {
    const pattern = piece.repeat(50_000);
    expect(fnmatch(pattern, pattern, BOTH)).toBe(true);
  });

  test.each([
    [`!(*a${"?".repeat(40)})`, "programSize"],
    ["{1..999999999999999999..999999937}", "programSize"],
    [`${"+(a/|".repeat(40)}?${")".repeat(40)}`, "programSize"],
    ["+({1..1000000000})", "patternLength"],
    [`!(${"{a,b}".repeat(60)})`, "patternLength"],
    [`${"@(".repeat(600)}${")".repeat(600)}`, "nesting"],
    [`${"{a,".repeat(600)}${"}".repeat(600)}`, "nesting"],
  ])("too large %#", (pattern, limit) => {
    const compile = () => new Glob(pattern, { ...ALL, limits: { programSize: 200_000, patternLength: 500_000 } });
    expect(compile).toThrow(LimitError);
    expect(compile).toThrow(expect.objectContaining({ limit }));
  });
});

test("an error points into the pattern", () => {
  const pattern = "{a,@(b|[z-a])}";
  expect(() => new Glob(pattern, BOTH)).toThrow(expect.objectContaining({ code: "REG_ERANGE", offset: 8, pattern }));
});

test("ignore must be patterns, and is copied", () => {
  expect(() => new Glob("a", { ignore: [1] })).toThrow("ignore[0] must be a string");
  const ignore = ["a"];
  expect(fnmatch("*", "b", { ignore })).toBe(true);
  ignore[0] = "b";
  expect(fnmatch("*", "b", { ignore })).toBe(false);
});

test("an escaped text matches only itself, alone or inside other syntax", () => {
  const random = new Random(1);
  const text = () => random.list(0, 4, () => random.pick([..."\\*?[]{},()|!@+~$^-./a😀", "{1..2}"])).join("");
  for (let round = 0; round < 2000; round++) {
    const [name, other] = [text(), text()];
    const escaped = escapeText(name, { syntax: "glob" });
    const pattern = random.pick([escaped, `{${escaped},${escaped}}`, `@(${escaped})`]);
    const glob = new Glob(pattern, { ...ALL, alternatives: true });
    expect([glob.test(name), glob.test(other)], pattern).toEqual([true, other === name]);
  }
});
