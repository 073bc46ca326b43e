import { checkOptions, checkString, choice, flag, wrongType } from "../../arguments.ts";
import { Glob, type GlobOptions } from "../../index.ts";
import { GLOB_KEYS } from "../../syntax/glob-options.ts";

/** Unlike in `Glob`, `pathname` is always on, and `period` is on by default under the shell's rules. */
export interface ExpandOptions extends GlobOptions {
  /** Where relative patterns start. The default is the process's working directory. */
  cwd?: string;
  /** The values of `$name`, and `HOME` for `~`. The default is the process's environment. */
  env?: Record<string, string | undefined>;
  /** Under "make", only the last component has wildcards, they match a leading period, and `~` is ordinary. */
  rules?: "shell" | "make";
}

export interface ExpandSettings {
  readonly cwd: string;
  readonly env: Readonly<Record<string, unknown>>;
  readonly make: boolean;
  readonly glob: Readonly<GlobOptions>;
}

export function resolveExpandOptions(options: ExpandOptions = {}): ExpandSettings {
  checkOptions("options", options, [...GLOB_KEYS, "cwd", "env", "rules"]);
  const { cwd = process.cwd(), env = process.env, rules, ...glob } = options;
  checkString("cwd", cwd);
  if (typeof env !== "object" || env === null) throw wrongType("env", "an object", env);
  if (!flag("pathname", glob.pathname, true)) {
    throw new RangeError("pathname cannot be false: in filename expansion only a slash matches a slash");
  }
  const make = choice("rules", rules, ["shell", "make"]) === "make";
  // Checks the other options, which a pattern without wildcards would never pass to a Glob.
  new Glob([], glob);
  return { cwd: cwd || ".", env, make, glob: { ...glob, period: glob.period ?? !make } };
}
