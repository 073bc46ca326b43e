// `npm run bench -- SUITE`: starts the suite, in the Node that --node names.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { nodeBinary } from "./lib/install.ts";
import { fail, typedPath } from "./lib/options.ts";
import { ROOT } from "./lib/process.ts";

/** `steps` are Node's arguments, for each program in turn. The last gets the flags. */
const SUITES: Record<string, { about: string; steps?: string[][] }> = {
  speed: { about: "one pattern on a long text, against RegExp, re2, rregex and re2js (the default)" },
  runtimes: { about: "short strings and long texts, against RegExp in five runtimes" },
  groups: { about: "patterns whose groups are hard to place" },
  rules: { about: "real rule sets: a loop of exec, a RegexSet and a cold start" },
  start: { about: "importing the package and making a first match" },
  hostile: { about: "input that makes some engine quadratic or worse" },
  memory: { about: "very large jobs, and hostile ones" },
  stream: { about: "replaceStream and scanMatches" },
  browser: { about: "scan, in Chromium" },
  command: { about: "the command, against GNU grep and ripgrep" },
  glob: { about: "Glob.test, glob and globSync" },
  costs: { about: "compiling, and garbage", steps: [["bench/costs.ts"]] },
  scanner: {
    about: "the log scanner's page",
    steps: [["scripts/scanner.ts"], ["--experimental-websocket", "bench/scanner.ts"]],
  },
  chart: { about: "draws docs/performance.svg from the results kept by --json", steps: [["bench/chart.ts"]] },
};

const USAGE = `Usage: npm run bench -- [SUITE] [FOLDER] [FLAGS]

${Object.entries(SUITES)
  .map(([name, { about }]) => `  ${name.padEnd(10)}${about}`)
  .join("\n")}

"npm run bench -- SUITE --help" lists a suite's flags.`;

const args = process.argv.slice(2).flatMap((arg) => (arg.startsWith("--node=") ? ["--node", arg.slice(7)] : arg));

function takeNode(): string {
  if (!args.includes("--node")) return process.execPath;
  const [, wanted] = args.splice(args.indexOf("--node"), 2);
  if (wanted === undefined) fail("--node needs a path or a version");
  try {
    return nodeBinary(existsSync(typedPath(wanted)) ? typedPath(wanted) : wanted);
  } catch (error) {
    fail((error as Error).message);
  }
}

function takeSuite(): string {
  const [first = "-"] = args;
  if (Object.hasOwn(SUITES, first)) return args.shift() as string;
  if (first.startsWith("-") || existsSync(typedPath(first))) return "speed";
  fail(`"${first}" is neither a suite nor a folder.\n\n${USAGE}`);
}

if (args[0] === "--help") {
  console.log(USAGE);
  process.exit(0);
}
const node = takeNode();
const suite = takeSuite();
const { steps = [[`bench/suites/${suite}.ts`]] } = SUITES[suite];
for (const step of steps) {
  const nodeArgs = ["--import", "tsx", ...step, ...(step === steps.at(-1) ? args : [])];
  const { status, error } = spawnSync(node, nodeArgs, { cwd: ROOT, stdio: "inherit" });
  if (error) fail(`Cannot run ${node}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
