// Starts the machine's own Chromium, for the runtime checks and the benchmarks.

import { type Browser, chromium } from "playwright-core";
import { findProgram } from "./browsers/browser.ts";

/** It has nothing to fetch but what is served on this machine. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function launchChromium(): Promise<Browser> {
  const executablePath = findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  return chromium.launch({ executablePath, args: FLAGS });
}
