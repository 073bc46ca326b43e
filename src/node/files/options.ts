// The options that `expand` and `glob` share.

import { checkString, flag } from "../../arguments.ts";
import { Glob, type GlobOptions } from "../../index.ts";
import { resolveLimits } from "../../limits.ts";
import { BraceWriter } from "../../syntax/glob/writing-out.ts";
import { patternList } from "../../syntax/glob-options.ts";

export interface WalkSettings {
  readonly cwd: string;
  readonly glob: Readonly<GlobOptions>;
  readonly ignore: readonly string[];
  /** It holds the one budget for all the patterns' braces. */
  readonly writer: BraceWriter;
}

export function resolveWalkOptions(cwd: string = process.cwd(), { ignore = [], ...glob }: GlobOptions): WalkSettings {
  checkString("cwd", cwd);
  if (!flag("pathname", glob.pathname, true)) {
    throw new RangeError("pathname cannot be false: in filename expansion only a slash matches a slash");
  }
  // Checks the other options, which a pattern without wildcards would never pass to a Glob.
  new Glob([], glob);
  const { braces = false, noEscape = false } = glob;
  const writer = new BraceWriter({ braces, noEscape, limits: resolveLimits(glob.limits) });
  return { cwd: cwd || ".", glob, ignore: patternList("ignore", ignore), writer };
}
