// Short strings and whole texts, beside RegExp, in each runtime.
import { compare } from "./lib/compare.ts";
import { folderOrShared, pick, positiveNumber, readFlags, SHARED_FLAGS, workloadsIn } from "./lib/options.ts";
import { printSummary, type Result, saveResults } from "./lib/results.ts";
import { RUNTIMES } from "./lib/runtimes.ts";
import { logSample, shortWorkloads } from "./lib/short-strings.ts";
import { machine } from "./lib/table.ts";

const USAGE = `Usage: npm run bench:runtimes -- [FOLDER] [FLAGS]

FOLDER holds workloads.json and data/ (../shared/bench). Without one, a log is generated.

  --runtimes NAMES  of node,deno,bun,workerd,chromium
  --only NAMES      "short" or "whole"; an operation (test, exec, count, matchAll); a pattern, such as "date";
                    both, as in "exec date"; or a whole-text workload or its group
  --dialect NAME    of the short strings' patterns: enhanced or javascript (javascript)
  --time MS         time for each measurement, after half as long to warm up (50)
  --rounds N        take each engine's best of this many processes, run by turns, on a noisy machine (1)
  --json            keep the results in build/results/, for the chart
  --markdown        print Markdown tables`;

const { only, markdown, json } = SHARED_FLAGS;
const { values: flags, positionals } = readFlags(USAGE, {
  only,
  markdown,
  json,
  runtimes: { type: "string" },
  dialect: { type: "string", default: "javascript" },
  time: { type: "string", default: "50" },
  rounds: { type: "string", default: "1" },
});
const settings = {
  budgetMs: positiveNumber("--time", flags.time),
  rounds: positiveNumber("--rounds", flags.rounds),
  markdown: flags.markdown,
};
const runtimes = pick(Object.entries(RUNTIMES), flags.runtimes, ([name]) => [name.toLowerCase()]);
const [dialect] = pick(["enhanced", "javascript"] as const, flags.dialect, (name) => [name]);
const folder = folderOrShared(positionals[0], "bench");

const short = shortWorkloads(logSample(folder, 4000), dialect);
const whole = workloadsIn(folder).filter(({ group, model }) => group !== "hostile" && !model.endsWith("-each"));
const chosen = pick([...short, ...whole], flags.only, (workload) => {
  const { name, group } = workload;
  return short.includes(workload) ? ["short", name, ...name.split(" ")] : ["whole", name, group];
});

console.log(`Our speed over RegExp's, and our time for one text. The host is ${machine()}.`);
const results: Result[] = [];
for (const [kind, listed] of Object.entries({ "Short strings": short, "Whole texts": whole })) {
  const workloads = listed.filter((workload) => chosen.includes(workload));
  const variants = runtimes.map(([title, run]) => ({ title, workloads, run }));
  results.push(...(await compare(kind, variants, settings)));
}
printSummary(results, flags.markdown);
if (flags.json) saveResults("runtimes", results);
