import { expect, test } from "vitest";
import { LimitError, Locale, Regex } from "../../src/index.ts";
import { resolveOptions } from "../../src/syntax/options.ts";
import { parseRegex } from "../../src/syntax/regex.ts";

const treeOf = (pattern: string, options = {}) => parseRegex(pattern, resolveOptions(options)).root;

test.each(["gnu", "javascript", "perl"])("patterns share the node of a class: %s", (dialect) => {
  expect(treeOf("a[._0-9-]", { dialect }).items[1]).toBe(treeOf("[._0-9-]b", { dialect }).items[0]);
});

test("a class is not shared between options that read it differently", () => {
  const counts = () => [
    new Regex("[^\\da]").count("1aAd\né"),
    new Regex("[^a]", { newline: true }).count("aA\n"),
    new Regex("[^a]", { ignoreCase: true }).count("aA\n"),
    new Regex("[^a]").count("aA\n"),
    new Regex("[[:alpha:]]").count("é"),
    new Regex("[[:alpha:]]", { locale: Locale.C }).count("é"),
    new Regex("[[:alpha:]]", { dialect: "perl" }).count("é"),
    new Regex("[[:alpha:]]", { dialect: "perl", unicode: true }).count("é"),
    new Regex("[a b](?xx)[a b]", { dialect: "perl" }).count("   a"),
  ];
  expect(counts()).toEqual([4, 1, 1, 2, 1, 0, 0, 1, 1]);
  expect(counts()).toEqual([4, 1, 1, 2, 1, 0, 0, 1, 1]);
});

test("a class warns, and counts against the limit, in each pattern", () => {
  for (let round = 0; round < 2; round++) {
    expect(new Regex("[\\s]").warnings).toHaveLength(1);
    treeOf("[[:alpha:]%]");
    expect(() => treeOf("[[:alpha:]%]", { limits: { programSize: 100 } })).toThrow(LimitError);
  }
});

test("the cache is bounded", () => {
  const first = treeOf("[first]");
  for (let code = 0x2500; code < 0x2600; code++) treeOf(`[[:alpha:]${String.fromCharCode(code)}]`);
  expect(treeOf("[first]")).not.toBe(first);
});
