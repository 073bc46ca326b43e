// `leftmost/node`. It is bundled apart from the core, so classes must come from ../index.ts to be the user's own.

import { runAsync, runSync } from "./expand/disk.ts";
import { expansion } from "./expand/expansion.ts";
import type { ExpandOptions } from "./expand/options.ts";

export type { ExpandOptions };

/** The existing paths that a shell pattern matches, sorted by the locale; or, if there are none, the pattern. */
export function expand(pattern: string, options?: ExpandOptions): Promise<string[]> {
  return runAsync(expansion(pattern, options));
}

/** As `expand`, but blocks. */
export function expandSync(pattern: string, options?: ExpandOptions): string[] {
  return runSync(expansion(pattern, options));
}
