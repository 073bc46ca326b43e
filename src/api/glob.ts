import { checkString, checkText, type Text } from "../arguments.ts";
import { Matcher } from "../engine/matcher.ts";
import type { Word } from "../syntax/glob/word.ts";
import { parseGlobs } from "../syntax/glob.ts";
import {
  type GlobOptions,
  type GlobSettings,
  patternList,
  resolveGlobOptions,
  sameGlobSettings,
} from "../syntax/glob-options.ts";

/** One shell pattern or many, matched against the whole of a name in one pass. */
export class Glob {
  readonly #matcher: Matcher;
  readonly #ignored: Matcher | null;

  constructor(patterns: string | readonly string[], options?: GlobOptions);
  /** @internal For `leftmost/node`, which finds the braces before it cuts a pattern into components. */
  constructor(patterns: readonly Word[], options: GlobOptions, areWords: "words");
  constructor(patterns: string | readonly string[] | readonly Word[], options?: GlobOptions, areWords?: "words") {
    const list = areWords === "words" ? (patterns as Word[]) : patternList("patterns", patterns as string[]);
    const settings = resolveGlobOptions(options);
    this.#matcher = matcherOf(list, settings);
    this.#ignored = settings.ignore.length > 0 ? matcherOf(settings.ignore, settings) : null;
  }

  /** Whether any of the patterns matches, and none of `ignore`. */
  test(name: Text): boolean {
    checkText("name", name);
    return this.#matcher.test(name) && !this.#ignored?.test(name);
  }
}

function matcherOf(patterns: readonly (string | Word)[], settings: GlobSettings): Matcher {
  const { locale, limits } = settings;
  return new Matcher([parseGlobs(patterns, settings)], { singleByte: locale.singleByte, limits });
}

/** The cache's capacity. A pattern weighs its length and a fixed overhead, so about a thousand usual ones fit. */
const CACHE_WEIGHT = 2 ** 17;
const ENTRY_WEIGHT = 100;

let cache: Map<string, { settings: GlobSettings; glob: Glob }[]> | undefined;
let cacheWeight = 0;

/** Whether a shell pattern matches the whole of `name`. Recent patterns stay compiled. */
export function fnmatch(pattern: string, name: Text, options?: GlobOptions): boolean {
  checkString("pattern", pattern);
  const settings = resolveGlobOptions(options);
  const cached = cache?.get(pattern)?.find((entry) => sameGlobSettings(entry.settings, settings));
  return (cached?.glob ?? compileAndCache(pattern, settings)).test(name);
}

function compileAndCache(pattern: string, settings: GlobSettings): Glob {
  const glob = new Glob(pattern, settings);
  const weight = settings.ignore.reduce((sum, { length }) => sum + length, pattern.length + ENTRY_WEIGHT);
  if (cache === undefined || cacheWeight + weight > CACHE_WEIGHT) {
    cache = new Map();
    cacheWeight = 0;
  }
  cache.set(pattern, [{ settings, glob }, ...(cache.get(pattern) ?? [])]);
  cacheWeight += weight;
  return glob;
}
