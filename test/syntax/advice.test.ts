import { expect, test } from "vitest";
import { Regex } from "../../src/index.ts";

test.each([
  ["a+?", '"javascript" or "perl"'],
  ["(?<!a)", '"javascript" or "perl"'],
  ["(?i:a)", '"javascript" or "perl"'],
  ["(?i)a", 'dialect "perl"'],
  ["(?>a)", 'dialect "perl"'],
  ["a++", 'dialect "perl"'],
])("the error for %s names the dialect that has it", (pattern, dialects) => {
  for (const dialect of ["posix", "enhanced"]) expect(() => new Regex(pattern, { dialect })).toThrow(dialects);
});

test.each(["it\\'s", "\\<b", "b\\>", "\\`a", "a[^]b[0-9]", "a[]b[0-9]"])(
  "enhanced warns that %s is read GNU's way",
  (pattern) => {
    expect(new Regex(pattern, { dialect: "enhanced" }).warnings).toEqual([expect.stringContaining("JavaScript")]);
    expect(new Regex(pattern, { dialect: "gnu" }).warnings).toEqual([]);
  },
);
