// A walk is a generator that asks about paths in batches, so that the same code serves callers that block and that wait.

import { type Dirent, lstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { lstat, readdir, stat } from "node:fs/promises";

interface Call<T> {
  sync(path: string): T;
  async(path: string): Promise<T>;
}

interface Batch {
  readonly call: Call<unknown>;
  readonly paths: readonly string[];
}

export type Task<T> = Generator<Batch, T, unknown[]>;

export const LIST: Call<Dirent[]> = {
  sync: (path) => readdirSync(path, { withFileTypes: true }),
  async: (path) => readdir(path, { withFileTypes: true }),
};

/** A dangling link exists, but only what leads to a directory may have a slash after it. */
export const INSPECT: Call<Stats> = {
  sync: (path) => (path.endsWith("/") ? statSync(path) : lstatSync(path)),
  async: (path) => (path.endsWith("/") ? stat(path) : lstat(path)),
};

/** What a path leads to, or the link itself if that is nothing. */
export const TARGET: Call<Stats | undefined> = {
  sync(path) {
    // An exception for each missing name would cost more than the call.
    const own = lstatSync(path, { throwIfNoEntry: false });
    return own?.isSymbolicLink() ? (attempt((link) => statSync(link), path) ?? own) : own;
  },
  async async(path) {
    const own = await lstat(path);
    return own.isSymbolicLink() ? ((await stat(path).catch(passOver)) ?? own) : own;
  },
};

/** Answers `undefined` for each path that is missing or out of reach. */
export function* ask<T>(call: Call<T>, paths: readonly string[]): Task<(T | undefined)[]> {
  return (yield { call, paths }) as (T | undefined)[];
}

/** Otherwise a mistyped `cwd` would look like a pattern that matches nothing. `path` ends in a slash. */
export function* checkDirectory(path: string, cwd: string): Task<void> {
  const [stats] = yield* ask(INSPECT, [path]);
  if (!stats?.isDirectory()) throw new RangeError(`cwd must be a directory that exists, not ${JSON.stringify(cwd)}`);
}

/** What a shell passes over. The last is Node's code for a NUL in a path. Faults such as EIO are the caller's to see. */
const PASSED_OVER = ["ENOENT", "ENOTDIR", "EACCES", "EPERM", "ELOOP", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"];

function passOver(error: unknown): undefined {
  if (!PASSED_OVER.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
}

export function runSync<T>(task: Task<T>): T {
  let step = task.next();
  while (!step.done) {
    const { call, paths } = step.value;
    step = task.next(paths.map((path) => attempt(call.sync, path)));
  }
  return step.value;
}

function attempt<T>(call: (path: string) => T, path: string): T | undefined {
  try {
    return call(path);
  } catch (error) {
    return passOver(error);
  }
}

/** Enough calls in flight to fill the thread pool, without making the process's other file work wait long. */
const AT_ONCE = 64;

export async function runAsync<T>(task: Task<T>): Promise<T> {
  let step = task.next();
  while (!step.done) {
    const { call, paths } = step.value;
    const answers: unknown[] = [];
    for (let at = 0; at < paths.length; at += AT_ONCE) {
      answers.push(
        ...(await Promise.all(paths.slice(at, at + AT_ONCE).map((path) => call.async(path).catch(passOver)))),
      );
    }
    step = task.next(answers);
  }
  return step.value;
}
