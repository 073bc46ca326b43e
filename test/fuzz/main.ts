import { parseArgs } from "node:util";
import { ENGINES, nameOf } from "../support/engines.ts";
import { checkGlobRound } from "../support/glob-round.ts";
import { FAMILIES, type Family } from "./draw.ts";
import { checkCutRound } from "./rounds/cuts.ts";
import { checkLargeRound } from "./rounds/large.ts";
import { checkLongRound } from "./rounds/long.ts";
import { checkShortRound } from "./rounds/short.ts";
import { checkSizeRound } from "./rounds/sizes.ts";
import { checkStreamRound } from "./rounds/streams.ts";
import { describeRoutes, missedRoutes } from "./routes.ts";
import { describe, shrink } from "./shrink.ts";
import { Difference, leftOut } from "./trial.ts";

const USUAL_CASES = 20_000;

const USAGE = `Usage: npm run fuzz -- [FLAGS]

A case is one pattern or set on one short text, in every engine. The other rounds run in step with those.

  --dialects NAMES  of posix,javascript,perl (all)
  --cases N         for each dialect (${USUAL_CASES})
  --seconds N       stop each dialect after this long, even with fewer cases
  --seed N          the first seed (1)
  --texts N         for each pattern (32)
  --engines N       how many of the engines each pattern meets, by turns (all)
  --rounds NAMES    of short,long,sizes,large,streams,cuts,globs; without "short", --cases counts seeds
  --differences N   stop after this many (1)
  --routes          print how often each engine took each route
  --node VERSION    run on another Node: a path, or with micromamba a version or "latest"`;

const { values } = parseArgs({
  options: {
    dialects: { type: "string", default: FAMILIES.join() },
    cases: { type: "string", default: `${USUAL_CASES}` },
    seed: { type: "string", default: "1" },
    texts: { type: "string", default: "32" },
    engines: { type: "string", default: `${Object.keys(ENGINES).length}` },
    seconds: { type: "string" },
    rounds: { type: "string" },
    differences: { type: "string", default: "1" },
    routes: { type: "boolean" },
    help: { type: "boolean" },
  },
});
const numbers = [values.cases, values.seed, values.texts, values.differences, values.engines].map(Number);
const [wanted, firstSeed, texts, mostDifferences, engines] = numbers;

const SETUPS = Object.values(ENGINES);
const setupsFor = (seed: number) => SETUPS.filter((_, i) => (i + seed * engines) % SETUPS.length < engines);

/** A round runs on one seed in `every`, and returns how many texts it compared. */
const ROUNDS: Record<string, { every: number; check(seed: number, family: Family): number | Promise<number> }> = {
  short: { every: 1, check: (seed, family) => checkShortRound(seed, family, texts, setupsFor(seed)) },
  long: { every: 3, check: checkLongRound },
  sizes: { every: 6, check: checkSizeRound },
  large: { every: 50, check: checkLargeRound },
  streams: { every: 8, check: checkStreamRound },
  cuts: { every: 16, check: checkCutRound },
  globs: { every: 1, check: (seed, family) => (family === "posix" ? checkGlobRound(seed) : 0) },
};
const rounds = values.rounds?.split(",") ?? Object.keys(ROUNDS);
const families = values.dialects.split(",") as Family[];
const mostMs = 1000 * Number(values.seconds ?? Infinity);
const isUnderstood =
  mostMs > 0 &&
  numbers.every((value) => Number.isInteger(value) && value > 0) &&
  rounds.every((name) => name in ROUNDS) &&
  families.every((name) => FAMILIES.includes(name));
if (values.help || !isUnderstood) {
  console.error(USAGE);
  process.exit(values.help ? 0 : 2);
}

const reported = new Set<string>();

function report(error: unknown, family: Family, round: string, seed: number) {
  const description = error instanceof Difference ? describe(shrink(error)) : error;
  const gist = String(description).split("\n").slice(1, 2).join() || String(description);
  if (reported.has(gist)) return;
  reported.add(gist);
  console.log(`\n--dialects ${family} --rounds ${round} --seed ${seed} --texts ${texts} --cases 1`);
  console.log(description);
  process.exitCode = 1;
  if (reported.size === mostDifferences) process.exit();
}

async function fuzz(family: Family) {
  const compared = Object.fromEntries(rounds.map((name) => [name, 0]));
  const began = performance.now();
  let seed = firstSeed;
  for (let nextReport = 500_000; (compared.short ?? seed - firstSeed) < wanted; seed++) {
    if (performance.now() - began > mostMs) break;
    for (const name of rounds) {
      if (rounds.length > 1 && seed % ROUNDS[name].every !== 0) continue;
      try {
        compared[name] += await ROUNDS[name].check(seed, family);
      } catch (error) {
        report(error, family, name, seed);
      }
    }
    // PCRE2's patterns are freed only between tasks.
    if (seed % 1000 === 0) await new Promise(setImmediate);
    if (!(compared.short >= nextReport)) continue;
    console.log(`${family}: ${compared.short} cases, up to seed ${seed}`);
    nextReport += 500_000;
  }
  const counts = rounds.flatMap((name) => (compared[name] > 0 ? `${compared[name]} ${name}` : []));
  const seconds = Math.round((performance.now() - began) / 1000);
  console.log(`${family}: ${counts.join(", ")} agreed, from seeds ${firstSeed} to ${seed - 1}, in ${seconds} s`);
  for (const [reason, count] of leftOut) console.log(`  ${count} left out: ${reason}`);
  leftOut.clear();
}

for (const family of families) await fuzz(family);
if (values.routes) console.log(describeRoutes(nameOf).join("\n"));
// Some routes serve only one dialect or only long texts, and some are rare.
if (
  wanted >= USUAL_CASES &&
  mostMs === Infinity &&
  values.rounds === undefined &&
  families.length === FAMILIES.length
) {
  for (const missed of missedRoutes(nameOf)) {
    console.log(missed);
    process.exitCode = 1;
  }
}
