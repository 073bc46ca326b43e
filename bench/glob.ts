// Shell patterns on a list of paths, beside picomatch and minimatch, and on a real tree, beside tinyglobby and fast-glob.
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type glob from "./jobs/glob.ts";
import type { MatcherName } from "./jobs/glob.ts";
import type walk from "./jobs/walk.ts";
import type { WalkerName } from "./jobs/walk.ts";
import { Random } from "./lib/generated.ts";
import { installPeers } from "./lib/install.ts";
import { positiveNumber, readFlags, SHARED_FLAGS, typedPath } from "./lib/options.ts";
import { isolate, ROOT } from "./lib/process.ts";
import { figure, machine, Table, times } from "./lib/table.ts";

const PLAIN = [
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
const WITH_BRACES_AND_GROUPS = [
  "src/**/*.{ts,tsx}",
  "**/*.@(test|spec).js",
  "**/node_modules/**/package.json",
  "{docs,assets}/*.{md,png}",
  "**/*.[ch]",
  "build/**/*.min.+([a-z])",
  "**/fixtures/[a-z]!(*.json)",
  "packages/*/{src,lib}/index.*",
  "**/.env?(.local)",
  "lib/**/{a..f}*.css",
];
const WALKS: Record<string, { patterns: string[]; ignore?: string[] }> = {
  "every file": { patterns: ["**/*"] },
  braces: { patterns: ["**/*.{js,mjs,cjs}"] },
  "one name": { patterns: ["**/package.json"] },
  shallow: { patterns: ["*/package.json", "@*/*/package.json"] },
  groups: { patterns: ["**/@(README|LICENSE)?(.md)"] },
  ignore: { patterns: ["**/*.ts"], ignore: ["**/{dist,build}/**", "**/*.d.ts"] },
  "five patterns": { patterns: ["**/*.md", "**/*.json", "*/lib/**/*.js", "*/dist/*.js", "**/bin/*", "!**/test/**"] },
};
const WALKERS: WalkerName[] = ["leftmost", "tinyglobby", "fast-glob"];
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

function compareMatchers(title: string, patterns: string[], paths: string[]): void {
  const measure = isolate<typeof glob>("glob");
  const table = new Table([title, "ns a path", "Matched", "Time ÷ leftmost's"], MATCHERS, flags.markdown);
  const results = MATCHERS.map((matcher) => measure({ matcher, patterns, paths, budgetMs }));
  const [ours] = results;
  results.forEach(({ nsPerPath, matched }, i) => {
    table.row([MATCHERS[i], figure(nsPerPath), String(matched.length), times(nsPerPath / ours.nsPerPath)]);
    checkSame(MATCHERS[i], matched, ours.matched);
  });
}

function compareWalkers(cwd: string, sync: boolean): void {
  const measure = isolate<typeof walk>("walk");
  const header = [sync ? "globSync" : "glob", "Files", "ms", ...WALKERS.slice(1).map((name) => `${name} ÷ leftmost`)];
  const table = new Table(header, Object.keys(WALKS), flags.markdown);
  for (const [name, { patterns, ignore = [] }] of Object.entries(WALKS)) {
    const { ms, found } = measure({ walkers: WALKERS, patterns, ignore, cwd, sync, budgetMs });
    table.row([name, String(found[0].count), figure(ms[0]), ...ms.slice(1).map((each) => times(each / ms[0]))]);
    for (const [i, walker] of WALKERS.entries()) checkSame(walker, found[i], found[0]);
  }
}

function checkSame(peer: string, theirs: unknown, ours: unknown): void {
  if (isDeepStrictEqual(theirs, ours)) return;
  console.error(`${peer} and leftmost give different paths`);
  process.exitCode = 1;
}

const { time, markdown } = SHARED_FLAGS;
const USAGE = "Usage: npm run bench:glob -- [--tree FOLDER] [--time MS] [--markdown]";
const { values: flags } = readFlags(USAGE, { tree: { type: "string" }, time, markdown });
const budgetMs = positiveNumber("--time", flags.time);
installPeers();

const paths = generatedPaths(20_000);
console.log(`Ten patterns on ${figure(paths.length)} paths, with ${machine()}.`);
compareMatchers("Plain patterns", PLAIN, paths);
compareMatchers("Braces and groups", WITH_BRACES_AND_GROUPS, paths);

console.log(`\nWalks of ${flags.tree ?? "this package's node_modules"}, with the disk's cache warm.`);
const tree = flags.tree === undefined ? join(ROOT, "node_modules") : typedPath(flags.tree);
compareWalkers(tree, true);
compareWalkers(tree, false);
