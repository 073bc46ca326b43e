// A run whose set lacks only a few characters above ASCII, such as JavaScript's `.`, passes the rest by their bytes.

import { expect, test } from "vitest";
import { Path } from "../../src/engine/paths.ts";
import { Regex } from "../../src/index.ts";
import { compileWith, ENGINES, SLOW_ENGINE } from "../support/engines.ts";
import { timesTaken } from "../support/paths.ts";
import { Random } from "../support/random.ts";

const SOURCES = [
  ...[/.+/, /(\S*)/, /[^é😀]+/u, /^(\S+)\s+(.*)$/, /(.*?)(\s+|$)/, /(.+?)([ш😀])/u, /"(.*?)"/, /(.*)(\S) /],
  ...[/([^\u2028]+)\u2028([^\u0440-\u0448]*)/, /(\s*)(\P{Zs}{2,})/u, /(.{1,5}?)\u00a0(.*)/, /(\S+)\s+\1/],
].map(({ source }) => source);

/** Most share their last byte with a character that one of the sets lacks, in a string or in UTF-8. */
const CHARS = [...'aa  "\nда\u2028\u2029ШЩш\u00a0Рé\u0169\u3000Ѐ好😀😨\u{1f680}\ufeffÿ'];
const LONE_HALVES = ["\ud83d", "\ude00"];
const STRAY_BYTES = [0x80, 0xa8, 0xe2, 0xf0];

const spansOf = (regex: Regex, text) => Array.from(regex.matchAll(text), (match) => [match.index, ...match]);

test.each(["", "u", "imu"])("with flags '%s' it ends where the set does, in strings and in bytes", (flags) => {
  const random = new Random(11);
  for (const source of SOURCES) {
    const native = new RegExp(source, `g${flags}`);
    const compile = (setup) => compileWith(setup, {}, () => Regex.from(native));
    const slow = compile(SLOW_ENGINE);
    const setups = [ENGINES.walk, ENGINES["walk in tiny windows"], ENGINES["plain DFA"], ENGINES["tiny windows"]];
    for (let round = 0; round < 40; round++) {
      const chars = random.list(2, 8, () => random.pick(round % 4 ? CHARS : [...CHARS, ...LONE_HALVES]));
      const text = random.list(0, 150, () => random.pick(random.chance(0.8) ? ["д", "好"] : chars)).join("");
      const bytes = Buffer.from(text);
      if (round % 2) bytes[random.pick([0, ...bytes.keys()])] = random.pick(STRAY_BYTES);
      const expected = Array.from(text.matchAll(native), (match) => [match.index, ...match]);
      for (const regex of setups.map(compile)) {
        expect(spansOf(regex, text), `${native} on ${JSON.stringify(text)}`).toEqual(expected);
        expect(regex.count(text)).toBe(expected.length);
        expect(spansOf(regex, bytes), `${native} on ${bytes.toString("hex")}`).toEqual(spansOf(slow, bytes));
        expect(regex.count(bytes)).toBe(slow.count(bytes));
      }
    }
  }
});

test("it takes no hard step, unless a byte leaves it in doubt", () => {
  const regex = compileWith(ENGINES.walk, {}, () => Regex.from(/^(\S+)\s+(.*?): (.*)$/));
  const hardSteps = (line: string) =>
    timesTaken(Path.HardStep, () => expect(regex.exec(line)?.slice(1)).toEqual(line.split(/:? /)));
  // A string's `\s+` must look up the character that stops it, and learns its class the first time.
  hardSteps("ночью сервер: упал");
  expect(hardSteps("утром служба: ожила")).toBe(0);
  expect(hardSteps("утром служба: Шумит")).toBe(1);
});

test("a state of the DFA that loops on such a set passes it too", () => {
  const regex = compileWith(ENGINES["plain DFA"], {}, () => Regex.from(/<.*>/));
  const line = `<${"строка ".repeat(200)}>`;
  for (const text of [line, Buffer.from(line)]) {
    const search = () => expect(regex.count(text)).toBe(1);
    for (let i = 0; i < 50; i++) search();
    expect(timesTaken(Path.WideLinks, search)).toBeLessThan(2);
  }
  expect(regex.test(line.replace(" ", "\u2028"))).toBe(false);
});

test("one such run is read off the masks, in bytes too", () => {
  const regex = compileWith(ENGINES.walk, {}, () => Regex.from(/.+/));
  const lines = "первая строка\n".repeat(200);
  for (const text of [lines, Buffer.from(lines)])
    expect(timesTaken(Path.QuickMatch, () => expect(regex.count(text)).toBe(200))).toBeLessThan(20);
});

test("the start of a line does not ask what comes after it", () => {
  const regex = compileWith(ENGINES.walk, {}, () => Regex.from(/^(\S+) (.*)$/m));
  const search = () => expect([...regex.matchAll("одна строка\n".repeat(10))].map(([, word]) => word)).toHaveLength(10);
  search();
  expect(timesTaken(Path.HardStep, search)).toBe(0);
});
