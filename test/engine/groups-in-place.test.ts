// Groups that the host finds by following the tagged DFA. The fuzzer holds them to the oracles.

import { expect, test } from "vitest";
import { Path } from "../../src/engine/paths.ts";
import { Regex } from "../../src/index.ts";
import { compileWith, ENGINES, SLOW_ENGINE } from "../support/engines.ts";
import { timesTaken } from "../support/paths.ts";

const compile = (source: string, options = {}, setup = ENGINES["in place"]) =>
  compileWith(setup, options, (all) => new Regex(source, all));

/** Each early search builds the states of one more match, for later ones to follow. */
function timesInPlace(search: () => void) {
  for (let i = 0; i < 4; i++) search();
  return timesTaken(Path.GroupsInPlace, search);
}

test.each([
  ["posix", "(a|ab)(c|bcd)(d*)", "x abcd", ["abcd", "ab", "c", "d"]],
  ["posix", "((a)|b)+c", "abc", ["abc", "b", undefined]],
  ["posix", "([0-9]+)(\\.[0-9]+)?(e[0-9]+)?", "at 12.5e", ["12.5", "12", ".5", undefined]],
  ["posix", "^([[:alpha:]]+) +([[:alpha:]]*)", "Жил  был он", ["Жил  был", "Жил", "был"]],
  ["javascript", "(a|ab)(c|bcd)(d*)", "x abcd", ["abcd", "a", "bcd", ""]],
  ["javascript", "\\b(\\d+):(\\d+)\\b", "x1:2 10:443", ["10:443", "10", "443"]],
  ["perl", "(?:(a)|b)*c", "abc", ["abc", "a"]],
])("in %s, %s finds its groups in %j", (dialect, source, text, expected) => {
  const regex = compile(source, { dialect });
  expect(timesInPlace(() => expect([...regex.exec(text)]).toEqual(expected))).toBe(1);
});

test("each of a string's matches has its own groups", () => {
  const regex = compile("([0-9]+)|([a-z]+)(=)?");
  const search = () => {
    expect(Array.from(regex.matchAll("id=42 ok"), (match) => [match.index, ...match.slice(1)])).toEqual([
      [0, undefined, "id", "="],
      [3, "42", undefined, undefined],
      [6, undefined, "ok", undefined],
    ]);
  };
  expect(timesInPlace(search)).toBe(3);
});

test.each([
  ["a match that would overflow the log", "^(a|(b))*", "ab".repeat(2500)],
  ["a surrogate pair", "(x+)(.)(y+)", "xx😀yy"],
  ["a long look-ahead", "(x+)(?=y+z)(y*)", "xxyyz"],
])("%s is left to the module", (_, source, text) => {
  const options = { dialect: "javascript", unicode: true };
  const expected = compile(source, options, SLOW_ENGINE).exec(text);
  const regex = compile(source, options);
  expect(expected).not.toBeNull();
  expect(timesInPlace(() => expect(regex.exec(text)).toEqual(expected))).toBe(0);
});
