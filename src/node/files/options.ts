// The options that `expand` and `glob` share.

import { flag } from "../../arguments.ts";
import { Glob, type GlobOptions } from "../../index.ts";
import { resolveLimits } from "../../limits.ts";
import { BraceWriter } from "../../syntax/glob/writing-out.ts";
import { patternList } from "../../syntax/glob-options.ts";
import { resolveCwd } from "./cwd.ts";

/** The shared options, with the defaults filled in. */
export interface WalkSettings {
  readonly cwd: string;
  readonly glob: Readonly<GlobOptions>;
  readonly ignore: readonly string[];
  /** It holds the one budget for all the patterns' braces. */
  readonly writer: BraceWriter;
}

/** Checks the shared options, and fills in the defaults. */
export function resolveWalkOptions(cwd: string | URL | undefined, { ignore = [], ...glob }: GlobOptions): WalkSettings {
  if (!flag("pathname", glob.pathname, true)) {
    throw new RangeError("pathname cannot be false: in filename expansion only a slash matches a slash");
  }
  // Checks the other options, which a pattern without wildcards would never pass to a Glob.
  new Glob([], glob);
  const { braces = false, noEscape = false } = glob;
  const writer = new BraceWriter({ braces, noEscape, limits: resolveLimits(glob.limits) });
  return { cwd: resolveCwd(cwd), glob, ignore: patternList("ignore", ignore), writer };
}
