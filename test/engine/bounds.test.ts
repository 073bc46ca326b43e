// Large upper bounds: left out until a match nears one, and exact all the same.

import { describe, expect, test } from "vitest";
import { withTuning } from "../../src/compile/tuning.ts";
import { Path } from "../../src/engine/paths.ts";
import { LimitError, LinearRegExp, Regex, RegexSet, UNTRUSTED_LIMITS } from "../../src/index.ts";
import { timesTaken } from "../support/paths.ts";
import { Random } from "../support/random.ts";
import { cutEvery, matchesIn, outputsAfter, scanned } from "../support/streaming.ts";

const PARENS = String.raw`\((?:[^()]|\((?:[^()]|\([^()]{0,500}\)){0,500}\)){0,500}\)`;
const PATH = "^(?:[^/]{1,4096}/){0,1024}[^/]{1,255}$";
/** It never matches, but it is too large to write out, so the bounds of a pattern that has it are counted. */
const TOO_LARGE = "|#(?:(?:%{1,250}&){1,250}=){1,250}";

const FIRST_MATCH = ["javascript", "perl"] as const;
const POSIX = ["posix", "gnu", "hpux", "enhanced"] as const;
const around = (bound: number) => [bound - 1, bound, bound + 1];
const plain = (match) => match && [match.index, ...match];
const decoded = (match) => [match.index, ...match.map((part) => part && Buffer.from(part).toString())];

/** Every operation, on a text of ASCII. The pattern must not match the empty text, where the dialects differ. */
function expectAsRegExp(regex: Regex, source: string, text: string) {
  const native = new RegExp(source, "g");
  const matches = Array.from(text.matchAll(native), plain);
  const spans = matches.map(([start, whole]) => [start, start + whole.length]);
  const lines = text.split("\n").filter((line) => line.search(native) >= 0);
  const bytes = Buffer.from(text);
  const label = `${regex} on ${text.length} units`;
  expect(regex.test(text), label).toBe(matches.length > 0);
  expect(plain(regex.exec(text)), label).toEqual(matches[0] ?? null);
  expect(regex.find(text)?.end, label).toBe(spans[0]?.[1]);
  expect([regex.count(text), regex.count(bytes)], label).toEqual([matches.length, matches.length]);
  expect(
    Array.from(regex.findAll(text), ({ start, end }) => [start, end]),
    label,
  ).toEqual(spans);
  expect(Array.from(regex.matchAll(text), plain), label).toEqual(matches);
  expect(Array.from(regex.matchAll(bytes), decoded), label).toEqual(matches);
  expect(regex.replaceAll(text, "<$&>"), label).toBe(text.replace(native, "<$&>"));
  expect(regex.split(text), label).toEqual(text.replace(native, "\0").split("\0"));
  expect(
    Array.from(regex.lines(text), (line) => line.text),
    label,
  ).toEqual(lines);
  expect(regex.countLines(bytes), label).toBe(lines.length);
}

/** Outside the cache, so that no earlier text has had its bounds written out. */
const fresh = (source: string, dialect) => withTuning({}, () => new Regex(source, { dialect }));

describe.each(FIRST_MATCH)("in %s", (dialect) => {
  test("a bound that the text does not near is never compiled", () => {
    const exactRuns = timesTaken(Path.ExactBounds, () => {
      expect(fresh(PARENS, dialect).find("a (b (c)) d")?.text).toBe("(b (c))");
      expect(fresh(PATH, dialect).test("a/bc/def")).toBe(true);
      expect(fresh("(?:a{0,1000}b){0,1000}c", dialect).count("aab abc ".repeat(10_000))).toBe(10_000);
    });
    expect(exactRuns).toBe(0);
  });

  test("each bound of a path is exact", () => {
    const regex = fresh(PATH, dialect);
    const exactRuns = timesTaken(Path.ExactBounds, () => {
      expect(around(4096).map((n) => regex.test(`${"a".repeat(n)}/b`))).toEqual([true, true, false]);
      expect(around(1024).map((n) => regex.test(`${"a/".repeat(n)}b`))).toEqual([true, true, false]);
      expect(around(255).map((n) => regex.test(`a/${"b".repeat(n)}`))).toEqual([true, true, false]);
    });
    expect(exactRuns).toBeGreaterThan(0);
  });

  test("short texts stay with the draft after a long one has needed the bounds", () => {
    const tuning = { interpretedSteps: 0, inPlace: "never", screens: false } as const;
    const source = "^.{0,200}b";
    const regex = withTuning(tuning, () => new Regex(source, { dialect }));
    const set = withTuning(tuning, () => new RegexSet([source, "^.{0,200}c"], { dialect }));
    const searchEach = (lengths: number[]) =>
      lengths.map((n) => `${"a".repeat(n)}b`).map((text) => [regex.test(text), set.test(text)]);
    expect(searchEach([20, 200, 201]).flat()).toEqual([true, true, true, true, false, false]);
    // With its bounds, each automaton would need new states for the place of each b.
    const statesBuilt = timesTaken(Path.Dfa, () => expect(searchEach([30, 60, 90, 120]).flat()).not.toContain(false));
    expect(statesBuilt).toBe(0);
  });

  test("each level of parentheses is exact", () => {
    for (const depth of [1, 2, 3]) {
      for (const n of around(500)) {
        const text = `a ${"(".repeat(depth)}${"x".repeat(n)}${")".repeat(depth)} (b)`;
        expectAsRegExp(fresh(PARENS, dialect), PARENS, text);
      }
    }
  });

  describe.each([
    ["written out", ""],
    ["counted", TOO_LARGE],
  ])("with bounds %s", (_, ballast) => {
    test.each([
      ["<(a{1,600})>", "a"],
      ["<(a{2,600})(a*)", "a"],
      ["<(a{1,600}?)>", "a"],
      ["<(a|bc){0,600}>", "bc"],
      ["<(?:a?){0,600}>", "a"],
      ["<(?:a|){0,600}>", "a"],
      ["<(?:a|b?){3,600}?>", "a"],
      ["<(?=(a{1,600})>)", "a"],
      ["<(?!a{1,600}>)", "a"],
      ["(?<=<a{1,600})>", "a"],
      ["(?<!<a{1,600})>", "a"],
      [String.raw`<([a-z]+?)\1{0,599}>`, "a"],
      [String.raw`(<)(?:a\1){1,600}>`, "a<"],
    ])("%s", (pattern, unit) => {
      const source = pattern + ballast;
      const texts = around(600).map((n) => `<${unit.repeat(n)}>`);
      for (const text of texts) expectAsRegExp(fresh(source, dialect), source, text);
      expectAsRegExp(fresh(source, dialect), source, texts.join("\n"));
    });

    test("an iterator that meets a bound half-way loses and repeats nothing", () => {
      const source = `(a{1,600})(b?)${ballast}`;
      const text = `${"aab ".repeat(5000)}${"a".repeat(1300)}b\n${"ab ".repeat(5000)}`;
      const expected = Array.from(text.matchAll(new RegExp(source, "g")), plain);
      const regex = fresh(source, dialect);
      const [early, late] = [regex.matchAll(text), regex.matchAll(text)];
      const first = plain(late.next().value);
      expect(timesTaken(Path.ExactBounds, () => expect(Array.from(early, plain)).toEqual(expected))).toBeGreaterThan(0);
      expect([first, ...Array.from(late, plain)]).toEqual(expected);
      const looping = fresh(source, dialect).asRegExp("g");
      expect(expected.map(() => plain(looping.exec(text)))).toEqual(expected);
    });

    test("a set agrees with its members", () => {
      const sources = [`<a{1,600}>${ballast}`, "<a{1,601}>", "b+"];
      for (const n of [2, 599, 600, 601, 602]) {
        const set = () => new RegexSet(sources, { dialect });
        const text = `<${"a".repeat(n)}>`;
        const members = [0, 1].filter((i) => new RegExp(sources[i]).test(text));
        expect(set().matches(text)).toEqual(members);
        expect(set().test(text)).toBe(members.length > 0);
        expect(set().exec(text)?.pattern).toBe(members[0]);
        expect(Array.from(set().findAll(`b${text}b`), (match) => match.pattern)).toEqual([
          2,
          ...members.slice(0, 1),
          2,
        ]);
        expect(set().countLines(`b\n${text}\nc`)).toBe(members.length > 0 ? 2 : 1);
      }
    });

    test.each(["<(a{1,600})>", "a{1,600}", "(?<=<a{1,600})>", "<(?!a{1,600}>)"])("%s in a stream", async (pattern) => {
      const source = pattern + ballast;
      const text = [2, ...around(600), 3].map((n) => `<${"a".repeat(n)}>`).join("\n");
      const bytes = Buffer.from(text);
      for (const size of [97, 4096]) {
        const outputs = await outputsAfter(fresh(source, dialect), "[$&]", cutEvery(bytes, size));
        expect(outputs.at(-1)).toBe(text.replace(new RegExp(source, "g"), "[$&]"));
        const regex = fresh(source, dialect);
        expect(await scanned(regex, cutEvery(bytes, size))).toEqual(matchesIn(regex, bytes));
      }
    });
  });

  test("a bound counts characters, not bytes", () => {
    for (const ballast of ["", TOO_LARGE]) {
      const regex = new Regex(`<.{1,600}>${ballast}`, { dialect, unicode: true });
      for (const char of ["é", "😀"]) {
        const texts = around(600).map((n) => `<${char.repeat(n)}>`);
        expect(texts.map((text) => regex.test(text))).toEqual([true, true, false]);
        expect(texts.map((text) => regex.test(Buffer.from(text)))).toEqual([true, true, false]);
      }
    }
  });

  test("what was refused for a named size, or for its lower bounds, still is", () => {
    const refusal = expect.objectContaining({ name: "LimitError", limit: "programSize" });
    for (const limits of [UNTRUSTED_LIMITS, { ...UNTRUSTED_LIMITS }, { programSize: 4_000_000 }]) {
      expect(new Regex(PARENS, { dialect }).test("()")).toBe(true);
      expect(() => new Regex(PARENS, { dialect, limits })).toThrow(refusal);
      expect(() => new RegexSet([PARENS], { dialect, limits })).toThrow(refusal);
      expect(() => new LinearRegExp(PARENS, "", { limits })).toThrow(refusal);
    }
    expect(new Regex(PARENS, { dialect, limits: { nesting: 50 } }).test("()")).toBe(true);
    expect(() => new Regex("(?:(?:a{500}){500}){500}", { dialect })).toThrow(refusal);
    expect(() => new Regex("(?:(?:a{500,}){500,600}){500,600}", { dialect })).toThrow(refusal);
  });
});

test("a body that tries the empty way first is exact", () => {
  for (const dialect of FIRST_MATCH) {
    const found = around(600).map((n) => fresh("<(?:|a){0,600}>", dialect).test(`<${"a".repeat(n)}>`));
    expect(found).toEqual([true, true, false]);
  }
});

test.each(["", TOO_LARGE])("a possessive bound gives nothing back%s", (ballast) => {
  for (const n of around(600)) {
    const text = `<${"a".repeat(n)}>`;
    for (const repeat of ["a{1,600}+", "(?:a|bc){1,600}+", "(?>a{1,600})"]) {
      expect(fresh(`<${repeat}a>${ballast}`, "perl").test(text)).toBe(n === 601);
      expect(fresh(`<${repeat}>${ballast}`, "perl").test(text)).toBe(n <= 600);
    }
  }
});

describe.each(POSIX)("in %s", (dialect) => {
  const source = "<(((a{1,250}b){1,250}c){1,250})>";

  test("three levels of bounds are exact", () => {
    expect(timesTaken(Path.ExactBounds, () => expectAsRegExp(fresh(source, dialect), source, "<aabc>"))).toBe(0);
    for (const n of around(250)) {
      for (const text of [`<${"a".repeat(n)}bc>`, `<${"ab".repeat(n)}c>`, `<${"abc".repeat(n)}>`]) {
        expectAsRegExp(fresh(source, dialect), source, text);
      }
    }
  });

  test("the longest match still wins", () => {
    const regex = fresh(`a|a{1,250}|${source}`, dialect);
    expect(Array.from(regex.findAll("a".repeat(600)), ({ end }) => end)).toEqual([250, 500, 600]);
  });
});

test("a counted bound gives the answer or a LimitError, and the pattern goes on working", () => {
  const regex = new Regex(`^(?:(?:a{1,300}){1,300}){1,300}b`, { dialect: "perl", limits: { backtrackSteps: 100 } });
  expect(regex.test(`${"a".repeat(5000)}c`)).toBe(false);
  const tight = new Regex(`^(?:a|aa){1,600}b${TOO_LARGE}`, { dialect: "perl", limits: { backtrackSteps: 100 } });
  expect(() => tight.test(`${"a".repeat(1300)}b`)).toThrow(LimitError);
  expect(tight.test("aaab")).toBe(true);
});

test.each([false, true])("small bounds that are taken for large agree with RegExp (counted: %s)", (countsBounds) => {
  const random = new Random(16);
  const draw = (depth: number) =>
    random
      .list(1, 2, () => {
        if (depth > 0 && random.chance(0.15)) return `(?${random.pick(["=", "!", "<=", "<!"])}${draw(depth - 1)})`;
        const inner = () => `(${draw(depth - 1)}${random.pick(["", "", "|", "|b"])})`;
        const atom = depth > 0 && random.chance(0.5) ? inner() : random.pick(["a", "b", "[ab]"]);
        return atom + random.pick(["", "{0,2}", "{1,3}", "{2,4}", "{0,3}?", "{1,2}?", "?"]);
      })
      .join("");
  const exactRuns = timesTaken(Path.ExactBounds, () => {
    for (let round = 0; round < 500; round++) {
      const body = draw(2);
      const source = body + (/\([^?]/.test(body) && random.chance(0.2) ? "\\1" : "");
      for (let i = 0; i < 4; i++) {
        const ours = withTuning({ largeBound: 0, countsBounds }, () => new LinearRegExp(source, "g"));
        const text = random.list(0, 10, () => random.pick("aaabbc")).join("");
        const expected = Array.from(text.matchAll(new RegExp(source, "g")), plain);
        expect(Array.from(text.matchAll(ours), plain), `/${source}/ on "${text}"`).toEqual(expected);
      }
    }
  });
  expect(exactRuns).toBeGreaterThan(200);
});
