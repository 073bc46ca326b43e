// Runs each example in the README and the manual against the built package. Its `//` lines are its output.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = new URL("../", import.meta.url);
const pages = ["README.md", ...readdirSync(new URL("docs", root)).map((name) => `docs/${name}`)];
const examples = pages
  .filter((page) => page.endsWith(".md"))
  .flatMap((page) =>
    Array.from(readFileSync(new URL(page, root), "utf8").matchAll(/^```js\n(.*?)^```/gms), ([, code], i) => {
      return { page, number: i + 1, code };
    }),
  );

test("the README has examples", () => {
  expect(examples.filter(({ page }) => page === "README.md").length).toBeGreaterThan(0);
});

test.each(examples)("$page, example $number", ({ code }) => {
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", code], {
    cwd: fileURLToPath(root),
    env: { PATH: process.env.PATH },
    encoding: "utf8",
  });
  expect(output).toBe(Array.from(code.matchAll(/^\/\/ ?(.*\n)/gm), ([, line]) => line).join(""));
});
