// Braces and extended patterns on seeded random input, beside the machine's bash.

import { statSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, test } from "vitest";
import { fnmatch, Glob } from "../../src/index.ts";
import { expandSync, globSync } from "../../src/node/index.ts";
import { Random } from "../support/random.ts";
import { bash, braceWords, ROUNDS, randomTree, usable } from "./shell.ts";
import { makeTree } from "./tree.ts";

const ATOMS = [..."aabb.1*?", "[ab]", "[!a]", "é", "{0..2}", "{a..c}"];

/** Bash 5.2 never lets a star take all that is left before a group: there, `*@(|a)` does not match `b`. */
const BASH_FAULT = /\*[*?]*([?*]\(.*)?[@+!]\(/;

function randomPattern(random: Random, atoms: readonly string[], inGroups = atoms, depth = 0): string {
  const piece = () => {
    if (depth > 1 || random.chance(0.55)) return random.pick(atoms);
    const branches = (min, pool) => random.list(min, 3, () => randomPattern(random, pool, inGroups, depth + 1));
    if (random.chance(0.4)) return `{${branches(2, atoms).join(",")}}`;
    return `${random.pick("?*+@!!")}(${branches(1, inGroups).join("|")})`;
  };
  return random.list(depth > 0 && random.chance(0.2) ? 0 : 1, depth > 0 ? 2 : 3, piece).join("");
}

/** Patterns whose braces give few words, with those words. */
function withWords(patterns: string[]) {
  const few = patterns.filter((pattern) => pattern.split("{").length <= 5);
  const words = braceWords(few);
  return few.map((pattern, i) => ({ pattern, words: words[i] }));
}

/** Whether bash ends the first result of a final `**` in a slash can differ from one word of a brace to the next. */
const distinct = (paths) => [...new Set(paths.map((path) => path.replace(/\/$/, "")))].sort();

describe.skipIf(!usable)("beside bash (skipped without bash 5.2 and the locale C.UTF-8)", () => {
  test("fnmatch agrees with brace expansion and the case command", () => {
    const random = new Random(1);
    const cases = withWords(random.list(1200 * ROUNDS, 1200 * ROUNDS, () => randomPattern(random, ATOMS)))
      .filter(({ words }) => !words.some((word) => BASH_FAULT.test(word)))
      .flatMap((each) =>
        random.list(4, 4, () => ({ ...each, name: random.list(0, 4, () => random.pick("aab.1é")).join("") })),
      );
    const script = cases.map(({ words, name }) => `m '${name}' '${words.join("' '")}'`).join("\n");
    const matches = `m() { for p in "\${@:2}"; do case $1 in $p) echo true; return; esac; done; echo false; }`;
    const answers = bash(`shopt -s extglob\n${matches}\n${script}`).split("\n");
    const options = { braces: true, extended: true };
    const differing = cases.filter(({ pattern, name }, i) => `${fnmatch(pattern, name, options)}` !== answers[i]);
    expect(differing.slice(0, 10)).toEqual([]);
    expect(answers.filter((answer) => answer === "true").length).toBeGreaterThan(500);
  });

  test("under any options, a pattern matches what its words do", () => {
    const random = new Random(2);
    const noise = [..."{{{}}},,,[]()|!@+**?ab/.1-", "..", "**", "{a,", "/,", "}/", "\\,", "\\{", "{1..3}", "{,}"];
    const patterns = random.list(3000 * ROUNDS, 3000 * ROUNDS, () =>
      random.chance(0.4)
        ? randomPattern(random, [...ATOMS, "/", "/", "**"])
        : `x${random.list(2, 9, () => random.pick(noise)).join("")}`.slice(random.below(2)),
    );
    let matched = 0;
    for (const { pattern, words } of withWords(patterns.filter((each) => !each.startsWith("{}")))) {
      const flags = ["pathname", "period", "globstar", "extended"];
      const options = Object.fromEntries(flags.map((flag) => [flag, random.chance(0.7)]));
      const compile = (source, braces) => {
        try {
          return new Glob(source, { ...options, braces });
        } catch (error) {
          return error.code;
        }
      };
      const [ours, theirs] = [compile(pattern, true), compile(words, false)];
      if (typeof theirs === "string" || typeof ours === "string") {
        expect(ours, pattern).toBe(theirs);
        continue;
      }
      const like = () => random.pick(words).replace(/[*?[\]()|!@+]/g, (char) => random.pick(["", "", char, ..."a/."]));
      for (const name of random.list(12, 12, like)) {
        if (ours.test(name) !== theirs.test(name)) expect.fail(JSON.stringify({ pattern, words, name, options }));
        if (ours.test(name)) matched++;
      }
    }
    expect(matched).toBeGreaterThan(5000);
  });

  test("sequences", () => {
    const random = new Random(3);
    const end = () =>
      random.pick(["", "", "", "-", "0", "00", "-0", "+"]) + random.below(random.pick([3, 15, 130, 1100]));
    const step = () => random.pick(["", "", "..2", "..-3", "..0", "..7", "..10", "..64", "..", "..x"]);
    const letter = () => random.pick("acmz1");
    const patterns = random.list(200, 200, () =>
      random.chance(0.85) ? `{${end()}..${end()}${step()}}` : `{${letter()}..${letter()}${step()}}`,
    );
    const all = braceWords(patterns);
    const names = [...new Set(all.flat())];
    for (const [index, pattern] of patterns.entries()) {
      const glob = new Glob(pattern, { braces: true });
      expect(names.filter((name) => glob.test(name)).sort(), pattern).toEqual(all[index].toSorted());
    }
  });

  for (let seed = 0; seed < 2 * ROUNDS; seed++) {
    const random = new Random(seed);
    const cwd = makeTree(randomTree(random));
    const period = seed % 2 === 0;

    test(`expand and glob find the same paths: seed ${seed}`, () => {
      // Bash guesses from a group's first characters whether it may match a hidden name, and nested groups fool it.
      const inGroups = period ? ATOMS.filter((atom) => atom !== ".") : ATOMS;
      const component = () =>
        random.chance(0.4)
          ? random.pick(["**", "*", "a", "{a,b}", "{**,b}", "{a/*,b}", "{.,a}"])
          : randomPattern(random, ATOMS, inGroups);
      const cases = withWords(
        random.list(350, 350, () => random.list(1, 3, component).join("/") + random.pick(["", "", "", "/"])),
      )
        // These would leave the tree, or be spelled with other slashes.
        .filter(
          ({ words }) =>
            !words.some((word) => BASH_FAULT.test(word) || /^\/|\/\/|(^|\/)\.\.(\/|$)|\*\*\/\*\*/.test(word)),
        );
      const script = cases.map(({ words }) => `e '${words.join("' '")}'`).join("\n");
      const each = `e() { for w; do for f in $w; do [[ -e $f || -L $f ]] && printf '%s\\t' "$f"; done; done; echo; }`;
      const answers = bash(
        `shopt -s extglob globstar nullglob ${period ? "" : "dotglob"}\n${each}\n${script}`,
        cwd,
      ).split("\n");
      const isFile = (path) => {
        try {
          return statSync(join(cwd, path)).isFile();
        } catch {
          return false;
        }
      };
      let matched = 0;
      for (const [index, { pattern }] of cases.entries()) {
        const theirs = answers[index].split("\t").slice(0, -1);
        const ours = expandSync(pattern, { cwd, period, globstar: true, braces: true, extended: true });
        expect(distinct(ours), pattern).toEqual(distinct(theirs.length > 0 ? theirs : [pattern]));
        const files = distinct(theirs.filter(isFile).map(posix.normalize));
        expect(globSync(pattern, { cwd, period }).sort(), pattern).toEqual(files);
        if (files.length > 0) matched++;
      }
      expect(matched).toBeGreaterThan(40);
    });
  }
});
