import { checkOptions, flag, wrongType } from "../../arguments.ts";
import type { GlobOptions } from "../../index.ts";
import { GLOB_KEYS } from "../../syntax/glob-options.ts";
import { resolveWalkOptions, type WalkSettings } from "../files/options.ts";

/** Unlike in `Glob`, `pathname` is always on, and `period`, `globstar`, `braces` and `extended` are on by default. */
export interface GlobSearchOptions extends GlobOptions {
  /** Where relative patterns start. The default is the process's working directory. */
  cwd?: string;
  /** Gives absolute paths. */
  absolute?: boolean;
  /** Gives only regular files, and links to them. On by default. */
  onlyFiles?: boolean;
  /** Ends the walk, which then throws the signal's reason. */
  signal?: AbortSignal;
}

export interface SearchSettings extends WalkSettings {
  readonly absolute: boolean;
  readonly onlyFiles: boolean;
  readonly signal: AbortSignal | undefined;
}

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
