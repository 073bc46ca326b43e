const SECONDS = [0.01, 0.05, 0.1, 0.5, 1, 5, 10, 30];
const MINUTES = [1, 5, 10, 30];
const HOURS = [1, 3, 6, 12, 24];

/** Round lengths of time in milliseconds, for bars and for ticks. Each is a multiple of the one before. */
export const TIME_STEPS: readonly number[] = [
  ...SECONDS.map((seconds) => seconds * 1000),
  ...MINUTES.map((minutes) => minutes * 60_000),
  ...HOURS.map((hours) => hours * 3_600_000),
];
