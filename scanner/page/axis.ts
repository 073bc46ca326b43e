// The chart's labels.

import type { Distribution } from "../messages.ts";
import { TIME_STEPS } from "../time-steps.ts";
import { element } from "./dom.ts";
import { DAY, dayOfMonth, monthOfYear, SECOND, size, timeOfDay } from "./format.ts";

const PIXELS_PER_TICK = 64;
const MOST_TICKS = 12;
/** A label starts at its tick, and needs this much room. */
const LABEL_WIDTH = 44;

/** Labels at round times or sizes, for a chart that is `width` pixels wide. */
export function ticks({ axis, start, step, bars }: Distribution, width: number): HTMLElement[] {
  const span = step * bars.length;
  if (span === 0 || width === 0) return [];
  // Milliseconds make longer labels.
  const pixels = PIXELS_PER_TICK * (axis === "time" && step < SECOND ? 1.5 : 1);
  const least = span * Math.max(pixels / width, 1 / MOST_TICKS);
  const every = axis === "time" ? roundTime(least) : roundNumber(least);
  const labels: HTMLElement[] = [];
  for (let at = Math.ceil(start / every) * every; at <= start + span * (1 - LABEL_WIDTH / width); at += every) {
    const text = axis === "bytes" ? size(at) : timeLabel(at, every);
    const label = element("span", "", text);
    label.style.left = `${(100 * (at - start)) / span}%`;
    labels.push(label);
  }
  return labels;
}

function timeLabel(time: number, every: number): string {
  if (every >= 50 * DAY) return monthOfYear(time);
  return time % DAY === 0 ? dayOfMonth(time) : timeOfDay(time, every);
}

function roundTime(least: number): number {
  const steps = TIME_STEPS.flatMap((step, i) => (2 * step < TIME_STEPS[i + 1] ? [step, 2 * step] : [step]));
  return steps.find((step) => step >= least) ?? DAY * roundNumber(least / DAY);
}

function roundNumber(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}
