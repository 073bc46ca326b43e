// Installs and builds whatever is missing or out of date. Plain JavaScript, because it runs before any install.
import { spawnSync } from "node:child_process";
import { changedAt, root } from "./changed-at.mjs";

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
