// Short strings and whole texts, against RegExp, in each runtime.
import { folderOrShared, pick, workloadsIn } from "../lib/options.ts";
import { heatIn, PORTABLE_ENGINES } from "../lib/portable.ts";
import { runRaces } from "../lib/race.ts";
import { RUNTIMES } from "../lib/runtimes.ts";
import { logSample, shortWorkloads } from "../lib/short-strings.ts";
import { readSuite } from "../lib/suite.ts";

const usage = `runtimes [FOLDER] [FLAGS]

FOLDER holds workloads.json and data/ (../shared/bench). Without one, a log is generated. Times are for one text.
--only takes "short" or "whole"; an operation (test, exec, count, matchAll); a pattern, such as "date"; both, as in
"exec date"; or a whole-text workload or its group.

  --runtimes NAMES  of node,deno,bun,workerd,chromium
  --dialect NAME    of the short strings' patterns: enhanced or javascript (javascript)`;

const suite = readSuite({ usage, engines: PORTABLE_ENGINES, rounds: 1, time: 50 }, ["runtimes", "dialect"]);
const { settings, flags } = suite;
const runtimes = pick(Object.entries(RUNTIMES), flags.runtimes, ([name]) => [name.toLowerCase()]);
const [dialect] = pick(["enhanced", "javascript"] as const, flags.dialect ?? "javascript", (name) => [name]);
const folder = folderOrShared(suite.folder, "bench");

const short = shortWorkloads(logSample(folder, 4000), dialect);
const whole = workloadsIn(folder).filter(({ group, model }) => group !== "hostile" && !model.endsWith("-each"));
const chosen = pick([...short, ...whole], flags.only, (workload) => {
  const { name, group } = workload;
  return short.includes(workload) ? ["short", name, ...name.split(" ")] : ["whole", name, group];
});

const races = Object.entries({ "Short strings": short, "Whole texts": whole }).flatMap(([kind, listed]) => {
  const workloads = listed.filter((workload) => chosen.includes(workload));
  return runtimes.map(([variant, runtime]) => ({ kind, variant, heats: [heatIn(runtime, workloads, settings.time)] }));
});
await runRaces("runtimes", races, settings);
