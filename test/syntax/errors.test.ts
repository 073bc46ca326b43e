import { describe, expect, test } from "vitest";
import { Glob, LimitError, Regex, RegexError } from "../../src/index.ts";
import { resolveOptions } from "../../src/syntax/options.ts";
import { parseRegex } from "../../src/syntax/regex.ts";
import { Random } from "../support/random.ts";

const BASIC = { syntax: "basic" };
const GNU = { dialect: "gnu" };
const ENHANCED = { dialect: "enhanced" };

function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

test.each([
  // the pattern, with ‸ where the error points
  ["‸", {}, "REG_EMPTY", '"gnu"'],
  ["(a|‸)", {}, "REG_EMPTY", "write (a)? for (a|)"],
  ["a‸(b(c)", {}, "REG_EPAREN", "no closing )"],
  ["a‸\\(b", BASIC, "REG_EPAREN", "no closing \\)"],
  ["a‸\\)", BASIC, "REG_EPAREN", "no opening \\("],
  ["😀‸[b", {}, "REG_EBRACK", "no closing ]"],
  ["[a‸[:alpha]", {}, "REG_EBRACK", "no closing :]"],
  ["a‸{1,2", {}, "REG_EBRACE", "no closing }"],
  ["a‸\\{1}", BASIC, "REG_EBRACE", "no closing \\}"],
  ["a‸{1x}", {}, "REG_BADBR", "write a bound as {2}"],
  ["a‸{3,2}", {}, "REG_BADBR", "minimum is above the maximum"],
  ["a‸{256}", {}, "REG_BADBR", "255"],
  [`a‸{${"9".repeat(400)}}`, GNU, "REG_BADBR", "32767"],
  ["‸*.txt", {}, "REG_BADRPT", "write \\* for the character"],
  ["(a|‸+)", GNU, "REG_BADRPT", "nothing to repeat"],
  ["‸\\{1\\}", BASIC, "REG_BADRPT", "nothing to repeat"],
  ["a*‸*", {}, "REG_BADRPT", "a repeat follows a repeat"],
  [".*‸?", {}, "REG_BADRPT", "<[^>]*>"],
  [".{2,}‸?", ENHANCED, "REG_BADRPT", "no lazy repeats"],
  ["a+‸+", ENHANCED, "REG_BADRPT", "no possessive repeats"],
  ["(‸?:a)", {}, "REG_BADRPT", 'write (...) or use the dialect "enhanced"'],
  ["(‸?<n>a)", GNU, "REG_BADRPT", "named groups are not in this dialect"],
  ["(‸?P<n>a)", ENHANCED, "REG_BADRPT", "(?<name>...)"],
  ["(‸?=a)", ENHANCED, "REG_BADRPT", "look-around"],
  ["(‸?<!a)", ENHANCED, "REG_BADRPT", "look-around"],
  ["(‸?i)a", ENHANCED, "REG_BADRPT", "ignoreCase"],
  ["^‸*", { dialect: "hpux" }, "REG_BADRPT", "cannot repeat an anchor"],
  ["\\(a\\)‸*", { ...BASIC, dialect: "hpux" }, "REG_BADRPT", "\\{0,\\}"],
  ["(?<‸1a>a)", ENHANCED, "REG_BADPAT", "no digit first"],
  ["(?<‸a", ENHANCED, "REG_BADPAT", "ends at >"],
  ["(?<a>x)(?<‸a>y)", ENHANCED, "REG_BADPAT", 'two groups are named "a"'],
  ["a‸\\", {}, "REG_EESCAPE", "write \\\\"],
  ["‸\\p{L}", ENHANCED, "REG_EESCAPE", "[[:alpha:]]"],
  ["[‸\\b]", ENHANCED, "REG_EESCAPE", "no meaning in brackets"],
  ["‸\\x4g", ENHANCED, "REG_EESCAPE", "\\xHH"],
  ["‸\\u{}", ENHANCED, "REG_EESCAPE", "\\u{H}"],
  ["‸\\u{41", ENHANCED, "REG_EESCAPE", "\\u{H}"],
  ["‸\\u{110000}", ENHANCED, "REG_EESCAPE", "10FFFF"],
  ["\\(a\\)‸\\2", BASIC, "REG_ESUBREG", "no group 2"],
  ["(a‸\\1)", GNU, "REG_ESUBREG", "inside its own group"],
  ["[‸[:word:]]", {}, "REG_ECTYPE", "the classes are alnum, alpha"],
  ["[‸[:constructor:]]", {}, "REG_ECTYPE", 'no class "constructor"'],
  ["[a‸[.ch.]]", {}, "REG_ECOLLATE", '"ch" is not a collating element'],
  ["[‸[==]]", {}, "REG_ECOLLATE", "not a collating element"],
  ["[a‸z-b]", {}, "REG_ERANGE", '"b" comes before "z"'],
  ["[a-c‸-e]", {}, "REG_ERANGE", "put a literal - first or last"],
  ["[‸\\w-.]", ENHANCED, "REG_ERANGE", "a class cannot be the end point"],
])("%s with %j is %s", (marked, options, code, advice) => {
  const pattern = marked.replace("‸", "");
  const error = thrownBy(() => new Regex(pattern, options));
  expect(error).toBeInstanceOf(RegexError);
  expect(error).toBeInstanceOf(SyntaxError);
  expect(error).toMatchObject({ code, pattern, offset: marked.indexOf("‸") });
  expect(error.message).toContain(advice);
});

describe("the message", () => {
  test("points at the mistake", () => {
    const { message } = thrownBy(() => new Regex("a\n[b"));
    expect(message).toBe("this [ has no closing ] (REG_EBRACK at offset 2)\n  a␊[b\n    ^");
  });

  test("shows only the nearby part of a long pattern", () => {
    const { message } = thrownBy(() => new Regex(`${"a".repeat(5000)}(${"b".repeat(5000)}`));
    const [, excerpt, caret] = message.split("\n");
    expect(excerpt.length).toBeLessThan(80);
    expect(excerpt[caret.length - 1]).toBe("(");
  });
});

describe("warnings", () => {
  test.each([
    ["\\d+", {}, "[[:digit:]]"],
    ["\\d+", GNU, '"enhanced"'],
    ["\\w", {}, "[[:alnum:]_]"],
    ["\\<a", {}, "[[:<:]]"],
    ["a\\n", {}, "[[.newline.]]"],
    ["(a)\\1", {}, '"gnu"'],
    ["a\\|b", BASIC, '"extended"'],
    ["[:alpha:]", {}, "write [[:alpha:]]"],
    ["[^:space:]", GNU, "write [^[:space:]]"],
    ["[\\s,]", GNU, "[:space:]"],
    ["a{,3}", {}, "{0,2}"],
    ["<.*?>", GNU, "no lazy repeats"],
    [`${"(a)".repeat(10)}\\10`, GNU, "only \\1 to \\9"],
    ["\ud800", {}, "lone surrogate"],
  ])("%s with %j names the fix", (pattern, options, fix) => {
    expect(new Regex(pattern, options).warnings).toEqual([expect.stringContaining(fix)]);
  });

  test.each([
    ["\\.\\/\\-[[:alpha:]][:a:][\\\\n]a{b}", {}],
    ["\\w\\b(a)\\10", GNU],
    ["\\d[\\s]", ENHANCED],
    ["\\d[:alpha:]", { syntax: "literal" }],
  ])("%s with %j has none", (pattern, options) => {
    expect(new Regex(pattern, options).warnings).toEqual([]);
  });

  test("each comes once, and there are at most twenty", () => {
    expect(new Regex("\\d\\d\\s").warnings).toHaveLength(2);
    expect(new Regex("abcdefghijklmnopqrstuvwxyz".replaceAll(/./g, "\\$&")).warnings).toHaveLength(20);
  });
});

describe("limits", () => {
  const nested = (depth, open = "(", close = ")") => `${open.repeat(depth)}a${close.repeat(depth)}`;

  test.each([
    ["nesting", nested(200_000), {}],
    ["nesting", "(".repeat(200_000), {}],
    ["nesting", nested(200_000, "\\(", "\\)"), BASIC],
    ["nesting", nested(200_000, "(?:"), ENHANCED],
    ["nesting", `a${"*".repeat(200_000)}`, GNU],
    ["nesting", nested(200_000), { limits: { nesting: 1_000_000 } }],
    ["nesting", `a${"*".repeat(200_000)}`, { ...GNU, limits: { nesting: 1_000_000 } }],
    ["nesting", "((a)*)", { limits: { nesting: 2 } }],
    ["patternLength", "abcd", { limits: { patternLength: 3 } }],
    ["programSize", "[[:alpha:]1][[:alpha:]2]", { limits: { programSize: 1000 } }],
  ])("%s, case %#", (limit, pattern, options) => {
    const error = thrownBy(() => new Regex(pattern, options));
    expect(error).toBeInstanceOf(LimitError);
    expect(error).toMatchObject({ code: "REG_ESPACE", limit, message: expect.stringContaining(`limits.${limit}`) });
  });

  test("a pattern may reach the nesting limit", () => {
    expect(new Regex(nested(500)).exec("a")).toHaveLength(501);
    expect(new Regex("(a)*(b)*|(c)*", { limits: { nesting: 2 } }).test("a")).toBe(true);
  });

  test("a list of 100,000 words is within them", () => {
    const words = Array.from({ length: 100_000 }, (_, i) => `w${i.toString(36)}`);
    expect(parseRegex(words.join("|"), resolveOptions({})).root.items).toHaveLength(words.length);
  });
});

test("any string gives a pattern or a RegexError that points into it", () => {
  const random = new Random(5);
  const pieces = [..."ab1,-^$.*+?|(){}[]\\\\:=!<>/é😀\ud800", "[:", ":]", "[.", ".]", "(?", "\\u", "\\x", "alpha"];
  let errors = 0;
  for (let round = 0; round < 10_000; round++) {
    const pattern = random.list(1, 8, () => random.pick(pieces)).join("");
    const options = {
      syntax: random.pick(["extended", "basic"]),
      dialect: random.pick(["posix", "gnu", "hpux", "enhanced"]),
    };
    const error = thrownBy(() =>
      round % 4 === 0 ? new Glob(pattern, { alternatives: true }) : parseRegex(pattern, resolveOptions(options)),
    );
    if (error === undefined) continue;
    errors++;
    if (!(error instanceof RegexError && error.offset >= 0 && error.offset <= pattern.length)) throw error;
  }
  expect(errors).toBeGreaterThan(1000);
  expect(errors).toBeLessThan(9000);
});
