// What things cost, in nanoseconds, for the choice between a shortcut and the module. Only the ratios matter.
// They are rounded from timed loops and profiles over lines of logs, on the machine of docs/performance.md, in Node
// unless a runtime is named. `npm run bench -- runtimes --against main` shows what a change to one does.

import type { NeedleCosts } from "../compile/literals/needles.ts";

/** A search of a few units that are in the module's memory already. */
export const MODULE_CALL = 80;
/** What it takes more where the prefilter finds a line's first match. */
export const MODULE_MATCH = 80;
/** A unit through the module's DFA. */
export const MODULE_PER_UNIT = 1;

/** Copying a string by a loop of `charCodeAt`, and by the `wasm:js-string` builtins in Chromium. */
export const LOOP_PER_UNIT = 2;
export const COPIER_CALL = 15;
export const COPIER_PER_UNIT = 0.6;

/** Following the DFA on the host: to begin a run, and each unit beyond what the module takes for it. */
export const FOLLOW_CALL = 4;
export const FOLLOW_PER_UNIT = 1;
/** The same for the tagged DFA: each unit, each word of its log, and the call that reads a match from that. */
export const PARSE_PER_UNIT = 2;
export const LOG_PER_WORD = 4;
export const READ_LOG = 30;
/** Where branches are mispredicted: a run that fails among others, and each unit of a run for all starts. */
export const FOLLOW_MISS = 18;
export const ALL_STARTS_PER_UNIT = 5;

/** A search in place that finds nothing in a short string. */
export const IN_PLACE_MISS = 30;

export const INDEX_OF: NeedleCosts = { call: 12, unit: 0.03, falseStart: 8, hit: 12 + FOLLOW_MISS };

export interface RuntimeCosts {
  /** `encodeInto` on a short string. */
  readonly encode: number;
  /** Each unit of a long string that is copied in and scanned by a prefilter. */
  readonly longUnit: number;
}

export const NODE: RuntimeCosts = { encode: 60, longUnit: 0.09 };
export const DENO: RuntimeCosts = { encode: 100, longUnit: 0.25 };
export const WORKERD: RuntimeCosts = { encode: 170, longUnit: 0.4 };
export const BROWSER: RuntimeCosts = { encode: 400, longUnit: 1.1 };
