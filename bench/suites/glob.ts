// Shell patterns on a list of paths, against picomatch, and on a real tree, against tinyglobby and fast-glob.
import { join } from "node:path";
import type glob from "../jobs/glob.ts";
import type { MatcherName } from "../jobs/glob.ts";
import type walk from "../jobs/walk.ts";
import type { WalkerName } from "../jobs/walk.ts";
import { Random } from "../lib/generated.ts";
import { installPeers } from "../lib/install.ts";
import { pick, typedPath } from "../lib/options.ts";
import { isolate, ROOT } from "../lib/process.ts";
import { alone, type Race, runRaces } from "../lib/race.ts";
import { readSuite } from "../lib/suite.ts";

const usage = `glob [FLAGS]

Tests paths against ten patterns, and walks a tree with the disk's cache warm. The groups are test, globSync and glob.

  --tree FOLDER     the tree to walk (this package's node_modules)`;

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
const MATCHERS: MatcherName[] = ["leftmost", "picomatch"];

function generatedPaths(count: number): string[] {
  const random = new Random();
  const folder = (): string => (random.below(3) === 0 ? random.word() : random.among(FOLDERS));
  const name = (): string => (random.below(8) === 0 ? random.among(NAMES) : random.word() + random.among(ENDINGS));
  return Array.from({ length: count }, () => [...Array.from({ length: random.below(7) }, folder), name()].join("/"));
}

type Engine = MatcherName | WalkerName;

const engines = [...new Set<Engine>([...MATCHERS, ...WALKERS])];
const { settings, flags } = readSuite({ usage, engines, rounds: 3, time: 200 }, ["tree"]);
installPeers(settings.engines);
const budgetMs = settings.time;
const cwd = flags.tree === undefined ? join(ROOT, "node_modules") : typedPath(flags.tree);
const paths = generatedPaths(20_000);
const timeMatcher = isolate<typeof glob>("glob");
const timeWalker = isolate<typeof walk>("walk");

const testing: Race<Engine> = {
  kind: "One path",
  variant: "test",
  engines: MATCHERS,
  heats: Object.entries({ plain: PLAIN, "braces and groups": WITH_BRACES_AND_GROUPS }).map(([name, patterns]) =>
    alone(name, (matcher, root) =>
      timeMatcher({ matcher: matcher as MatcherName, patterns, paths, budgetMs }, { root }),
    ),
  ),
};
const walking = [true, false].map(
  (sync): Race<Engine> => ({
    kind: "A walk",
    variant: sync ? "globSync" : "glob",
    engines: WALKERS,
    heats: Object.entries(WALKS).map(([name, { patterns, ignore = [] }]) =>
      alone(name, (walker, root) =>
        timeWalker({ walker: walker as WalkerName, patterns, ignore, cwd, sync, budgetMs }, { root }),
      ),
    ),
  }),
);

const races = [testing, ...walking];
const listed = races.flatMap(({ variant, heats }) => heats.map((heat) => ({ variant, heat })));
const chosen = pick(listed, flags.only, ({ variant, heat }) => [variant, ...heat.names]).map(({ heat }) => heat);
for (const race of races) race.heats = race.heats.filter((heat) => chosen.includes(heat));
await runRaces("glob", races, settings);
