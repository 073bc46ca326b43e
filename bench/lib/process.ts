// Every measurement gets a new process, so that none inherits another's JIT feedback, heap or Wasm memory.
// The process runs plain JavaScript, with no loader, and imports "leftmost" as a project that depends on it would.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** Inside the package, where its own name resolves. */
export const JOB_FOLDER = join(ROOT, "build", "bench");
/** Settings such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS add their own cost to Node's start. */
export const BARE_ENV = { PATH: process.env.PATH, LC_ALL: "C.UTF-8" };

export interface ProcessOptions {
  /** The package to import; by default this one. */
  root?: string;
  /** Flags for Node itself. */
  nodeFlags?: string[];
  timeoutMs?: number;
}

export class TimedOut extends Error {
  override readonly message = "it passed the time cap";
}

/** It lasts as long as this process. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "leftmost-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const projects = new Map<string, string>();

/** A folder in which "leftmost" is the package at `root`. */
export function projectUsing(root: string): string {
  let folder = projects.get(root);
  if (folder === undefined) {
    folder = temporaryFolder();
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(root, join(folder, "node_modules", "leftmost"), "junction");
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    projects.set(root, folder);
  }
  return folder;
}

type Job = (input: never) => unknown;

/** Returns a function that calls the default export of jobs/`name`.ts in a new process. Both ways carry JSON. */
export function isolate<J extends Job>(
  name: string,
): (input: Parameters<J>[0], options?: ProcessOptions) => Awaited<ReturnType<J>> {
  const contents = `
    import { text } from "node:stream/consumers";
    import job from "./bench/jobs/${name}.ts";
    try {
      console.log(JSON.stringify(await job(JSON.parse(await text(process.stdin)))));
    } catch (error) {
      console.error(String(error));
      process.exitCode = 1;
    }`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    write: false,
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["leftmost"],
  });

  return (input, { root = ROOT, nodeFlags = [], timeoutMs } = {}) => {
    const file = join(projectUsing(root), `${name}.js`);
    writeFileSync(file, outputFiles[0].contents);
    const child = spawnSync(process.execPath, [...nodeFlags, file], {
      cwd: ROOT,
      input: JSON.stringify(input),
      encoding: "utf8",
      timeout: timeoutMs,
      killSignal: "SIGKILL",
    });
    if ((child.error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT") throw new TimedOut();
    if (child.status !== 0) throw new Error(child.stderr?.trim() || child.error?.message || `ended by ${child.signal}`);
    return JSON.parse(child.stdout);
  };
}
