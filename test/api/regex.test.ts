import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { LinearRegExp, Regex, RegexSet } from "../../src/index.ts";

const bytes = (text: string) => new TextEncoder().encode(text);
const spans = (matches) => Array.from(matches, ({ start, end }) => [start, end]);

test("exec has the shape of RegExp's", () => {
  const match = new Regex("(?<key>[a-z]+)=([0-9]+)?", { dialect: "enhanced", indices: true }).exec("1 ab=");
  const expected = /(?<key>[a-z]+)=([0-9]+)?/d.exec("1 ab=");
  expect(match).toEqual(expected);
  expect({ ...match }).toEqual({ ...expected });
  expect(match?.indices?.groups).toEqual({ key: [2, 4] });
  expect(new Regex("b").exec("ab")).toEqual(/b/.exec("ab"));
});

test("offsets count units in a string and bytes in a Uint8Array", () => {
  const regex = new Regex("é.");
  expect(regex.find("😀é😀")).toEqual({ start: 2, end: 5, text: "é😀" });
  expect(regex.find(bytes("😀é😀"))).toEqual({ start: 4, end: 10, text: bytes("é😀") });
});

test("a view into a larger buffer, or from another realm, is searched as it stands", () => {
  const regex = new Regex("^a+$");
  expect(regex.test(bytes(`b${"a".repeat(5000)}b`).subarray(1, 5001))).toBe(true);
  expect(regex.test(runInNewContext("new Uint8Array([97, 97])"))).toBe(true);
});

test("a stray byte or lone surrogate is one character, matched only by negation", () => {
  for (const text of ["a\ud800b", Uint8Array.of(97, 0xff, 98)]) {
    const results = ["a.b", "a[^x]b", "a[[:print:]]b", "a\ufffdb", "a..b"].map((each) => new Regex(each).test(text));
    expect(results).toEqual([true, true, false, false, false]);
  }
});

test("anchors and word boundaries see the text before start", () => {
  expect(new Regex("^b").test("ab", { start: 1 })).toBe(false);
  expect(new Regex("[[:<:]]b").find("ab b", { start: 1 })?.start).toBe(3);
  expect(new Regex("^a").test("a", { notBol: true })).toBe(false);
  expect(new Regex("a$").test("a", { notEol: true })).toBe(false);
  expect(new Regex("x*").find("ab", { start: 2 })).toEqual({ start: 2, end: 2, text: "" });
});

test("iteration skips an empty match right after another", () => {
  expect(spans(new Regex("0*").findAll("a00b0"))).toEqual([
    [0, 0],
    [1, 3],
    [4, 5],
  ]);
  expect(new Regex("0*").count("a00b0")).toBe(3);
  expect(spans(new Regex("x*").findAll("😀"))).toEqual([
    [0, 0],
    [2, 2],
  ]);
});

test("split ignores empty matches and inserts no groups", () => {
  expect(new Regex("( *)").split("a  b c")).toEqual(["a", "b", "c"]);
  expect(new Regex(",").split(",a,,")).toEqual(["", "a", "", ""]);
  expect(new Regex(",").split(bytes("é,b"))).toEqual([bytes("é"), bytes("b")]);
});

describe("lines", () => {
  test("a run that has crossed line ends in a whole text still stops at each", () => {
    const regex = new Regex("<[^>]*>");
    const words = "word ".repeat(20);
    const text = new TextEncoder().encode(`<${words}\n${words}\r\n${words}> <${words}>\r\n<${words}\n${words}>\n`);
    expect(regex.count(text)).toBe(3);
    expect(Array.from(regex.lines(text), ({ number }) => number)).toEqual([3]);
    expect(regex.count(text)).toBe(3);
  });

  const text = "one\r\n\r\ntwo\rthree\nfour";

  test("come without their ends, numbered from 1", () => {
    expect([...new Regex("e$|r$").lines(text)]).toEqual([
      { start: 0, end: 3, text: "one", number: 1 },
      { start: 7, end: 16, text: "two\rthree", number: 3 },
      { start: 17, end: 21, text: "four", number: 4 },
    ]);
  });

  test("keep their CR when crlf is false", () => {
    expect(new Regex("^$").countLines(text)).toBe(1);
    expect(new Regex("^$").countLines(text, { crlf: false })).toBe(0);
  });

  test("can be inverted", () => {
    expect(Array.from(new Regex("t").lines(text, { invert: true }), (line) => line.text)).toEqual(["one", "", "four"]);
    expect(new Regex("t").countLines(text, { invert: true })).toBe(3);
  });

  test("are each a text of their own", () => {
    expect(new Regex("a[^x]b").countLines("a\nb")).toBe(0);
    expect(new Regex("x*").countLines("")).toBe(0);
    expect(new Regex("x*").countLines("\n")).toBe(1);
  });
});

describe("RegexSet", () => {
  const set = new RegexSet(["if", "[a-z]+", "[0-9]+", "=|=="]);

  test("classifies", () => {
    expect(set.matches("iffy 1")).toEqual([0, 1, 2]);
    expect(set.matches(bytes("=="))).toEqual([3]);
    expect(set.test("?")).toBe(false);
  });

  test("lexes by the longest match, then the lowest index", () => {
    const tokens = Array.from(set.findAll("if iffy==12"), ({ text, pattern }) => [text, pattern]);
    expect(tokens).toEqual([
      ["if", 0],
      ["iffy", 1],
      ["==", 3],
      ["12", 2],
    ]);
  });

  test("takes any iterable, an empty one too", () => {
    expect(new RegexSet(new Set(["a", "b"])).countLines("a\nc\nb")).toBe(2);
    expect(new RegexSet([]).test("")).toBe(false);
  });

  test("keeps each pattern's back references apart", () => {
    expect(new RegexSet(["(a)\\1", "(b)(c)\\2"], { dialect: "gnu" }).matches("ab bcc")).toEqual([1]);
  });

  test("reports more patterns than one batch of results holds", () => {
    expect(new RegexSet(new Array(10_000).fill("a")).matches("a")).toHaveLength(10_000);
  });
});

test.each<[string, (regex) => unknown]>([
  ["new RegExp", (regex) => new RegExp(regex)],
  ["RegExp", (regex) => RegExp(regex)],
  ["new RegExp with bad flags", (regex) => new RegExp(regex, "?")],
  ["new LinearRegExp", (regex) => new LinearRegExp(regex)],
  ["Regex.from", (regex) => Regex.from(regex)],
  ["startsWith", (regex) => "a".startsWith(regex)],
  ["replaceAll", (regex) => "a".replaceAll(regex, Symbol() as never)],
])("a failed %s leaves no trace", (_, fail) => {
  const uses = [
    [(regex) => "aaa".replace(regex, "b"), "baa"],
    [(regex) => "aaa".replaceAll(regex, "b"), "bbb"],
    [(regex) => [..."aaa".matchAll(regex)].length, 3],
    [(regex) => "aaa".match(regex)?.length, 1],
  ] as const;
  for (const [use, expected] of uses) {
    const regex = new Regex("a");
    for (let failures = 1; failures <= 2; failures++) {
      for (let i = 0; i < failures; i++) expect(() => fail(regex)).toThrow();
      expect(use(regex)).toBe(expected);
    }
  }
});

test("source shows as a plain property does", () => {
  const regex = new Regex("a(b)");
  const fields = { source: "a(b)", groupCount: 1, warnings: [] };
  expect(inspect([regex])).toBe("[ Regex { source: 'a(b)', groupCount: 1, warnings: [] } ]");
  expect([{ ...regex }, structuredClone(regex), JSON.parse(JSON.stringify(regex))]).toEqual([fields, fields, fields]);
  expect([new Proxy(regex, {}).source, Object.create(regex).source]).toEqual(["a(b)", "a(b)"]);
  expect(inspect(Regex.prototype)).toContain("{}");
});

test.each([1, 1000])("an iterator over %i lines shows no property", (count) => {
  const text = "a\n".repeat(count);
  const [regex, set] = [new Regex("a"), new RegexSet(["a"])];
  const iterators = [text, Buffer.from(text)].flatMap((each) => [
    ...[regex.findAll(each), regex.matchAll(each), regex.lines(each), regex.lines(each, { invert: true })],
    ...[set.findAll(each), set.lines(each), text.matchAll(regex.asRegExp("g"))],
  ]);
  for (const iterator of iterators) expect([Reflect.ownKeys(iterator), "cursor" in iterator]).toEqual([[], false]);
});
