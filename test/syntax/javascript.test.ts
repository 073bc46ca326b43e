import { describe, expect, test } from "vitest";
import { LimitError, Locale, Regex, RegexError } from "../../src/index.ts";
import { Random } from "../support/random.ts";

const from = (source: string, flags = "") => Regex.from({ source, flags });
const spans = (matches) => Array.from(matches, ({ indices }) => [...indices, { ...indices.groups }]);

function accepts(make: () => unknown, kind) {
  try {
    make();
    return true;
  } catch (error) {
    if (error instanceof kind) return false;
    throw error;
  }
}

const TOKENS = String.raw`a b k c u x 1 2 0 8 , - - ^ $ . * + ? ( ( ) ) ) (?: (?= (?<= (?<! (?<n> \k<n> \k [ [ [^ ] ] ]
  { } {1} {2,1} {1,} | \ \ \d \w \b \B \c \u0041 \u{41} \x4 \p{Lu} \p \- && -- \q{ \q{ab} & ! 😀 \ud83d \ude00 < > _`.split(
  /\s+/,
);

test.each(["", "u", "v"])("it accepts what RegExp accepts, with flags %j", (flags) => {
  const random = new Random(11);
  let accepted = 0;
  for (let round = 0; round < 6000; round++) {
    const tokens = random.list(1, 6, () => random.pick(TOKENS)).join("");
    const source = round % 3 === 0 ? `[${tokens}]` : tokens;
    // Runtimes differ over two groups of one name.
    if (source.split("(?<n>").length > 2) continue;
    const expected = accepts(() => new RegExp(source, flags), SyntaxError);
    expect(
      accepts(() => from(source, flags), RegexError),
      source,
    ).toBe(expected);
    if (expected) accepted++;
  }
  expect(accepted).toBeGreaterThan(500);
});

const TEXT = "aAb_1 8-\\c\x01\x08\0\x11\n\r\u2028{1}]k<n>uſKßẞσςΣıİ\u00a0\ufeff😀\ud83d x\ude00𐐀𐐨 abab p{L}";

test.each([
  ...String.raw`\c \cA [\c1] [\c] \1 \01 \8 \18 (a)\1 \1(a) (a)\2 \400 [\1] \0 \u \u{1} \x1 \k \k<n> \p{L} a{ a{,1} {1 } ]
    [\d-a] [a-\d] [\b] [^] [] (?=a)* (?=(a))+ . \s \W \b \B 😀 😀? [😀] \ud83d [^a] (?<n>a)b\k<n> \k<n>(?<n>a)`
    .split(/\s+/)
    .map((source) => [source, ""]),
  ...String.raw`ſ s k \u212a ß σ ı i İ \w \W [^\W] \b [^k] [a-z] [α-ω] 𐐀 (a)\1`.split(" ").flatMap((source) => [
    [source, "i"],
    [source, "iu"],
  ]),
  ...String.raw`. \ud83d \ud83d\ude00 \u{1f600} [^a] \p{Lu} \P{L} \p{sc=Greek} \p{Cs} \p{Any} (?<\u{61}𐐀>a)`
    .split(" ")
    .map((source) => [source, "u"]),
  ...String.raw`[\w--a] [\w&&\d] [[a-z]--[a]--b] [\q{ab|a|}] [\q{ab|abab}--\q{abab}] [\q{ab|b}&&\q{ab}] [^[^a]] [\&\-]`
    .split(" ")
    .map((source) => [source, "v"]),
  ["^.|.$", "m"],
  [".", "s"],
  ["\\P{Lu}", "iu"],
  ["[^\\p{Lu}]", "iu"],
])("/%s/%s matches as RegExp does", (source, flags) => {
  expect(spans(from(source, `${flags}d`).matchAll(TEXT))).toEqual(
    spans(TEXT.matchAll(new RegExp(source, `${flags}dg`))),
  );
});

test.each(["i", "iu"])("under %s, each character has the cases that RegExp gives it", (flags) => {
  const all = Array.from({ length: 0xd800 }, (_, code) => String.fromCharCode(code));
  const cased = all.filter((char) => char.toUpperCase() !== char.toLowerCase());
  const text = cased.join("");
  for (let part = 0; part < 13; part++) {
    const source = `[${cased.filter((_, i) => i % 13 === part).join("")}]`;
    expect(from(source, flags).replaceAll(text, "")).toBe(text.replace(new RegExp(source, `${flags}g`), ""));
  }
});

describe("ECMAScript 2025, which not every runtime has", () => {
  test.each([
    ["(?i:a)b", "", "«Ab» AB"],
    ["(?-i:a)b", "i", "«aB» AB"],
    ["(?s:.)(?-s:.)", "", "«\na»\n\n"],
    ["(?m:^a$)|^b", "", "c\n«a»\nb"],
    ["(a)(?i:\\1)\\1", "", "«aAa» aAA"],
    ["(?i:\\w)", "u", "«ſ»"],
    ["(?:(?<n>a)|(?<n>b))\\k<n>", "", "«aa» «bb» ab"],
    ["\\P{Lu}", "iv", "aA«1»"],
    ["[\\q{AB}--\\q{ab}x]", "iv", "REG_BADPAT"],
    ["[\\q{AB|cd}--\\q{ab}]", "iv", "ab «CD»"],
  ])("/%s/%s", (source, flags, expected) => {
    if (expected.startsWith("REG_")) expect(() => from(source, flags)).toThrow(expected);
    else expect(from(source, flags).replaceAll(expected.replace(/[«»]/g, ""), "«$&»")).toBe(expected);
  });

  test("of the groups with one name, the one that is set counts", () => {
    const regex = from("(?<n>a)|(?<n>b)", "d");
    expect([regex.exec("b").groups.n, regex.exec("b").indices.groups.n]).toEqual(["b", [0, 1]]);
    expect(regex.replaceAll("ab", "[$<n>]")).toBe("[a][b]");
  });

  test.each([
    "(?-:a)",
    "(?ii:a)",
    "(?i-i:a)",
    "(?x:a)",
    "(?i)a",
    "(?<n>a)(?<n>b)",
    "(?<n>a|(?<n>b))",
    "(?:(?<n>a)|b)(?<n>c)",
  ])("%s is an error", (source) => expect(() => from(source)).toThrow(RegexError));
});

test("a reference to an earlier group and one to a later group mix", () => {
  expect(from("(a)\\1\\2(b)\\2").find("aabb").text).toBe("aabb");
  expect(() => from("(a)\\1\\2", "u")).toThrow("REG_ESUBREG");
});

test.each(["(a)\\1X", "a{1X}", "\\x4X", "\\u004X", "\\0X"])("only digits continue the number in %s", (form) => {
  for (let code = 0x20; code < 0x7f; code++) {
    const char = String.fromCharCode(code);
    const source = form.replace("X", () => char);
    if (!accepts(() => new RegExp(source), SyntaxError)) continue;
    const text = `aa${char} a{1${char}} x4${char} u004${char} \0${char} @ABCDEFGHIJKLMNO`;
    expect(from(source).replaceAll(text, "~"), source).toBe(text.replace(new RegExp(source, "g"), "~"));
  }
});

test("a bound may be as large as RegExp allows", () => {
  expect(from("b{9007199254740991}").test("bb")).toBe(false);
  expect(from("b{1,4294967296}").find("bb").end).toBe(2);
});

test("in bytes a character is a code point, even without u", () => {
  const bytes = new TextEncoder().encode("😀😀é");
  expect(["😀+", "[😀]", "[😀]", "\\ud83d\\ude00", "."].map((source) => from(source).find(bytes).end)).toEqual([
    8, 4, 4, 4, 4,
  ]);
});

test.each([
  [{ multiline: true }, "multiline"],
  [{ dialect: "gnu", dotAll: true }, "dotAll"],
  [{ dialect: "enhanced", unicode: true }, "unicode"],
  [{ dialect: "perl", unicode: "sets" }, "sets"],
  [{ dialect: "perl", newline: true }, "newline"],
  [{ dialect: "javascript", syntax: "basic" }, "basic"],
  [{ dialect: "javascript", locale: Locale.define({}) }, "locale"],
])("%j does not fit", (options, word) => {
  expect(() => new Regex("a", options)).toThrow(TypeError);
  expect(() => new Regex("a", options)).toThrow(word);
});

test.each(["javascript", "perl"])("%s takes a literal, wholeWord and wholeLine", (dialect) => {
  expect(new Regex("a.(", { dialect, syntax: "literal", ignoreCase: true }).count("A.( ab(")).toBe(1);
  expect(new Regex("a|ab", { dialect, wholeWord: true }).replaceAll("ab abc a", "-")).toBe("- abc -");
  expect(new Regex("a|ab", { dialect, wholeLine: true, multiline: true }).count("ab\nabc\na")).toBe(2);
});

test.each([
  ["javascript", "(".repeat(501) + ")".repeat(501), false],
  ["javascript", "[".repeat(501) + "]".repeat(501), "sets"],
  ["perl", "(?:".repeat(300) + ")*".repeat(300), false],
])("%s keeps to limits.nesting", (dialect, source, unicode) => {
  expect(() => new Regex(source, { dialect, unicode })).toThrow(LimitError);
});
