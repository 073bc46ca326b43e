// Time and memory on very large jobs.
import type memory from "./jobs/memory.ts";
import { SCENARIOS, type ScenarioName } from "./jobs/memory.ts";
import { pick, readFlags, SHARED_FLAGS } from "./lib/options.ts";
import { isolate } from "./lib/process.ts";
import { figure, machine, Table } from "./lib/table.ts";

const USAGE = `Usage: npm run bench:memory -- [--only WORDS] [--markdown]

--only picks the jobs that have one of the words in their names, such as "patterns" or "groups".`;

const { only, markdown } = SHARED_FLAGS;
const { values: flags } = readFlags(USAGE, { only, markdown });
const names = pick(Object.keys(SCENARIOS) as ScenarioName[], flags.only, (name) => name.split(/,? /));
const measure = isolate<typeof memory>("memory");

console.log(`With ${machine()}. The input's own memory is not counted.`);
const table = new Table(
  ["Job", "Seconds", "Wasm memory, MB", "Growth of the process at its peak, MB"],
  names,
  flags.markdown,
);
for (const name of names) {
  try {
    const { ms, wasm, resident } = measure(name, { timeoutMs: 600_000 });
    table.row([name, figure(ms / 1000), figure(wasm / 1e6), figure(resident / 1e6)]);
  } catch (error) {
    console.error(`${name} failed: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
