// Throughput on a list of workloads, beside the peers.
import { execFileSync } from "node:child_process";
import { ENGINE_NAMES, type EngineName, isPeer, needsInstall } from "./engines/index.ts";
import type throughput from "./jobs/throughput.ts";
import { installPeers, nodeBinary } from "./lib/install.ts";
import { pick, positiveNumber, readFlags, SHARED_FLAGS, workloadsIn } from "./lib/options.ts";
import { isolate } from "./lib/process.ts";
import { saveResults } from "./lib/results.ts";
import { figure, machine, Table, times } from "./lib/table.ts";
import { geometricMean } from "./lib/timing.ts";
import type { Workload } from "./lib/workload.ts";

const USAGE = `Usage: npm run bench -- [FOLDER] [FLAGS]

FOLDER holds workloads.json and data/. Without one, a few workloads run on generated text.

  --only NAMES      workloads or groups, separated by commas
  --engines NAMES   of ${ENGINE_NAMES.join(",")}; "bytes" is leftmost on a Uint8Array
  --time MS         time for each measurement, after half as long to warm up (300)
  --rounds N        take each engine's best of this many processes, run by turns, on a noisy machine (1)
  --workloads FILE  another list, over FOLDER's data
  --node VERSION    also run leftmost and RegExp on another Node: a path, or with micromamba a version or "latest"
  --json            keep the results in build/results/, for the chart
  --markdown        print a Markdown table`;

interface Column {
  title: string;
  engine: EngineName;
  node?: string;
}

/** One column's speed over the fastest of some others. */
interface Comparison {
  title: string;
  ours: Column;
  peers: Column[];
}

type Speeds = Map<Column, number | undefined>;

const { values: flags, positionals } = readFlags(USAGE, {
  ...SHARED_FLAGS,
  rounds: { type: "string", default: "1" },
  workloads: { type: "string" },
  node: { type: "string" },
});
const budgetMs = positiveNumber("--time", flags.time);
const rounds = positiveNumber("--rounds", flags.rounds);
const workloads = pick(workloadsIn(positionals[0], flags.workloads), flags.only, ({ name, group }) => [name, group]);
const engines = pick(ENGINE_NAMES, flags.engines, (name) => [name]);
if (engines.some(needsInstall)) installPeers();
const measure = isolate<typeof throughput>("throughput");

function columnsOnOtherNode(wanted: string): Column[] {
  const node = nodeBinary(wanted);
  const [major] = execFileSync(node, ["-p", "process.versions.node"], { encoding: "utf8" }).split(".");
  return (["leftmost", "RegExp"] as const).map((engine) => ({ title: `${engine}, Node ${major}`, engine, node }));
}

function comparisonsAmong(columns: Column[]): Comparison[] {
  return columns
    .filter(({ engine }) => !isPeer(engine))
    .flatMap((ours) => {
      const peers = columns.filter(({ engine, node }) => isPeer(engine) && node === ours.node);
      const regExp = peers.filter(({ engine }) => engine === "RegExp");
      const comparisons = [{ title: `${ours.title} ÷ RegExp`, ours, peers: regExp }];
      if (peers.length > regExp.length) comparisons.unshift({ title: `${ours.title} ÷ fastest`, ours, peers });
      return comparisons.filter((comparison) => comparison.peers.length > 0);
    });
}

function speedOf(workload: Workload, { title, engine, node }: Column): number | undefined {
  try {
    return measure({ workload, engine, budgetMs }, { node, timeoutMs: 120_000 + 4 * budgetMs }).speed;
  } catch (error) {
    console.error(`${title} failed on ${workload.name}: ${(error as Error).message}`);
    process.exitCode = 1;
    return undefined;
  }
}

function speedsOf(workload: Workload, columns: Column[]): Speeds {
  const speeds: Speeds = new Map(columns.map((column) => [column, speedOf(workload, column)]));
  for (let round = 1; round < rounds; round++) {
    for (const [column, best] of speeds) {
      if (best !== undefined) speeds.set(column, Math.max(best, speedOf(workload, column) ?? 0));
    }
  }
  return speeds;
}

function ratioOf({ ours, peers }: Comparison, speeds: Speeds): number | undefined {
  const speed = speeds.get(ours);
  const fastest = Math.max(...peers.map((peer) => speeds.get(peer) ?? 0));
  return speed === undefined || fastest === 0 ? undefined : speed / fastest;
}

function summarize(title: string, rows: [Workload, Speeds][], comparisons: Comparison[]): void {
  if (rows.length === 0 || comparisons.length === 0) return;
  const labels = comparisons.map((comparison) => comparison.title);
  const table = new Table([title, "Workloads", "Geometric mean", "Worst", "Worst workload"], labels, flags.markdown);
  for (const comparison of comparisons) {
    const ratios = rows
      .flatMap(([{ name }, speeds]) => {
        const ratio = ratioOf(comparison, speeds);
        return ratio === undefined ? [] : [{ name, ratio }];
      })
      .sort((a, b) => a.ratio - b.ratio);
    if (ratios.length === 0) continue;
    const mean = geometricMean(ratios.map(({ ratio }) => ratio));
    const counted = `${ratios.length} of ${rows.length}`;
    table.row([comparison.title, counted, times(mean), times(ratios[0].ratio), ratios[0].name]);
  }
}

const columns: Column[] = engines.map((engine) => ({ title: engine, engine }));
if (flags.node !== undefined) columns.push(...columnsOnOtherNode(flags.node));
const comparisons = comparisonsAmong(columns);
// Each row shows one ratio for each of our columns: the first, which is the hardest.
const shown = comparisons.filter((comparison, i) => comparison.ours !== comparisons[i - 1]?.ours);

console.log(`MB/s of UTF-8, with ${machine()}. "bytes" is leftmost on a Uint8Array; the rest get a string.`);
const header = ["Workload", ...[...columns, ...shown].map(({ title }) => title)];
const names = workloads.map(({ name }) => name);
const table = new Table(header, names, flags.markdown);
const rows = workloads.map((workload): [Workload, Speeds] => {
  const speeds: Speeds = speedsOf(workload, columns);
  const figures = [...speeds.values()].map((speed) => (speed === undefined ? "failed" : figure(speed)));
  table.row([workload.name, ...figures, ...shown.map((comparison) => times(ratioOf(comparison, speeds)))]);
  return [workload, speeds];
});

const hostile = rows.filter(([{ group }]) => group === "hostile");
const ordinary = rows.filter((row) => !hostile.includes(row));
summarize("Outside the hostile group", ordinary, comparisons);
summarize("The hostile group", hostile, comparisons);

if (flags.json && shown.length > 0) {
  const [comparison] = shown;
  const peer = comparison.peers.length > 1 ? "the fastest peer" : comparison.peers[0].title;
  const kind = comparison.ours.engine === "bytes" ? "One pattern, in bytes" : "One pattern";
  const results = ordinary.flatMap(([{ name }, speeds]) => {
    const ratio = ratioOf(comparison, speeds);
    return ratio === undefined ? [] : [{ kind, variant: "Node", peer, name, ratio }];
  });
  saveResults("speed", results);
}
