// What the runtime checks and the benchmarks need of a browser. Each is the machine's own, driven by its own protocol.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

export interface Point {
  x: number;
  y: number;
}

/** A browser with one tab. */
export interface Browser {
  version: string;
  goto(url: string): Promise<void>;
  /** Runs a function in the page. Its argument and its result travel as JSON. */
  evaluate<A, R>(run: (argument: A) => R | Promise<R>, argument?: A): Promise<R>;
  chooseFiles(selector: string, paths: string[]): Promise<void>;
  /** Holds the keys down in turn, then lets go. Each is a character, or a name such as "Enter". */
  press(...keys: string[]): Promise<void>;
  /** Presses the mouse at the first point and releases it at the last, so one point is a click. */
  drag(...points: Point[]): Promise<void>;
  resize(width: number, height: number): Promise<void>;
  close(): Promise<void>;
}

/** `variable` is the environment variable that may give the path instead. */
export function findProgram(variable: string, names: string[]): string {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const path = process.env[variable] ?? onPath.find((candidate) => existsSync(candidate));
  if (path === undefined) throw new Error(`Install ${names[0]}, or set ${variable} to the path of its program`);
  return path;
}

/** An expression for the JSON of what `run` gives, which spares each protocol its own way of encoding values. */
export function callExpression(run: (argument: never) => unknown, argument: unknown): string {
  return `(async () => JSON.stringify([await (${run})(${JSON.stringify(argument)})]))()`;
}

/** Programs that share a new, empty home folder, and end together. */
export class Programs {
  readonly home = mkdtempSync(join(tmpdir(), "leftmost-browser-"));
  readonly #children: ChildProcess[] = [];

  start(command: string, args: string[], variables: Record<string, string> = {}): ChildProcess {
    const env = { ...process.env, HOME: this.home, ...variables };
    const child = spawn(command, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    this.#children.unshift(child);
    child.stdout.resume();
    child.stderr.resume();
    return child;
  }

  async stop(): Promise<void> {
    for (const child of this.#children) {
      if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) continue;
      // The whole group, since a browser is many processes.
      process.kill(-child.pid, "SIGTERM");
      await once(child, "exit");
    }
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** The first group of `pattern`, once the program has printed it. */
export function printed(child: ChildProcess, stream: "stdout" | "stderr", pattern: RegExp): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = "";
    child[stream]?.on("data", (chunk) => {
      output += chunk;
      const found = pattern.exec(output);
      if (found) resolve(found[1]);
    });
    child.on("error", reject).on("exit", () => reject(new Error(`${child.spawnfile} ended early\n${output}`)));
  });
}
