import { checkOptions, integer } from "./arguments.ts";
import { LimitError } from "./errors.ts";

/**
 * Bounds on size, memory and work. Passing one throws a `LimitError`.
 *
 * @example
 * new Regex(fromStranger, { limits: { ...UNTRUSTED_LIMITS, patternLength: 200 } });
 */
export interface Limits {
  /** UTF-16 units in a pattern, or in all the patterns of a set. */
  patternLength: number;
  /** Depth of groups and repeats inside each other. */
  nesting: number;
  /** Instructions, once bounds are written out. Unless it is named, upper bounds that would pass it are counted. */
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

/** Marks limits whose `programSize` the caller did not name. Only those admit upper bounds that cannot be written out. */
const COUNTS_BOUNDS: unique symbol = Symbol();
type Marked = Limits & { [COUNTS_BOUNDS]?: boolean };

export function mayCountBounds(limits: Readonly<Marked>): boolean {
  return limits === DEFAULT_LIMITS || limits[COUNTS_BOUNDS] === true;
}

/** The same limits with room for a larger program. */
export function withProgramSize(limits: Readonly<Limits>, programSize: number): Readonly<Marked> {
  return {
    ...limits,
    programSize: Math.min(programSize, CEILINGS.programSize),
    [COUNTS_BOUNDS]: mayCountBounds(limits),
  };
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
  if (given === undefined || given === DEFAULT_LIMITS) return DEFAULT_LIMITS;
  const names = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];
  checkOptions("limits", given, names);
  const limits = {
    ...DEFAULT_LIMITS,
    [COUNTS_BOUNDS]: given.programSize === undefined || mayCountBounds(given as Limits),
  };
  for (const name of names) limits[name] = integer(`limits.${name}`, given[name], limits[name], 1, CEILINGS[name]);
  return limits;
}

export function sameLimits(left: Readonly<Limits>, right: Readonly<Limits>): boolean {
  if (left === right) return true;
  const names = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];
  return mayCountBounds(left) === mayCountBounds(right) && names.every((name) => left[name] === right[name]);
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
