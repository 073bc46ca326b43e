import { describe, expect, test, vi } from "vitest";
import { fnmatch, Glob, LimitError, Locale, RegexError } from "../../src/index.ts";
import { parseGlobs } from "../../src/syntax/glob.ts";
import { Random } from "../support/random.ts";

vi.mock("../../src/syntax/glob.ts", { spy: true });

const PATH = { pathname: true };
const SHELL = { pathname: true, period: true };
const DEEP = { ...SHELL, globstar: true };
const HPUX = { dialect: "hpux" };
const CZECH = Locale.define({ order: [["c"], ["h"], ["ch"], ["i", "í"]] });

test.each([
  // rule, pattern, options, names that match, names that do not
  ["an ordinary character matches itself", "a.+(b)|^$", {}, ["a.+(b)|^$"], ["a.+(b)", "ab"]],
  ["the whole name must match", "b", {}, ["b"], ["ab", "bc", "b\n", "\nb"]],
  ["the empty pattern", "", {}, [""], ["a"]],
  ["a backslash quotes", "\\*\\?\\[a]\\\\\\b", {}, ["*?[a]\\b"], ["x?[a]\\b"]],
  ["? is any one character", "a?", {}, ["ab", "a/", "a\n", "aé", "a😀", "a\0"], ["a", "abc"]],
  ["* is any string", "a*d", {}, ["ad", "abd", "abcd", "adad", "a/\nd"], ["abc"]],
  ["* may come first and last", "*a*d*", {}, ["ad", "efabcd", "abcdef"], ["da"]],
  ["a list", "a[bc]", {}, ["ab", "ac"], ["a", "abc"]],
  ["! negates a list", "[!a-c]", {}, ["d", "!", "\n"], ["b"]],
  ["so does ^", "[^a-c]", {}, ["d", "^"], ["b"]],
  ["wildcards are ordinary in a list", "[*?[]", {}, ["*", "?", "["], ["a"]],
  ["a backslash quotes in a list", "[a\\]\\-c]", {}, ["a", "]", "-", "c"], ["b", "\\"]],
  ["a first ] is listed", "[!]a]", {}, ["b"], ["]", "a"]],
  ["classes and elements", "[[:upper:][.hyphen.]]", {}, ["É", "-"], ["é"]],
  ["an unclosed [ is ordinary", "[z-a*", {}, ["[z-a", "[z-ab"], ["z"]],
  ["so is [] and [!]", "[!]", {}, ["[!]"], ["a", "]"]],
  ["a quoted ] does not close", "[a\\]", {}, ["[a]"], ["a", "\\"]],
  ["a list may follow an unclosed [", "[[:alpha:]", {}, ["[a", "[:"], ["a", "[b"]],
  ["an unclosed [: is listed", "[[:a]", {}, ["[", ":", "a"], ["b"]],
  ["pathname bars wildcards from slashes", "*?[!a]", PATH, ["abc"], ["/bc", "a/c", "ab/"]],
  ["pathname bars a listed slash", "a[/b]", PATH, ["ab"], ["a/"]],
  ["period bars *", "*.c", { period: true }, ["a.c", "a/.c"], [".c", ".a.c"]],
  ["period bars ?", "?a", { period: true }, ["aa"], [".a"]],
  ["period bars a list", "[.b]a", { period: true }, ["ba"], [".a"]],
  ["period allows a period", "\\.*", { period: true }, [".", "..", ".a"], ["a"]],
  ["period alone ignores slashes", "a/*", { period: true }, ["a/.b"], []],
  ["period with pathname", "*/*", SHELL, ["a/b.c", "a./b"], [".a/b", "a/.b"]],
  ["noEscape", "\\*[\\]\\", { noEscape: true }, ["\\a\\\\"], ["*]\\"]],
  ["ignoreCase", "É[a-c][!x]", { ignoreCase: true }, ["éBy"], ["éBX"]],
  ["leadingDir", "a*", { ...PATH, leadingDir: true }, ["ab", "ab/", "ab/c/.d"], ["b/a"]],
  ["leadingDir stops only at a slash", "a", { leadingDir: true }, ["a/b"], ["ab"]],
  ["alternatives", "*.c|*.h|", { alternatives: true }, ["a.c", "a.h", ""], ["a.o"]],
  ["a quoted or listed | is ordinary", "a\\|b|[|]", { alternatives: true }, ["a|b", "|"], ["a", "b"]],
  ["each alternative guards its period", "a|*", { period: true, alternatives: true }, ["b"], [".b"]],
  ["** is * without globstar", "**/a", PATH, ["b/a"], ["a", "b/c/a"]],
  ["a leading **", "**/a", DEEP, ["a", "b/a", "b/c/a", "/b/a"], ["ba", ".b/a", "b/.c/a"]],
  ["an inner **", "a/**/*.c", DEEP, ["a/b.c", "a/b/c/d.c"], ["ab.c", "a/.b.c", "a/b/.c"]],
  ["a final **", "a/**", DEEP, ["a/", "a/b", "a/b/c", "a/b/"], ["a", "ab", "a/.b", "a/b/.c"]],
  ["** before an explicit period", "**/.a", DEEP, [".a", "b/.a"], [".b/.a"]],
  ["** without period", "**", { ...PATH, globstar: true }, ["", ".a/.b"], []],
  ["** must be a whole component", "a**/**b/***", DEEP, ["ax/xb/x"], ["a/x/b/x", "a/b/x/y"]],
  ["** ends at an alternative", "**|.a", { ...DEEP, alternatives: true }, ["a/b", ".a"], [".b"]],
  ["**/ may be empty without pathname", "a/**/b", { globstar: true }, ["a/b", "a/x/y/b"], ["ab"]],
  ["hpux: ? and [!x] skip a newline", "?[!a]", HPUX, ["bb"], ["\nb", "b\n"]],
  ["hpux: * takes one", "*", HPUX, ["a\nb"], []],
  ["hpux: ranges share end points", "[a-c-e]", HPUX, ["d"], ["-"]],
  ["hpux: ^ is listed", "[^a]", HPUX, ["^", "a"], ["b"]],
  ["hpux: so a ] after it closes", "[^]*", HPUX, ["^", "^]"], ["[^]", "b"]],
  ["a hyphen after a range is listed", "[a-c-e]", {}, ["b", "-", "e"], ["d"]],
  ["or starts another range", "[a-c--/]", {}, ["b", "-", ".", "/"], ["d", ","]],
  ["hyphens at both ends of a range", "[+----]", {}, ["+", ",", "-"], ["."]],
  ["a hyphen after a class is listed", "[[:digit:]-z][[=a=]-c]", {}, ["1a", "--", "zc"], ["ya", "1b"]],
  ["the locale's order", "[h-[.ch.]][[=i=]]", { locale: CZECH }, ["hi", "chí"], ["ci"]],
])("%s: %s", (_, pattern, options, yes, no) => {
  const glob = new Glob(pattern, options);
  const names = [...yes, ...no];
  expect(names.filter((name) => glob.test(name))).toEqual(yes);
  expect(names.filter((name) => glob.test(new TextEncoder().encode(name)))).toEqual(yes);
  expect(names.filter((name) => fnmatch(pattern, name, options))).toEqual(yes);
});

test("a stray byte is one character, and in Locale.C so is every byte", () => {
  expect(fnmatch("a?", Uint8Array.of(0x61, 0xff))).toBe(true);
  expect(fnmatch("??", Uint8Array.of(0xc3, 0xa9))).toBe(false);
  expect(fnmatch("??", Uint8Array.of(0xc3, 0xa9), { locale: Locale.C })).toBe(true);
});

describe("many patterns", () => {
  test("none matches nothing", () => {
    expect(["", "a"].some((name) => new Glob([]).test(name))).toBe(false);
  });

  test("a list matches what any one of them does", () => {
    const random = new Random(3);
    const text = (parts) => random.list(1, 4, () => random.pick(parts)).join("");
    for (let round = 0; round < 100; round++) {
      const patterns = random.list(2, 5, () => text(["a", "b", ".", "/", "*", "?", "**/", "[!a]"]));
      const glob = new Glob(patterns, DEEP);
      for (const name of random.list(30, 30, () => text("ab./"))) {
        const expected = patterns.some((pattern) => fnmatch(pattern, name, DEEP));
        expect(glob.test(name), `${patterns} on ${name}`).toBe(expected);
      }
    }
  });

  test("ten thousand", () => {
    const patterns = Array.from({ length: 10_000 }, (_, i) => `**/file${i}.*`);
    const glob = new Glob(patterns, DEEP);
    expect(["a/b/file9999.c", "a/b/file10000.c"].map((name) => glob.test(name))).toEqual([true, false]);
  });
});

// A backtracking matcher, or a parser that scans ahead from each bracket, would never finish these.
describe("hostile patterns", () => {
  test("many stars", () => {
    expect(fnmatch(`${"a*".repeat(200)}b`, "a".repeat(100_000))).toBe(false);
    expect(fnmatch(`${"**/a/".repeat(100)}b`, "a/".repeat(50_000), DEEP)).toBe(false);
  });

  test.each(["[", "[[:", "[!", "[[.a"])("%s, never closed", (piece) => {
    const pattern = piece.repeat(100_000);
    expect(new Glob(pattern).test(pattern)).toBe(true);
  });

  test("limits count the patterns together", () => {
    expect(() => new Glob(["abc", "def"], { limits: { patternLength: 5 } })).toThrow(LimitError);
  });
});

describe("fnmatch's cache", () => {
  const compilesDuring = (action) => {
    vi.mocked(parseGlobs).mockClear();
    action();
    return vi.mocked(parseGlobs).mock.calls.length;
  };

  test("a loop compiles once", () => {
    const loop = () => ["a", "b", "c"].map((name) => fnmatch("loop*", name, { period: true, limits: { nesting: 9 } }));
    expect(compilesDuring(loop)).toBe(1);
  });

  test("every option is part of the key", () => {
    const flags = ["pathname", "period", "noEscape", "ignoreCase", "leadingDir", "alternatives", "globstar"];
    const newer = [{ braces: true }, { extended: true }, { ignore: "a" }, { ignore: "b" }, { ignore: ["a", "b"] }];
    const all = [
      {},
      ...flags.map((flag) => ({ [flag]: true })),
      ...newer,
      HPUX,
      { locale: CZECH },
      { limits: { nesting: 9 } },
    ];
    for (const options of all) expect(compilesDuring(() => fnmatch("key*", "", options))).toBeGreaterThan(0);
  });

  test("it is bounded", () => {
    fnmatch("old*", "");
    for (let i = 0; i < 2000; i++) fnmatch(`${i}*`, "");
    expect(compilesDuring(() => fnmatch("old*", ""))).toBe(1);
  });
});

test.each([
  ["ab\\", "REG_EESCAPE", 2],
  ["a[[:vowel:]]", "REG_ECTYPE", 2],
  ["a[[.ch.]]", "REG_ECOLLATE", 2],
  ["a[z-a]", "REG_ERANGE", 2],
  ["[a-[:digit:]]", "REG_ERANGE", 1],
])("%s is %s", (pattern, code, offset) => {
  const compile = () => new Glob(["fine", pattern]);
  expect(compile).toThrow(RegexError);
  expect(compile).toThrow(expect.objectContaining({ code, offset, pattern }));
});

test.each([
  [() => new Glob(5), TypeError, "patterns must be a string or an array of strings, not 5"],
  [() => new Glob(["a", null]), TypeError, "patterns[1] must be a string"],
  [() => new Glob("a", { dot: true }), TypeError, 'unknown key "dot"'],
  [() => new Glob("a", { period: 1 }), TypeError, "period must be true or false"],
  [() => new Glob("a", { dialect: "gnu" }), RangeError, "dialect must be one of posix, hpux"],
  [() => new Glob("a").test(1), TypeError, "name must be a string or a Uint8Array"],
  [() => fnmatch(["a"], "a"), TypeError, "pattern must be a string"],
])("bad argument %#", (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});
