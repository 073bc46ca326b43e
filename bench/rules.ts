// Real rule sets: a loop of exec, a RegexSet, and a cold start, beside RegExp and RE2.Set.
import { createContext, Script } from "node:vm";
import type timeRules from "./jobs/rules.ts";
import type { Input, Outcome, TimedRule } from "./jobs/rules.ts";
import { installPeers } from "./lib/install.ts";
import { fail, folderOrShared, pick, positiveNumber, readFlags, SHARED_FLAGS } from "./lib/options.ts";
import { isolate } from "./lib/process.ts";
import { printSummary, type Result, saveResults } from "./lib/results.ts";
import { optionsOf, type Rule, readRuleSet, regExpSpelling, ruleSetNames } from "./lib/rule-sets.ts";
import { figure, machine, Table, times } from "./lib/table.ts";

const USAGE = `Usage: npm run bench:rules -- [FOLDER] [FLAGS]

FOLDER holds NAME.jsonl and NAME.texts.txt for each set (../shared/rules).

  --only NAMES     sets, separated by commas
  --jobs NAMES     of loop (every rule's exec on every text), set (RegexSet.matches) and
                   cold (compile every rule in a new process, and run the loop on 20 texts)
  --engines NAMES  of leftmost,RegExp,RE2.Set
  --rounds N       take each engine's best of this many processes (3)
  --cap SECONDS    stop a process that takes longer (20)
  --json           keep the results in build/results/, for the chart
  --markdown       print Markdown tables`;

type Engine = Input["engine"];

const { only, engines: enginesFlag, markdown, json } = SHARED_FLAGS;
const { values: flags, positionals } = readFlags(USAGE, {
  only,
  engines: enginesFlag,
  markdown,
  json,
  jobs: { type: "string" },
  rounds: { type: "string", default: "3" },
  cap: { type: "string", default: "20" },
});
const folder = folderOrShared(positionals[0], "rules") ?? fail(USAGE);
const rounds = positiveNumber("--rounds", flags.rounds);
const timeoutMs = 1000 * positiveNumber("--cap", flags.cap);
const names = pick(ruleSetNames(folder), flags.only, (name) => [name]);
const jobs = pick<Input["job"]>(["loop", "set", "cold"], flags.jobs, (name) => [name]);
const engines = pick<Engine>(["leftmost", "RegExp", "RE2.Set"], flags.engines, (name) => [name]);
if (engines.includes("RE2.Set") && jobs.includes("set")) installPeers();
const measure = isolate<typeof timeRules>("rules");

// The build, as the jobs get it: tsx would take the package's name for its source.
const { Regex }: typeof import("leftmost") = await import(new URL("../build/index.js", import.meta.url).href);

function weAccept(rule: Rule): boolean {
  try {
    new Regex(rule.pattern, optionsOf(rule));
    return true;
  } catch {
    return false;
  }
}

const trial = { script: new Script("pass()"), context: createContext(), timeout: 250 };

/** One rule that backtracks a hundred times as long as is usual would be all that RegExp's time measured. */
function regExpFinishes({ peer }: TimedRule, texts: string[]): boolean {
  const regExp = new RegExp(peer.source, peer.flags);
  trial.context.pass = () => texts.filter((text) => regExp.test(text));
  try {
    trial.script.runInContext(trial.context, { timeout: trial.timeout });
    return true;
  } catch {
    return false;
  }
}

function loadSet(name: string): { name: string; rules: TimedRule[]; texts: string[] } {
  const { rules, texts } = readRuleSet(folder, name);
  const ours = rules.filter(weAccept);
  const shared = ours.flatMap((rule) => {
    const peer = regExpSpelling(rule);
    return peer ? [{ pattern: rule.pattern, options: optionsOf(rule), flavour: rule.flavour, peer }] : [];
  });
  const timed = shared.filter((rule) => regExpFinishes(rule, texts));
  const refusals = `leftmost refuses ${rules.length - ours.length}, and RegExp ${ours.length - shared.length} more`;
  const hangs = timed.length < shared.length ? `; RegExp backtracks too long on ${shared.length - timed.length}` : "";
  console.log(`${name}: ${timed.length} of ${rules.length} rules are timed; ${refusals}${hangs}.`);
  return { name, rules: timed, texts };
}

/** Each engine's best run. They take turns, so that a busy moment falls on all alike. */
function race(name: string, input: Omit<Input, "engine">): Map<Engine, Outcome> {
  const best = new Map<Engine, Outcome>();
  const running = new Set(engines.filter((engine) => engine !== "RE2.Set" || input.job === "set"));
  for (let round = 0; round < rounds; round++) {
    for (const engine of running) {
      try {
        const outcome = measure({ ...input, engine }, { timeoutMs });
        if (outcome.ms < (best.get(engine)?.ms ?? Infinity)) best.set(engine, outcome);
      } catch (error) {
        console.error(`${engine} failed on ${name}, ${input.job}: ${(error as Error).message.slice(0, 200)}`);
        if (engine !== "RE2.Set") process.exitCode = 1;
        running.delete(engine);
      }
    }
    // More rounds will not make the fastest peer out of one that is far behind.
    for (const engine of running)
      if (engine !== "leftmost" && Number(best.get(engine)?.ms) > 3 * peerMs(best)) running.delete(engine);
  }
  return best;
}

function peerMs(outcomes: Map<Engine, Outcome>): number {
  return Math.min(...Array.from(outcomes, ([engine, { ms }]) => (engine === "leftmost" ? Infinity : ms)));
}

/** A time counts only with RegExp's results. */
function dropWrong(outcomes: Map<Engine, Outcome>, rules: TimedRule[]): void {
  const expected = outcomes.get("RegExp")?.digests;
  if (expected === undefined) return;
  for (const [engine, { digests }] of outcomes) {
    const wrong = rules.filter((_, i) => digests[i] !== expected[i]);
    if (wrong.length === 0) continue;
    console.error(`${engine} differs from RegExp on ${wrong.length} rules, such as ${wrong[0].pattern.slice(0, 200)}`);
    if (engine === "leftmost") process.exitCode = 1;
    outcomes.delete(engine);
  }
}

const sets = names.map(loadSet).filter(({ rules }) => rules.length > 0);
console.log(`\nMilliseconds for one pass, with ${machine()}.`);
const table = new Table(["Set", "Job", ...engines, "leftmost ÷ fastest"], names, flags.markdown);
const results: Result[] = [];
for (const job of jobs) {
  for (const { name, rules, texts } of sets) {
    const outcomes = race(name, { job, rules, texts });
    dropWrong(outcomes, rules);
    const ratio = peerMs(outcomes) / Number(outcomes.get("leftmost")?.ms);
    const compared = Number.isFinite(ratio);
    table.row([name, job, ...engines.map((engine) => figure(outcomes.get(engine)?.ms)), compared ? times(ratio) : ""]);
    const peer = job === "set" && engines.includes("RE2.Set") ? "the fastest peer" : "RegExp";
    if (compared) results.push({ kind: "Rule sets", variant: job, peer, name, ratio });
  }
}
printSummary(results, flags.markdown);
if (flags.json) saveResults("rules", results);
