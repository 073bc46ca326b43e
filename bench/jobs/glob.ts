// Times one shell-pattern matcher on a list of paths.
import { requirePeer, sumOver } from "../engines/way.ts";
import { medianMs } from "../lib/timing.ts";

type Test = (path: string) => boolean;

const MATCHERS = {
  async leftmost(patterns: string[]): Promise<Test> {
    const { Glob } = await import("leftmost");
    const glob = new Glob(patterns, { pathname: true, period: true, globstar: true, braces: true, extended: true });
    return (path) => glob.test(path);
  },
  picomatch: (patterns: string[]): Test => requirePeer<(patterns: string[]) => Test>("picomatch")(patterns),
  /** The RegExps that picomatch makes, joined, without its matcher's own work. */
  "picomatch RegExp"(patterns: string[]): Test {
    const { makeRe } = requirePeer<{ makeRe(pattern: string): RegExp }>("picomatch");
    const joined = new RegExp(patterns.map((pattern) => makeRe(pattern).source).join("|"));
    return (path) => joined.test(path);
  },
  minimatch(patterns: string[]): Test {
    const { Minimatch } = requirePeer<{ Minimatch: new (pattern: string) => { match: Test } }>("minimatch");
    const all = patterns.map((pattern) => new Minimatch(pattern));
    return (path) => all.some((each) => each.match(path));
  },
};

export type MatcherName = keyof typeof MATCHERS;

export interface Input {
  matcher: MatcherName;
  patterns: string[];
  paths: string[];
  budgetMs: number;
}

export default async function glob(input: Input): Promise<{ nsPerPath: number; matched: string[] }> {
  const { paths } = input;
  const test = await MATCHERS[input.matcher](input.patterns);
  const ms = medianMs(() => sumOver(paths, (path) => (test(path) ? 1 : 0)), input.budgetMs);
  return { nsPerPath: (ms * 1e6) / paths.length, matched: paths.filter((path) => test(path)) };
}
