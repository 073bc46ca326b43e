// Real rules, from ../shared/rules: each compiles, and gives its home engine's results, alone and in a set.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { optionsOf, type Rule, readRuleSet, ruleSetNames } from "../bench/lib/rule-sets.ts";
import { Regex, RegexSet } from "../src/index.ts";
import { oracleOf } from "./fuzz/model.ts";
import { alike } from "./fuzz/operations.ts";
import type { Spans } from "./fuzz/oracles/oracle.ts";
import { HAS_PCRE2 } from "./fuzz/oracles/pcre2.ts";
import { decided } from "./fuzz/trial.ts";

const FOLDER = fileURLToPath(new URL("../../shared/rules", import.meta.url));
const SAMPLE = Number(process.env.RULE_TEXTS ?? 150);
const HAS_GNU_GREP = spawnSync("grep", ["--version"], { encoding: "utf8" }).stdout?.includes("GNU grep");

/** For each text, a match or null, or undefined where the home engine cannot tell. */
type Answers = (Spans | null | undefined)[];

function grep(rules: Rule[], texts: string[]) {
  const flags = rules.some(({ ignoreCase }) => ignoreCase) ? "-Eanboi" : "-Eanbo";
  const options = { input: `${texts.join("\n")}\n`, encoding: "utf8", env: { ...process.env, LC_ALL: "C" } } as const;
  const { stdout, status } = spawnSync("grep", [flags, ...rules.flatMap(({ pattern }) => ["-e", pattern])], options);
  expect([0, 1]).toContain(status);
  return stdout;
}

/** grep tells where the first match of each line is, but nothing of groups. One run clears many rules at once. */
function byGrep(rules: Rule[], texts: string[]): Answers[] {
  const stdout = rules.length > 32 ? undefined : grep(rules, texts);
  if (stdout === "") return rules.map(() => texts.map(() => null));
  const half = rules.length >> 1;
  if (half > 0) return [...byGrep(rules.slice(0, half), texts), ...byGrep(rules.slice(half), texts)];
  const answers: Answers = texts.map(() => null);
  for (const [, number, offset, match] of stdout.matchAll(/^(\d+):(\d+):(.*)$/gm)) {
    const line = Number(number) - 1;
    const start = Number(offset) - texts.slice(0, line).reduce((sum, text) => sum + text.length + 1, 0);
    answers[line] ??= [[start, start + match.length]];
  }
  return [answers];
}

function byOracle(rule: Rule, texts: string[]): Answers {
  // Oniguruma, grok's home, lets groups share a name, and reads x?* as (?:x?)*. PCRE2 must be told.
  const respelled = () => `(?J)${rule.pattern.replace(/\(\?<(?![=!])[^>]+>/g, "(").replace(/(?<!\\)\?\*/g, "*")}`;
  const oracle =
    decided(() => oracleOf({ source: rule.pattern, options: optionsOf(rule) }), null) ??
    oracleOf({ source: respelled(), options: optionsOf(rule) });
  if (oracle === null) throw new Error(`the home engine refuses ${rule.pattern}`);
  return texts.map((text) => decided(() => oracle(text)({}), undefined));
}

function agrees(match, expected: Spans | null, { flavour }: Rule) {
  const spans = match?.indices.map((span) => span ?? null) ?? null;
  return alike(flavour === "ere" ? (spans?.slice(0, 1) ?? null) : spans, expected);
}

describe.runIf(existsSync(FOLDER))("real rule sets", () => {
  test.for(existsSync(FOLDER) ? ruleSetNames(FOLDER) : [])("%s", (name, { skip }) => {
    const { rules, texts: all } = readRuleSet(FOLDER, name);
    const regexes = rules.map((rule) => new Regex(rule.pattern, { ...optionsOf(rule), indices: true }));
    const set = new RegexSet(regexes);
    skip(rules.some(({ flavour }) => (flavour === "ere" ? !HAS_GNU_GREP : flavour !== "js" && !HAS_PCRE2)));

    const texts = all.filter((_, i) => i % Math.ceil(all.length / SAMPLE) === 0);
    // Real logs hold no secrets, so a few made-up ones join them.
    if (name === "gitleaks")
      texts.push(`key: "AKIA${"Q7".repeat(8)}"`, `api_token = '${"x1Yz".repeat(8)}';`, `ghp_${"a1B".repeat(12)}`);
    const answers = rules[0].flavour === "ere" ? byGrep(rules, texts) : rules.map((rule) => byOracle(rule, texts));
    let matchCount = 0;
    for (const [t, text] of texts.entries()) {
      const known = [...rules.keys()].filter((r) => answers[r][t] !== undefined);
      const wrong = known.filter((r) => !agrees(regexes[r].exec(text), answers[r][t], rules[r]));
      expect(
        wrong.map((r) => rules[r].pattern),
        text,
      ).toEqual([]);
      const matching = known.filter((r) => answers[r][t] !== null);
      matchCount += matching.length;
      expect(
        set.matches(text).filter((r) => answers[r][t] !== undefined),
        text,
      ).toEqual(matching);
      if (known.length < rules.length) continue;
      const first = set.exec(text);
      expect(first?.pattern, text).toBe(matching[0]);
      if (first) expect(agrees(first, answers[first.pattern][t], rules[first.pattern]), text).toBe(true);
    }
    expect(matchCount).toBeGreaterThan(0);
  });

  test("the two rules on which RegExp does not finish", () => {
    const [dotted, path] = JSON.parse(readFileSync(`${FOLDER}/schemastore-slow.json`, "utf8")).map(
      (rule) => new Regex(rule.pattern, optionsOf(rule)),
    );
    for (const text of readRuleSet(FOLDER, "schemastore").texts) {
      // The same languages, spelled without ambiguity.
      expect(dotted.test(text), text).toBe(/^(?:[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)?$/.test(text));
      expect(path.test(text), text).toBe(/[^/]/.test(text) && !text.includes("//") && !text.includes("\0"));
    }
  });
});
