// Speeds over a peer's, in the one form that the summaries and the chart read.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./process.ts";
import { Table, times } from "./table.ts";
import { geometricMean } from "./timing.ts";

export const RESULTS_FOLDER = join(ROOT, "build", "results");

export interface Result {
  /** The kind of work, such as "Short strings". */
  kind: string;
  /** The runtime, job or dialect. */
  variant: string;
  peer: string;
  name: string;
  /** Our speed over the peer's. */
  ratio: number;
}

/** The results of one kind, variant and peer, the worst first. */
export interface Series {
  results: Result[];
  mean: number;
}

export function seriesOf(results: Result[]): Series[] {
  const groups = new Map<string, Result[]>();
  for (const result of results) {
    const key = `${result.kind}/${result.variant}/${result.peer}`;
    groups.set(key, [...(groups.get(key) ?? []), result]);
  }
  return Array.from(groups.values(), (group) => ({
    results: group.toSorted((a, b) => a.ratio - b.ratio),
    mean: geometricMean(group.map(({ ratio }) => ratio)),
  }));
}

export function printSummary(results: Result[], markdown: boolean): void {
  if (results.length === 0) return;
  const rows = seriesOf(results).map(({ results: cases, mean }) => [
    `${cases[0].kind}, ${cases[0].variant}, over ${cases[0].peer}`,
    String(cases.length),
    String(cases.filter(({ ratio }) => ratio < 1).length),
    times(mean),
    times(cases[0].ratio),
    cases[0].name,
  ]);
  const labels = rows.map(([label]) => label);
  const table = new Table(["Summary", "Cases", "Lost", "Geometric mean", "Worst", "Worst case"], labels, markdown);
  for (const row of rows) table.row(row);
}

export function readResults(benchmark: string): Result[] {
  const file = join(RESULTS_FOLDER, `${benchmark}.json`);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : [];
}

/** A run of a few cases replaces only those cases' results. */
export function saveResults(benchmark: string, results: Result[]): void {
  const all = [...readResults(benchmark), ...results];
  const latest = new Map(all.map((result) => [`${result.kind}/${result.variant}/${result.name}`, result]));
  mkdirSync(RESULTS_FOLDER, { recursive: true });
  writeFileSync(join(RESULTS_FOLDER, `${benchmark}.json`), `${JSON.stringify([...latest.values()], null, 1)}\n`);
}
