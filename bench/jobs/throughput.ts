// Times one engine on one workload.
import { ENGINES, type EngineName } from "../engines/index.ts";
import type { Way } from "../engines/way.ts";
import { medianMs } from "../lib/timing.ts";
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

interface Trial {
  way: Way;
  ms: number;
  result: number;
}

function attempt(way: Way, budgetMs: number): Trial {
  let result = Number.NaN;
  const ms = medianMs(() => {
    result = way.run();
  }, budgetMs);
  return { way, ms, result: way.check ? way.check() : result };
}

export default async function throughput({ workload, engine, budgetMs }: Input): Promise<Timing> {
  const bytes = bytesOf(workload.data);
  const text = bytes.toString();
  const ways = await ENGINES[engine]({ workload, text, items: itemsOf(workload, text) });

  const trials = ways.map((way) => attempt(way, ways.length > 1 ? budgetMs / 8 : budgetMs));
  // A shortcut may not suit the pattern: searching the whole text for lines can match across a line end.
  const [best] = trials.filter((trial) => trial.result === workload.expected).sort((a, b) => a.ms - b.ms);
  if (best === undefined) {
    const results = trials.map(({ way, result }) => `${result} by ${way.name}`).join(", ");
    throw new Error(`expected ${workload.expected}, got ${results}`);
  }
  const ms = ways.length > 1 && best.ms < budgetMs ? medianMs(best.way.run, budgetMs * 0.75) : best.ms;
  return { ms, speed: bytes.length / ms / 1000 };
}
