// Throughput on a list of workloads, against the peers.
import { ENGINE_NAMES, type EngineName } from "../engines/index.ts";
import type throughput from "../jobs/throughput.ts";
import { installPeers } from "../lib/install.ts";
import { pick, workloadsIn } from "../lib/options.ts";
import { isolate } from "../lib/process.ts";
import { alone, type Race, runRaces } from "../lib/race.ts";
import { readSuite } from "../lib/suite.ts";
import { figure } from "../lib/table.ts";
import type { Workload } from "../lib/workload.ts";

const usage = `speed [FOLDER] [FLAGS]

FOLDER holds workloads.json and data/. Without one, a few workloads run on generated text.
The engine "bytes" is leftmost on a Uint8Array. The rest get a string.

  --workloads FILE  another list, over FOLDER's data`;

const { settings, flags, folder } = readSuite({ usage, engines: ENGINE_NAMES, rounds: 1, time: 300, cap: 120 }, [
  "workloads",
]);
const workloads = pick(workloadsIn(folder, flags.workloads), flags.only, ({ name, group }) => [name, group]);
installPeers(settings.engines);
const measure = isolate<typeof throughput>("throughput");

function raceOf(kind: string, chosen: Workload[]): Race<EngineName> {
  const heats = chosen.map((workload) =>
    alone(workload.name, (engine: EngineName, root) => {
      const timeoutMs = 1000 * settings.cap + 4 * settings.time;
      const { ms, speed } = measure({ workload, engine, budgetMs: settings.time }, { root, timeoutMs });
      return { ms, note: figure(speed) };
    }),
  );
  return { kind, variant: "Node", heats, notes: "MB/s" };
}

const hostile = workloads.filter(({ group }) => group === "hostile");
const ordinary = workloads.filter((workload) => !hostile.includes(workload));
await runRaces("speed", [raceOf("One pattern", ordinary)], settings);
// These ratios are so large that they would swamp a mean, and the chart.
await runRaces("speed", [raceOf("Hostile input", hostile)], { ...settings, json: false });
