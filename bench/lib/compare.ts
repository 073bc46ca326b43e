// Races us against RegExp on a list of workloads, and prints a table with a set of columns for each variant.
import type { Input, Output } from "../jobs/portable.ts";
import type { Result } from "./results.ts";
import { figure, Table, times } from "./table.ts";
import { bytesOf, type Workload } from "./workload.ts";

export interface Variant {
  title: string;
  /** The same names in every variant. */
  workloads: Workload[];
  run(input: Input): Promise<Output>;
}

export interface Settings {
  budgetMs: number;
  rounds: number;
  markdown: boolean;
}

/** The best time of each workload. */
type Times = Map<string, number>;

function batchesOf(workloads: Workload[]): Input["batches"] {
  const byText = new Map<string, Workload[]>();
  for (const workload of workloads) {
    const text = bytesOf(workload.data).toString();
    byText.set(text, [...(byText.get(text) ?? []), { ...workload, data: [] }]);
  }
  return Array.from(byText, ([text, workloads]) => ({ text, workloads }));
}

async function race(
  { title, workloads, run }: Variant,
  { budgetMs, rounds }: Settings,
): Promise<Record<Input["engine"], Times>> {
  const batches = batchesOf(workloads);
  const best: Record<Input["engine"], Times> = { leftmost: new Map(), RegExp: new Map() };
  for (let round = 0; round < rounds; round++) {
    for (const engine of ["leftmost", "RegExp"] as const) {
      for (const [name, time] of Object.entries(await run({ engine, batches, budgetMs }))) {
        if (typeof time === "number") best[engine].set(name, Math.min(time, best[engine].get(name) ?? Infinity));
        else {
          console.error(`${engine} failed on ${name} in ${title}: ${time}`);
          process.exitCode = 1;
        }
      }
    }
  }
  return best;
}

export async function compare(kind: string, variants: Variant[], settings: Settings): Promise<Result[]> {
  const [{ workloads }] = variants;
  if (workloads.length === 0) return [];
  const rows = workloads.map(({ name }) => [name]);
  const results: Result[] = [];
  for (const variant of variants) {
    const best = await race(variant, settings);
    for (const [i, { name, model }] of workloads.entries()) {
      const [ours, theirs] = [best.leftmost.get(name), best.RegExp.get(name)];
      if (ours === undefined || theirs === undefined) {
        rows[i].push("failed", "");
        continue;
      }
      rows[i].push(times(theirs / ours), model.endsWith("-each") ? `${figure(ours)} ns` : `${figure(ours / 1000)} µs`);
      results.push({ kind, variant: variant.title, peer: "RegExp", name, ratio: theirs / ours });
    }
  }
  const header = [kind, ...variants.flatMap(({ title }) => [title, "our time"])];
  const table = new Table(
    header,
    workloads.map(({ name }) => name),
    settings.markdown,
  );
  for (const row of rows) table.row(row);
  return results;
}
