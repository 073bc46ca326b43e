// Seeded random patterns, beside the machine's bash.

import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { fnmatch } from "../../src/index.ts";
import { expandSync } from "../../src/node/index.ts";
import { Random } from "../support/random.ts";
import { makeTree } from "./tree.ts";

const ROUNDS = Number(process.env.ROUNDS ?? 1);

function bash(script: string, cwd?: string, variables = {}) {
  const env = { PATH: process.env.PATH, LC_ALL: "C.UTF-8", ...variables };
  return spawnSync("bash", [], { input: script, cwd, env, encoding: "utf8", maxBuffer: 2 ** 30 }).stdout ?? "";
}

// Since 5.2, which brought `globskipdots`, `.*` leaves out `.` and `..`.
const usable = bash("shopt -s globskipdots && case é in ?) echo yes; esac") === "yes\n";

const NAMES = ["a", "b", "ab", "B", "é", ".a", ".b", "a.b", "a-b", "1", "[a]", "a*", "a b"];
const WILDCARDS = ["*", "*", "*", "?", "[ab]", "[!a]", "[^.]", "[a-b]", "[.]", "[]a]", "[[:upper:]]", "[[:alpha:]1]"];
const HYPHENS = ["[a-a-b]", "[+----]", "[[:upper:]-b]", "[!a-b-1]"];
const LITERALS = ["a", "b", "B", "é", ".", "-", "1", "\\*", "\\[", "\\ ", "\\a", "\\.", "]"];

function randomTree(random: Random, directory = "", depth = 0): string[] {
  return NAMES.filter(() => random.chance(depth === 0 ? 0.9 : 0.4)).flatMap((name) => {
    const path = directory + name;
    if (depth < 3 && random.chance(0.45)) return [`${path}/`, ...randomTree(random, `${path}/`, depth + 1)];
    return random.chance(0.25) ? [`${path} -> ${random.pick([".", "a", "b", "ab", "missing"])}`] : [path];
  });
}

function randomComponent(random: Random) {
  return random.list(1, 2, () => random.pick(random.chance(0.65) ? [...WILDCARDS, ...HYPHENS] : LITERALS)).join("");
}

function randomPath(random: Random) {
  const special = () => random.pick(["**", "**", "**", "a", "b", ".", "$one", `\${two}`, "a$unset"]);
  const components = random.list(1, 3, () => (random.chance(0.4) ? special() : randomComponent(random)));
  const start = random.chance(0.1) ? random.pick(["~/", "./", ".//"]) : "";
  // `..` would leave the tree.
  const inside = components.map((each) => (each.replaceAll("\\", "") === ".." ? "." : each));
  // After `**/**`, bash spells the same paths with other slashes.
  const single = inside.filter((each, i) => each !== "**" || inside[i - 1] !== "**");
  return start + single.join("/") + (random.chance(0.15) ? "/" : "");
}

describe.skipIf(!usable)("beside bash (skipped without bash 5.2 and the locale C.UTF-8)", () => {
  const modes = [
    { shopt: "", options: {} },
    { shopt: "shopt -s globstar", options: { globstar: true } },
    { shopt: "shopt -s globstar dotglob", options: { globstar: true, period: false } },
  ];
  for (let seed = 0; seed < modes.length * ROUNDS; seed++) {
    const { shopt, options } = modes[seed % modes.length];
    const random = new Random(seed);
    const cwd = makeTree(randomTree(random));

    test(`expand gives the same names: seed ${seed} ${shopt}`, () => {
      const env = { HOME: cwd, one: "a*", two: "[ab]" };
      const patterns = random.list(400, 400, () => randomPath(random));
      const script = patterns.map((pattern) => `printf '%s\\t' ${pattern}; echo`).join("\n");
      const answers = bash(`${shopt}\n${script}`, cwd, env).split("\n");
      let matched = 0;
      for (const [index, pattern] of patterns.entries()) {
        // The shell lists a name once for each way that it matches, and unquotes a word that matches nothing.
        const theirs = [...new Set(answers[index].split("\t").slice(0, -1))];
        const ours = expandSync(pattern, { ...options, cwd, env }).map((name) => name.replaceAll("\\", ""));
        expect(ours, pattern).toEqual(theirs);
        if (ours.length > 1) matched++;
      }
      expect(matched).toBeGreaterThan(40);
    });
  }

  test("fnmatch agrees with the case command", () => {
    const random = new Random(1);
    const cases = random.list(1500 * ROUNDS, 1500 * ROUNDS, () => ({
      pattern: random.list(1, 2, () => random.list(1, 2, () => randomComponent(random)).join("")).join("|"),
      name: random.list(0, 2, () => random.pick([...NAMES, "/"])).join(""),
    }));
    const script = cases.map(({ pattern, name }) => `case '${name}' in ${pattern}) echo true;; *) echo false; esac`);
    const answers = bash(script.join("\n")).split("\n");
    const differing = cases.filter(
      ({ pattern, name }, i) => `${fnmatch(pattern, name, { alternatives: true })}` !== answers[i],
    );
    expect(differing).toEqual([]);
    expect(answers.filter((answer) => answer === "true").length).toBeGreaterThan(150);
  });
});
