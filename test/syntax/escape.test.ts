import { describe, expect, test } from "vitest";
// biome-ignore lint/suspicious/noShadowRestrictedNames: the global of this name is obsolete
import { escape, Regex } from "../../src/index.ts";
import { Random } from "../support/random.ts";

const PIECES = [..."^.[]$()|*+?{}\\<>`',-:1adw \n\0é😀", "{1}", "[:alpha:]", "(?:"];

describe.each(["posix", "gnu", "hpux", "enhanced"])("%s", (dialect) => {
  test.each(["extended", "basic", "literal"])("an escaped text matches as indexOf does: %s", (syntax) => {
    const random = new Random(7);
    const draw = () => random.list(1, 5, () => random.pick(PIECES)).join("");
    for (let round = 0; round < 300; round++) {
      const text = draw();
      const haystack = draw() + text + draw();
      const regex = new Regex(escape(text, { syntax, dialect }), { syntax, dialect });
      const start = haystack.indexOf(text);
      expect(regex.find(haystack), regex.source).toEqual({ start, end: start + text.length, text });
      expect([regex.groupCount, regex.warnings], regex.source).toEqual([0, []]);
    }
  });

  test.each(["extended", "basic"])("the empty text matches the empty string: %s", (syntax) => {
    const regex = new Regex(escape("", { syntax, dialect }), { syntax, dialect });
    expect([regex.find("a"), regex.groupCount]).toEqual([{ start: 0, end: 0, text: "" }, 0]);
  });
});

test("only what is special gets a backslash", () => {
  expect(escape("a-b (1.5)+")).toBe("a-b \\(1\\.5\\)\\+");
  expect(escape("a-b (1.5)+", { syntax: "basic", dialect: "gnu" })).toBe("a-b (1\\.5)+");
});

test("bad arguments are named", () => {
  expect(() => escape(1)).toThrow("text must be a string");
  expect(() => escape("a", { syntax: "shell" })).toThrow("syntax must be one of");
});

test.each([
  ["javascript", false, ""],
  ["javascript", true, ""],
  ["javascript", "sets", ""],
  ["perl", false, "(?x)"],
])("an escaped text matches itself in %s, unicode %s", (dialect, unicode, prefix) => {
  const text = `${PIECES.join("")}#/&&`;
  const regex = new Regex(prefix + escape(text, { dialect }), { dialect, unicode });
  expect(regex.find(`x${text}x`)).toEqual({ start: 1, end: 1 + text.length, text });
});
