// Times one engine on a list of workloads, with nothing that any runtime lacks.
import { stringEngine } from "../engines/leftmost.ts";
import { regExpEngine } from "../engines/regexp.ts";
import { fastestMs } from "../lib/fastest-way.ts";
import { itemsOf, type Workload } from "../lib/workload.ts";

export interface Input {
  engine: "leftmost" | "RegExp";
  /** Each text, with the workloads that run on it. Their own `data` is not read. */
  batches: { text: string; workloads: Workload[] }[];
  budgetMs: number;
}

/** By workload: the time for each short text or for the whole one, or else why there is no time. */
export type Output = Record<string, { ms: number } | string>;

export default async function timeWorkloads({ engine, batches, budgetMs }: Input): Promise<Output> {
  const output: Output = {};
  for (const batch of batches) {
    // Gives the string the form that this runtime gives to text read from outside.
    const text = new TextDecoder().decode(new TextEncoder().encode(batch.text));
    for (const workload of batch.workloads) {
      try {
        const task = { workload, text, items: itemsOf(workload, text) };
        const ways = engine === "RegExp" ? regExpEngine(task) : await stringEngine(task);
        output[workload.name] = { ms: fastestMs(ways, workload.expected, budgetMs) / (task.items.length || 1) };
      } catch (error) {
        output[workload.name] = String(error);
      }
    }
  }
  return output;
}
