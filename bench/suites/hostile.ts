// Patterns and texts that make some engine quadratic or worse.
import type { EngineName } from "../engines/index.ts";
import type throughput from "../jobs/throughput.ts";
import { Random } from "../lib/generated.ts";
import { installPeers } from "../lib/install.ts";
import { pick } from "../lib/options.ts";
import { isolate } from "../lib/process.ts";
import { alone, runRaces } from "../lib/race.ts";
import { readSuite } from "../lib/suite.ts";
import type { Workload } from "../lib/workload.ts";

const usage = `hostile [FLAGS]

"capped" means that the engine was stopped at the cap.
`;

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
  "all-matches": (times) => ({
    model: "count",
    pattern: ".*[^A-Z]|[A-Z]",
    data: { repeat: "A", times },
    expected: times,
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

const engines: EngineName[] = ["leftmost", "RegExp", "re2", "re2js"];
const { settings, flags } = readSuite({ usage, engines, rounds: 1, time: 100, size: 1, cap: 3 });
const families = pick(Object.entries(FAMILIES), flags.only, ([name]) => [name]);
installPeers(settings.engines);
const measure = isolate<typeof throughput>("throughput");
const timeoutMs = 1000 * settings.cap + 2 * settings.time;

const heats = families.map(([name, family]) => {
  const workload = { name, group: "hostile", ...family(Math.ceil(settings.size * 1e6)) };
  return alone(name, (engine: EngineName, root) =>
    measure({ workload, engine, budgetMs: settings.time }, { root, timeoutMs }),
  );
});
await runRaces("hostile", [{ kind: "Hostile input", variant: `${settings.size} MB`, heats }], settings);
