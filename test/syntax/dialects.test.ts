// The table of dialects in docs/syntax.md, and the options that change how a pattern reads. Matches are in «».

import { describe, expect, test } from "vitest";
import { Locale, Regex } from "../../src/index.ts";
import { check, outcome } from "./outcome.ts";

const DIALECTS = ["posix", "gnu", "hpux", "enhanced"];
const [EMPTY, RPT, BR, RANGE, ESCAPE] = ["REG_EMPTY", "REG_BADRPT", "REG_BADBR", "REG_ERANGE", "REG_EESCAPE"];

function compare(syntax: string) {
  return (pattern, text, ...expected) => {
    expect(DIALECTS.map((dialect) => outcome(pattern, text, { syntax, dialect }))).toEqual(expected);
  };
}

test.each([
  // pattern, text, then posix, gnu, hpux, enhanced
  ["", "", EMPTY, "«»", EMPTY, "«»"],
  ["a(b|)", "a", EMPTY, "«a»", EMPTY, "«a»"],
  ["a**", "aa", RPT, "«aa»", RPT, "«aa»"],
  ["a{2}{2}", "aaaaa", RPT, "«aaaa»a", RPT, "«aaaa»a"],
  ["a+?b", "aab", RPT, "«aab»", RPT, RPT],
  ["a*+", "aa", RPT, "«aa»", RPT, RPT],
  ["^*a", "ba", "b«a»", "b«a»", RPT, "b«a»"],
  ["ab{0,32767}", "abb", BR, "«abb»", BR, "«abb»"],
  ["a{32768}", "", BR, BR, BR, BR],
  ["ab{,2}", "ab{,2}", "«ab{,2}»", "«ab»{,2}", "«ab{,2}»", "«ab»{,2}"],
  ["a{1", "a{1", "REG_EBRACE", "«a{1»", "REG_EBRACE", "«a{1»"],
  ["(a)\\1", "aa a1", "aa «a1»", "«aa» a1", "aa «a1»", "«aa» a1"],
  ["\\w", "w_é-", "«w»_é-", "«w»«_»«é»-", "«w»_é-", "«w»«_»«é»-"],
  ["\\W", "W-", "«W»-", "W«-»", "«W»-", "W«-»"],
  ["\\s\\S", "sS a", "«sS» a", "sS« a»", "«sS» a", "sS« a»"],
  ["\\ba", "ba a", "«ba» a", "ba «a»", "«ba» a", "ba «a»"],
  ["\\Ba", "Ba a", "«Ba» a", "B«a» a", "«Ba» a", "B«a» a"],
  ["\\<a\\>", "<a>aa", "«<a>»aa", "<«a»>aa", "«<a>»aa", "<«a»>aa"],
  ["\\`a\\'", "a", "a", "«a»", "a", "«a»"],
  ["[[:<:]]a[[:>:]]", "a aa", "«a» aa", "«a» aa", "«a» aa", "«a» aa"],
  ["\\d\\D", "dD 1x", "«dD» 1x", "«dD» 1x", "«dD» 1x", "dD «1x»"],
  ["\\t", "t\t", "«t»\t", "«t»\t", "«t»\t", "t«\t»"],
  ["\\q", "q", "«q»", "«q»", "«q»", ESCAPE],
  ["[\\d]", "\\d1", "«\\»«d»1", "«\\»«d»1", "«\\»«d»1", "\\d«1»"],
  ["[a-c-e]", "d", RANGE, RANGE, "«d»", RANGE],
  ["[[=a=]-c]", "b", RANGE, RANGE, "«b»", RANGE],
  [".[^a]", "\n\n", "«\n\n»", "«\n\n»", "\n\n", "«\n\n»"],
  ["(?:a)(?<b>b)", "ab", RPT, RPT, RPT, "«ab»"],
])("ERE %s", compare("extended"));

test.each([
  ["a\\+", "aa+", "a«a+»", "«aa»+", "a«a+»", "«aa»+"],
  ["ab\\?", "ab?", "«ab?»", "«ab»?", "«ab?»", "«ab»?"],
  ["a\\|b", "a|b", "«a|b»", "«a»|«b»", "«a|b»", "«a»|«b»"],
  ["a$\\|^b", "ba", "ba", "«b»«a»", "ba", "«b»«a»"],
  ["a**", "aa", RPT, RPT, RPT, "«aa»"],
  ["ab\\{,1\\}", "abb", BR, "«ab»b", BR, "«ab»b"],
  ["\\(^a\\)", "a^a", "«a»^a", "«a»^a", "a«^a»", "«a»^a"],
  ["\\(a\\)*", "aa", "«aa»", "«aa»", RPT, "«aa»"],
  ["^*", "*", "«*»", "«*»", RPT, "«*»"],
])("BRE %s", compare("basic"));

test.each([["^a.[\\(*", "^a.[\\(*", ...DIALECTS.map(() => "«^a.[\\(*»")]])("literal %s", compare("literal"));

describe("enhanced", () => {
  const enhanced = { dialect: "enhanced" };

  test.each([
    ["\\t\\n\\r", "«\t\n\r»"],
    ["\\x41\\xe9", "«Aé»"],
    ["\\u0416\\u{1F600}", "«Ж😀»"],
    ["\\uD83D\\uDE00+", "«😀😀»"],
    ["\\x2e", "a«.»"],
    ["\\d", "«1»٣"],
    ["[\\x41-\\u{43}\\]\\-\\n]", "«A»«B»«C»D«]»«-»«\n»\\"],
    ["[^\\W\\d]", "«a»1-"],
    ["\\/\\-\\é", "«/-é»"],
    ["(?:ab)+(c)\\1", "«ababcc»"],
    ["(?<x>a)\\1", "«aa»"],
  ])("%s", (pattern, expected) => check(pattern, expected, enhanced));

  test("named groups are numbered with the others", () => {
    const regex = new Regex("(?<year>\\d+)-(?:(\\d+)-)(?<día>\\d+)?(?<$no>x)?", { ...enhanced, indices: true });
    const match = regex.exec("2026-12-21");
    expect(regex.groupCount).toBe(4);
    expect({ ...match.groups }).toEqual({ year: "2026", día: "21", $no: undefined });
    expect(match.indices.groups.día).toEqual([8, 10]);
    expect(regex.replace("2026-12-21", "$<día>.$2.$<year>")).toBe("21.12.2026");
  });

  test.each(["__proto__", "constructor", "toString"])("a group may be named %s", (name) => {
    const regex = new Regex(`(?<${name}>a)`, enhanced);
    const { groups } = regex.exec("a");
    expect(Object.entries(groups)).toEqual([[name, "a"]]);
    expect(Object.getPrototypeOf(groups)).toBe(null);
    expect(regex.replace("a", `[$<${name}>$<valueOf>]`)).toBe("[a]");
  });
});

test.each([
  ["^a$", { newline: true }, "«a»\n«a»\naa"],
  [".|[^a]", { newline: true }, "«b»\n"],
  ["[[:space:]]", { newline: true }, "«\n»"],
  ["\\`a|b\\'", { newline: true, dialect: "gnu" }, "«a»b\na«b»"],
  ["a|bc", { wholeWord: true }, "«a» ab «bc» _a a1 éa"],
  ["port=", { wholeWord: true }, "«port=» port=1 export="],
  ["a.*b", { wholeWord: true }, "«a b» bc"],
  ["a.", { wholeWord: true, syntax: "literal" }, "«a.» ab"],
  ["a", { wholeWord: true, locale: Locale.C }, "é«a»"],
  ["a|ab", { wholeLine: true }, "«ab»"],
  ["a|b", { wholeLine: true }, "ab"],
  ["a", { wholeLine: true }, "a\na"],
  ["a", { wholeLine: true, newline: true }, "«a»\naa\n«a»"],
  ["a", { wholeLine: true, wholeWord: true }, "a a"],
  ["\\(a\\)\\1", { wholeLine: true, syntax: "basic" }, "«aa»"],
])("%s with %j", (pattern, options, expected) => check(pattern, expected, options));
