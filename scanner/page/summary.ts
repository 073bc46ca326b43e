// The text above the chart: the count and the speed.

import type { Progress } from "../messages.ts";
import { byId } from "./dom.ts";
import { counted, duration, size } from "./format.ts";

const ENDINGS = { running: " so far", done: "", failed: ", but not all was read" };

export function clearSummary(): void {
  for (const id of ["count", "speed"]) byId(id).replaceChildren();
  byId("progress").style.setProperty("--share", "0%");
}

export function showProgress({ state, unit, count, bytesRead, size: total, ms }: Progress): void {
  const text = counted(count, unit) + ENDINGS[state];
  byId("count").textContent = text;
  byId("speed").textContent = state === "failed" ? "" : `${size(bytesRead)} in ${duration(ms)}`;
  byId("progress").style.setProperty("--share", state === "running" ? `${(100 * bytesRead) / total}%` : "0%");
  // A screen reader hears only the final count.
  if (state !== "running") byId("announcement").textContent = text;
}

export function showListing(share: number): void {
  byId("speed").textContent = `Looking through the files: ${Math.floor(100 * share)}%`;
  byId("progress").style.setProperty("--share", `${100 * share}%`);
}
