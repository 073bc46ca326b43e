// Times one engine on one workload.
import { ENGINES, type EngineName } from "../engines/index.ts";
import { fastestMs } from "../lib/fastest-way.ts";
import { bytesOf, itemsOf, type Workload } from "../lib/workload.ts";

export interface Input {
  workload: Workload;
  engine: EngineName;
  budgetMs: number;
}

export interface Timing {
  ms: number;
  /** Millions of UTF-8 bytes a second. */
  speed: number;
}

export default async function throughput({ workload, engine, budgetMs }: Input): Promise<Timing> {
  const bytes = bytesOf(workload.data);
  const text = bytes.toString();
  const ways = await ENGINES[engine]({ workload, text, items: itemsOf(workload, text) });
  const ms = fastestMs(ways, workload.expected, budgetMs);
  return { ms, speed: bytes.length / ms / 1000 };
}
