import { execFileSync } from "node:child_process";
import { describe, expect, test, vi } from "vitest";
import { Cursor } from "../../src/engine/cursor.ts";
import { LimitError, LinearRegExp, Regex } from "../../src/index.ts";

const FLAG_NAMES = ["hasIndices", "global", "ignoreCase", "multiline", "dotAll", "unicode", "unicodeSets", "sticky"];
const GETTERS = ["source", "flags", ...FLAG_NAMES];

function observe(regExp, text) {
  const plain = (match) => match && { ...match, groups: match.groups && { ...match.groups } };
  const from = (lastIndex, action) => {
    regExp.lastIndex = lastIndex;
    return [action(), regExp.lastIndex];
  };
  const loop = (method) =>
    Array.from({ length: text.length + 3 }, () => {
      const before = regExp.lastIndex;
      const result = regExp[method](text);
      if (result && regExp.lastIndex === before)
        regExp.lastIndex += regExp.unicode && text.codePointAt(before) > 0xffff ? 2 : 1;
      return [method === "exec" ? plain(result) : result, regExp.lastIndex];
    });
  return [0, 1, 99].map((lastIndex) => ({
    getters: [`${regExp}`, ...GETTERS.map((name) => regExp[name])],
    match: from(lastIndex, () => plain(text.match(regExp))),
    matchAll: from(lastIndex, () => Array.from(regExp[Symbol.matchAll](text), plain)),
    template: from(lastIndex, () => text.replace(regExp, "<$&$1$<n>$$$`>")),
    callback: from(lastIndex, () => text.replace(regExp, (...parts) => JSON.stringify(parts))),
    search: from(lastIndex, () => text.search(regExp)),
    split: from(lastIndex, () => [undefined, 0, 1, 2, -1].map((limit) => text.split(regExp, limit))),
    exec: from(lastIndex, () => loop("exec")),
    test: from(lastIndex, () => loop("test")),
  }));
}

describe.each(["", "a*", "a*?", "(?<n>a)|(b)", "a|ab", "\\w(?=b)", "^|/$", ".", "(?:a.*z)?"])("/%s/", (source) => {
  test.each(["", "g", "y", "gy", "dgu", "gimsy", "uy"])("behaves as RegExp does with flags %j", (flags) => {
    for (const text of ["", "ab", "aaaaaaab😀baabbbbbbbbaA\n/"]) {
      expect(observe(new LinearRegExp(source, flags), text)).toEqual(observe(new RegExp(source, flags), text));
    }
  });
});

test.each([
  [],
  [undefined, "g"],
  [null],
  [12],
  [/a/gi],
  [/a/gi, "m"],
  ["\n[/]/"],
  [{ [Symbol.match]: true, source: "a", flags: "y" }],
])("the constructor reads %s as RegExp does", (...given) =>
  expect(`${new LinearRegExp(...given)}`).toBe(`${new RegExp(...given)}`),
);

test.each([["("], ["a", "gg"], ["a", "uv"], ["a", "x"], ["\\-", "u"]])("%s %s is a plain SyntaxError", (...given) => {
  expect(() => new LinearRegExp(...given)).toThrow(expect.objectContaining({ name: "SyntaxError" }));
});

test("it shows the pattern that it was given, whether or not the runtime can read it", () => {
  const regExp = new LinearRegExp("(?-i:a)/[/]\n", "gim");
  expect(`${regExp}`).toBe("/(?-i:a)\\/[/]\\n/gim");
  expect("A//\n a//\n".split(regExp)).toEqual(["A//\n ", ""]);
});

test("it takes limits, and so do its copies", () => {
  const limits = { nesting: 1 };
  expect(() => new LinearRegExp("((a))", "", { limits })).toThrow(LimitError);
  expect(() => new LinearRegExp(new LinearRegExp("a", "", { limits }), "i").compile("((a))")).toThrow(LimitError);
});

test("compile changes the pattern for both classes", () => {
  const regExp = new LinearRegExp("a", "g").compile("b", "i");
  expect([`${regExp}`, regExp.test("B"), regExp.test("a"), new RegExp(regExp).test("B")]).toEqual([
    "/b/i",
    true,
    false,
    true,
  ]);
});

test("an exec or a flag that is overridden is obeyed", () => {
  const trace = (Base) => {
    const calls = [];
    class Logged extends Base {
      exec(text) {
        calls.push(this.lastIndex);
        return super.exec(text);
      }
    }
    const once = Object.defineProperty(new Base("b", "g"), "global", { value: false });
    return [observe(new Logged("b", "g"), "abb"), calls, "abb".replace(once, "-")];
  };
  expect(trace(LinearRegExp)).toEqual(trace(RegExp));
});

test.each(["", ..."dgimsuvy", "dgimsvy"])("each flag's property is RegExp's, with %j", (flags) => {
  const read = (regExp) => FLAG_NAMES.map((name) => regExp[name]);
  expect(read(new LinearRegExp("a", flags))).toEqual(read(new RegExp("a", flags)));
  expect(read(new LinearRegExp("b", "gu").compile("a", flags))).toEqual(read(new RegExp("a", flags)));
});

test.each(FLAG_NAMES)("%s can be read from another RegExp, but not from a plain object", (name) => {
  const other = /a/dgimsuy;
  expect(Reflect.get(LinearRegExp.prototype, name, other)).toBe(other[name]);
  expect(() => Reflect.get(LinearRegExp.prototype, name, {})).toThrow(TypeError);
});

test.each(FLAG_NAMES)("a subclass that overrides %s changes flags", (name) => {
  const flagsOf = (Base) => {
    class Changed extends Base {}
    Object.defineProperty(Changed.prototype, name, { get: () => true });
    return new Changed("a").flags;
  };
  expect(flagsOf(LinearRegExp)).toBe(flagsOf(RegExp));
});

test("one exec looks for one match, and a loop shares one cursor", () => {
  const advance = vi.spyOn(Cursor.prototype, "advance");
  const regExp = new LinearRegExp("a", "g");
  const text = "a".repeat(100);
  regExp.exec(text);
  expect(advance).not.toHaveBeenCalled();
  while (regExp.exec(text));
  expect(new Set(advance.mock.contexts).size).toBe(1);
  advance.mockRestore();
});

test("a loop that is left early does not keep its text alive", () => {
  const code = `
    import { LinearRegExp } from "leftmost";
    const regExp = new LinearRegExp("a", "g");
    (() => { const text = "a".repeat(5e7); for (let i = 0; i < 9; i++) regExp.exec(text); })();
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(process.memoryUsage().heapUsed < 3e7, regExp.lastIndex);`;
  const output = execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "--eval", code], { env: {} });
  expect(`${output}`).toBe("true 9\n");
});

describe("Regex.from", () => {
  test("honours the flags, and ignores g", () => {
    expect(Regex.from(/^a.$/dgimsu).exec("b\nA😀").indices[0]).toEqual([2, 5]);
  });

  test("refuses y, and what is not a RegExp", () => {
    expect(() => Regex.from(/a/y)).toThrow("anchored");
    expect(() => Regex.from("a")).toThrow(TypeError);
    expect(() => Regex.from({ source: "a", flags: "x" })).toThrow(SyntaxError);
  });
});

test.each(["posix", "javascript"])("anchored matches begin at start, and touch: %s", (dialect) => {
  for (const pattern of ["ab", "a(b|c)"]) {
    const regex = new Regex(pattern, { dialect });
    const text = "xabab ab";
    const at = { start: 1, anchored: true };
    expect([regex.test(text, { anchored: true }), regex.find(text, { anchored: true })]).toEqual([false, null]);
    expect([regex.test(text, at), regex.exec(text, at).index, regex.count(text, at)]).toEqual([true, 1, 2]);
    expect(Array.from(regex.findAll(text, at), ({ start }) => start)).toEqual([1, 3]);
    expect(Array.from(regex.matchAll(text, at), ({ index }) => index)).toEqual([1, 3]);
  }
});

test.each(["guy", "gvy"])("with %s, String's methods step over a pair after an empty match", (flags) => {
  const text = "😀a😀";
  const empty = new LinearRegExp("b*", flags);
  const matches = text.matchAll(empty);
  expect([0, 1, 2, 3, 4].map(() => matches.next().value?.index)).toEqual([0, 2, 3, 5, undefined]);
  expect(text.replace(empty, "-")).toBe("-😀-a-😀-");
  expect(text.match(empty)).toHaveLength(4);
});
