// The machine's bash, and random patterns and trees to compare with it on.

import { spawnSync } from "node:child_process";
import type { Random } from "../support/random.ts";

export const ROUNDS = Number(process.env.ROUNDS ?? 1);

export function bash(script: string, cwd?: string, variables = {}) {
  const env = { PATH: process.env.PATH, LC_ALL: "C.UTF-8", ...variables };
  return spawnSync("bash", [], { input: script, cwd, env, encoding: "utf8", maxBuffer: 2 ** 30 }).stdout ?? "";
}

// Since 5.2, which brought `globskipdots`, `.*` leaves out `.` and `..`.
export const usable = bash("shopt -s globskipdots && case é in ?) echo yes; esac") === "yes\n";

export const NAMES = ["a", "b", "ab", "B", "é", ".a", ".b", "a.b", "a-b", "1", "[a]", "a*", "a b"];

export function randomTree(random: Random, directory = "", depth = 0): string[] {
  return NAMES.filter(() => random.chance(depth === 0 ? 0.9 : 0.4)).flatMap((name) => {
    const path = directory + name;
    if (depth < 3 && random.chance(0.45)) return [`${path}/`, ...randomTree(random, `${path}/`, depth + 1)];
    return random.chance(0.25) ? [`${path} -> ${random.pick([".", "a", "b", "ab", "missing"])}`] : [path];
  });
}

/** The words that bash's brace expansion makes of each pattern. Only the braces' own syntax is left unquoted. */
export function braceWords(patterns: readonly string[]): string[][] {
  const quoted = patterns.map((pattern) =>
    pattern.replace(/\\(.)|[^\w{},.+-]/gu, (all, char) => (char ? `\\\\${all}` : `\\${all}`)),
  );
  // The prefix keeps an empty word.
  const script = quoted.map((pattern) => `printf '%s\\t' =${pattern}; echo`).join("\n");
  const lines = bash(`set -f\n${script}`).split("\n");
  return patterns.map((_, i) =>
    lines[i]
      .split("\t")
      .slice(0, -1)
      .map((word) => word.slice(1)),
  );
}
