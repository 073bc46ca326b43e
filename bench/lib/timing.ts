/** Reading the clock costs about 50 ns, so quick passes are timed in batches at least this long. */
const SHORTEST_SAMPLE_MS = 0.2;
const FEWEST_SAMPLES = 3;
/** A pass this slow has warmed itself up, and its noise is small beside it. */
const SLOW_PASS_MS = 500;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function elapsedMs(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median time of `pass`, sampled for `budgetMs` after a warm-up of half as long. */
export function medianMs(pass: () => unknown, budgetMs: number): number {
  const warmUp = samples(pass, 1, budgetMs / 2, 1);
  const estimate = Math.min(...warmUp.slice(-10));
  if (estimate > SLOW_PASS_MS) return estimate;
  const batch = Math.ceil(SHORTEST_SAMPLE_MS / Math.max(estimate, 1e-4));
  return median(samples(pass, batch, budgetMs, FEWEST_SAMPLES));
}

function samples(pass: () => unknown, batch: number, budgetMs: number, fewest: number): number[] {
  const times: number[] = [];
  const deadline = performance.now() + budgetMs;
  while (times.length < fewest || performance.now() < deadline) {
    const start = performance.now();
    for (let i = 0; i < batch; i++) pass();
    times.push((performance.now() - start) / batch);
  }
  return times;
}
