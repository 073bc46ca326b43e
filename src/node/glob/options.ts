import { checkOptions, flag, wrongType } from "../../arguments.ts";
import type { GlobOptions } from "../../index.ts";
import { GLOB_KEYS } from "../../syntax/glob-options.ts";
import { resolveWalkOptions, type WalkSettings } from "../files/options.ts";

/** Unlike in `Glob`, `pathname` is always on, and `period`, `globstar`, `braces` and `extended` are on by default. */
export interface GlobSearchOptions extends GlobOptions {
  /** Where relative patterns start: a path or a file URL. The default is the process's working directory. */
  cwd?: string | URL;
  /** Gives absolute paths, with no `.` or `..` in them. */
  absolute?: boolean;
  /** Gives only regular files, and links to them. On by default. */
  onlyFiles?: boolean;
  /** Ends the walk, which then throws the signal's reason. */
  signal?: AbortSignal;
}

/** `GlobSearchOptions` with the defaults filled in. */
export interface SearchSettings extends WalkSettings {
  readonly absolute: boolean;
  readonly onlyFiles: boolean;
  readonly signal: AbortSignal | undefined;
}

/** Checks the options, and fills in the defaults. */
export function resolveSearchOptions(options: GlobSearchOptions = {}): SearchSettings {
  checkOptions("options", options, [...GLOB_KEYS, "cwd", "absolute", "onlyFiles", "signal"]);
  const { cwd, absolute, onlyFiles, signal, ...rest } = options;
  const { period = true, globstar = true, braces = true, extended = true } = rest;
  if (signal !== undefined && typeof signal?.aborted !== "boolean") throw wrongType("signal", "an AbortSignal", signal);
  return {
    ...resolveWalkOptions(cwd, { ...rest, period, globstar, braces, extended }),
    absolute: flag("absolute", absolute),
    onlyFiles: flag("onlyFiles", onlyFiles, true),
    signal,
  };
}
