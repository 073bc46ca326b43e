// A pattern's first searches, which run on its tree. The fuzzer holds them to the oracles.

import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { Path } from "../../src/engine/paths.ts";
import { Regex } from "../../src/index.ts";
import { compileWith, ENGINES, SLOW_ENGINE } from "../support/engines.ts";
import { timesTaken } from "../support/paths.ts";

/** Tuned patterns are not cached, so each is new. */
const fresh = (source: string, options = {}, setup = ENGINES.default) =>
  compileWith(setup, options, (all) => new Regex(source, all));

function compiles(work: () => void) {
  return timesTaken(Path.Dfa, work) > 0;
}

test.each([
  ["posix", "(time|timeout) ([0-9]+)(ms)?", "a timeout 25ms", ["timeout 25ms", "timeout", "25", "ms"]],
  ["posix", "((a)|b)+c", "abc", ["abc", "b", undefined]],
  ["javascript", "(time|timeout)(?!s)(.*?)\\b", "a timeout", ["timeout", "time", "out"]],
  ["javascript", "(?:(a)|b|)*c", "abc", ["abc", undefined]],
  ["perl", "(?:(a)|b)*(?<!a)(?>c+)", "abcc", ["abcc", "a"]],
])("in %s, %s is not compiled for one line", (dialect, source, text, expected) => {
  const regex = fresh(source, { dialect });
  expect(compiles(() => expect([...regex.exec(text)]).toEqual(expected))).toBe(false);
});

test.each([
  ["groups that tie", "posix", "(a|ab)(bc|c)", "abc"],
  ["an empty iteration", "posix", "(a*)*b", "ab"],
  ["a surrogate pair", "posix", "x.y", "x😀y"],
  ["a back reference", "javascript", "(\\w+) \\1", "so so"],
  ["a long look-behind", "javascript", "(?<=id=)\\d+", "id=12"],
  ["too many steps", "javascript", "^(a+)+$|b", `${"a".repeat(40)}b`],
  ["a path too deep", "javascript", "^(?:ab)+$", "ab".repeat(300)],
])("%s is left to the module", (_, dialect, source, text) => {
  const expected = fresh(source, { dialect }, SLOW_ENGINE).exec(text);
  const regex = fresh(source, { dialect });
  expect(compiles(() => expect(regex.exec(text)).toEqual(expected))).toBe(true);
  expect(timesTaken(Path.Interpreter, () => regex.exec(text))).toBe(0);
});

test("a pattern in steady use is compiled, even in the middle of an iteration", () => {
  const regex = fresh("([a-z]+)=([0-9]+)");
  const text = Array.from({ length: 300 }, (_, i) => `key=${i}`).join(" ");
  const values = [];
  const iterate = () => values.push(...Array.from(regex.matchAll(text), (match) => Number(match[2])));
  expect(timesTaken(Path.Interpreter, () => expect(compiles(iterate)).toBe(true))).toBeGreaterThan(1);
  expect(values).toEqual(Array.from({ length: 300 }, (_, i) => i));
});

test("a program that makes a few searches never starts the module", () => {
  const code = `
    const { Module } = WebAssembly;
    let largest = 0;
    WebAssembly.Module = function (bytes) { largest = Math.max(largest, bytes.length); return new Module(bytes); };
    const { Regex } = await import("${new URL("../../build/index.js", import.meta.url)}");
    const regex = new Regex("[a-z]+ ([0-9]+)");
    console.log(regex.exec("warning 28")[1], largest < 100, regex.test(Buffer.from("a 1")), largest < 100);`;
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", code], { env: {} });
  expect(String(output)).toBe("28 true true false\n");
});
