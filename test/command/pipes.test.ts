import { once } from "node:events";
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { folderOf, leftmost, start } from "../support/command.ts";

const LINES = "a line that matches\n".repeat(200_000);
const cwd = folderOf({ big: LINES, small: "match\n" });

/** Making Node's own streams turns the descriptors non-blocking, as a parent that shares them might. */
const NON_BLOCKING = ["--import", "data:text/javascript,process.stdin;process.stdout"];

test.each([
  ["blocking", []],
  ["non-blocking", NON_BLOCKING],
])("follows a live, %s pipe line by line", async (_, nodeFlags) => {
  const { child, ended } = start(["-n", "-A1", "hit"], nodeFlags);
  for (const [written, printed] of [
    ["hit\n", "1:hit\n"],
    ["next\nmiss\nhi", "2-next\n"],
    ["t again\r\n", "--\n4:hit again\r\n"],
  ]) {
    child.stdin.write(written);
    expect(String(await once(child.stdout, "data"))).toBe(printed);
  }
  child.stdin.end();
  expect(await ended).toEqual({ status: 0, stderr: "" });
});

test.each(["-q", "-l", "-m1", "-cm1"])("%s does not wait for the end of a live pipe", async (flag) => {
  const { child, ended } = start([flag, "hit"]);
  child.stdout.resume();
  child.stdin.write("miss\nhit\n");
  expect(await ended).toEqual({ status: 0, stderr: "" });
});

test("ends quietly when its reader leaves", async () => {
  const { child, ended } = start(["match", join(cwd, "big"), "-"]);
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await ended).toEqual({ status: 0, stderr: "" });
});

test("loses nothing to a full, non-blocking pipe", async () => {
  const { child, ended } = start(["match", join(cwd, "big")], NON_BLOCKING);
  expect((await text(child.stdout)) === LINES).toBe(true);
  expect(await ended).toEqual({ status: 0, stderr: "" });
});

test("reports a full disk", ({ skip }) => {
  skip(!existsSync("/dev/full"), "there is no /dev/full");
  const stdout = openSync("/dev/full", "w");
  const result = leftmost(["match", "small"], { cwd, stdout });
  closeSync(stdout);
  expect(result).toMatchObject({ status: 2, stderr: "leftmost: write error: No space left on device\n" });
});

test("does not read the file that it writes", () => {
  const stdout = openSync(join(cwd, "found"), "a");
  const result = leftmost(["-h", "match", "small", "found"], { cwd, stdout });
  closeSync(stdout);
  expect(result).toMatchObject({ status: 2, stderr: "leftmost: found: input file is also the output\n" });
  expect(readFileSync(join(cwd, "found"), "utf8")).toBe("match\n");
});
