import { checkString, checkText, type Text, wrongType } from "../arguments.ts";
import { Matcher } from "../engine/matcher.ts";
import { parseGlobs } from "../syntax/glob.ts";
import { type GlobOptions, type GlobSettings, resolveGlobOptions, sameGlobSettings } from "../syntax/glob-options.ts";

/** One shell pattern or many, matched against the whole of a name in one pass. */
export class Glob {
  readonly #matcher: Matcher;

  constructor(patterns: string | readonly string[], options?: GlobOptions) {
    const list = typeof patterns === "string" ? [patterns] : patterns;
    if (!Array.isArray(list)) throw wrongType("patterns", "a string or an array of strings", patterns);
    for (const [index, pattern] of list.entries()) checkString(`patterns[${index}]`, pattern);
    const settings = resolveGlobOptions(options);
    const { locale, limits } = settings;
    this.#matcher = new Matcher([parseGlobs(list, settings)], { singleByte: locale.singleByte, limits });
  }

  /** Whether any of the patterns matches. */
  test(name: Text): boolean {
    checkText("name", name);
    return this.#matcher.test(name);
  }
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
  const weight = pattern.length + ENTRY_WEIGHT;
  if (cache === undefined || cacheWeight + weight > CACHE_WEIGHT) {
    cache = new Map();
    cacheWeight = 0;
  }
  cache.set(pattern, [{ settings, glob }, ...(cache.get(pattern) ?? [])]);
  cacheWeight += weight;
  return glob;
}
