// The public suites, read in place from ../shared. Every case runs in every engine, as a string and as bytes.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fnmatch, Regex, RegexError, sedTemplate } from "../src/index.ts";
import { compileWith, ENGINES } from "./support/engines.ts";

const shared = new URL("../../shared/", import.meta.url);
const present = existsSync(new URL("conformance", shared));
if (!present && process.env.npm_lifecycle_event === "conformance") throw new Error("../shared/conformance is missing");

const KINDS = { string: (text) => text, bytes: (text) => new TextEncoder().encode(text) };
const decode = (text) => (typeof text === "string" ? text : new TextDecoder().decode(text));

function readCases(path) {
  return readFileSync(new URL(path, shared), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

function runGlob({ pattern, input, options }, encode) {
  try {
    return { matches: fnmatch(pattern, encode(input), options) };
  } catch (error) {
    if (error instanceof RegexError) return { matches: false };
    throw error;
  }
}

function runRegex(row, encode, setup) {
  const { start = 0, end, ...at } = row.at ?? {};
  const text = encode([...row.input].slice(start, end).join(""));
  const options = { syntax: row.syntax, dialect: row.dialect, indices: true, ...row.options };
  let regex: Regex;
  try {
    regex = compileWith(setup, options, (all) => new Regex(row.pattern, all));
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    return { error: row.error === true || error.code };
  }
  if ("compiles" in row) return { compiles: true };
  if ("matches" in row) return { matches: regex.test(text, at) };
  const inChars = (offset) => start + [...decode(text.slice(0, offset))].length;
  const spans = regex.exec(text, at)?.indices?.slice(0, row.spans?.length);
  expect(regex.test(text, at)).toBe(spans !== undefined);
  return { spans: spans?.map((span) => span?.map(inChars) ?? null) ?? null };
}

describe.skipIf(!present)("conformance cases in ../shared", () => {
  const files = present ? readdirSync(new URL("conformance", shared)).filter((name) => name.endsWith(".jsonl")) : [];
  test.each(files)("%s", (file) => {
    const rows = readCases(`conformance/${file}`);
    const failures = [];
    for (const row of rows) {
      const key = ["spans", "matches", "error", "compiles"].find((name) => name in row);
      for (const [kind, encode] of Object.entries(KINDS)) {
        for (const [engine, setup] of Object.entries(row.syntax === "glob" ? { default: null } : ENGINES)) {
          const got = row.syntax === "glob" ? runGlob(row, encode) : runRegex(row, encode, setup);
          if (JSON.stringify(got) !== JSON.stringify({ [key]: row[key] })) failures.push({ ...row, kind, engine, got });
        }
      }
    }
    expect(rows.length).toBeGreaterThan(0);
    expect(failures.slice(0, 10)).toEqual([]);
  });

  test.each(present ? readCases("reports.jsonl") : [])("report: $kind", (row) => {
    const { replacement, ...options } = row.options;
    const regex = () => new Regex(row.pattern, { syntax: row.syntax, dialect: row.dialect, indices: true, ...options });
    const operations = {
      exec: () => [...regex().exec(row.input).indices],
      findAll: () => Array.from(regex().findAll(row.input), ({ start, end }) => [start, end]),
      replaceAll: () => regex().replaceAll(row.input, sedTemplate(replacement)),
      split: () => regex().split(row.input),
      grep: () => Array.from(regex().lines(row.input), ({ text }) => text),
      fnmatch: () => fnmatch(row.pattern, row.input, options),
    };
    expect(operations[row.op]()).toEqual(row.expected);
  });
});
