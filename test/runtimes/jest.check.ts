// Jest loads modules itself, and its jsdom environment has no TextEncoder or TextDecoder.

import { describe, expect, inject, test } from "vitest";
import { run, tool } from "./support/tools.ts";

const project = inject("project");

describe.each(["node", "jsdom"])("Jest's %s environment", (environment) => {
  test.each([
    ["require", "require.jest.cjs", []],
    ["import", "import.jest.js", ["--experimental-vm-modules"]],
  ])("%s", (_, file, nodeFlags) => {
    const flags = ["--json", "--env", environment, "--testRegex", file];
    const report = JSON.parse(run(project, process.execPath, ...nodeFlags, tool("jest"), ...flags));
    expect(report).toMatchObject({ numPassedTests: 6, numFailedTests: 0 });
  });
});
