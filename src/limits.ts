import { checkOptions, integer } from "./arguments.ts";
import { LimitError } from "./errors.ts";

export interface Limits {
  /** UTF-16 units in a pattern, or in all the patterns of a set. */
  patternLength: number;
  /** Depth of groups and repeats inside each other. */
  nesting: number;
  /** Instructions, once bounds are written out. */
  programSize: number;
  /** Bytes of DFA states for one pattern. A full cache costs speed and is never an error. */
  dfaCache: number;
  /** Bytes of Wasm memory in all. */
  memory: number;
  /** Steps that backtracking may take beyond its allowance for each character passed. */
  backtrackSteps: number;
  /** Bytes in one line of a stream. */
  lineLength: number;
}

const MiB = 2 ** 20;

export const DEFAULT_LIMITS: Readonly<Limits> = {
  patternLength: 8_000_000,
  nesting: 500,
  programSize: 4_000_000,
  dfaCache: 8 * MiB,
  memory: 112 * MiB,
  backtrackSteps: 40_000_000,
  lineLength: 128 * MiB,
};

/** For patterns and texts from strangers. These keep a search within a worker of 128 MB. */
export const UNTRUSTED_LIMITS: Readonly<Limits> = Object.freeze({
  patternLength: 10_000,
  nesting: 100,
  programSize: 20_000,
  dfaCache: 2 * MiB,
  memory: 32 * MiB,
  backtrackSteps: 4_000_000,
  lineLength: MiB,
});

/** The most that the bytecode, 32-bit addresses and the call stack can carry. */
const CEILINGS: Readonly<Limits> = {
  patternLength: 2 ** 29,
  nesting: 1_000_000,
  programSize: 2 ** 24,
  dfaCache: 512 * MiB,
  memory: 2000 * MiB,
  backtrackSteps: 2_000_000_000,
  lineLength: 2000 * MiB,
};

export function resolveLimits(given: Partial<Limits> | undefined): Readonly<Limits> {
  if (given === undefined) return DEFAULT_LIMITS;
  const names = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];
  checkOptions("limits", given, names);
  const limits = { ...DEFAULT_LIMITS };
  for (const name of names) limits[name] = integer(`limits.${name}`, given[name], limits[name], 1, CEILINGS[name]);
  return limits;
}

/** `what` says what went past the limit: "the pattern is too long". */
export function exceeded(limits: Readonly<Limits>, name: keyof Limits, what: string): LimitError {
  return new LimitError(name, `${what}: limits.${name} is ${limits[name]}`);
}

/** Runs a recursive pass. Under a raised `nesting` limit the call stack may give out first, and that is reported. */
export function withinStack<T>(limits: Readonly<Limits>, pass: () => T): T {
  try {
    return pass();
  } catch (error) {
    // Firefox has an error of its own for this.
    const overflow =
      error instanceof RangeError ? error.message.includes("stack") : (error as Error).name === "InternalError";
    if (!overflow || error instanceof LimitError) throw error;
    throw exceeded(limits, "nesting", "the pattern is nested too deeply for the call stack");
  }
}
