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
};

export type MatcherName = keyof typeof MATCHERS;

export interface Input {
  matcher: MatcherName;
  patterns: string[];
  paths: string[];
  budgetMs: number;
}

export default async function glob(input: Input): Promise<{ ms: number; answer: string[] }> {
  const { paths } = input;
  const test = await MATCHERS[input.matcher](input.patterns);
  const ms = medianMs(() => sumOver(paths, (path) => (test(path) ? 1 : 0)), input.budgetMs);
  return { ms: ms / paths.length, answer: paths.filter((path) => test(path)) };
}
