// What the benchmark needs beyond the main package is installed when it is first wanted.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { changedAt } from "../../scripts/changed-at.mjs";
import { needsInstall } from "../engines/index.ts";
import { packageOf } from "../engines/way.ts";
import { ROOT } from "./process.ts";

const PEERS = join(ROOT, "bench", "peers");

export function npm(command: string, cwd: string, env = process.env): void {
  const { status } = spawnSync(`npm ${command}`, { cwd, env, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`"npm ${command}" failed in ${cwd}`);
}

/** Installs what the `engines` need. */
export function installPeers(engines = ["re2"]): void {
  if (!engines.some(needsInstall)) return;
  if (changedAt("bench/peers/node_modules/.package-lock.json") < changedAt("bench/peers/package-lock.json")) {
    npm("ci --ignore-scripts --no-audit --no-fund", PEERS);
  }
  if (engines.includes("re2")) buildRe2();
}

/** re2 is a native addon, which loads only in the major version of Node that it was built for. */
function buildRe2(): void {
  const name = packageOf("re2");
  if (spawnSync(process.execPath, ["-e", `require("${name}")`], { cwd: PEERS }).status === 0) return;
  console.error(`Building re2 for Node ${process.versions.node}, which may take minutes. --engines can leave it out.`);
  const bin = dirname(process.execPath);
  const include = join(bin, "..", "include");
  // conda-forge keeps libuv's headers beside Node's, not among them.
  const headers = existsSync(join(include, "node"))
    ? { npm_config_nodedir: dirname(bin), CXXFLAGS: `-idirafter "${include}" ${process.env.CXXFLAGS ?? ""}` }
    : {};
  npm(`rebuild ./node_modules/${name} --loglevel=error`, PEERS, {
    ...process.env,
    ...headers,
    PATH: bin + delimiter + process.env.PATH,
  });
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
