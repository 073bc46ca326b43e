// The rules of regex(7) and re_format(7), in their order. Matches are in «».

import { describe, expect, test } from "vitest";
import { Locale, Regex } from "../../src/index.ts";
import { check } from "./outcome.ts";

const locale = Locale.define({ order: [["c"], ["ch"], ["o", "ô"], ["p"]], classes: { vowel: "aeiou" } });

describe("extended", () => {
  test.each([
    ["an RE matches what any branch does", "ab|c", "«ab» «c» a"],
    ["it has a branch", "", "REG_EMPTY"],
    ["no branch is empty", "a||b", "REG_EMPTY"],
    ["pieces are concatenated", "abc", "ab «abc»"],
    ["* is zero or more", "ab*", "«a» «abb»"],
    ["+ is one or more", "ab+", "a «abb»"],
    ["? is zero or one", "ab?", "«a» «ab»b"],
    ["a piece has a single repeat", "a+?", "REG_BADRPT"],
    ["a bound is one too", "a*{2}", "REG_BADRPT"],
    ["{i} is exactly i", "a{2}", "a «aa»a"],
    ["{i,} is i or more", "a{2,}", "a «aaaa»"],
    ["{i,j} is i through j", "a{2,3}", "a «aa» «aaa»a"],
    ["a bound may be 0", "ab{0}", "«a»b"],
    ["or 255", "a{255}", `«${"a".repeat(255)}»a`],
    ["but no more", "a{256}", "REG_BADBR"],
    ["the first may not exceed the second", "a{2,1}", "REG_BADBR"],
    ["a bound ends in }", "a{1", "REG_EBRACE"],
    ["parentheses make an atom", "(ab)+", "«abab»b"],
    ["() matches the null string", "a()b", "«ab»"],
    [". is any character", "a.", "«a\n» «a\0» «a😀» a"],
    ["^ is the beginning", "^a", "«a»a\na"],
    ["$ is the end", "a$", "a\na«a»"],
    ["anchors are atoms anywhere", "a^b|c$d|(^e)", "«e» a^b c$d"],
    ["and may repeat", "^*a", "b«a»"],
    ["\\ quotes the special characters", "\\^\\.\\[\\$\\(\\)\\|\\*\\+\\?\\{\\\\", "«^.[$()|*+?{\\»"],
    ["and is dropped before any other", "\\n\\w\\1\\é", "«nw1é»"],
    ["{ before a non-digit is ordinary", "a{,2}b{", "«a{,2}b{»"],
    ["] and } are ordinary", "]}", "«]}»"],
    ["so is an unmatched )", "a)", "«a)»"],
    ["an RE may not end in \\", "a\\", "REG_EESCAPE"],
    ["the earliest match wins", "b+|a", "«a»«bbb»"],
    ["then the longest", "a|ab|abc", "«abc»"],
    ["bb* takes three", "bb*", "a«bbb»c"],
    ["the length is not limited to 256", "ab".repeat(5000), `«${"ab".repeat(5000)}»`],
  ])("%s", (_, pattern, expected) => check(pattern, expected));
});

describe.each(["extended", "basic"])("%s bracket expressions", (syntax) => {
  test.each([
    ["a list matches any member", "[ac]", "«a»b«c»"],
    ["^ negates it", "[^ac]", "a«b»c«\n»«^»"],
    ["but only when first", "[a^]", "«a»b«^»"],
    ["a range includes its ends", "[0-9]", "/«0»«5»«9»:"],
    ["ranges may not share an end", "[a-c-e]", "REG_ERANGE"],
    ["] is listed when first", "[]a]", "«]»«a»"],
    ["or after ^", "[^]a]", "]a«b»"],
    ["- is listed when first", "[-a]", "«-»«a»."],
    ["or last", "[a-]", "«-»«a»b"],
    ["or ending a range", "[+--]", "«+»«,»«-»."],
    ["[.-.] starts a range", "[[.-.]-/]", ",«-»«.»«/»"],
    ["and so does a first -", "[--/]", ",«-»«.»«/»"],
    ["other special characters are ordinary", "[\\.*[$]", "«\\»«.»«*»«[»«$»a"],
    ["a collating element is a character", "[[.a.][.].]]", "«a»«]»."],
    ["or a name", "[[.space.][.NUL.]]", "s« »«\0»"],
    ["or a sequence", "[[.ch.]]*c", "«chchc»«c»"],
    ["that the locale has", "[[.ll.]]", "REG_ECOLLATE"],
    ["an equivalence class", "[[=o=]]", "«o»«ô»p"],
    ["named by any member", "[[=ô=]]", "«o»«ô»p"],
    ["or of one element", "[[=ch=][=x=]]", "c«ch»«x»"],
    ["may not start a range", "[[=o=]-p]", "REG_ERANGE"],
    ["or end one", "[c-[=o=]]", "REG_ERANGE"],
    ["a class lists its members", "[[:digit:]x]", "«1»d«x»"],
    ["a locale may provide others", "[[:vowel:]]", "«a»b«e»"],
    ["a class may not start a range", "[[:digit:]-z]", "REG_ERANGE"],
    ["or end one", "[0-[:digit:]]", "REG_ERANGE"],
    ["[[:<:]] begins a word", "[[:<:]]a", "«a»a _a 1a éa -«a»"],
    ["[[:>:]] ends one", "a[[:>:]]", "a«a» a_ a1 aé «a»"],
    ["neither matches away from a word", "-[[:>:]]", "- -a"],
    ["neither joins a list", "[[:<:]a]", "REG_ECTYPE"],
  ])("%s", (_, pattern, expected) => check(pattern, expected, { syntax, locale }));
});

test("lengths are measured in characters, not collating elements", () => {
  check("[[.ch.]][[.ch.]]|c.c", "«chch»", { locale });
});

test.each([
  ["(wee|week)(knights|nights)", "weeknights", ["weeknights", "week", "nights"]],
  ["(.*).*", "abc", ["abc", "abc"]],
  ["(a*)*", "bc", ["", ""]],
  ["(a|ab)(c|bcd)", "abcd", ["abcd", "a", "bcd"]],
  ["((a|ab)(bc)?)(c?)", "abc", ["abc", "abc", "a", "bc", ""]],
])("subexpressions are longest, the earlier and the higher first: %s", (pattern, text, groups) => {
  expect([...new Regex(pattern).exec(text)]).toEqual(groups);
});

test.each([
  ["x", "«x»«X»"],
  ["[x]", "«x»«X»"],
  ["[^x]", "xX«y»"],
  ["[W-X]", "«w»«x»y"],
  ["[[:upper:]]", "«x»«X»1"],
  ["\\(x\\)\\1", "«xX»"],
])("ignoreCase: %s", (pattern, expected) => check(pattern, expected, { syntax: "basic", ignoreCase: true }));

describe("basic", () => {
  test.each([
    ["|, + and ? are ordinary", "a|b+?", "«a|b+?» a"],
    ["and have no equivalents", "a\\|b\\+\\?", "«a|b+?» a"],
    ["bounds are in \\{ \\}", "a\\{2\\}", "«aa»a"],
    ["{ and } are ordinary", "a{2}", "aa «a{2}»"],
    ["subexpressions are in \\( \\)", "\\(ab\\)*c", "«ababc»"],
    ["( and ) are ordinary", "(a)", "a «(a)»"],
    ["^ anchors at the beginning", "^a", "«a»^a"],
    ["and that of a subexpression", "\\(^a\\)", "«a»^a"],
    ["and is ordinary elsewhere", "a^", "«a^»"],
    ["even after ^", "^^", "«^»^"],
    ["$ anchors at the end", "a$", "a$«a»"],
    ["and that of a subexpression", "\\(a$\\)", "a$«a»"],
    ["and is ordinary elsewhere", "$a", "«$a»"],
    ["* is ordinary at the beginning", "*a", "a«*a»"],
    ["and that of a subexpression", "\\(*a\\)", "a«*a»"],
    ["and after a leading ^", "^*a", "«*a»"],
    ["a back reference", "\\([bc]\\)\\1", "«bb» «cc» bc"],
    ["groups count by their openings", "\\(a\\(b\\)\\)\\2\\1", "«abbab»"],
    ["\\0 is none", "\\(a\\)\\0", "aa «a0»"],
    ["a group that took no part fails it", "\\(a\\)*b\\1", "b «aba»"],
    ["it may repeat with its group", "a\\(\\(b\\)*\\2\\)*d", "«abbbd»"],
  ])("%s", (_, pattern, expected) => check(pattern, expected, { syntax: "basic" }));
});
