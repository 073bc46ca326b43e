/** Reading the clock costs about 50 ns, so quick passes are timed in batches at least this long. */
const SHORTEST_SAMPLE_MS = 0.2;
/** Browsers and workerd blur their clocks, to 0.1 and 1 ms. A sample spans at least this many ticks. */
const FEWEST_TICKS = 12;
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
  const warm = warmUp.slice(warmUp.length >> 1);
  const estimate = warm.reduce((sum, ms) => sum + ms) / warm.length;
  if (estimate > SLOW_PASS_MS) return estimate;
  const shortestMs = Math.max(SHORTEST_SAMPLE_MS, FEWEST_TICKS * tickMs());
  // A warm-up of one slow first pass gives too small a batch, which a blurred clock may time as 0.
  for (let batch = Math.ceil(shortestMs / Math.max(estimate, 1e-4)); ; batch *= 8) {
    const ms = median(samples(pass, batch, budgetMs, FEWEST_SAMPLES));
    if (4 * ms * batch >= shortestMs) return ms;
  }
}

/** The clock's smallest step: the least of a few, since the process may be paused during one. */
function tickMs(): number {
  const step = (): number => {
    const start = performance.now();
    let now = start;
    while (now === start) now = performance.now();
    return now - start;
  };
  return Math.min(step(), step(), step());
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
