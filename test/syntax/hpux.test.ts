// The rules of HP-UX's regexp(5) for REs, in their order. Those for shell patterns are in ../globs. Matches are in «».

import { describe, test } from "vitest";
import { Locale } from "../../src/index.ts";
import { check } from "./outcome.ts";

const locale = Locale.define({ order: [["A", "a"], ["B", "b"], ["C"], ["c"], ["ch"], ["D"], ["d"]], ignored: ["E"] });

describe("basic", () => {
  test.each([
    ["an ordinary character matches itself", "a+?|(){}", "«a+?|(){}»"],
    ["with a backslash too", "\\a\\+\\<", "«a+<»"],
    ["by its code, not its look", "é", "«é» e\u0301"],
    ["a backslash quotes the special characters", "\\^\\.\\[\\\\\\*\\$", "«^.[\\*$»"],
    ["* is ordinary when first", "*a", "a«*a»"],
    ["or after \\(", "\\(*a\\)", "a«*a»"],
    ["^ is special only first in the entire RE", "\\(^a\\)", "a«^a»"],
    ["$ only last in it", "\\(a$\\)", "«a$»a"],
    ["a period is any character but newline", ".", "«a»\n«\x01»"],
    ["concatenation", "bc", "a«bc»def"],
    ["* takes the first match and the most", "b*c", "a«bbbc»deabbbbbb"],
    ["a subexpression matches what it would without", "\\(a\\(b\\(c\\)\\)\\)", "«abc»"],
    ["* after \\) is invalid", "\\(a\\)*", "REG_BADRPT"],
    ["\\n matches the same string", "^\\(.*\\)\\1$", "«abab»"],
    ["of a preceding subexpression", "\\1\\(a\\)", "REG_ESUBREG"],
    ["and may take a *", "\\(ab\\(cd\\)ef\\)Z\\2*Z\\1", "«abcdefZcdcdZabcdef»"],
    ["\\{m\\} is exactly m", "b\\{3\\}", "a«bbb»b"],
    ["\\{m,\\} is at least m", "b\\{3,\\}", "a«bbbbbbb»c"],
    ["\\{m,n\\} is m to n", "b\\{3,5\\}c", "abb«bbbbbc»"],
    ["up to 255", "b\\{0,256\\}", "REG_BADBR"],
    ["^ anchors", "^ab", "«ab»cab"],
    ["$ anchors", "ab$", "abc«ab»"],
    ["both match only lines", "^ab$", "abab"],
    ["no repeat follows an anchor", "^*a", "REG_BADRPT"],
  ])("%s", (_, pattern, expected) => check(pattern, expected, { dialect: "hpux", syntax: "basic" }));
});

describe.each(["basic", "extended"])("%s bracket expressions", (syntax) => {
  test.each([
    ["the list is not empty", "[]", "REG_EBRACK"],
    ["] is itself when first", "[]x]", "«]»«x»"],
    ["or inside a symbol or class", "[x[.].][=]=]]", "«]»«x»"],
    ["special characters lose their meaning", "[.*[\\]", "«.»«*»«[»«\\»x"],
    ["[. needs its .]", "[[.x]", "REG_EBRACK"],
    ["[= needs its =]", "[[=x]", "REG_EBRACK"],
    ["[: needs its :]", "[[:x]", "REG_EBRACK"],
    ["a non-matching list skips newline", "[^xy]", "x«z»\n"],
    ["and matches a collating element", "[^x]", "«ch»x"],
    ["a collating symbol is one element", "[[.ch.]]", "c«ch»h"],
    ["without it there are two characters", "[ch]", "«c»«h»"],
    ["it must be valid", "[[.hc.]]", "REG_ECOLLATE"],
    ["a non-collating character may be listed", "[E]", "«E»"],
    ["but is in no equivalence class", "[[=E=]]", "REG_ECOLLATE"],
    ["and ends no range", "[A-E]", "REG_ERANGE"],
    ["an equivalence class", "[[=a=]x]", "«A»«a»b«x»"],
    ["a range follows the collating sequence", "[b-D]", "B«b»«C»«c»«ch»«D»dE"],
    ["a symbol may end it", "[c-[.ch.]]", "C«c»«ch»D"],
    ["an equivalence class brings all its members", "[[=a=]-[=B=]]", "«A»«a»«B»«b»C"],
    ["its end may equal its start", "[b-b]", "B«b»"],
    ["but not be lower", "[d-[=a=]]", "REG_ERANGE"],
    ["an end may start the next range", "[a-b-c]", "A«a»«B»«b»«C»«c»-"],
    ["each of which must be valid", "[a-c-b]", "REG_ERANGE"],
    ["a hyphen is itself when first", "[^-x]", "-x«y»"],
    ["or last", "[x-]", "«x»«-»"],
    ["or ending a range", "[%--]", "«%»«,»«-»."],
    ["it may start one", "[--@]", ",«-»«0»«@»"],
    ["but not end one from above", "[x--@]", "REG_ERANGE"],
    ["] goes first and - last", "[]x-]", "«]»«x»«-»y"],
    ["a class", "[[:upper:][:blank:]]", "«X»x« »"],
  ])("%s", (_, pattern, expected) => check(pattern, expected, { dialect: "hpux", syntax, locale }));
});

describe("extended", () => {
  test.each([
    ["a backslash makes any character ordinary", "\\a\\1\\(\\|\\+\\^", "«a1(|+^»"],
    ["a period is any character but newline", ".", "«a»\n"],
    ["parentheses change nothing", "(bc)", "a«bc»def"],
    ["+", "b+(bc)", "aca«bbbc»de"],
    ["*", "b*c", "«c»a«bbbc»de"],
    ["?", "b?c", "a«c»abb«bc»de"],
    ["a group may repeat", "(ab)*c", "«ababc»"],
    ["intervals", "b{2,3}", "ab «bbb»b"],
    ["alternation", "((ab)|c)d", "«abd» «cd»"],
    ["| is not first", "|a", "REG_EMPTY"],
    ["or last", "a|", "REG_EMPTY"],
    ["or after |", "a||b", "REG_EMPTY"],
    ["or after (", "(|a)", "REG_EMPTY"],
    ["or before )", "(a|)", "REG_EMPTY"],
    ["concatenation binds tighter than |", "abba|cde", "«abba»de abb«cde»"],
    ["and so does anchoring", "^a|b", "«a»a«b»"],
    ["^ is special anywhere", "a^b|(^c)", "«c» a^b"],
    ["and so is $", "a$b|(c$)", "a$b «c»"],
    ["only an empty line matches ^$", "^$", "«»"],
    ["no * follows an anchor", "^*a", "REG_BADRPT"],
    ["and no +", "a$+", "REG_BADRPT"],
  ])("%s", (_, pattern, expected) => check(pattern, expected, { dialect: "hpux" }));
});
