import { afterEach, describe, expect, test } from "vitest";
import { Path } from "../../src/engine/paths.ts";
import { engine } from "../../src/engine/wasm/instance.ts";
import { LimitError, Regex, RegexSet } from "../../src/index.ts";
import { timesTaken } from "../support/paths.ts";
import { Random } from "../support/random.ts";

const veteran = new Regex("([a-z]+)@([a-z]+)");
afterEach(() => expect(veteran.exec("to: ann@example")?.slice(1)).toEqual(["ann", "example"]));

function expectLimit(limit: string, work: () => unknown) {
  expect(work).toThrow(LimitError);
  expect(work).toThrow(expect.objectContaining({ code: "REG_ESPACE", limit, message: expect.stringContaining(limit) }));
}

function randomWords(count: number) {
  const random = new Random(5);
  return random.list(count, count, () => random.list(6, 12, () => random.pick("abcdefghijklmnopqrstuvwxyz")).join(""));
}

test("many patterns leave memory flat, and the first still works", () => {
  const churn = () => {
    for (let i = 0; i < 15_000; i++) {
      // Bytes go straight to the module.
      if (!new Regex(`id=${i}(,[a-z]+)+$`).test(Buffer.from(`id=${i},ok`))) expect.fail(`${i}`);
    }
    return engine().memory.size;
  };
  expect(timesTaken(Path.Eviction, churn)).toBeGreaterThan(0);
  const { size } = engine().memory;
  expect(churn()).toBeLessThan(1.1 * size);
  expect(size).toBeLessThan(64 * 2 ** 20);
});

describe("the defaults allow", () => {
  test("a list of 100,000 words", () => {
    const words = randomWords(100_000);
    const text = `${words[99_999]} 123 ${words[5]}`;
    expect(Array.from(new Regex(words.join("|")).findAll(text), (match) => match.text)).toEqual(text.split(" 123 "));
    expect(new RegexSet(words, { wholeWord: true }).matches(text)).toEqual([5, 99_999]);
  });

  test("nested bounds", () => {
    expect(new Regex("(x{2,40}|y){1,30}").exec(`${"x".repeat(81)}`)?.[1]).toBe("xx");
    expect(new Regex(".{0,2048}", { dialect: "gnu" }).find("é".repeat(3000))?.end).toBe(2048);
  });

  test("groups on a match of many windows", () => {
    const text = `${"ab".repeat(200_000)}c`;
    expect(new Regex("((a)(b))*(c)").exec(text)?.slice(1)).toEqual(["ab", "a", "b", "c"]);
    expect(new Regex("(a|ab|b)*(b*)(a?bc)").exec(text)?.slice(1)).toEqual(["a", "", "bc"]);
  });

  test("a group around thousands of words above ASCII", () => {
    const random = new Random(6);
    const word = () => random.list(4, 4, () => String.fromCharCode(0x4e00 + 2 * random.below(9000))).join("");
    const words = random.list(20_000, 20_000, word);
    expect(new Regex(`(x)?(${words.join("|")})`).exec(`a ${words[777]}`)?.[2]).toBe(words[777]);
  });

  test("thousands of groups", () => {
    const match = new Regex("(a)".repeat(5000)).exec("a".repeat(5000));
    expect(match).toHaveLength(5001);
    expect(new Regex(`${"(a){0}".repeat(9000)}(b)c+`).count("bcc ".repeat(40_000))).toBe(40_000);
  });
});

describe("a LimitError names", () => {
  test("patternLength", () => {
    expectLimit("patternLength", () => new Regex("abcd", { limits: { patternLength: 3 } }));
    expectLimit("patternLength", () => new RegexSet(["ab", "cd"], { limits: { patternLength: 3 } }));
  });

  test("nesting", () => {
    const deep = `${"(".repeat(200_000)}a${")".repeat(200_000)}`;
    expectLimit("nesting", () => new Regex(deep));
    expectLimit("nesting", () => new Regex(deep, { limits: { nesting: 1_000_000 } }));
    expect(new Regex(`${"(".repeat(400)}a${")".repeat(400)}`).exec("a")?.[400]).toBe("a");
  });

  test("programSize", () => {
    expectLimit("programSize", () => new Regex("(((a{255}){255}){255}){255}"));
    expectLimit("programSize", () => new Regex("a{200}", { limits: { programSize: 100 } }));
    expectLimit("programSize", () => new Regex("((((){255}){255}){255}){255}"));
  });

  test("memory", () => {
    const regex = new Regex("(a{255}){255}", { limits: { memory: 2 ** 19 } });
    expectLimit("memory", () => regex.test("a".repeat(70_000)));
  });

  test("backtrackSteps, and never says there is no match", () => {
    const regex = new Regex("^(a*)(a*)(a*)(a*)\\4\\3\\2\\1b", { dialect: "gnu", limits: { backtrackSteps: 200_000 } });
    expectLimit("backtrackSteps", () => regex.test(`${"a".repeat(2001)}b`));
    expect(regex.test("aaaab")).toBe(true);
  });
});

test("matches before a LimitError are delivered", () => {
  const regex = new Regex("x(a*)(a*)(a*)\\3\\2\\1b", { dialect: "gnu", limits: { backtrackSteps: 100_000 } });
  const matches = regex.findAll(`xaab xb x${"a".repeat(999)}b`);
  expect([matches.next().value.text, matches.next().value.text]).toEqual(["xaab", "xb"]);
  expect(() => matches.next()).toThrow(LimitError);
});

test("a full DFA cache costs nothing but speed", () => {
  const random = new Random(9);
  const text = random.list(50_000, 50_000, () => random.pick("aab")).join("");
  const counts = [1, 2000, 2 ** 16, 2 ** 23].map((dfaCache) =>
    new Regex("a[ab]{14}b", { limits: { dfaCache } }).count(text),
  );
  expect(new Set(counts)).toEqual(new Set([text.match(/a[ab]{14}b/g)?.length]));
});
