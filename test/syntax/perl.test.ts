import { expect, test } from "vitest";
import { Regex } from "../../src/index.ts";
import { check } from "./outcome.ts";

const perl = { dialect: "perl" };
const rows = (table: string) =>
  table
    .trim()
    .split("\n")
    .map((row) => row.trim().split(/ {2,}/));

// A pattern, then a text with its matches in «» or the code of an error. In a text, ¶ is a line feed.
test.each(
  rows(String.raw`
    a|ab                    «a»b
    <.+?>                   «<a>»«<b>»
    (?U)a+b+?               «aabb»
    a++a                    aaa
    (?>a|ab)c               abc «ac»
    (?<=a|bc)d              a«d» bc«d» cd
    user=\K\w+              user=«ann»
    a$                      a¶«a»¶
    a\z                     a¶
    a\Z                     «a»¶
    (?m)^                   «»a¶«»b¶
    (?m)a$                  «a»¶«a»
    a(?i)b|c                «aB» AB «C»
    (a(?i)b)c               «aBc» aBC
    (?i)a(?^)b              «Ab» AB
    (?s).(?-s).             «¶a»¶¶
    (?x) a + [ ] \# #b      «aa #»
    (?xx)[a b]+             «ab» «a»
    a(?#x)+(?#y)?           «a»«a»
    \Qa.\E+                 «a..» ab
    a\Q\E+\E                «aa»
    [\Q]-a\E]+              «]-a»^
    []a]+[^]]               «]ab»
    [a\E-c]+                «abc»-
    \x41\x{e9}\o{101}\101   «AéAA»
    \N{U+41}\N{2}           «Abc» A¶c
    \cj                     «¶»
    (a)\12                  «a¶»
    (a)\g1\g{1}\g{-1}\g-1   «aaaaa»
    (?P<n>a)(?P=n)\k<n>     «aaa»
    (?'n'a)\k'n'\k{n}\g{n}  «aaaa»
    (?n)(a)(?<n>b)\1        «abb»
    (a)?b\1                 b «aba»
    (?:\1b|(a))+            «aab»
    (?<n>a)x|(?<n>b)\k<n>   «bb» ba
    a{,2}b{ 1, 2 }          a«aabb»«b»
    a{,}{x                  «a{,}{x»
    \h\v\R                  a« ¶¶»
    \w+                     «a»é«b»
    [[:^alpha:][:upper:]]   a«B»«é»
    (?i)[[:upper:]]k        «aK»
    \pL\p{^Lu}\P{Ll}        «ééÉ»
    \p{Greek}\p{ sc: latin}  «αa»
    \p{olditalic}\p{L&}     «𐌀a»
    \p{Xwd}\p{whitespace}   «é »
    a\p{Space}              «a »
    .                       «😀»
    [[:<:]]a                «a» ba
    a**                     REG_BADRPT
    ^*                      REG_BADRPT
    a{2,1}                  REG_BADBR
    a{65536}                REG_BADBR
    [\d-x]                  REG_ERANGE
    [:alpha:]               REG_ECTYPE
    \p{Nonesuch}            REG_ECTYPE
    \y                      REG_EESCAPE
    \x{d800}                REG_EESCAPE
    [\R]                    REG_EESCAPE
    (a)\2                   REG_ESUBREG
    \k<n>                   REG_ESUBREG
    (?<n>a)(?<n>b)          REG_BADPAT
    (?=a\K)                 REG_BADPAT
    a)                      REG_EPAREN
    (?#a                    REG_EPAREN
  `),
)("%s: %s", (pattern, expected) => check(pattern, expected.replaceAll("¶", "\n"), perl));

test("\\R takes a CRLF whole", () => check("\\R\\n", "\r\n «\r\n\n»", perl));

test("unicode widens the classes", () => {
  check("\\b\\w\\d\\s[[:alpha:]]\\b", "«é٣\u2003я» éé٣ я", { ...perl, unicode: true });
});

test("with unicode, ignoring case widens \\p{Lu} but not [:upper:]", () => {
  check("(?i)\\p{Lu}[[:upper:]][[:lower:]]", "«éÉé» ééé éÉÉ", { ...perl, unicode: true });
});

test.each(
  rows(String.raw`
    (?R)                  recursion
    (a)(?-1)              recursion
    (?&n)                 recursion
    (?P>n)                recursion
    \g<1>                 recursion
    (a)(?(1)b)            conditionals
    a(*SKIP)              verbs
    (?|a)                 branch resets
    (?C1)                 callouts
    \G                    \G
    \X                    \X
    \C                    \C
    (?J)                  (?J
    \N{DIGIT ONE}         \N{name}
    [[.a.]]               collating
    ((?<n>a)|(?<n>b))+    share a name
  `),
)("%s is refused by name", (pattern, name) => {
  let reason = "";
  try {
    new Regex(pattern, perl);
  } catch (error) {
    reason = error.reason;
  }
  expect(reason).toContain(name);
  expect(reason).toContain("not supported");
});

test("Oniguruma's ?* is read, with a warning", () => {
  const regex = new Regex("a.?*b", perl);
  expect([regex.find("axbxb").end, regex.warnings.length]).toEqual([5, 1]);
});
