// The build that Node loads, which compiles its parts on first use.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));

/** The value of an expression in a new process, and the parts that it compiled. */
function evaluate(expression, ...flags) {
  const input = `
    import { fnmatch, LimitError, Regex, RegexError, scan } from "leftmost";
    const thrownBy = (action) => { try { action(); } catch (error) { return error; } };
    const parts = [];
    globalThis.Function = new Proxy(Function, {
      construct: (target, all) => (parts.push(/(\\w+)\\.js$/.exec(all.at(-1))[1]), new target(...all)),
    });
    console.log(JSON.stringify([${expression}, parts]));`;
  return JSON.parse(execFileSync(process.execPath, [...flags, "--input-type=module"], { cwd: root, input }).toString());
}

test.each([
  [`new Regex("(a|b)c+").count("xac ".repeat(100000)) === 100000`, []],
  [`fnmatch("*.{c,h}", "a.h", { braces: true }) && fnmatch("?", "a")`, ["globs"]],
  [`thrownBy(() => fnmatch("ab", "", { limits: { patternLength: 1 } })) instanceof LimitError`, ["globs"]],
  [`thrownBy(() => new Regex("(?<", { dialect: "perl" })) instanceof RegexError`, ["dialects"]],
  [`new Regex("a").explain().length > 0`, ["explain"]],
  [`new RegExp(new Regex("[[:digit:]]").asRegExp()).test("1")`, ["spell"]],
  [`(await scan(new Regex("b"), new Blob(["a\\nb"]))[Symbol.asyncIterator]().next()).value.number === 2`, ["scan"]],
])("%s compiles %j", (expression, parts) => {
  expect(evaluate(expression)).toEqual([true, parts]);
});

test("it works where code may not be made from strings", () => {
  expect(evaluate(`fnmatch("*", "a")`, "--disallow-code-generation-from-strings")).toEqual([true, ["globs"]]);
});

test.each(["node", "browser", "neutral"])("a bundle for the platform %s gets the plain build", (platform) => {
  const stdin = { contents: `export * from "leftmost";`, resolveDir: root };
  const options = { bundle: true, platform, metafile: true, write: false, absWorkingDir: root, tsconfigRaw: {} };
  expect(Object.keys(buildSync({ stdin, ...options }).metafile.inputs).sort()).toEqual(["<stdin>", "build/index.js"]);
});
