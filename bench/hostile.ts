// Patterns and texts that make other engines quadratic or worse, at 1, 10 and 100 times the size.
import { ENGINE_NAMES, type EngineName, isPeer, needsInstall } from "./engines/index.ts";
import type throughput from "./jobs/throughput.ts";
import { Random } from "./lib/generated.ts";
import { installPeers } from "./lib/install.ts";
import { pick, positiveNumber, readFlags, SHARED_FLAGS } from "./lib/options.ts";
import { isolate, TimedOut } from "./lib/process.ts";
import { figure, machine, Table } from "./lib/table.ts";
import type { Workload } from "./lib/workload.ts";

const USAGE = `Usage: npm run bench:hostile -- [--only FAMILIES] [--engines NAMES] [--time MS] [--cap SECONDS] [--markdown]

A measurement that takes longer than the cap (3) is stopped, and that engine skips the larger sizes.`;

const SIZES = [10_000, 100_000, 1_000_000];

type Family = (size: number) => Omit<Workload, "name" | "group">;

const FAMILIES: Record<string, Family> = {
  "nested-repeat": (times) => ({
    model: "count",
    pattern: "^([a-z]+ ?)+$",
    data: { repeat: "a", times, suffix: "!" },
    expected: 0,
  }),
  cloudflare: (times) => ({
    model: "spans",
    pattern: ".*.*=.*",
    data: { prefix: "x=", repeat: "x", times },
    expected: times + 2,
  }),
  "trailing-space": (times) => ({
    model: "count",
    pattern: " +$",
    data: { repeat: " ", times, suffix: "x" },
    expected: 0,
  }),
  "all-matches": (times) => ({
    model: "count",
    pattern: ".*[^A-Z]|[A-Z]",
    data: { repeat: "A", times },
    expected: times,
  }),
  "all-matches-replace": (times) => ({
    model: "replace",
    pattern: ".*[^A-Z]|([A-Z])",
    replacement: "$1$1",
    data: { repeat: "A", times },
    expected: 2 * times,
  }),
  "back-from-literal": (size) => ({
    model: "count",
    pattern: "[A-Z].*needlework",
    data: { repeat: "needlework", times: size / 10 },
    expected: 0,
  }),
  "ambiguous-groups": (times) => ({
    model: "groups",
    pattern: "(a*)(a*)(a*)b|(a*)(a*)c",
    data: { repeat: "a", times, suffix: "c" },
    expected: times,
  }),
  // Random text leads the automaton through two million states, which no cache holds.
  "state-explosion": (size) => {
    const random = new Random();
    const letters = Array.from({ length: size }, () => random.among("ab")).join("");
    return {
      model: "spans",
      pattern: "[ab]*a[ab]{20}c",
      data: { text: `${letters}a${"b".repeat(20)}c` },
      expected: size + 22,
    };
  },
};

const { values: flags } = readFlags(USAGE, {
  ...SHARED_FLAGS,
  time: { type: "string", default: "100" },
  cap: { type: "string", default: "3" },
});
const budgetMs = positiveNumber("--time", flags.time);
const capSeconds = positiveNumber("--cap", flags.cap);
const families = pick(Object.entries(FAMILIES), flags.only, ([name]) => [name]);
const engines = pick(ENGINE_NAMES, flags.engines, (name) => [name]);
if (engines.some(needsInstall)) installPeers();
const measure = isolate<typeof throughput>("throughput");

function cell(workload: Workload, engine: EngineName, stopped: Set<EngineName>): string {
  if (stopped.has(engine)) return "";
  try {
    return figure(measure({ workload, engine, budgetMs }, { timeoutMs: 1000 * capSeconds + 2 * budgetMs }).ms);
  } catch (error) {
    stopped.add(engine);
    if (!isPeer(engine)) process.exitCode = 1;
    if (error instanceof TimedOut) return "capped";
    console.error(`${engine} failed on ${workload.name}: ${(error as Error).message}`);
    return "failed";
  }
}

console.log(`Milliseconds, with ${machine()}. "capped": the measurement was stopped after ${capSeconds} s.`);
const names = families.map(([name]) => name);
const table = new Table(["Family", "Characters", ...engines], names, flags.markdown);
for (const [name, family] of families) {
  const stopped = new Set<EngineName>();
  for (const size of SIZES) {
    const workload = { name, group: "hostile", ...family(size) };
    table.row([name, figure(size), ...engines.map((engine) => cell(workload, engine, stopped))]);
  }
}
