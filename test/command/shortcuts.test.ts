// The command's fast paths against the plain ways that they stand for.

import { expect, test, vi } from "vitest";
import { Regex, RegexSet } from "../../src/index.ts";
import { BinaryLines } from "../../src/node/cli/binary.ts";
import { LineMatches } from "../../src/node/cli/matches.ts";
import { unmatchedRuns } from "../../src/scan/lines/line-finder.ts";
import { Spans } from "../../src/scan/lines/spans.ts";
import { Random } from "../support/random.ts";

const random = new Random(8);
const textOf = (pieces: string[]) =>
  new TextEncoder().encode(random.list(300, 600, () => random.pick(pieces)).join(""));
const gnu = (pattern: string) => new Regex(pattern, { dialect: "gnu" });

test.each([
  ["ab*", true],
  ["\\<a+\\>|b*", true],
  ["é[^ ]*", false],
  ["a\\s*b", false],
  ["^a|b$", false],
  ["(a)\\1", false],
])("the matches of %s in many lines are those of each line alone", (pattern, isAlwaysShared) => {
  const regex = gnu(pattern);
  const searches = vi.spyOn(regex, "findAll");
  const matches = new LineMatches(regex);
  for (let round = 0; round < 30; round++) {
    const block = textOf(["a", "a", "b", "é", " ", "\n", "\r\n"]);
    const lines = [...regex.lines(block)];
    const expected = lines.map(({ start, text }) =>
      [...regex.findAll(text)].flatMap((match) =>
        match.text.length > 0 ? [start + match.start, start + match.end] : [],
      ),
    );
    searches.mockClear();
    expect(lines.map(({ start, end }) => matches.bounds.slice(0, matches.find(block, start, end)))).toEqual(expected);
    if (isAlwaysShared) expect(searches.mock.calls.length).toBeLessThan(lines.length / 2 + 16);
  }
});

test("runs of unmatched lines are those lines", () => {
  let longest = 0;
  for (let round = 0; round < 40; round++) {
    const block = textOf(["a", "b", "b", "\r", "\n", "\r\n"]);
    const crlf = random.chance(0.5);
    const matcher = random.pick([gnu("a"), gnu("b$"), new RegexSet(["^a", "bb"])]);
    const lines = [...matcher.lines(block, { crlf, invert: true })];
    for (const run = unmatchedRuns(matcher, crlf).select(block); run.advance(); ) {
      const taken = lines.splice(0, run.lineCount);
      expect([run.start, run.end, run.number]).toEqual([taken[0].start, taken.at(-1).end, taken[0].number]);
      longest = Math.max(longest, run.lineCount);
    }
    expect(lines).toEqual([]);
  }
  expect(longest).toBeGreaterThan(3);
});

test("the places of a Regex's lines are read without making the lines", () => {
  const lines = gnu("b").lines(Buffer.from("a\nb\n"));
  const next = vi.spyOn(lines, "next");
  const spans = new Spans(lines);
  expect([spans.advance(), spans.start, spans.end, spans.number, spans.advance()]).toEqual([true, 2, 3, 2, false]);
  expect(next).not.toHaveBeenCalled();
});

test.each([
  ["ab", false, "x\nz"],
  ["y", false, "x\nyyyyy\n\na\nb\nz"],
  ["^q", false, "x\nyyyyy\n\na\nb\nz"],
  ["ab", true, "x\nyyyyy\n\na\nb\nz"],
])("a binary file's lines are left out only where %s (inverted: %s) cannot select them", (pattern, invert, kept) => {
  const lines = new BinaryLines({ matcher: gnu(pattern), settings: { invert } }, false);
  expect(Buffer.concat(lines.of(Buffer.from("x\0yyyyy\0\0a\0b\0z"))).toString()).toBe(kept);
});
