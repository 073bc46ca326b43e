// Every measurement gets a new process, so that none inherits another's JIT feedback, heap or Wasm memory.
// The process runs plain JavaScript, with no loader, and imports "leftmost" from build/.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** Inside the package, where its own name resolves. */
export const JOB_FOLDER = join(ROOT, "build", "bench");

export interface ProcessOptions {
  /** The Node binary; by default this one. */
  node?: string;
  /** Flags for Node itself. */
  nodeFlags?: string[];
  timeoutMs?: number;
}

export class TimedOut extends Error {
  override readonly message = "it passed the time cap";
}

type Job = (input: never) => unknown;

/** Returns a function that calls the default export of jobs/`name`.ts in a new process. Both ways carry JSON. */
export function isolate<J extends Job>(
  name: string,
): (input: Parameters<J>[0], options?: ProcessOptions) => Awaited<ReturnType<J>> {
  const outfile = join(JOB_FOLDER, `${name}.js`);
  const contents = `
    import { text } from "node:stream/consumers";
    import job from "./bench/jobs/${name}.ts";
    try {
      console.log(JSON.stringify(await job(JSON.parse(await text(process.stdin)))));
    } catch (error) {
      console.error(String(error));
      process.exitCode = 1;
    }`;
  buildSync({
    stdin: { contents, resolveDir: ROOT },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["leftmost"],
  });

  return (input, { node = process.execPath, nodeFlags = [], timeoutMs } = {}) => {
    const child = spawnSync(node, [...nodeFlags, outfile], {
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
