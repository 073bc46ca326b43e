// `leftmost/node`. It is bundled apart from the core, so classes must come from ../index.ts to be the user's own.

import { patternList } from "../syntax/glob-options.ts";
import { expansion } from "./expand/expansion.ts";
import type { ExpandOptions } from "./expand/options.ts";
import { ASYNC_DISK, DISK } from "./files/disk.ts";
import { runAsync, runSync } from "./files/task.ts";
import { type GlobSearchOptions, resolveSearchOptions } from "./glob/options.ts";
import { planOf } from "./glob/plan.ts";
import { GlobWalk } from "./glob/walk.ts";

export type { ExpandOptions, GlobSearchOptions };

/**
 * The existing paths that a shell pattern matches, sorted by the locale; or, if there are none, the pattern.
 *
 * @example
 * const logs = await expand("~/logs/$APP-*.log");
 */
export function expand(pattern: string, options?: ExpandOptions): Promise<string[]> {
  return runAsync(expansion(pattern, options), ASYNC_DISK);
}

/** As `expand`, but blocks. */
export function expandSync(pattern: string, options?: ExpandOptions): string[] {
  return runSync(expansion(pattern, options), DISK);
}

/**
 * The files that any of the patterns matches, as they are found. Each loop over the result makes its own walk.
 *
 * @example
 * for await (const path of glob("src/*.{js,ts}", { ignore: "src/*.test.*" })) console.log(path);
 */
export function glob(patterns: string | readonly string[], options?: GlobSearchOptions): AsyncIterable<string> {
  const settings = resolveSearchOptions(options);
  const plan = planOf(patternList("patterns", patterns), settings);
  return {
    async *[Symbol.asyncIterator]() {
      for (const walk = new GlobWalk(plan, settings); !walk.isDone; ) {
        for (const path of await runAsync(walk.advance(), ASYNC_DISK)) {
          walk.checkSignal();
          yield path;
        }
      }
    },
  };
}

/** As `glob`, but blocks, and gives all the paths at once. */
export function globSync(patterns: string | readonly string[], options?: GlobSearchOptions): string[] {
  const settings = resolveSearchOptions(options);
  const walk = new GlobWalk(planOf(patternList("patterns", patterns), settings), settings);
  const paths: string[] = [];
  while (!walk.isDone) for (const path of runSync(walk.advance(), DISK)) paths.push(path);
  return paths;
}
