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
import { type Maker, recent } from "./recent.ts";

/**
 * One shell pattern or many, matched against the whole of a name in one pass.
 *
 * @example
 * new Glob(["*.ts", "*.js"], { ignore: "*.d.ts" }).test("index.ts"); // true
 */
export class Glob {
  readonly #matcher: Matcher;
  readonly #ignored: Matcher | null;

  /** A bad pattern throws a `RegexError`, and one that passes a limit a `LimitError`. */
  constructor(patterns: string | readonly string[], options?: GlobOptions);
  /** @internal For `leftmost/node`, which finds the braces before it cuts a pattern into components. */
  constructor(patterns: readonly Word[], options: GlobOptions, areWords: "words");
  constructor(patterns: string | readonly string[] | readonly Word[], options?: GlobOptions, areWords?: "words") {
    const list = areWords === "words" ? (patterns as Word[]) : patternList("patterns", patterns as string[]);
    const settings = resolveGlobOptions(options);
    this.#matcher = matcherOf(list, settings);
    this.#ignored = settings.ignore.length > 0 ? matcherOf(settings.ignore, settings) : null;
  }

  /** @internal */
  get weight(): number {
    return this.#matcher.sizes.weight + (this.#ignored?.sizes.weight ?? 0);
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

const MAKER: Maker<GlobSettings, Glob> = {
  make: (pattern, settings) => new Glob(pattern, settings),
  same: sameGlobSettings,
  weigh: (glob) => glob.weight,
};

/**
 * Whether a shell pattern matches the whole of `name`. Recent patterns stay compiled.
 *
 * @example
 * fnmatch("*.[ch]", "main.c"); // true
 */
export function fnmatch(pattern: string, name: Text, options?: GlobOptions): boolean {
  checkString("pattern", pattern);
  return recent(MAKER, pattern, resolveGlobOptions(options)).test(name);
}
