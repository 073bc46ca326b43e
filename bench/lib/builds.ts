// The builds of the package that a suite can time: this checkout's, and the one that --against names.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import { npm } from "./install.ts";
import { fail, typedPath } from "./options.ts";
import { ROOT, temporaryFolder } from "./process.ts";

export interface Build {
  title: string;
  /** Holds package.json and build/. */
  root: string;
}

/** `wanted` is a commit of this repository, or the folder of a package that is built already. */
export function otherBuild(wanted: string): Build {
  const folder = typedPath(wanted);
  if (existsSync(join(folder, "build", "index.js"))) return { title: basename(folder), root: folder };
  const found = spawnSync("git", ["rev-parse", "--verify", "--quiet", `${wanted}^{commit}`], { cwd: ROOT });
  if (found.status !== 0) fail(`--against ${wanted} is neither a commit nor the folder of a built package`);
  const commit = String(found.stdout).trim();
  const root = join(ROOT, "build", "against", commit);
  if (!existsSync(root)) buildCommit(commit, root);
  return { title: commit.slice(0, 7), root };
}

/** The commit builds with its own tools. Only the result is kept, for the next run. */
function buildCommit(commit: string, root: string): void {
  console.error(`Building ${commit.slice(0, 7)}.`);
  const checkout = temporaryFolder();
  execFileSync("git", ["clone", "--quiet", "--shared", "--no-checkout", ROOT, checkout]);
  execFileSync("git", ["checkout", "--quiet", "--detach", commit], { cwd: checkout });
  npm("ci --include=dev --ignore-scripts --no-audit --no-fund", checkout);
  npm("run --silent build", checkout);
  const unfinished = `${root}.part`;
  for (const part of ["package.json", "build"]) {
    cpSync(join(checkout, part), join(unfinished, part), { recursive: true });
  }
  renameSync(unfinished, root);
}
