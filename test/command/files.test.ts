// Where the command goes beyond GNU grep, and files that cannot be read.

import { chmodSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folderOf, leftmost } from "../support/command.ts";
import { SAVED_AS } from "../support/saved-logs.ts";

const TEXT = "café opens\nnothing here\nthe café\n";
const cwd = folderOf({
  ...Object.fromEntries(Object.entries(SAVED_AS).map(([name, save]) => [name, save(TEXT)])),
  plain: TEXT,
  legacy: Buffer.from(TEXT, "latin1"),
  "legacy-patterns": Buffer.from("é$\n", "latin1"),
  "windows-patterns": SAVED_AS["UTF-16LE with a mark and CRLF"]("opens$\nhere\n"),
  "cut.gz": gzipSync(TEXT).subarray(0, -4),
  "long-line": `${"x".repeat(1_000_000)} café\n`,
  locked: TEXT,
});
const run = (...args: string[]) => leftmost(args, { cwd });

test("finds the same lines however a log was saved", () => {
  const names = Object.keys(SAVED_AS);
  const stdout = names.map((name) => `${name}:1:café\n${name}:3:café\n`).join("");
  expect(run("-no", "^café\\|café$", ...names)).toMatchObject({ status: 0, stdout, stderr: "" });
});

test("prints a line's own CRLF, and keeps it out of a match", () => {
  expect(run("here$", "UTF-8 with CRLF").stdout).toBe("nothing here\r\n");
  expect(run("-o", "here.*", "UTF-8 with CRLF").stdout).toBe("here\n");
});

test("counts a byte-order mark in offsets", () => {
  expect(run("-b", "opens", "UTF-8 with a mark").stdout).toBe("3:café opens\n");
});

test("-U takes the bytes as they are", () => {
  const result = run("-Ul", "^café opens$", "plain", "UTF-8 with CRLF", "UTF-8 with a mark", "UTF-16LE", "gzip");
  expect(result.stdout).toBe("plain\n");
});

test("prints a line longer than its buffers", () => {
  expect(run("café", "long-line").stdout).toHaveLength(1_000_006);
});

test("warns that a legacy code page may hide matches, and --encoding finds them", () => {
  const { status, stderr } = run("café", "legacy");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^leftmost: legacy: warning: .*--encoding\n$/);
  expect(run("--encoding=windows-1252", "café$", "legacy")).toMatchObject({ stdout: "the café\n", stderr: "" });
});

test("with no locale set, it reads UTF-8 and prints stray bytes", () => {
  expect(leftmost(["-ic", "CAFÉ", "plain"], { cwd, locale: "" }).stdout).toBe("2\n");
  expect(leftmost(["opens", "legacy"], { cwd, locale: "" }).bytes.toString("latin1")).toBe("café opens\n");
});

test("reads patterns however they were saved", () => {
  expect(run("-cf", "windows-patterns", "plain").stdout).toBe("2\n");
  expect(run("-f", "legacy-patterns", "--encoding=latin1", "legacy").stdout).toBe("the café\n");
  expect(run("-f", "legacy-patterns", "legacy")).toMatchObject({ status: 2, stderr: expect.stringContaining("UTF-8") });
});

test("prints what a truncated gzip holds, says so, and goes on", () => {
  expect(run("here", "cut.gz", "plain")).toMatchObject({
    status: 2,
    stdout: "cut.gz:nothing here\nplain:nothing here\n",
    stderr: expect.stringMatching(/^leftmost: cut.gz: .*truncated/),
  });
});

test("goes on past a file that it may not read", ({ skip }) => {
  skip(!process.getuid?.(), "permissions do not bind this user");
  chmodSync(join(cwd, "locked"), 0);
  expect(run("here", "locked", "plain")).toMatchObject({
    status: 2,
    stdout: "plain:nothing here\n",
    stderr: "leftmost: locked: Permission denied\n",
  });
});
