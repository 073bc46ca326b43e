// Times compiling a pattern and making its first match. RegExp is left out, because V8 keeps what it has compiled.
import type { RE2Class } from "../engines/regexp.ts";
import { requirePeer } from "../engines/way.ts";
import { medianMs } from "../lib/timing.ts";

export interface Input {
  engine: "leftmost" | "re2";
  pattern: string;
  ignoreCase?: boolean;
  line: string;
  expected: boolean;
  budgetMs: number;
}

async function compiler({ engine, pattern, ignoreCase }: Input): Promise<() => { test(line: string): boolean }> {
  const flags = ignoreCase ? "i" : "";
  if (engine === "re2") {
    const RE2 = requirePeer<RE2Class>("re2");
    return () => new RE2(pattern, `${flags}u`);
  }
  const { Regex } = await import("leftmost");
  // A recent pattern is kept compiled, but only for the same limits.
  let count = 0;
  return () => new Regex(pattern, { ignoreCase, limits: { backtrackSteps: 1_000_000 + count++ } });
}

export default async function compile(input: Input): Promise<number> {
  const { line, expected } = input;
  const compiled = await compiler(input);
  return medianMs(() => {
    if (compiled().test(line) !== expected) throw new Error(`expected ${expected} on "${line}"`);
  }, input.budgetMs);
}
