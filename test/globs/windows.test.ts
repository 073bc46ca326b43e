// Windows's paths, through `path.win32` and a file system whose drives and shares are temporary directories.

import { expect, test, vi } from "vitest";
import { globSync } from "../../src/node/index.ts";
import { makeTree } from "./tree.ts";

const disk = vi.hoisted(() => ({ root: "" }));
vi.mock("node:path", async (original) => ({ ...(await original()), ...pick((await original()).win32) }));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const mounted = (call) => (path, options) => call(`${disk.root}/${path.replace(/^\/\//, "UNC/")}`, options);
  return {
    ...fs,
    readdirSync: mounted(fs.readdirSync),
    statSync: mounted(fs.statSync),
    lstatSync: mounted(fs.lstatSync),
  };
});

/** The rest stay as they are, for making the tree. */
function pick({ isAbsolute, parse, resolve, sep }) {
  return { isAbsolute, parse, resolve, sep };
}

disk.root = makeTree(["C:/top.js", "C:/app/a.js", "C:/app/src/b.js", "D:/data/d.js", "UNC/server/share/dir/e.js"]);

test.each([
  ["results have forward slashes", "**/*.js", {}, ["a.js", "src/b.js"]],
  ["absolute ones too", "**/*.js", { absolute: true }, ["C:/app/a.js", "C:/app/src/b.js"]],
  ["cwd may mix separators", "*", { cwd: "C:/app\\src\\", absolute: true }, ["C:/app/src/b.js"]],
  ["cwd may be a drive", "*", { cwd: "C:\\", absolute: true }, ["C:/top.js"]],
  ["or on a share", "*", { cwd: "\\\\server\\share\\dir", absolute: true }, ["//server/share/dir/e.js"]],
  ["a pattern may name another drive", "D:/**/*.js", {}, ["D:/data/d.js"]],
  ["whose letter is not matched", "D:/DATA/*", { ignoreCase: true }, ["D:/data/d.js"]],
  ["or a share", "//server/share/*/*", {}, ["//server/share/dir/e.js"]],
  ["a leading slash is the root of cwd's drive", "/*.js", { absolute: true }, ["C:/top.js"]],
  ["up", "../../*.js", { absolute: true }, ["C:/top.js"]],
  ["ignore with a drive", "**/*.js", { ignore: "C:/app/src/**" }, ["a.js"]],
  ["ignore without one", "C:/app/**/*.js", { ignore: "src" }, ["C:/app/a.js"]],
  ["ignore above cwd", "C:/**/*.js", { ignore: ["../top.js", "**/app/**"] }, ["C:/app/a.js", "C:/app/src/b.js"]],
  ["and on another drive", "D:/**/*.js", { ignore: "**/data" }, []],
  ["absolute drops ..", "src/../../*.js", { absolute: true }, ["C:/top.js"]],
  ["in a pattern, a backslash still quotes", "\\a.js", {}, ["a.js"]],
])("%s: %s", (_, pattern, options, expected) => {
  expect(globSync(pattern, { cwd: "C:\\app", ...options }).sort()).toEqual(expected);
});
