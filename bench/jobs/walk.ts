// Times one walker on a real tree.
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
  walker: WalkerName;
  patterns: string[];
  sync: boolean;
  budgetMs: number;
}

const FEWEST_WALKS = 5;

export default async function walk(input: Input): Promise<{ ms: number; answer: string }> {
  const { patterns, cwd, ignore, sync, budgetMs } = input;
  const walker = await WALKERS[input.walker]();
  let found: string[] = [];
  const walksFor = async (ms: number): Promise<number[]> => {
    const times: number[] = [];
    for (const deadline = performance.now() + ms; times.length < FEWEST_WALKS || performance.now() < deadline; ) {
      const start = performance.now();
      found = await walker[sync ? "globSync" : "glob"](patterns, { cwd, ignore });
      times.push(performance.now() - start);
    }
    return times;
  };
  await walksFor(budgetMs / 2);
  return { ms: median(await walksFor(budgetMs)), answer: digestOf(found) };
}

function digestOf(paths: string[]): string {
  return createHash("sha256").update(paths.sort().join("\0")).digest("hex");
}
