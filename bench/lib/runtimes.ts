// Runs jobs/portable.ts in a new process or page of each runtime, on the build that the runtime's users get.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { launchChromium } from "../../scripts/chromium.ts";
import type { Input, Output } from "../jobs/portable.ts";
import { runtimeBinary } from "./install.ts";
import type { Runtime } from "./portable.ts";
import { ROOT, temporaryFolder } from "./process.ts";

/** The page's global. */
declare const job: (input: Input) => Promise<Output>;

const folder = temporaryFolder();
const QUIET = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

/** The job's modules import from Node for functions that it does not use, so those imports can go. */
const dropUnusedNodeImports: Plugin = {
  name: "drop-unused-node-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, external: true, sideEffects: false }));
  },
};

/** Returns the path of a module that holds the job, and then runs `main`. It holds `entry` too, or imports the package. */
async function bundle(root: string, name: string, main: string, entry?: string): Promise<string> {
  const outfile = join(folder, `${name}.mjs`);
  await build({
    stdin: { contents: `import job from "./bench/jobs/portable.ts"; ${main}`, resolveDir: ROOT },
    absWorkingDir: ROOT,
    alias: { leftmost: join(root, "build", entry ?? "index.js") },
    external: entry === undefined ? [join(root, "build", "index.js")] : ["*.wasm"],
    plugins: [dropUnusedNodeImports],
    bundle: true,
    format: "esm",
    outfile,
  });
  return outfile;
}

async function inProcess(input: Input, root: string, command: string, ...args: string[]): Promise<Output> {
  const main = `import { json } from "node:stream/consumers"; import { stdin } from "node:process";
    console.log(JSON.stringify(await job(await json(stdin))));`;
  const script = await bundle(root, "portable", main);
  return JSON.parse(execFileSync(command, [...args, script], { input: JSON.stringify(input), env: QUIET }).toString());
}

async function inWorkerd(input: Input, root: string): Promise<Output> {
  const main = "export default { fetch: async (request) => Response.json(await job(await request.json())) };";
  await bundle(root, "worker", main, "workerd.js");
  copyFileSync(join(root, "build", "engine.wasm"), join(folder, "engine.wasm"));
  writeFileSync(
    join(folder, "worker.capnp"),
    `using Workerd = import "/workerd/workerd.capnp";
     const config :Workerd.Config = (
       services = [(name = "main", worker = (compatibilityDate = "2026-01-01", modules = [
         (name = "worker.js", esModule = embed "worker.mjs"), (name = "engine.wasm", wasm = embed "engine.wasm")]))],
       sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
     );`,
  );
  const args = ["serve", "worker.capnp", "--control-fd=1"];
  const server = spawn(runtimeBinary("workerd"), args, { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [report] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    if (!Buffer.isBuffer(report)) throw new Error("workerd ended without listening");
    const { port } = JSON.parse(report.toString());
    return await (await fetch(`http://127.0.0.1:${port}`, { method: "POST", body: JSON.stringify(input) })).json();
  } finally {
    server.kill("SIGKILL");
  }
}

async function inChromium(input: Input, root: string): Promise<Output> {
  const path = await bundle(root, "page", "globalThis.job = job;", "index.js");
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ path, type: "module" });
    await page.waitForFunction("globalThis.job");
    // A new browser keeps the cores busy for a while.
    await page.waitForTimeout(2000);
    return await page.evaluate((json) => job(JSON.parse(json)), JSON.stringify(input));
  } finally {
    await browser.close();
  }
}

export const RUNTIMES: Record<string, Runtime> = {
  Node: (input, root) => inProcess(input, root, process.execPath),
  Deno: (input, root) => inProcess(input, root, runtimeBinary("deno"), "run"),
  Bun: (input, root) => inProcess(input, root, runtimeBinary("bun")),
  workerd: inWorkerd,
  Chromium: inChromium,
};
