import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const TOOLS = join(ROOT, "test", "runtimes");

/** The tools report nothing and look for no updates. */
const QUIET = {
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  NO_COLOR: "1",
  WRANGLER_HIDE_BANNER: "true",
  WRANGLER_SEND_METRICS: "false",
};

export const tool = (name) => join(TOOLS, "node_modules", ".bin", name);

/** Returns the command's output, and throws all that it printed if it fails. */
export function run(cwd, command, ...args) {
  const env = { ...process.env, ...QUIET };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8", timeout: 300_000 });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed\n${error ?? stdout + stderr}`);
  return stdout;
}

/** Calls `use` with the origin of a server, which must print its port as `portPattern` has it. */
export async function withServer({ cwd, command, args, portPattern }, use) {
  const child = spawn(command, args, { cwd, detached: true, stdio: ["ignore", "pipe", "inherit"] });
  try {
    const port = await new Promise((resolve, reject) => {
      let output = "";
      child.stdout.on("data", (chunk) => {
        output += chunk;
        const found = portPattern.exec(output);
        if (found) resolve(found[1]);
      });
      child.on("error", reject).on("exit", () => reject(new Error(`${command} ended without listening\n${output}`)));
    });
    return await use(`http://127.0.0.1:${port}`);
  } finally {
    // The whole group, or esbuild's server would outlive the script that started it.
    if (child.exitCode === null && child.pid) process.kill(-child.pid, "SIGKILL");
  }
}
