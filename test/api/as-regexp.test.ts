import { describe, expect, test } from "vitest";
import { Regex } from "../../src/index.ts";

test("it is a RegExp with POSIX's matches", () => {
  const regExp = new Regex("a|ab").asRegExp("g");
  expect(regExp).toBeInstanceOf(RegExp);
  expect([regExp.source, regExp.flags]).toEqual(["a|ab", "g"]);
  expect("ab a".match(regExp)).toEqual(["ab", "a"]);
});

describe.each(["0*", "(,)|;", "[a-z]+([0-9])?", "^a|$", "b"])("where the notations agree, %s", (pattern) => {
  test.each(["", "g", "y", "gy", "gd"])("behaves as RegExp does with flags %j", (flags) => {
    for (const text of ["", "a00b0", "a1,b;;c2,", "bb ab"]) {
      const observe = (regExp) => ({
        match: text.match(regExp),
        all: regExp.global && [...text.matchAll(regExp)].map((match) => ({ ...match })),
        replaced: text.replace(regExp, "<$&$1>"),
        search: text.search(regExp),
        split: [text.split(regExp), text.split(regExp, 2)],
        steps: [3, 0, 1, 1, 99, 2].map((lastIndex) => {
          regExp.lastIndex = lastIndex;
          return [regExp.exec(text), regExp.lastIndex, regExp.test(text), regExp.lastIndex];
        }),
      });
      expect(observe(new Regex(pattern).asRegExp(flags))).toEqual(observe(new RegExp(pattern, flags)));
    }
  });
});

test("empty matches step over a whole character", () => {
  const regExp = new Regex("x*").asRegExp("g");
  expect("a😀b".replace(regExp, "-")).toBe("-a-😀-b-");
  expect("a😀b".split(regExp)).toEqual(["a", "😀", "b"]);
});
