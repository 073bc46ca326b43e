// A loop of separate rules over short strings.

import { expect, test } from "vitest";
import { Path } from "../../src/engine/paths.ts";
import { heldText } from "../../src/engine/wasm/held-text.ts";
import { engine } from "../../src/engine/wasm/instance.ts";
import { LimitError, Regex } from "../../src/index.ts";
import { timesTaken } from "../support/paths.ts";

const nameOf = (i: number) => ((i + 1) * 2654435761).toString(36);
const matching = (rules: Regex[], text: string) => rules.flatMap((rule, i) => (rule.test(text) ? [i] : []));

test("a text is summarised once, and rules that lack their literals build no state", () => {
  const rules = Array.from({ length: 500 }, (_, i) => new Regex(`${nameOf(i)}: [0-9]+`, { ignoreCase: true }));
  const search = () => expect(matching(rules, `é ${nameOf(321).toUpperCase()}: 5`)).toEqual([321]);
  expect(timesTaken(Path.Summary, () => expect(timesTaken(Path.Dfa, search)).toBeLessThan(100))).toBe(1);
});

test("so is a long line, once enough rules have met it", () => {
  const rules = Array.from({ length: 500 }, (_, i) => new Regex(`${nameOf(i)}: [0-9]+`));
  const text = `${nameOf(7)}: 1${" word".repeat(3000)} ${nameOf(499)}: 5`;
  expect(timesTaken(Path.Summary, () => expect(matching(rules, text)).toEqual([7, 499]))).toBe(1);
  matching(rules.slice(0, 2), "a text that few rules meet");
  expect(timesTaken(Path.Summary, () => expect(matching(rules.slice(0, 50), text)).toEqual([7]))).toBe(0);
});

test.each([
  [5, 0],
  [12, 50],
])("a loop of %i rules summarises %i of 50 lines", (count, summaries) => {
  const rules = Array.from({ length: count }, (_, i) => new Regex(`${nameOf(i)}: [0-9]+`));
  const loop = () => {
    for (let i = 0; i < 50; i++) expect(matching(rules, `${nameOf(i % count)}: ${i}`)).toEqual([i % count]);
  };
  loop();
  expect(timesTaken(Path.Summary, loop)).toBe(summaries);
});

test("the Kelvin sign and the long s are in the summary as k and s", () => {
  const rules = Array.from({ length: 40 }, (_, i) => new Regex(`risk+y(${i})?`, { ignoreCase: true }));
  expect(matching(rules, "ri\u017f\u212ay")).toHaveLength(40);
});

test("the text is let go when the turn ends", async () => {
  const text = "a short slice of some long text";
  matching(
    Array.from({ length: 20 }, (_, i) => new Regex(`x+${i}`)),
    text,
  );
  expect(heldText.text).toBe(text);
  await Promise.resolve();
  expect(heldText.text).toBe("");
});

test("of rules that need twice the memory there is, many stay loaded", () => {
  engine().residents.evict(Infinity, { address: 0, bytes: 0 });
  const limits = { memory: engine().memory.size + 2 ** 22 };
  const rules: Regex[] = [];
  const round = () => {
    for (const rule of rules) if (!rule.test(Buffer.from("12 34 56"))) expect.fail(rule.source);
  };
  const add = () => rules.push(new Regex(`[0-9]+( [0-9]+)+|x{${rules.length % 200}}y${rules.length}`, { limits }));
  while (timesTaken(Path.Eviction, round) === 0) for (let i = 0; i < 20; i++) add();
  for (let count = rules.length; count > 0; count--) add();
  for (let i = 0; i < 5; i++) round();
  expect(timesTaken(Path.Eviction, round)).toBeLessThan(0.8 * rules.length);
  expect(engine().memory.size).toBeLessThanOrEqual(limits.memory);
});

test("limits are checked by the constructor, though nothing is compiled yet", () => {
  expect(() => new Regex("(a{9})\\1\\1\\1", { dialect: "gnu", limits: { programSize: 20 } })).toThrow(LimitError);
  const sets = Array.from({ length: 1500 }, (_, i) => `[\u0100-${String.fromCharCode(0x200 + i)}]`).join("");
  expect(() => new Regex(sets, { limits: { programSize: 5000 } })).toThrow("too many different sets");
});
