// Real rule sets: a loop of exec, a RegexSet, and a cold start, against RegExp and RE2.Set.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createContext, Script } from "node:vm";
import type timeRules from "../jobs/rules.ts";
import type { Input, TimedRule } from "../jobs/rules.ts";
import { installPeers } from "../lib/install.ts";
import { fail, folderOrShared, pick } from "../lib/options.ts";
import { isolate, ROOT } from "../lib/process.ts";
import { alone, type Race, runRaces } from "../lib/race.ts";
import { optionsOf, type Rule, readRuleSet, regExpSpelling, ruleSetNames } from "../lib/rule-sets.ts";
import { readSuite } from "../lib/suite.ts";

const usage = `rules [FOLDER] [FLAGS]

FOLDER holds NAME.jsonl and NAME.texts.txt for each set (../shared/rules). Times are for one pass.

  --jobs NAMES      of loop (every rule's exec on every text), set (RegexSet.matches) and
                    cold (compile every rule in a new process, and run the loop on 20 texts)`;

type Engine = Input["engine"];

const engines: Engine[] = ["leftmost", "RegExp", "RE2.Set"];
const { settings, flags, folder: typed } = readSuite({ usage, engines, rounds: 3, time: 1400, cap: 20 }, ["jobs"]);
const folder = folderOrShared(typed, "rules") ?? fail("Name the FOLDER of the rule sets. ../shared/rules is missing.");
const names = pick(ruleSetNames(folder), flags.only, (name) => [name]);
const jobs = pick<Input["job"]>(["loop", "set", "cold"], flags.jobs, (name) => [name]);
if (jobs.includes("set") && settings.engines.includes("RE2.Set")) installPeers(["re2"]);
const measure = isolate<typeof timeRules>("rules");

// The builds, as the jobs get them: tsx would take the package's name for its source.
const roots = settings.against ? [ROOT, settings.against.root] : [ROOT];
const builds: typeof import("leftmost")[] = await Promise.all(
  roots.map((root) => import(pathToFileURL(join(root, "build", "index.js")).href)),
);

function weAccept(rule: Rule): boolean {
  try {
    for (const { Regex } of builds) new Regex(rule.pattern, optionsOf(rule));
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

const sets = names.map(loadSet).filter(({ rules }) => rules.length > 0);
const races = jobs.map((job): Race<Engine> => {
  const heats = sets.map(({ name, rules, texts }) =>
    alone(name, (engine: Engine, root) =>
      measure({ job, engine, rules, texts, warmUpMs: settings.time / 2 }, { root, timeoutMs: 1000 * settings.cap }),
    ),
  );
  return { kind: "Rule sets", variant: job, heats, engines: job === "set" ? engines : ["leftmost", "RegExp"] };
});
await runRaces("rules", races, settings);
