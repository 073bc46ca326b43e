// How the host rules out the starts of a match in a string. The fuzzer holds these ways to the oracles.

import { afterEach, expect, test, vi } from "vitest";
import { Path } from "../../src/engine/paths.ts";
import { LoadedProgram } from "../../src/engine/wasm/loaded-program.ts";
import { Regex } from "../../src/index.ts";
import { compileWith, ENGINES } from "../support/engines.ts";
import { timesTaken } from "../support/paths.ts";

afterEach(() => vi.restoreAllMocks());

const compile = (source: string) =>
  compileWith(ENGINES["in place"], { dialect: "javascript" }, (all) => new Regex(source, all));

test.each([
  ["\\d+x", "12x ab", 4],
  ["\\d+x", "12x", 3],
  ["(?<=a)b+c", "abc", 0],
  ["-?\\d", "1+1", 1],
])("%s, anchored in %j at %i, fails by its first character", (source, text, start) => {
  const regex = compile(source);
  const search = () => expect(regex.exec(text, { start, anchored: true })).toBeNull();
  expect([timesTaken(Path.FirstAtStart, search), timesTaken(Path.Following, search)]).toEqual([1, 0]);
});

test.each([
  ["\\d*", "a", 1, ""],
  ["(?<=(a))\\1b", "aab", 1, "ab"],
  ["-?\\d", "+1", 1, "1"],
  ["[^a]b", "aжb", 1, "жb"],
])("%s, anchored in %j at %i, still matches", (source, text, start, expected) => {
  expect(compile(source).exec(text, { start, anchored: true })?.[0]).toBe(expected);
});

test.each([
  ["lowercase", undefined],
  ["camelCase", "lC"],
  ["toX", "oX"],
  ["жил был", undefined],
  ["жилБыл", "лБ"],
])("once a start has failed in %j, one run tries all the rest", (word, expected) => {
  const regex = compile("[a-zа-я][A-ZА-Я]");
  const search = () => expect(regex.find(word)?.text).toBe(expected);
  // The first search builds the states, and the second follows them.
  expect([timesTaken(Path.AllStarts, search), timesTaken(Path.AllStarts, search)]).toEqual([1, 1]);
});

test.each([
  ["[a-c]+$|x", "-- abc", "abc"],
  ["[0-9]+(?![a-z0-9])", "- 12px 34;", "34"],
  ["\\b[0-9]+", "a1 -22", "22"],
  ["(?<![a-z])[0-9]+$|x", "a1 -22", "22"],
  ["\\S|$", "   ", ""],
  ["^[^,]+[Нн]ет", "Да или нет, 好", "Да или нет"],
])("once its states are built, %s searches %j without the module", (source, text, expected) => {
  const regex = compile(source);
  const search = () => expect(regex.find(text)?.text).toBe(expected);
  for (let i = 0; i < 4; i++) search();
  const calls = [vi.spyOn(LoadedProgram.prototype, "runAt"), vi.spyOn(LoadedProgram.prototype, "search")];
  search();
  expect(calls.map(({ mock }) => mock.calls.length)).toEqual([0, 0]);
});

test("a search in place begins at rest, and wakes when that is over", () => {
  const regex = new Regex("^rest([0-9]+)$");
  const testsInPlace = (calls: number) =>
    timesTaken(Path.Following, () => {
      for (let i = 0; i < calls; i++) expect(regex.test(`rest${i}${i % 2 ? "" : "x"}`)).toBe(i % 2 === 1);
    });
  expect(testsInPlace(900)).toBe(0);
  testsInPlace(500);
  expect(testsInPlace(100)).toBe(100);
});

test("in POSIX's order an empty match, kept or skipped, needs no general search", () => {
  const regex = compileWith(ENGINES.walk, {}, (all) => new Regex("([^;]*)", all));
  const search = () => expect(Array.from(regex.matchAll("a;;bc;"), ([field]) => field)).toEqual(["a", "", "bc", ""]);
  expect(timesTaken(Path.QuickMatch, search)).toBe(4);
});
