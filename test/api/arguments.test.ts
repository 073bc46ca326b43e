import { expect, test } from "vitest";
import { Regex, RegexSet } from "../../src/index.ts";

const regex = new Regex("a");

test.each([
  [() => new Regex(/a/), TypeError, "pattern"],
  [() => new Regex("a", "i"), TypeError, "options"],
  [() => new Regex("a", { ignorecase: true }), TypeError, "ignorecase"],
  [() => new Regex("a", { ignoreCase: 1 }), TypeError, "ignoreCase"],
  [() => new Regex("a", { syntax: "perl" }), RangeError, "syntax"],
  [() => new Regex("a", { dialect: "pcre" }), RangeError, "dialect"],
  [() => new Regex("a", { locale: "fr" }), TypeError, "locale"],
  [() => new Regex("a", { limits: { time: 1 } }), TypeError, "time"],
  [() => new Regex("a", { limits: { memory: -1 } }), RangeError, "limits.memory"],
  [() => new RegexSet("abc"), TypeError, "patterns"],
  [() => new RegexSet(["a", 1]), TypeError, "patterns[1]"],
  [() => regex.test(undefined), TypeError, "text"],
  [() => regex.count(new Uint16Array(1)), TypeError, "text"],
  [() => regex.findAll(new ArrayBuffer(1)), TypeError, "text"],
  [() => regex.lines(5), TypeError, "text"],
  [() => regex.find("a", 1), TypeError, "at"],
  [() => regex.find("a", { from: 1 }), TypeError, "from"],
  [() => regex.find("a", { start: "1" }), TypeError, "start"],
  [() => regex.find("a", { start: 2 }), RangeError, "start"],
  [() => regex.exec("a", { start: -1 }), RangeError, "start"],
  [() => regex.test("a", { start: 0.5 }), RangeError, "start"],
  [() => regex.countLines("a", { invert: "yes" }), TypeError, "invert"],
  [() => regex.replace("a"), TypeError, "replacement"],
  [() => regex.replace("a", new Uint8Array(1)), TypeError, "replacement"],
  [() => regex.asRegExp("i"), RangeError, "flags"],
])("%s is refused by name", (call, type, name) => {
  expect(call).toThrow(type);
  expect(call).toThrow(name);
});
