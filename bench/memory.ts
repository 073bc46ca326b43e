// Time and memory on very large jobs, and on hostile ones.
import type memory from "./jobs/memory.ts";
import { SCENARIOS } from "./jobs/memory.ts";
import { pick, readFlags, SHARED_FLAGS } from "./lib/options.ts";
import { isolate } from "./lib/process.ts";
import { figure, machine, Table } from "./lib/table.ts";

const USAGE = `Usage: npm run bench:memory -- [--only WORDS] [--markdown]

--only picks a table (large, bounds, untrusted), or the jobs that have one of the words in their names, such as
"patterns" or "groups". It fails if a job outgrows its table's allowance.`;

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

const { only, markdown } = SHARED_FLAGS;
const { values: flags } = readFlags(USAGE, { only, markdown });
const groups = Object.keys(SCENARIOS) as Group[];
const listed = groups.flatMap((group) => Object.keys(SCENARIOS[group]).map((name) => ({ group, name })));
const jobs = pick(listed, flags.only, ({ group, name }) => [group, ...name.split(/,? /)]);
const measure = isolate<typeof memory>("memory");

console.log(`With ${machine()}. The input's own memory is not counted.`);
for (const group of new Set(jobs.map((job) => job.group))) {
  const { title, allowance, nodeFlags } = TABLES[group];
  const names = jobs.flatMap((job) => (job.group === group ? job.name : []));
  const header = [title, "Seconds", "Wasm memory, MB", "Growth of the process at its peak, MB", "Stopped by the limit"];
  const table = new Table(header, names, flags.markdown);
  for (const name of names) {
    try {
      const { ms, wasm, resident, limit = "" } = measure({ group, name }, { nodeFlags, timeoutMs: 600_000 });
      table.row([name, figure(ms / 1000), figure(wasm / 1e6), figure(resident / 1e6), limit]);
      if (resident > allowance) throw new Error(`it outgrew ${figure(allowance / 1e6)} MB`);
    } catch (error) {
      console.error(`${name} failed: ${(error as Error).message.slice(0, 300)}`);
      process.exitCode = 1;
    }
  }
}
