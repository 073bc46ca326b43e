import { checkOptions, choice, wrongType } from "../../arguments.ts";
import type { GlobOptions } from "../../index.ts";
import { GLOB_KEYS } from "../../syntax/glob-options.ts";
import { resolveWalkOptions, type WalkSettings } from "../files/options.ts";

/** Unlike in `Glob`, `pathname` is always on, and `period` is on by default under the shell's rules. */
export interface ExpandOptions extends GlobOptions {
  /** Where relative patterns start: a path or a file URL. The default is the process's working directory. */
  cwd?: string | URL;
  /** The values of `$name`, and `HOME` for `~`. The default is the process's environment. */
  env?: Record<string, string | undefined>;
  /** Under "make", only the last component has wildcards, they match a leading period, and `~` is ordinary. */
  rules?: "shell" | "make";
}

/** `ExpandOptions` with the defaults filled in. */
export interface ExpandSettings extends WalkSettings {
  readonly env: Readonly<Record<string, unknown>>;
  readonly make: boolean;
}

/** Checks the options, and fills in the defaults. */
export function resolveExpandOptions(options: ExpandOptions = {}): ExpandSettings {
  checkOptions("options", options, [...GLOB_KEYS, "cwd", "env", "rules"]);
  const { cwd, env = process.env, rules, ...glob } = options;
  if (typeof env !== "object" || env === null) throw wrongType("env", "an object", env);
  const make = choice("rules", rules, ["shell", "make"]) === "make";
  const { period = !make } = glob;
  return { ...resolveWalkOptions(cwd, { ...glob, period }), env, make };
}
