import { expect, test } from "vitest";
import { Regex, scan } from "../../src/index.ts";
import { Random } from "../support/random.ts";
import { chunked, collect, outcome, sourceOf, texts } from "../support/scanning.ts";

function expectedEntries(text, start, pattern, { invert, crlf, before, after }) {
  const lines = text.split(crlf ? /\r?\n/ : "\n");
  if (lines.at(-1) === "") lines.pop();
  const entries = [];
  for (const [i, line] of lines.entries()) {
    if (i === 0 || start.test(line)) entries.push({ number: i + 1, text: line });
    else entries.at(-1).text += `\n${line}`;
  }
  const selected = entries.map(({ text }) => pattern.test(text) !== invert);
  return entries
    .map((entry, i) => ({ ...entry, context: !selected[i] }))
    .filter((_, i) => selected.slice(Math.max(0, i - after), i + before + 1).includes(true));
}

test("gives the same entries and context however the chunks fall", async () => {
  const random = new Random(3);
  const both = (source) => [new Regex(source), RegExp(source, "su")];
  const starts = ["^T", "T$", "^$", "^", "x"].map(both);
  const patterns = ["a", "^T", "b$", "a.*é", "a\nb", "^$"].map(both);
  for (let round = 0; round < 2000; round++) {
    const pieces = ["a", "b", "é", "T", "\nT", "\n", "\r\n", "\r\nT"];
    const text = random.list(0, 50, () => random.pick(pieces)).join("");
    const [[entryStart, start], [regex, pattern]] = [random.pick(starts), random.pick(patterns)];
    const context = () => random.pick([0, 0, 1, 2, 5, Infinity]);
    const options = { invert: random.chance(0.3), crlf: random.chance(0.7), before: context(), after: context() };
    const largest = random.pick([1, 4, 16, 200]);
    const source = chunked(Buffer.from(text), () => random.below(largest + 1));
    const found = await collect(scan(regex, source, { ...options, entryStart }));
    expect(found, JSON.stringify({ round, text })).toEqual(expectedEntries(text, start, pattern, options));
  }
});

test.each([1, 1000])("an entry over limits.lineLength is refused, in chunks of %i", async (size) => {
  const source = chunked(Buffer.from("T123\n56789\nT123\n567890\nT\n"), () => size);
  const regex = new Regex("T", { limits: { lineLength: 10 } });
  const { texts, error } = await outcome(scan(regex, source, { entryStart: new Regex("^T") }));
  expect(texts).toEqual(["T123\n56789"]);
  expect(error).toMatchObject({ limit: "lineLength", message: expect.stringContaining("begins at line 3") });
});

test.each([
  ["\x1b[1;31mERROR\x1b[0m x\x1b[K", "ERROR x"],
  ["\x1b[38:2::255:0:0ma\x1b(B\x1b[mb\x1b[?25l\x1b7", "ab"],
  ["\x1b]8;;https://example.com/é\x1b\\link\x1b]8;;\x1b\\ \x1b]0;title\x07x", "link x"],
  ["\u009b31mÛ\u009b0m", "Û"],
  ["\x1b]0;never closed", "0;never closed"],
  ["[31m plain", "[31m plain"],
  ["cut \x1b", "cut \x1b"],
])("stripAnsi reads %j as %j", async (line, expected) => {
  for (const size of [1, 1000]) {
    const source = chunked(Buffer.from(`${line}\nnext\x07\n`), () => size);
    expect(await texts(scan(new Regex("^"), source, { stripAnsi: true }))).toEqual([expected, "next\x07"]);
  }
});

test("escapes are dropped before the matcher and entryStart look", async () => {
  const log = "\x1b[2m1\x1b[0m ok\n\x1b[2m2\x1b[0m \x1b[31mERROR\x1b[0m\n at x\n";
  const regex = new Regex("\\bERROR\\b", { dialect: "gnu" });
  const entryStart = new Regex("^[0-9]");
  expect(await texts(scan(regex, sourceOf(log), { entryStart }))).toEqual([]);
  expect(await texts(scan(regex, sourceOf(log), { entryStart, stripAnsi: true }))).toEqual(["2 ERROR\n at x"]);
});
