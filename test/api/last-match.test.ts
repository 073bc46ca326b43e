// `LinearRegExp.$1` and its kin, against `RegExp`'s.

import { expect, test } from "vitest";
import { LinearRegExp, Regex } from "../../src/index.ts";
import { Random } from "../support/random.ts";

const NAMES = "input $_ lastMatch $& lastParen $+ leftContext $` rightContext $' $1 $2 $3 $4 $5 $6 $7 $8 $9".split(" ");
const read = (Class) => NAMES.map((name) => Class[name]);

const PATTERNS = [
  ...["(a)(b)?", "b", "(a*)", "(a)|(b)|(c)", "(?<=(a))b", "(?=(b+))", "", "(a|b)\\1", "^(.)", "(.)$", "(b*?)", "$"],
  ...["(?<x>a)(c)?", "(.)(.)?(.)?(.)?(.)?(.)?(.)?(.)?(.)?(.)?", "\\b", "(b)|", "ab"],
];

/** Each returns whatever it saw of the last match on its way. */
const USES = {
  test: (regExp, text) => regExp.test(text),
  exec: (regExp, text) => regExp.exec(text)?.index,
  loop: (regExp, text, Class) => Array.from({ length: 8 }, () => [regExp.test(text), read(Class)]),
  match: (regExp, text) => text.match(regExp)?.length,
  matchAll: (regExp, text, Class) => Array.from(regExp[Symbol.matchAll](text), () => read(Class)),
  "part of matchAll": (regExp, text) => regExp[Symbol.matchAll](text).next().done,
  search: (regExp, text) => text.search(regExp),
  split: (regExp, text) => text.split(regExp),
  "split with a limit": (regExp, text) => text.split(regExp, 2),
  replace: (regExp, text) => text.replace(regExp, "-"),
  "replace with groups": (regExp, text) => text.replace(regExp, "$1$&"),
  "replace by a function": (regExp, text) => text.replace(regExp, () => "-"),
};

/** An own `exec` keeps V8 off its fast paths, some of which leave another last match than the standard's steps do. */
class Stepwise extends RegExp {
  override exec(text: string) {
    return super.exec(text);
  }
}

test.each(Object.keys(USES))("after %s", (name) => {
  const random = new Random(2);
  for (const source of PATTERNS) {
    for (const flags of ["", "g", "y", "gy", "gu", "im"]) {
      for (let round = 0; round < 6; round++) {
        const text = random.list(0, round === 0 ? 700 : 9, () => random.pick([..."aaabbc \n"])).join("");
        const lastIndex = random.below(3);
        const [found, expected] = [LinearRegExp, Stepwise].map((Class) => {
          const regExp = Object.assign(new Class(source, flags), { lastIndex });
          new Class("(e)ar(l)").test("an earlier match");
          return JSON.stringify([USES[name](regExp, text, Class), read(Class)]);
        });
        expect(found, `/${source}/${flags} from ${lastIndex} in ${JSON.stringify(text)}`).toBe(expected);
      }
    }
  }
});

test("a replacer sees what it would of RegExp's, and a match that it makes is the last", () => {
  const [found, expected] = [LinearRegExp, RegExp].map((Class) => {
    const digits = new Class("(\\d)", "g");
    const inner = new Class("(x)");
    const seen = "a1b2c3".replace(digits, () => `[${Class.$1}]`);
    "a1".replace(new Class("(\\d)"), () => `${inner.test("x")}`);
    return [seen, Class.$1];
  });
  expect(found).toEqual(expected);
});

test("reading it disturbs no search that is under way", () => {
  const text = "a1 b2 c3 ".repeat(300);
  const pair = new LinearRegExp("([a-z])(\\d)", "g");
  expect(text.replace(pair, (_, letter) => LinearRegExp.$2 + letter)).toBe("3a 3b 3c ".repeat(300));
  const digits = [];
  while (pair.exec(text)) digits.push(LinearRegExp.$2);
  expect(digits.join("")).toBe("123".repeat(300));
});

test("only input can be assigned, until the next match", () => {
  new LinearRegExp("(b)").test("abc");
  Object.assign(LinearRegExp, { input: 12, $1: "x" });
  expect([LinearRegExp.$_, LinearRegExp.$1, LinearRegExp.leftContext]).toEqual(["12", "b", "a"]);
  new LinearRegExp("e").test("def");
  expect(LinearRegExp.input).toBe("def");
});

test("it is apart from RegExp's, and from the searches of a Regex", () => {
  /(n)ative/.test("a native match");
  const before = read(RegExp);
  new LinearRegExp("(\\p{Script=Ogham}|o)urs\\b", "iu").test("OURS");
  const after = read(RegExp);
  /(x)/.test("x");
  "y".replace(new Regex("(y)"), "z");
  expect(LinearRegExp.$1).toBe("O");
  expect(after).toEqual(before);
});

test("asRegExp gives the groups of its own dialect", () => {
  new Regex("(a|ab)(c|bcd)?").asRegExp().test("xab");
  expect([LinearRegExp.$1, LinearRegExp.leftContext]).toEqual(["ab", "x"]);
});

test.each([
  [2 ** 22, "b"],
  [2 ** 22 + 1, ""],
])("after the turn, a text of %i units leaves the group as %j", async (length, kept) => {
  new LinearRegExp("(b)").test("b".padStart(length, "a"));
  expect(LinearRegExp.$1).toBe("b");
  await new Promise((resolve) => setTimeout(resolve));
  expect([LinearRegExp.$1, LinearRegExp.lastMatch, LinearRegExp.input.length]).toEqual([kept, kept, kept ? length : 0]);
});

test("a match that follows one in a long text is kept", async () => {
  new LinearRegExp("(b)").test("b".padStart(2 ** 22 + 1, "a"));
  new LinearRegExp("(c)").test("c");
  await new Promise((resolve) => setTimeout(resolve));
  expect(LinearRegExp.$1).toBe("c");
});
