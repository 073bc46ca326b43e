// The disk as `glob` and `expand` see it: like a shell, they pass over what is missing or out of reach.

import { lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { lstat, readdir, realpath, stat } from "node:fs/promises";
import type { AsyncDisk, Disk } from "./task.ts";

/** For `globSync` and `expandSync`. */
export const DISK: Disk = {
  list: (path) => attempt(() => readdirSync(path, { withFileTypes: true })),
  spell: (path) => attempt(() => readdirSync(path, "buffer")),
  // An exception for each missing name would cost more than the call.
  lstat: (path) => attempt(() => lstatSync(path, { throwIfNoEntry: false })),
  stat: (path) => attempt(() => statSync(path)),
  realpath: (path) => attempt(() => realpathSync.native(path, "buffer")),
};

/** For `glob` and `expand`. */
export const ASYNC_DISK: AsyncDisk = {
  list: (path) => readdir(path, { withFileTypes: true }).catch(passOver),
  spell: (path) => readdir(path, "buffer").catch(passOver),
  lstat: (path) => lstat(path).catch(passOver),
  stat: (path) => stat(path).catch(passOver),
  realpath: (path) => realpath(path, "buffer").catch(passOver),
};

/** The last is Node's code for a NUL in a path. Faults such as EIO are the caller's to see. */
const PASSED_OVER = ["ENOENT", "ENOTDIR", "EACCES", "EPERM", "ELOOP", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"];

function passOver(error: unknown): undefined {
  if (!PASSED_OVER.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
}

function attempt<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    return passOver(error);
  }
}
