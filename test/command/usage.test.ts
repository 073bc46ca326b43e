import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FLAGS } from "../../src/node/cli/flags.ts";
import { leftmost } from "../support/command.ts";

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

test.each([
  [[], "no pattern"],
  [["--frobnicate", "a"], "'--frobnicate'"],
  [["--constructor", "a"], "'--constructor'"],
  [["-iYn", "a"], "'-Y'"],
  [["--I", "a"], "'--I'"],
  [["--no", "a"], "'--no' is ambiguous"],
  [["-d", "re", "a"], "--directories must be"],
  [["--max-columns=x", "a"], "invalid number of columns"],
  [["--entry-start=a\\(", "a"], "--entry-start: "],
  [["-E", "--dialect=posix", "*a"], "nothing to repeat"],
  [["a", "-A"], "'-A' requires an argument"],
  [["--count=3", "a"], "'--count' takes no argument"],
  [["-Ax", "a"], "invalid context length 'x'"],
  [["-m1.5", "a"], "invalid max count '1.5'"],
  [["-EF", "a"], "conflicting"],
  [["-EP", "a"], "conflicting"],
  [["-P", "--dialect=gnu", "a"], "conflicting"],
  [["-P", "(a)(?1)"], "ecursion"],
  [["--color=pink", "a"], "--color must be"],
  [["--dialect=klingon", "a"], "--dialect must be"],
  [["--encoding=klingon", "a"], "--encoding must be"],
  [["-f", "no such file"], "no such file: No such file or directory"],
  [["-E", "ab(c"], "ab(c\n    ^"],
  [["-E", "(((a{255}){255}){255}){255}"], "limits.programSize"],
])("refuses %j", (args, cause) => {
  expect(leftmost(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});

test("--dialect chooses the dialect, and its warnings are passed on", () => {
  const input = "d\n7\n";
  expect(leftmost(["--dialect=enhanced", "\\d"], { input })).toMatchObject({ stdout: "7\n", stderr: "" });
  expect(leftmost(["\\d"], { input })).toMatchObject({
    stdout: "d\n",
    stderr: expect.stringContaining("warning: \\d"),
  });
});

test("the dialects that have one syntax need no -E", () => {
  for (const dialect of ["javascript", "perl"]) {
    expect(leftmost([`--dialect=${dialect}`, "-o", "<.+?>"], { input: "<a><b>\n" }).stdout).toBe("<a>\n<b>\n");
  }
});

test("--explain reads no file", () => {
  const { status, stdout, stderr } = leftmost(["--explain", "abc", "no such file"]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/match/i);
});

test("--version is the package's", () => {
  expect(leftmost(["--version"]).stdout).toBe(`leftmost ${JSON.parse(read("package.json")).version}\n`);
});

test("--help and the manual name every flag", () => {
  const texts = [leftmost(["--help"]).stdout, read("docs/command.md")];
  for (const name of Object.keys(FLAGS)) {
    for (const text of texts) expect(text).toMatch(RegExp(`${name.length > 1 ? "--" : "-"}${name}(?![\\w-])`));
  }
});
