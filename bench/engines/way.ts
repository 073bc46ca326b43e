import { createRequire } from "node:module";
import { resolve } from "node:path";
import { splitLines, type Workload } from "../lib/workload.ts";

export interface Task {
  workload: Workload;
  text: string;
  items: string[];
}

/** One way for an engine to do a workload. The fastest way that gives the expected result counts. */
export interface Way {
  name: string;
  run(): number;
  /** Gives the result to check, where `run` counts in other units than the expected result. */
  check?(): number;
}

export type Engine = (task: Task) => Way[] | Promise<Way[]>;

/** re2 1.24 does not compile for Node 26, and 1.27 does not support Node 20. */
export function packageOf(peer: string): string {
  return peer === "re2" && Number.parseInt(process.versions.node, 10) > 20 ? "re2-newer" : peer;
}

/** For jobs, which run in the package's folder. */
export function requirePeer<T>(name: string): T {
  return createRequire(resolve("bench/peers/package.json"))(packageOf(name));
}

export function only(run: () => number, check?: () => number): Way[] {
  return [{ name: "its only way", run, check }];
}

export function sumOver<T>(items: readonly T[], value: (item: T) => number): number {
  let total = 0;
  for (let i = 0; i < items.length; i++) total += value(items[i]);
  return total;
}

export function groupsLength(match: ArrayLike<{ length: number } | null | undefined> | null): number {
  let total = 0;
  if (match !== null) for (let i = 1; i < match.length; i++) total += match[i]?.length ?? 0;
  return total;
}

export function eachLine(text: string, test: (line: string) => boolean): Way {
  return { name: "each line", run: () => sumOver(splitLines(text), (line) => (test(line) ? 1 : 0)) };
}

/** Searches the whole text and skips to the next line after a match. `endOfMatch` gives -1 for none. */
export function skippingLines(text: string, endOfMatch: (from: number) => number): Way {
  const run = (): number => {
    let count = 0;
    for (let end = endOfMatch(0); end >= 0; end = endOfMatch(end + 1)) {
      count++;
      end = text.indexOf("\n", end);
      if (end < 0) break;
    }
    return count;
  };
  return { name: "skipping lines", run };
}

/** A pattern that matches once on each line that `source` matches. */
export function throughLineEnd(source: string): string {
  return `(?:${source})[^\\n]*`;
}
