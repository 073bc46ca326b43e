// Very large jobs, at the default limits.
import assert from "node:assert/strict";
import { repeated, type Scenario } from "./scenario.ts";

function manyPatterns(count: number): Scenario {
  return ({ Regex }) =>
    () => {
      const first = new Regex("first (one|1)$");
      assert(first.test("the first one"));
      for (let i = 0; i < count; i++) assert(new Regex(`id=${i}(,[a-z]+)+$`).test(`request id=${i},ok`));
      assert(first.test("the first 1") && !first.test("the first two"));
    };
}

export const LARGE_JOBS: Record<string, Scenario> = {
  "100,000 different patterns": manyPatterns(100_000),
  "1,000,000 different patterns": manyPatterns(1_000_000),

  "count in a 1 GiB Uint8Array": ({ Regex }) => {
    const bytes = Buffer.alloc(2 ** 30, "12:00:07 INFO request 4711 from 10.0.0.17 was answered in 3 ms.\n");
    return () => assert.equal(new Regex("[0-9]+(\\.[0-9]+){3}").count(bytes), 2 ** 24);
  },

  "groups on a 20 MB match": ({ Regex }) => {
    const text = repeated("key=value;", 2_000_000);
    return () => {
      const match = new Regex("^(([a-z]+)=([a-z]+);)*$").exec(text);
      assert.deepEqual([match?.[0].length, match?.[2], match?.[3]], [text.length, "key", "value"]);
    };
  },

  "ambiguous groups on a 20 MB match": ({ Regex }) => {
    const text = repeated("ab", 10_000_000);
    return () => {
      const match = new Regex("(a|ab|b)*(b*)(a?b)").exec(text);
      assert.deepEqual([match?.[0].length, match?.[1], match?.[2], match?.[3]], [text.length, "a", "", "b"]);
    };
  },

  "doubled words in 100 MB": ({ Regex }) => {
    const sentence =
      "It was the best of times, it was the worst of times, it was the age of wisdom and of foolishness.\n";
    const page = `${sentence.repeat(100)}Paris in the the spring.\n`;
    const pages = Math.ceil(100e6 / page.length);
    const text = repeated(page, pages);
    return () => assert.equal(new Regex("\\b(\\w+) \\1\\b", { dialect: "gnu" }).count(text), pages);
  },

  "a hopeless back reference, until LimitError": ({ Regex, LimitError }) => {
    // The groups and their copies always cover an even number of letters.
    const text = `${"a".repeat(2001)}b`;
    return () =>
      assert.throws(() => new Regex("^(a*)(a*)(a*)(a*)\\4\\3\\2\\1b", { dialect: "gnu" }).test(text), LimitError);
  },
};
