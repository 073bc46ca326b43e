// Time and memory on very large jobs, and on hostile ones.
import type memory from "../jobs/memory.ts";
import { SCENARIOS } from "../jobs/memory.ts";
import { pick } from "../lib/options.ts";
import { isolate } from "../lib/process.ts";
import { alone, runRaces } from "../lib/race.ts";
import { readSuite } from "../lib/suite.ts";
import { figure } from "../lib/table.ts";

const usage = `memory [FLAGS]

--only picks a table (large, bounds, untrusted), or jobs. It fails if a job outgrows its table's allowance.
The input's own memory is not counted.
`;

type Group = keyof typeof SCENARIOS;

/** A small heap makes the collector work as it must in a small worker, and ends the process if that is not enough. */
const smallHeap = (megabytes: number): string[] => [`--max-old-space-size=${megabytes}`, "--max-semi-space-size=4"];

const TABLES: Record<Group, { title: string; allowance: number; nodeFlags?: string[] }> = {
  large: { title: "Large jobs", allowance: Infinity },
  // The default limits.memory, and a quarter more.
  bounds: { title: "Huge bounds, at the default limits", allowance: 1.25 * 112 * 2 ** 20, nodeFlags: smallHeap(128) },
  // A quarter of a worker's 128 MB is left to the service itself.
  untrusted: { title: "Hostile input, under UNTRUSTED_LIMITS", allowance: 96e6, nodeFlags: smallHeap(64) },
};

const { settings, flags } = readSuite({ usage, engines: ["leftmost"], rounds: 1, cap: 600 });
const groups = Object.keys(SCENARIOS) as Group[];
const listed = groups.flatMap((group) => Object.keys(SCENARIOS[group]).map((name) => ({ group, name })));
const jobs = pick(listed, flags.only, ({ group, name }) => [group, name]);
const measure = isolate<typeof memory>("memory");

const races = groups.map((group) => {
  const { title, allowance, nodeFlags } = TABLES[group];
  const names = jobs.flatMap((job) => (job.group === group ? job.name : []));
  const heats = names.map((name) =>
    alone(name, (_engine, root) => {
      const options = { root, nodeFlags, timeoutMs: 1000 * settings.cap };
      const { ms, wasm, resident, limit = "none" } = measure({ group, name }, options);
      if (resident > allowance) throw new Error(`${figure(resident / 1e6)} MB is over ${figure(allowance / 1e6)} MB`);
      return { ms, note: `${figure(resident / 1e6)}, ${figure(wasm / 1e6)}; ${limit}` };
    }),
  );
  return { kind: title, variant: "Node", heats, notes: "Peak MB of the process, of Wasm; limit met" };
});
await runRaces("memory", races, settings);
