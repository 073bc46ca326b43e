// Runs the built command, and the machine's GNU grep beside it.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const CLI = fileURLToPath(new URL("../../build/cli.js", import.meta.url));

export interface Setting {
  cwd?: string;
  input?: string | Uint8Array;
  locale?: string;
  env?: Record<string, string>;
  /** A descriptor to write to, in place of a pipe. */
  stdout?: number;
}

function environment(locale = "C.UTF-8") {
  return { PATH: process.env.PATH, LC_ALL: locale };
}

function run(file: string, args: string[], { cwd, input = "", locale, env: more, stdout }: Setting) {
  const env = { ...environment(locale), ...more };
  const stdio = ["pipe", stdout ?? "pipe", "pipe"] as const;
  const child = spawnSync(file, args, { cwd, input, env, stdio: [...stdio], maxBuffer: 2 ** 28 });
  const bytes = child.stdout ?? Buffer.alloc(0);
  return { status: child.status, bytes, stdout: bytes.toString(), stderr: String(child.stderr) };
}

export const leftmost = (args: string[], setting: Setting = {}) => run(process.execPath, [CLI, ...args], setting);
export const grep = (args: string[], setting: Setting = {}) => run("grep", args, setting);
/** Runs a script, in which "$@" is `command`. */
export const shell = (script: string, command: string[], setting: Setting = {}) =>
  run("sh", ["-c", script, "sh", ...command], setting);

/** Starts the command with pipes that stay open. `nodeFlags` come before the script. */
export function start(args: string[], nodeFlags: string[] = []) {
  const child = spawn(process.execPath, [...nodeFlags, CLI, ...args], { env: environment() });
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  return { child, ended: once(child, "close").then(([status]) => ({ status, stderr })) };
}

/** Why GNU grep cannot serve as the reference here; empty if it can. Before 3.5 it reported binary files otherwise. */
export function grepIsUnfit() {
  const [, major, minor] = /^grep \(GNU grep\) (\d+)\.(\d+)/.exec(grep(["--version"]).stdout) ?? [];
  if (!(Number(major) * 100 + Number(minor) >= 305)) return "GNU grep 3.5 or later is not installed";
  return grep(["-x", "."], { input: "é" }).status === 0 ? "" : "the C.UTF-8 locale is not installed";
}

/** A temporary folder that holds `files`, and lasts until the test file ends. */
export function folderOf(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), "leftmost-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
