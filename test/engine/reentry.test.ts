// One module serves every Regex, so each search must survive whatever runs in the middle of it.

import { expect, test } from "vitest";
import { withTuning } from "../../src/compile/tuning.ts";
import { engine } from "../../src/engine/wasm/instance.ts";
import { Regex } from "../../src/index.ts";
import { Random } from "../support/random.ts";

const numbers = Array.from({ length: 6000 }, (_, i) => `${i}`);

function evictEverything() {
  engine().residents.evict(Infinity, { address: 0, bytes: 0 });
}

test("memory can grow in the middle of a search", () => {
  const random = new Random(1);
  const text = random.list(200_000, 200_000, () => random.pick("ab")).join("");
  const before = engine().memory.size;
  const regex = withTuning({ warmup: -1 }, () => new Regex("(a[ab]{19})(aaaaaaaa)", { limits: { dfaCache: 2 ** 24 } }));
  const found = Array.from(regex.matchAll(text), (match) => [match.index, ...match]);
  expect(engine().memory.size).toBeGreaterThan(before);
  expect(found).toEqual(Array.from(text.matchAll(/(a[ab]{19})(aaaaaaaa)/g), (match) => [match.index, ...match]));
});

test("iterators of one Regex interleave", () => {
  const regex = new Regex("([0-9]+)");
  const bounds = regex.findAll(numbers.join(" "));
  const groups = regex.matchAll(Buffer.from(numbers.join("é")));
  const lines = regex.lines(numbers.join("\n-\n"));
  for (const [i, number] of numbers.entries()) {
    const seen = [bounds.next().value.text, `${groups.next().value[1]}`, lines.next().value.number];
    if (seen.join() !== [number, number, 2 * i + 1].join()) expect.fail(`${seen} at ${i}`);
    if (i % 1000 === 0) evictEverything();
  }
  expect([bounds.next().done, groups.next().done, lines.next().done]).toEqual([true, true, true]);
});

test("an iterator keeps what it has learned of dead ends when its program is evicted", () => {
  let count = 0;
  const before = engine().exports.steps();
  for (const { start, end } of new Regex(".*[^A-Z]|[A-Z]").findAll("A".repeat(50_000))) {
    if (start !== count++ || end !== count) expect.fail(`${start} to ${end}`);
    if (count % 5000 === 0) evictEverything();
  }
  expect(count).toBe(50_000);
  expect(engine().exports.steps() - before).toBeLessThan(100 * count);
});

test("a replacer may use the same Regex", () => {
  const regex = new Regex("\\(([^)]*)\\)|[0-9]");
  const expand = (text) => regex.replaceAll(text, (match, inner) => (inner ? `[${expand(inner)}]` : `${2 * match}`));
  expect(expand("1 (2 3) 4 ".repeat(3000))).toBe("2 [4 6] 8 ".repeat(3000));
});

test.each(["k=1 and so on", "k=1 key=22 and so on", "k=1 key=22 ".repeat(500)])(
  "a replacer may search with another Regex, between any number of matches: %#",
  (text) => {
    const other = new Regex("(x)(y*)");
    const swap = (_, key, value) => `${value}${other.replaceAll("--x-xyy", "$2")}${key}`;
    const regex = new Regex("([a-z]+)=([0-9]+)");
    expect(regex.replace(text, swap)).toBe(text.replace(/([a-z]+)=([0-9]+)/, "$2---yy$1"));
    expect(regex.replaceAll(text, swap)).toBe(text.replace(/([a-z]+)=([0-9]+)/g, "$2---yy$1"));
  },
);

test("a replacer may throw", () => {
  const regex = new Regex("[0-9]+");
  const fail = (match) => {
    if (match === "3000") throw new Error("stop");
    return match;
  };
  expect(() => regex.replaceAll(numbers.join(), fail)).toThrow("stop");
  expect(regex.count(numbers.join())).toBe(numbers.length);
});

test("an iterator keeps its dead ends when it is evicted between any two matches", () => {
  const regex = withTuning({ warmup: 0, overrun: 0 }, () => new Regex(".*[^A-Z]|[A-Z]"));
  const ends = Array.from(regex.findAll("A".repeat(600)), ({ end }) => {
    evictEverything();
    return end;
  });
  expect(ends).toEqual(Array.from({ length: 600 }, (_, i) => i + 1));
});
