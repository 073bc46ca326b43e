import { describe, expect, test, vi } from "vitest";
import { Locale, Regex } from "../../src/index.ts";
import { check } from "../syntax/outcome.ts";

const sorted = (locale, words) => words.toSorted((a, b) => locale.compare(a, b));

describe("Locale.define", () => {
  const locale = Locale.define({
    order: [["a", "á"], ["c"], ["h"], ["ch"], ["i"], ["b"]],
    ignored: ["-"],
    names: { digraph: "ch", euro: "€" },
    classes: { vowel: "aái😀" },
  });

  test.each([
    ["[a-c]", "«a»«á»«c»b"],
    ["[á-c]", "a«á»"],
    ["[h-i]", "«h»«ch»«i»c"],
    ["^[h-i]{2}$", "«chch»"],
    ["[^a]", "a«ch»«x»"],
    ["^[^[.ch.]]$", "ch"],
    ["[^[.ch.]]", "«c»«h»"],
    [".", "«c»«h»"],
    ["[[=á=]]", "«a»«á»"],
    ["[[.digraph.][.euro.][.comma.]]", "«ch»«€»«,»"],
    ["[[:vowel:][:digit:]]", "«á»«😀»«1»b"],
    ["[+-/]", "«+»«,»-«.»"],
    ["[a-z]", "REG_ERANGE"],
    ["[b-c]", "REG_ERANGE"],
    ["[--/]", "REG_ERANGE"],
  ])("%s", (pattern, expected) => check(pattern, expected, { locale }));

  test.each([
    ["[[.ch.]]", "«CH»«Ch»c"],
    ["[[=a=]]", "«Á»"],
    ["[[:vowel:]]", "«I»"],
  ])("%s with ignoreCase", (pattern, expected) => check(pattern, expected, { locale, ignoreCase: true }));

  test("a group holds a whole element", () => {
    expect([...new Regex("([c-i])(h?)", { locale }).exec("ch")]).toEqual(["ch", "ch", ""]);
  });

  test("compare goes by classes, then places in them, and skips what is ignored", () => {
    const words = ["á", "ac", "a-c-", "ác", "ah", "ci", "h", "ch", "b", "x", "y"];
    expect(sorted(locale, words.toReversed())).toEqual(["á", "a-c-", "ac", ...words.slice(3)]);
  });

  test("later changes to the rules do not reach it", () => {
    const order = [["x", "y"]];
    const copied = Locale.define({ order });
    order[0].push("z");
    check("[[=x=]]", "«y»z", { locale: copied });
  });

  test.each([
    [undefined, "rules must be an object"],
    [{ sort: [] }, 'unknown key "sort"'],
    [{ order: ["ab"] }, "rules.order[0] must be an array"],
    [{ order: [[""]] }, "rules.order[0][0] is empty"],
    [{ order: [["a"]], ignored: ["a"] }, 'rules.ignored[0] lists "a" a second time'],
    [{ ignored: ["ab"] }, "rules.ignored must hold single characters"],
    [{ names: { x: "ch" } }, "rules.names.x must be a character or an element of rules.order"],
    [{ classes: { alpha: "a" } }, "would redefine a standard class"],
    [{ classes: new Map() }, "rules.classes must be a plain object"],
    [{ classes: { x: ["a"] } }, "rules.classes.x must be a string"],
  ])("refuses %j", (rules, message) => {
    expect(() => Locale.define(rules)).toThrow(message);
  });
});

describe("Locale.intl", () => {
  const locales = Object.fromEntries(["cs", "fr", "sv", "de", "hu", "ru", "es"].map((tag) => [tag, Locale.intl(tag)]));

  test.each([
    ["cs", "[h-i]", "«h»«ch»«CH»«i»c"],
    ["cs", "^[a-d]$", "ch"],
    ["cs", "[[.ch.]]*c", "«chchc»«c»"],
    ["cs", "[[=c=]]", "«c»«C»č"],
    ["fr", "[[=e=]]", "«e»«é»«è»«Ê»f"],
    ["fr", "[[.ch.]]", "REG_ECOLLATE"],
    ["fr", "[a-c]", "«a»«A»«à»«B»«c»Cç"],
    ["de", "[a-z]", "«ä»«ß»"],
    ["sv", "[a-z]", "ä«é»"],
    ["sv", "[z-ö]", "«å»«ä»a"],
    ["es", "[[=n=]]", "«N»ñ"],
    ["hu", "[[.dzs.][.Sz.]]", "«dzs»«Sz»"],
    ["ru", "[а-я]", "«ё»z"],
    ["fr", "[一-三]", "«丁»"],
    ["fr", "[a-一]", "REG_ERANGE"],
  ])("%s: %s", (tag, pattern, expected) => check(pattern, expected, { locale: locales[tag] }));

  test("compare is the collator's, with code points to break ties", () => {
    expect(sorted(locales.cs, ["idea", "chata", "Hrad", "é", "e\u0301"])).toEqual([
      "e\u0301",
      "é",
      "Hrad",
      "chata",
      "idea",
    ]);
  });

  test("the order is worked out only when a pattern needs it, and once", () => {
    const locale = Locale.intl("cs");
    const { Collator } = Intl;
    // biome-ignore lint/complexity/useArrowFunction: it is called with new
    const made = vi.spyOn(Intl, "Collator").mockImplementation(function (...given) {
      return new Collator(...given);
    });
    const callsAfter = (pattern) => new Regex(pattern, { locale }) && made.mock.calls.length;
    expect(["a.[xy][[:alpha:]]", "[a-z]", "[[=a=]]"].map(callsAfter)).toEqual([0, 1, 1]);
    made.mockRestore();
  });

  test.each(["", "cs_CZ.UTF-8", "qqq"])("refuses the tag %j", (tag) => {
    expect(() => Locale.intl(tag)).toThrow("tag must be a language that Intl.Collator knows");
  });
});

test("Locale.unicode compares by code points", () => {
  expect(sorted(Locale.unicode, ["😀", "\uffff", "a", "ab", "Z", ""])).toEqual(["", "Z", "a", "ab", "\uffff", "😀"]);
});

test("every locale knows the portable names", () => {
  const names = "NUL alert tab CR US space hyphen zero nine commercial-at backslash underscore left-brace tilde DEL";
  const pattern = names.replaceAll(/(\S+) ?/g, "[[.$1.]]");
  check(pattern, "«\0\x07\t\r\x1f -09@\\_{~\x7f»", { locale: Locale.C });
});

test("a locale must be a Locale", () => {
  expect(() => new Regex("a", { locale: "cs" })).toThrow('locale must be a Locale, not "cs"');
  expect(() => new Locale()).toThrow("use Locale.define or Locale.intl");
});
