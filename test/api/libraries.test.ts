// Our patterns in other people's code.

import assert from "node:assert";
import Ajv from "ajv";
import lodash from "lodash";
import { describe, expect, test } from "vitest";
import { LinearRegExp, Locale, Regex } from "../../src/index.ts";

test.each([
  ["Regex", (pattern) => new Regex(pattern)],
  ["asRegExp", (pattern) => new Regex(pattern).asRegExp()],
  ["LinearRegExp", (pattern, flags) => new LinearRegExp(pattern, flags)],
])("Ajv checks each field by its own pattern, with %s", (_, regExp) => {
  const field = (pattern) => ({ type: "string", pattern });
  const properties = { pin: field("^[0-9]+$"), name: field("^([a-z]+ ?)+$") };
  const validate = new Ajv({ code: { regExp } }).compile({ type: "object", properties });
  const people = [{ pin: "42", name: "ann lee" }, { pin: "ann" }, { name: "42" }, { name: `${"a".repeat(5000)}!` }];
  expect(people.map((person) => validate(person))).toEqual([true, false, false, false]);
});

describe.each([
  ["asRegExp", () => new Regex("[[:digit:]]c", { ignoreCase: true }).asRegExp("g")],
  ["LinearRegExp", () => new LinearRegExp("\\dc", "gi")],
  ["LinearRegExp with the newest syntax", () => new LinearRegExp("(?<n>\\d)(?i:c)|(?<n>x)", "g")],
])("%s", (_, make) => {
  test("node:assert gets the right answer from the base class", () => {
    assert.match("1C", make());
    assert.doesNotMatch("dc", make());
    expect(() => assert.doesNotMatch("1C", make())).toThrow(assert.AssertionError);
  });

  test("a copy matches too", () => {
    const cloned = lodash.cloneDeep({ rule: make() }).rule;
    expect(cloned).toBeInstanceOf(LinearRegExp);
    expect(lodash.isEqual(cloned, make())).toBe(true);
    for (const copy of [cloned, new RegExp(make()), structuredClone(make())])
      expect("dc 1C".match(copy)).toEqual(["1C"]);
  });
});

test("toString tells patterns and options apart", () => {
  const variants = [
    ...[{}, { syntax: "basic" }, { syntax: "literal" }, { dialect: "gnu" }, { locale: Locale.C }],
    ...["ignoreCase", "newline", "wholeWord", "wholeLine"].map((name) => ({ [name]: true })),
    ...[{}, { multiline: true }, { dotAll: true }, { unicode: true }, { unicode: "sets" }].map((options) => ({
      ...options,
      dialect: "javascript",
    })),
    ...[Locale.define({}), Locale.define({})].map((locale) => ({ locale })),
  ];
  const texts = ["a", "b", "a/ gnu"].flatMap((pattern) => variants.map((options) => `${new Regex(pattern, options)}`));
  expect(new Set(texts).size).toBe(texts.length);
  expect(`${new Regex("a+", { dialect: "gnu", ignoreCase: true })}`).toBe("/a+/ gnu ignoreCase");
});

describe("String's methods on a Regex", () => {
  test.each(["[0-9]+", "(,)|;", "0*", "x"])("%s", (pattern) => {
    const text = "pin 42,7;00";
    const observe = (one, all) => [
      text.replace(one, "<$&>"),
      text.replaceAll(all, (match, ...rest) => `${match}${rest.length}`),
      text.replace(one, "#"),
      text.match(one),
      [...text.matchAll(all)],
      text.replace(one, "#"),
      text.search(one),
      text.split(one),
      text.split(one, 2),
    ];
    const regex = new Regex(pattern);
    expect(observe(regex, regex)).toEqual(observe(new RegExp(pattern), new RegExp(pattern, "g")));
  });

  test("a look at its properties does not turn replace into replaceAll", () => {
    const regex = new Regex("a");
    expect(regex.flags).toBeUndefined();
    expect(() => "a".startsWith(regex)).toThrow(TypeError);
    expect("aa".replace(regex, "b")).toBe("ba");
  });

  test("RegExp does not take it for one of its own", () => {
    expect(() => new RegExp(new Regex("[[:alpha:]]"))).toThrow("asRegExp");
  });
});
