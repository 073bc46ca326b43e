// Seeded random patterns in the dialect "gnu", beside the machine's GNU grep.
// The generator keeps clear of the differences that docs/syntax.md lists, and the last test pins them.

import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { Locale, Regex, RegexError } from "../../src/index.ts";
import { Random } from "../support/random.ts";

const ROUNDS = Number(process.env.ROUNDS ?? 1);
const LOCALES = { C: Locale.C, "C.UTF-8": Locale.unicode };

// One shell runs all the cases, because starting a process from the test runner is slow.
const LOOP = `while [ $# -gt 0 ]; do
  printf %s "$TEXT" | (ulimit -t 5; exec grep -an$2 -e "$1"); echo "status $?"; shift 2
done`;

/** For each pattern with its flags, the numbers of the selected lines, or "error". */
function theirs(cases: [pattern: string, flags: string][], locale: string, input: string) {
  const env = { PATH: process.env.PATH, LC_ALL: locale, TEXT: input };
  const { stdout } = spawnSync("sh", ["-c", LOOP, "sh", ...cases.flat()], {
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  return Array.from(stdout.matchAll(/(.*?)status (\d+)\n/gs), ([, lines, status]) =>
    status > 1 ? "error" : Array.from(lines.matchAll(/^\d+/gm), Number),
  );
}

function ours(pattern: string, flags: string, locale: string, input: string) {
  try {
    const regex = new Regex(pattern, {
      dialect: "gnu",
      syntax: flags.includes("G") ? "basic" : "extended",
      ignoreCase: flags.includes("i"),
      wholeWord: flags.includes("w"),
      wholeLine: flags.includes("x"),
      locale: LOCALES[locale],
    });
    return Array.from(regex.lines(new TextEncoder().encode(input)), ({ number }) => number);
  } catch (error) {
    if (error instanceof RegexError) return "error";
    throw error;
  }
}

const version = spawnSync("grep", ["--version"], { encoding: "utf8" }).stdout ?? "";
const usable = version.startsWith("grep (GNU grep)") && theirs([["^.$", "E"]], "C.UTF-8", "é\n")[0].length === 1;

const ATOMS = [..."aaabbA _-.,]", "\\.", "\\*", "\\w", "\\W", "\\s", "\\S", "[ab]", "[^a]", "[a-c]", "[]-]", "[\\w]"];
const CLASSES = ["[[:upper:]]", "[[:alpha:]_]", "[^[:alnum:]]", "[[:punct:]]", "[[=a=][.-.]]"];
const ANCHORS = ["^", "$", "\\<", "\\>", "\\b", "\\B", "\\`", "\\'"];
const REPEATS = ["*", "*", "+", "?", "{2}", "{0}", "{1,}", "{,2}", "{1,2}", "{,}"];
const MISTAKES = ["[", "[b-a]", "[[:word:]]", "\\9", "a{2,1}", "(a", "[a-c-e]"];

function randomPattern(random: Random, basic: boolean, wide: boolean) {
  const spell = (text: string) => (basic ? text.replaceAll(/[(){}|+?]/g, "\\$&") : text);
  const atom = () => (wide && random.chance(0.1) ? "é" : random.pick(random.chance(0.85) ? ATOMS : CLASSES));
  // grep can hang on an anchor inside a repeated group, so anchors stay outside groups.
  const piece = (depth: number) => {
    if (depth === 0 && random.chance(0.2)) return random.pick(ANCHORS);
    const body = depth < 2 && random.chance(0.2) ? spell("(") + branches(depth + 1) + spell(")") : atom();
    return body + (random.chance(0.35) ? spell(random.pick(REPEATS)) : "");
  };
  const branch = (depth: number) => random.list(random.chance(0.05) ? 0 : 1, 3, () => piece(depth)).join("");
  const branches = (depth: number) => random.list(1, 2, () => branch(depth)).join(spell("|"));
  if (random.chance(0.03)) return branches(0) + spell(random.pick(MISTAKES));
  if (random.chance(0.1)) return `${spell("(")}${atom()}${spell(random.pick([")", "+)"]))}${atom()}*\\1`;
  return branches(0);
}

describe.skipIf(!usable)("beside GNU grep (skipped without it and the locale C.UTF-8)", () => {
  test.each(Object.keys(LOCALES))("the same lines are selected in the locale %s", (locale) => {
    const random = new Random(11);
    const wide = locale !== "C";
    const line = () => random.list(0, 6, () => random.pick("aaabbAB1 _-.,*]\\éÉ")).join("");
    const input = `${random.list(80, 80, line).join("\n")}\n`;
    const cases = random.list(250 * ROUNDS, 250 * ROUNDS, () => {
      const flags = random.pick(["E", "G"]) + random.pick(["", "", "i", "w", "x"]);
      const pattern = randomPattern(random, flags.includes("G"), wide);
      return [flags.includes("w") ? nonEmpty(pattern, flags) : pattern, flags];
    });
    const answers = theirs(cases, locale, input);
    expect(cases.filter((each, i) => String(ours(...each, locale, input)) !== String(answers[i]))).toEqual([]);
    const selective = answers.filter((lines) => lines !== "error" && lines.length > 0 && lines.length < 80);
    expect(selective.length).toBeGreaterThan(cases.length / 3);
  });

  test.each([
    ["*a", "E", "a", "error"],
    ["\\{1\\}a", "G", "{1}a", "error"],
    ["a**", "G", "a", "error"],
    ["a{}", "E", "a{}", [1]],
    ["a\\>{2}", "E", "a", [1]],
    ["[:alpha:]", "E", "a", [1]],
    ["[à-ï]", "E", "é", [1]],
    ["-?", "Ew", "-é", [1]],
    ["a)b", "Ex", "a)b", [1]],
  ])("a known difference: %s with -%s", (pattern, flags, line, expected) => {
    expect(ours(pattern, flags, "C.UTF-8", `${line}\n`)).toEqual(expected);
    const [answer] = theirs([[pattern, flags]], "C.UTF-8", `${line}\n`);
    if (version.includes(" 3.8\n")) expect(answer).not.toEqual(expected);
  });
});

/** Makes each branch end in a character. */
function nonEmpty(pattern: string, flags: string) {
  const bar = flags.includes("G") ? "\\|" : "|";
  return `${pattern.replaceAll(bar, `.${bar}`)}.`;
}
