// Node, Deno and Bun.

import { describe, expect, inject, test } from "vitest";
import { PROBED, sampleLines } from "./support/expected.ts";
import { run, tool, withServer } from "./support/tools.ts";

const project = inject("project");

describe.each([
  ["Node", process.execPath, [], []],
  ["Deno", tool("deno"), ["run"], ["--allow-read"]],
  ["Bun", tool("bun"), [], []],
])("%s", (_, command, args, permissions) => {
  const output = (...rest) => JSON.parse(run(project, command, ...args, ...rest));

  test("import", () => {
    expect(output("import.js")).toEqual(PROBED);
  });

  test("require", () => {
    expect(output(...permissions, "require.cjs")).toEqual(PROBED);
  });

  test("import and require give the same classes", () => {
    expect(output(...permissions, "both.js")).toEqual([true, true]);
  });

  test("the command, on a tree", () => {
    const cli = [...args, ...(permissions.length > 0 ? ["--allow-all"] : []), "node_modules/leftmost/build/cli.js"];
    expect(run(project, command, ...cli, "-rl", "--include=*.log", "Zoë", "examples")).toBe("examples/sample.log\n");
  });

  test("leftmost/node", () => {
    expect(output(...permissions, "expand.js")).toEqual([["examples/sample.log"], ["examples/sample.log"], true]);
  });
});

describe("a runtime that cannot run the module is told why", () => {
  test("without WebAssembly", () => {
    expect(() =>
      run(project, process.execPath, "--jitless", "-e", `new (require("leftmost").Regex)("a").test("a")`),
    ).toThrow("Error: leftmost needs WebAssembly, which is turned off");
  });

  test.runIf(process.arch === "x64")("without SIMD", () => {
    expect(() => run(project, process.execPath, "--no-enable-sse4-1", "import.js")).toThrow(
      "Error: leftmost needs WebAssembly SIMD",
    );
  });
});

test("the Node service example", async () => {
  const args = ["examples/node-service.js", "examples/sample.log", "0"];
  await withServer({ cwd: project, command: process.execPath, args, portPattern: /:(\d+)\// }, async (origin) => {
    const ask = (q) => fetch(`${origin}/?${new URLSearchParams({ q })}`);
    const refused = await ask("a(b");
    expect([refused.status, await refused.text()]).toEqual([400, expect.stringContaining("REG_EPAREN")]);
    const expected = sampleLines(/status=5\d\d/).map(({ number, text }) => `${number}:${text}\n`);
    expect(await (await ask("status=5[0-9]{2}")).text()).toBe(expected.join(""));
  });
});

test("the Deno example, with its types checked", () => {
  const output = run(
    project,
    tool("deno"),
    "run",
    "--check",
    "--allow-read",
    "examples/deno.ts",
    "examples/sample.log",
  );
  expect(output.split("\n")[0]).toBe(`${sampleLines(/(WARN|ERROR) +db/).length} db`);
});
