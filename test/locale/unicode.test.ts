import { describe, expect, test } from "vitest";
import { Locale, Regex } from "../../src/index.ts";
import {
  ALL_CHARS,
  complement,
  fromRanges,
  has,
  intersect,
  range,
  subtract,
  union,
  unionAll,
} from "../../src/locale/charset.ts";
import { Random } from "../support/random.ts";
import { check } from "../syntax/outcome.ts";

const ASCII = String.fromCharCode(...Array.from({ length: 128 }, (_, code) => code));
const matched = (pattern, text, options) =>
  Array.from(new Regex(pattern, options).findAll(text), (match) => match.text).join("");

describe.each([
  // class, its ASCII members, some other members, some other characters
  ["alpha", /[A-Za-z]/g, "éЖ中ªⅣ٣𐐀", "×€\u0301😀"],
  ["digit", /[0-9]/g, "", "٣²１"],
  ["alnum", /[0-9A-Za-z]/g, "é٣", "²×"],
  ["upper", /[A-Z]/g, "ÉЖǅ𐐀", "é中"],
  ["lower", /[a-z]/g, "éßǅª𐐨", "É中"],
  ["xdigit", /[0-9A-Fa-f]/g, "", "Ａ１"],
  ["space", /[\t-\r ]/g, "\u2003\u2028\u3000", "\u00a0\u2007\u202f\u200b\u0085"],
  ["blank", /[\t ]/g, "\u2003\u3000", "\u00a0\u2028"],
  ["cntrl", /[^ -~]/g, "\u0085\u2028", "\u200b"],
  ["print", /[ -~]/g, "é\u3000😀\ue000", "\u0085\u0378\u{10ffff}"],
  ["graph", /[!-~]/g, "é\u00a0😀", "\u3000"],
  ["punct", /[!-/:-@[-`{-~]/g, "¿€😀", "é٣\u3000"],
])("[:%s:]", (name, ascii, members, others) => {
  test.each(["unicode", "C"])("in ASCII under Locale.%s", (locale) => {
    expect(matched(`[[:${name}:]]`, ASCII, { locale: Locale[locale] })).toBe(ASCII.match(ascii).join(""));
  });

  test("beyond ASCII", () => {
    const mark = (text) => Array.from(text, (char) => `«${char}»`).join("");
    check(`[[:${name}:]]`, mark(members) + others);
    check(`[^[:${name}:]]`, members + mark(others));
    check(`[[:${name}:]]`, members + others, { locale: Locale.C });
  });
});

test.each([
  ["é", "«é»«É»e"],
  ["σ", "«σ»«ς»«Σ»"],
  ["k", "«k»«K»«\u212a»"],
  ["\u212a", "«k»«K»«\u212a»"],
  ["[r-t]", "«S»«ſ»"],
  ["[^s]", "sSſ«t»"],
  ["ß", "«ß»«ẞ»ss"],
  ["i", "«i»«I»İı"],
  ["ǆ", "«Ǆ»«ǅ»«ǆ»"],
  ["𐐀", "«𐐀»«𐐨»"],
  ["[а-я]+", "«Привет»"],
  ["[[:lower:]]", "«É»中"],
  ["(.)\\1", "«\u212ak» «Σς» ab"],
])("simple case folding: %s", (pattern, expected) => check(pattern, expected, { ignoreCase: true, dialect: "gnu" }));

test("cases are RegExp's, in the blocks that have long been stable", () => {
  const blocks = [0x41, 0x180, 0x370, 0x530, 0x1e00, 0x2000];
  const chars = Array.from({ length: 0x2000 }, (_, code) => code).filter((code) => has(blocks, code));
  const text = String.fromCodePoint(...chars);
  // Unicode 15.1 paired these with U+1FD3 and U+1FE3.
  const changed = "\u0390\u1fd3\u03b0\u1fe3";
  for (const char of text) {
    if (changed.includes(char)) continue;
    const expected = text.match(new RegExp(`\\u{${char.charCodeAt(0).toString(16)}}`, "giu")).join("");
    expect(matched(char, text, { syntax: "literal", ignoreCase: true })).toBe(expected);
  }
});

test("a character is a code point", () => {
  check("^.[😀-😂]{2}$", "«𐐀😁😂»");
  check("[^a]", "«😀»");
});

test("a lone surrogate or stray byte matches only . and non-matching lists", () => {
  for (const text of ["\ud800", "\udc00", Uint8Array.of(0xff), Uint8Array.of(0xc3)]) {
    const patterns = ["^.$", "^[^a]$", "[\0-\u{10ffff}]", "[[:print:][:cntrl:]]", "\ufffd", "\ud800"];
    expect(patterns.filter((pattern) => new Regex(pattern).test(text))).toEqual(["^.$", "^[^a]$"]);
  }
});

describe("Locale.C", () => {
  const C = { locale: Locale.C };

  test("folds only ASCII", () => {
    expect(matched("[ké]", "kK\u212aéÉ", { ...C, ignoreCase: true })).toBe("kKé");
  });

  test("reads a byte as the character of that code", () => {
    const bytes = new TextEncoder().encode("é");
    expect(new Regex(".", C).count(bytes)).toBe(2);
    expect(new Regex("\u00c3[\u0080-\u00bf]", C).test(bytes)).toBe(true);
    expect(new Regex("é", C).test(bytes)).toBe(false);
  });

  test("reads a string by code points", () => {
    expect(new Regex(".", C).count("é😀")).toBe(2);
  });
});

test("operations on sets agree with membership, and leave no touching ranges", () => {
  const random = new Random(13);
  const randomSet = () => unionAll(random.list(0, random.pick([2, 60]), () => range(random.below(200))));
  for (let round = 0; round < 200; round++) {
    const [a, b] = [randomSet(), randomSet()];
    const edgesOf = (member) =>
      Array.from({ length: 202 }, (_, char) => char).filter((char) => member(char) !== member(char - 1));
    expect(fromRanges([...a, ...b])).toEqual(union(a, b));
    expect(union(a, b)).toEqual(edgesOf((char) => has(a, char) || has(b, char)));
    expect(intersect(a, b)).toEqual(edgesOf((char) => has(a, char) && has(b, char)));
    expect(subtract(a, b)).toEqual(edgesOf((char) => has(a, char) && !has(b, char)));
    expect([union(a, complement(a)), intersect(a, complement(a))]).toEqual([ALL_CHARS, []]);
  }
});
