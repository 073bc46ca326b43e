// What the benchmark needs beyond the main package is installed when it is first wanted.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { changedAt } from "../../scripts/changed-at.mjs";
import { ROOT } from "./process.ts";

const PEERS = join(ROOT, "bench", "peers");

function npm(command: string, cwd: string): void {
  const { status } = spawnSync(`npm ${command}`, { cwd, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`"npm ${command}" failed in ${cwd}`);
}

export function installPeers(): void {
  if (changedAt("bench/peers/node_modules/.package-lock.json") >= changedAt("bench/peers/package-lock.json")) return;
  console.error("Installing the peers. re2 may compile for some minutes.");
  npm("ci", PEERS);
}

/** The path of Deno, Bun or workerd, which the runtime checks install too. */
export function runtimeBinary(name: string): string {
  const folder = join(ROOT, "test", "runtimes");
  const binary = join(folder, "node_modules", ".bin", name);
  if (!existsSync(binary)) npm("ci --no-audit", folder);
  return binary;
}

/** `wanted` is the path of a Node binary, or a version of conda-forge's build, such as "26" or "latest". */
export function nodeBinary(wanted: string): string {
  if (existsSync(wanted)) return resolve(wanted);
  if (!/^(latest|[0-9.]+)$/.test(wanted)) throw new Error(`--node ${wanted} is neither a file nor a version`);
  const folder = join(ROOT, "build", `node-${wanted}`);
  const binary = join(folder, process.platform === "win32" ? "node.exe" : "bin/node");
  if (existsSync(binary)) return binary;
  const spec = wanted === "latest" ? "nodejs" : `nodejs=${wanted}`;
  const flags = ["create", "--yes", "--quiet", "--prefix", folder, "--override-channels", "-c", "conda-forge", spec];
  const { status, error } = spawnSync("micromamba", flags, { stdio: ["ignore", 2, 2] });
  if (error) throw new Error(`--node ${wanted} needs micromamba. Install it, or give the path of a Node binary`);
  if (status !== 0) throw new Error(`micromamba could not install ${spec}`);
  return binary;
}
