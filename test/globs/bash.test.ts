// Seeded random patterns, beside the machine's bash.

import { describe, expect, test } from "vitest";
import { fnmatch } from "../../src/index.ts";
import { expandSync } from "../../src/node/index.ts";
import { Random } from "../support/random.ts";
import { bash, NAMES, ROUNDS, randomTree, usable } from "./shell.ts";
import { makeTree } from "./tree.ts";

const WILDCARDS = ["*", "*", "*", "?", "[ab]", "[!a]", "[^.]", "[a-b]", "[.]", "[]a]", "[[:upper:]]", "[[:alpha:]1]"];
const HYPHENS = ["[a-a-b]", "[+----]", "[[:upper:]-b]", "[!a-b-1]"];
const LITERALS = ["a", "b", "B", "é", ".", "-", "1", "\\*", "\\[", "\\ ", "\\a", "\\.", "]"];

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
