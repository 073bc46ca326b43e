// Installs and builds whatever is missing or out of date. Plain JavaScript, because it runs before any install.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** @param {string} path @returns {number} the time of the latest change at or below `path`, or 0 */
function changedAt(path) {
  const full = join(root, path);
  if (!existsSync(full)) return 0;
  const stats = statSync(full);
  if (!stats.isDirectory()) return stats.mtimeMs;
  return Math.max(stats.mtimeMs, ...readdirSync(full).map((name) => changedAt(join(path, name))));
}

/** Sends npm's output to standard error, which keeps `npm start` fit for a pipe. @param {string} command */
function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  npm("ci --include=dev --ignore-scripts");
}
const sources = ["src", "assembly", "scripts", "asconfig.json", "package.json"];
if (changedAt("build/index.js") < Math.max(...sources.map(changedAt))) npm("run --silent build");
