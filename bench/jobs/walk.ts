// Times walks of a real tree. The walkers take turns, since the disk's speed drifts by more than they differ.
import { createHash } from "node:crypto";
import { requirePeer } from "../engines/way.ts";
import { median } from "../lib/timing.ts";

interface Options {
  cwd: string;
  ignore: string[];
}

interface Walker {
  globSync(patterns: string[], options: Options): string[];
  glob(patterns: string[], options: Options): Promise<string[]>;
}

const WALKERS = {
  async leftmost(): Promise<Walker> {
    const { glob, globSync } = await import("leftmost/node");
    return {
      globSync,
      async glob(patterns, options) {
        const paths: string[] = [];
        for await (const path of glob(patterns, options)) paths.push(path);
        return paths;
      },
    };
  },
  tinyglobby(): Walker {
    // By default it also gives the contents of a directory that matches, which the others do not.
    const { glob, globSync } = requirePeer<Walker>("tinyglobby");
    const plain = { expandDirectories: false };
    return {
      globSync: (patterns, options) => globSync(patterns, { ...options, ...plain }),
      glob: (patterns, options) => glob(patterns, { ...options, ...plain }),
    };
  },
  "fast-glob": (): Walker => requirePeer<Walker>("fast-glob"),
};

export type WalkerName = keyof typeof WALKERS;

export interface Input extends Options {
  walkers: WalkerName[];
  patterns: string[];
  sync: boolean;
  budgetMs: number;
}

const FEWEST_ROUNDS = 15;

/** Each walker's median time, and what it found. */
export default async function walk(
  input: Input,
): Promise<{ ms: number[]; found: { count: number; digest: string }[] }> {
  const { patterns, cwd, ignore, sync, budgetMs } = input;
  const walkers = await Promise.all(input.walkers.map((name) => WALKERS[name]()));
  const times = walkers.map((): number[] => []);
  const found: string[][] = [];
  const deadline = performance.now() + budgetMs * walkers.length;
  for (let round = 0; round < FEWEST_ROUNDS || performance.now() < deadline; round++) {
    for (const [i, walker] of walkers.entries()) {
      const start = performance.now();
      found[i] = await walker[sync ? "globSync" : "glob"](patterns, { cwd, ignore });
      times[i].push(performance.now() - start);
    }
  }
  return { ms: times.map(median), found: found.map((paths) => ({ count: paths.length, digest: digestOf(paths) })) };
}

function digestOf(paths: string[]): string {
  return createHash("sha256").update(paths.sort().join("\0")).digest("hex");
}
