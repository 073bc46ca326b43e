import { type Tuning, withTuning } from "../../src/compile/tuning.ts";

export interface Setup {
  tuning: Partial<Tuning>;
  limits?: { dfaCache: number };
}

/** Each forces one engine or shortcut, however small the input. */
export const ENGINES: Record<string, Setup> = {
  default: { tuning: { usesIndexOf: true } },
  needles: { tuning: { usesIndexOf: true, host: "always", warmup: 0 } },
  "plain DFA": { tuning: { warmup: -1, screens: false, groups: "backward" } },
  unscreened: { tuning: { screens: false } },
  "indexed sets": { tuning: { indexedSize: 0 } },
  "split sets": { tuning: { thrashing: 0 } },
  NFA: { tuning: { bounds: "nfa" } },
  backtracker: { tuning: { bounds: "backtracker" } },
  "tiny windows": { tuning: { windowSize: 16 } },
  "tiny cache": { tuning: { windowSize: 17, patience: 0 }, limits: { dfaCache: 700 } },
  "dead ends": { tuning: { patience: 0 } },
  probes: { tuning: { warmup: 0, scanner: "probes" } },
  "probes in tiny windows": { tuning: { warmup: 0, scanner: "probes", windowSize: 24 } },
  hashed: { tuning: { warmup: 0, scanner: "hashed", windowSize: 40 } },
  interleaved: { tuning: { warmup: 0, scanner: "interleaved", windowSize: 32 } },
};

export function compileWith<T>({ tuning, limits }: Setup, options: object, make: (options: object) => T): T {
  return withTuning({ usesIndexOf: false, ...tuning }, () => make(limits ? { ...options, limits } : options));
}
