// Where a walk starts.

import { isAbsolute, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { wrongType } from "../../arguments.ts";
import { DISK } from "./disk.ts";
import { readable, textOf } from "./names.ts";
import { ask, type Task } from "./task.ts";

/** The path that the `cwd` option names. */
export function resolveCwd(cwd: string | URL | undefined): string {
  if (cwd === undefined) return workingDirectory();
  const text = cwd instanceof URL && cwd.protocol === "file:" ? cwd.href : cwd;
  if (typeof text !== "string") throw wrongType("cwd", "a string or a file URL", cwd);
  if (text.startsWith("file://")) return fileURLToPath(text);
  return isAbsolute(text) || workingDirectory().isWellFormed() ? text || "." : resolve(workingDirectory(), text);
}

/** `process.cwd` loses the bytes of a name that is not UTF-8. */
function workingDirectory(): string {
  const path = process.cwd();
  const bytes = path.includes("\ufffd") ? DISK.realpath(".") : undefined;
  return bytes ? textOf(Buffer.from(bytes)) : path;
}

/** An absolute path with forward slashes and one at its end. */
export function directoryAt(...paths: string[]): string {
  const path = resolve(...paths).replaceAll(sep, "/");
  return path.endsWith("/") ? path : `${path}/`;
}

/** Otherwise a mistyped `cwd` would look like a pattern that matches nothing. `path` ends in a slash. */
export function* checkDirectory(path: string, cwd: string): Task<void> {
  const [stats] = yield* ask("stat", [path]);
  if (stats?.isDirectory()) return;
  throw new RangeError(`cwd must be a directory that exists, not ${JSON.stringify(readable(cwd))}`);
}
