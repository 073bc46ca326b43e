// Cuts a difference down until nothing more can be taken away, and describes what is left.

import { inspect } from "node:util";
import { Locale, type Text } from "../../src/index.ts";
import { ENGINES, nameOf } from "../support/engines.ts";
import { Undecided } from "./oracles/oracle.ts";
import { Difference, type Repro, Trial } from "./trial.ts";

const PATIENCE_MS = 4000;

function replay({ patterns, setup, operation, query }: Repro): Difference | undefined {
  try {
    const trial = new Trial(patterns, [setup]);
    if (trial.compiles && operation && query) trial.run(operation, query);
  } catch (error) {
    if (error instanceof Difference && error.repro.operation === operation) return error;
    if (!(error instanceof Difference || error instanceof Undecided || error instanceof SyntaxError)) throw error;
  }
  return undefined;
}

/** Stretches to cut, the longest first. In a short sequence, that is every stretch. */
function* cuts(length: number): Generator<[from: number, to: number]> {
  for (let size = length; size > 0; size = size > 24 ? size >> 1 : size - 1) {
    for (let from = 0; from + size <= length; from += length > 150 ? size : 1) yield [from, from + size];
  }
}

function cut<T extends Text | unknown[]>(whole: T, from: number, to: number): T {
  if (typeof whole === "string") return (whole.slice(0, from) + whole.slice(to)) as T;
  return whole.filter((_, i) => i < from || i >= to) as T;
}

function* simplerSources(source: string) {
  for (const [from, to] of cuts(source.length)) yield cut(source, from, to);
  for (const { 0: group, 1: body, index } of source.matchAll(/\((?:\?<\w+>|\?<?[:=!>])?([^()]*)\)/g)) {
    yield source.slice(0, index) + body + source.slice(index + group.length);
  }
}

function* simpler(repro: Repro): Generator<Repro> {
  const { patterns, query } = repro;
  const { members } = patterns;
  const withMembers = (others) => ({ ...repro, patterns: { ...patterns, members: others } });
  if (repro.setup !== ENGINES.default) yield { ...repro, setup: ENGINES.default };
  if (query?.at) yield { ...repro, query: { ...query, at: undefined } };
  for (const [from, to] of query ? cuts(query.text.length) : []) {
    const start = query.at?.start ?? 0;
    const at = query.at && { ...query.at, start: start < from ? start : Math.max(from, start - to + from) };
    if (typeof query.text === "string" && !cut(query.text, from, to).isWellFormed() && query.text.isWellFormed())
      continue;
    yield { ...repro, query: { ...query, at, text: cut(query.text, from, to) } };
  }
  for (const [from, to] of cuts(members.length))
    if (to - from < members.length) yield withMembers(cut(members, from, to));
  for (const [i, { source, options }] of members.entries()) {
    for (const each of simplerSources(source)) {
      // An older PCRE2 reads `{,1}` as plain text, and that difference would hide the one in hand.
      if (options.dialect === "perl" && each.includes("{,") && !source.includes("{,")) continue;
      if (each.isWellFormed() || !source.isWellFormed()) yield withMembers(members.with(i, { source: each, options }));
    }
    for (const name in options) {
      if (options[name] === true)
        yield withMembers(members.with(i, { source, options: { ...options, [name]: false } }));
    }
  }
}

export function shrink(difference: Difference): Difference {
  const deadline = performance.now() + PATIENCE_MS;
  let smallest = difference;
  for (let hasShrunk = true; hasShrunk; ) {
    hasShrunk = false;
    for (const repro of simpler(smallest.repro)) {
      if (performance.now() > deadline) return smallest;
      const smaller = replay(repro);
      if (smaller === undefined) continue;
      [smallest, hasShrunk] = [smaller, true];
      break;
    }
  }
  return smallest;
}

const show = (value: unknown) =>
  value instanceof Error
    ? `${value.stack?.split("\n").slice(0, 5).join("\n    ")}`
    : inspect(value, { depth: 6, breakLength: Infinity, compact: true, maxStringLength: 400, maxArrayLength: 40 });

export function describe({ repro, expected, observed }: Difference) {
  const { patterns, setup, operation = "compiling", query } = repro;
  const members = patterns.members.map(({ source, options }) => {
    const given = Object.entries(options).filter(([, value]) => value && value !== Locale.unicode);
    return `${show(source)}, ${show(Object.fromEntries(given.map(([name, value]) => [name, value === Locale.C ? "C" : value])))}`;
  });
  const isFresh = replay(repro) !== undefined;
  return [
    `${operation} differs in the engine ${nameOf(setup)}${isFresh ? "" : ", but only after other calls"}`,
    ...members.map((member) => `  pattern   ${member}`),
    ...(query ? [`  text      ${show(query.text)}`] : []),
    ...(query ? [`  with      ${show({ flags: patterns.flags, ...query, text: query.text.length })}`] : []),
    `  expected  ${show(expected)}${patterns.reference ? ", by the slow engine" : ""}`,
    `  observed  ${show(observed)}`,
  ].join("\n");
}
