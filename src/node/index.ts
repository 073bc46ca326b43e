// `leftmost/node`. It is bundled apart from the core, so classes must come from ../index.ts to be the user's own.

import { patternList } from "../syntax/glob-options.ts";
import { expansion } from "./expand/expansion.ts";
import type { ExpandOptions } from "./expand/options.ts";
import { runAsync, runSync } from "./files/disk.ts";
import { type GlobSearchOptions, resolveSearchOptions } from "./glob/options.ts";
import { planOf } from "./glob/plan.ts";
import { Search } from "./glob/search.ts";

export type { ExpandOptions, GlobSearchOptions };

/** The existing paths that a shell pattern matches, sorted by the locale; or, if there are none, the pattern. */
export function expand(pattern: string, options?: ExpandOptions): Promise<string[]> {
  return runAsync(expansion(pattern, options));
}

/** As `expand`, but blocks. */
export function expandSync(pattern: string, options?: ExpandOptions): string[] {
  return runSync(expansion(pattern, options));
}

/** The files that any of the patterns matches, as they are found. Each loop over the result makes its own walk. */
export function glob(patterns: string | readonly string[], options?: GlobSearchOptions): AsyncIterable<string> {
  const settings = resolveSearchOptions(options);
  const plan = planOf(patternList("patterns", patterns), settings);
  return {
    async *[Symbol.asyncIterator]() {
      for (const search = new Search(plan, settings); !search.isDone; ) {
        for (const path of await runAsync(search.advance())) {
          search.checkSignal();
          yield path;
        }
      }
    },
  };
}

/** As `glob`, but blocks, and gives all the paths at once. */
export function globSync(patterns: string | readonly string[], options?: GlobSearchOptions): string[] {
  const settings = resolveSearchOptions(options);
  const search = new Search(planOf(patternList("patterns", patterns), settings), settings);
  const paths: string[] = [];
  while (!search.isDone) for (const path of runSync(search.advance())) paths.push(path);
  return paths;
}
