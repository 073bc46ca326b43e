import type { Input, Output } from "../jobs/portable.ts";
import type { Heat } from "./race.ts";
import { bytesOf, type Workload } from "./workload.ts";

export const PORTABLE_ENGINES = ["leftmost", "RegExp"] as const satisfies Input["engine"][];

export type Runtime = (input: Input, root: string) => Promise<Output>;

/** The workloads share one process of the runtime, as a program's patterns do. */
export function heatIn(runtime: Runtime, workloads: Workload[], budgetMs: number): Heat<Input["engine"]> {
  const byText = new Map<string, Workload[]>();
  for (const workload of workloads) {
    const text = bytesOf(workload.data).toString();
    byText.set(text, [...(byText.get(text) ?? []), { ...workload, data: [] }]);
  }
  const batches = Array.from(byText, ([text, workloads]) => ({ text, workloads }));
  const names = workloads.map(({ name }) => name);
  return {
    names,
    async run(engine, root) {
      const output = await runtime({ engine, batches, budgetMs }, root);
      return names.map((name) => output[name]);
    },
  };
}
