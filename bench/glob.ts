// Ten shell patterns on a list of paths, beside picomatch and minimatch.
import { isDeepStrictEqual } from "node:util";
import type glob from "./jobs/glob.ts";
import type { MatcherName } from "./jobs/glob.ts";
import { Random } from "./lib/generated.ts";
import { installPeers } from "./lib/install.ts";
import { positiveNumber, readFlags, SHARED_FLAGS } from "./lib/options.ts";
import { isolate } from "./lib/process.ts";
import { figure, machine, Table, times } from "./lib/table.ts";

const PATTERNS = [
  "src/**/*.ts",
  "**/*.test.js",
  "**/node_modules/**/package.json",
  "docs/*.md",
  "**/*.[ch]",
  "build/**/*.min.*",
  "**/fixtures/*",
  "packages/*/src/index.*",
  "**/.env*",
  "**/[A-Z]*.??",
];
const FOLDERS = ["src", "lib", "test", "docs", "build", "packages", "node_modules", "fixtures", "assets", ".cache"];
const NAMES = ["index.js", "package.json", "README.md", "Makefile", ".env.local", ".gitignore"];
const ENDINGS = [".ts", ".js", ".js", ".test.js", ".min.js", ".json", ".md", ".c", ".h", ".css", ".png", ".tsx"];
const MATCHERS: MatcherName[] = ["leftmost", "picomatch", "picomatch RegExp", "minimatch"];

function generatedPaths(count: number): string[] {
  const random = new Random();
  const folder = (): string => (random.below(3) === 0 ? random.word() : random.among(FOLDERS));
  const name = (): string => (random.below(8) === 0 ? random.among(NAMES) : random.word() + random.among(ENDINGS));
  return Array.from({ length: count }, () => [...Array.from({ length: random.below(7) }, folder), name()].join("/"));
}

const { time, markdown } = SHARED_FLAGS;
const { values: flags } = readFlags("Usage: npm run bench:glob -- [--time MS] [--markdown]", { time, markdown });
const budgetMs = positiveNumber("--time", flags.time);
installPeers();
const measure = isolate<typeof glob>("glob");
const paths = generatedPaths(20_000);
const results = MATCHERS.map((matcher) => measure({ matcher, patterns: PATTERNS, paths, budgetMs }));
const [ours] = results;

console.log(`${PATTERNS.length} patterns on ${figure(paths.length)} paths, with ${machine()}.`);
const table = new Table(["Matcher", "ns a path", "Matched", "Time ÷ leftmost's"], MATCHERS, flags.markdown);
results.forEach(({ nsPerPath, matched }, i) => {
  table.row([MATCHERS[i], figure(nsPerPath), String(matched.length), times(nsPerPath / ours.nsPerPath)]);
  if (isDeepStrictEqual(matched, ours.matched)) return;
  console.error(`${MATCHERS[i]} and leftmost match different paths`);
  process.exitCode = 1;
});
