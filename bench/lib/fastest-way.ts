import type { Way } from "../engines/way.ts";
import { medianMs } from "./timing.ts";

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

/** The time of the fastest of `ways` that gives the expected result. It throws if none does. */
export function fastestMs(ways: Way[], expected: number, budgetMs: number): number {
  const trials = ways.map((way) => attempt(way, ways.length > 1 ? budgetMs / 8 : budgetMs));
  // A shortcut may not suit the pattern: searching the whole text for lines can match across a line end.
  const [best] = trials.filter((trial) => trial.result === expected).sort((a, b) => a.ms - b.ms);
  if (best === undefined) {
    const results = trials.map(({ way, result }) => `${result} by ${way.name}`).join(", ");
    throw new Error(`expected ${expected}, got ${results}`);
  }
  return ways.length > 1 && best.ms < budgetMs ? medianMs(best.way.run, budgetMs * 0.75) : best.ms;
}
