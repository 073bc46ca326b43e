import { chmodSync, existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CLI, folderOf, leftmost } from "../support/command.ts";

const PAGE = join(dirname(CLI), "scanner.html");
const RECORDER = '#!/bin/sh\nprintf %s "$1" > "$RECORD"\n';
const openers = folderOf({ "xdg-open": RECORDER, open: RECORDER });
const nothing = folderOf({});

test("--scanner prints the page's path, and hands it to the system's opener", async () => {
  for (const name of ["xdg-open", "open"]) chmodSync(join(openers, name), 0o755);
  const record = join(openers, "record");
  const { status, stdout, stderr } = leftmost(["--scanner"], { env: { PATH: openers, RECORD: record } });
  expect([status, stdout, stderr]).toEqual([0, `${PAGE}\n`, ""]);
  await expect.poll(() => existsSync(record) && readFileSync(record, "utf8"), { timeout: 30_000 }).toBe(PAGE);
  expect(readFileSync(PAGE, "utf8")).toContain("<title>Log scanner");
});

test("--scanner says so where there is no opener", () => {
  const { status, stdout, stderr } = leftmost(["--scanner"], { env: { PATH: nothing } });
  expect([status, stdout]).toEqual([0, `${PAGE}\n`]);
  expect(stderr).toContain("open that file in a browser");
});
