// Installs the runtimes, packs the package, and installs the tarball into a project outside the checkout.

import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { changedAt } from "../../../scripts/changed-at.mjs";
import { ROOT, run, TOOLS } from "./tools.ts";

export function createProject(folder, ...installArguments) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  run(folder, "npm", "install", "--no-audit", "--prefer-offline", ...installArguments);
  cpSync(join(TOOLS, "programs"), folder, { recursive: true });
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  return folder;
}

export default function setup({ provide }) {
  if (changedAt("test/runtimes/node_modules/.package-lock.json") < changedAt("test/runtimes/package-lock.json")) {
    run(TOOLS, "npm", "ci", "--no-audit");
  }
  const scratch = mkdtempSync(join(tmpdir(), "leftmost-"));
  run(ROOT, "npm", "pack", "--pack-destination", scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  provide("scratch", scratch);
  provide("tarball", tarball);
  provide("project", createProject(join(scratch, "from-tarball"), "--ignore-scripts", tarball));
  return () => rmSync(scratch, { recursive: true });
}
