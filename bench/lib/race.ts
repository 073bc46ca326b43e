// The one way of timing. Each entrant runs a case in a new process. They take turns, so that a busy moment falls on all
// alike, and each keeps its best time. A time counts only with the right answer.
import { isDeepStrictEqual } from "node:util";
import { isPeer } from "../engines/index.ts";
import { ROOT, TimedOut } from "./process.ts";
import { printSummary, type Result, saveResults } from "./results.ts";
import type { Settings } from "./suite.ts";
import { duration, Table, times } from "./table.ts";

export interface Timing {
  ms: number;
  /** What the entrants must agree on, unless the job checks its own result. */
  answer?: unknown;
  /** Goes in the column that the race calls `notes`. */
  note?: string;
}

/** The cases that share a process. */
export interface Heat<E extends string> {
  names: string[];
  /** `root` is the package to import. Gives each case's timing, or why there is none. */
  run(engine: E, root: string): Promise<(Timing | string)[]>;
}

export interface Race<E extends string> extends Pick<Result, "kind" | "variant"> {
  heats: Heat<E>[];
  /** Those of the suite's engines that can do this work; by default all. */
  engines?: E[];
  notes?: string;
}

interface Entrant<E extends string = string> {
  title: string;
  engine: E;
  root: string;
  role: "ours" | "older" | "peer";
}

/** Our speed over the fastest of `others`. */
interface Comparison {
  ours: Entrant;
  others: Entrant[];
  title: string;
  /** Whether it is the hardest test against the peers, which the chart shows. */
  isHeadline?: boolean;
}

type Outcomes = Map<Entrant, Timing | "capped" | "failed">;

export function alone<E extends string>(
  name: string,
  run: (engine: E, root: string) => Timing | Promise<Timing>,
): Heat<E> {
  return { names: [name], run: async (engine, root) => [await run(engine, root)] };
}

function entrantsOf<E extends string>(engines: E[], { against }: Settings): Entrant<E>[] {
  return engines.flatMap((engine): Entrant<E>[] => {
    if (isPeer(engine)) return [{ title: engine, engine, root: ROOT, role: "peer" }];
    const ours: Entrant<E> = { title: engine, engine, root: ROOT, role: "ours" };
    if (against === undefined) return [ours];
    const title = engine === "leftmost" ? against.title : `${engine} in ${against.title}`;
    return [ours, { title, engine, root: against.root, role: "older" }];
  });
}

function comparisonsAmong(entrants: Entrant[]): Comparison[] {
  const peers = entrants.filter(({ role }) => role === "peer");
  return entrants.flatMap((ours) => {
    if (ours.role !== "ours") return [];
    const older = entrants.filter(({ role, engine }) => role === "older" && engine === ours.engine);
    const each = [...older, ...peers].map((other): Comparison => {
      return { ours, others: [other], title: other.title, isHeadline: peers.length === 1 && other === peers[0] };
    });
    return peers.length > 1 ? [...each, { ours, others: peers, title: "the fastest peer", isHeadline: true }] : each;
  });
}

function complain({ title, role }: Entrant, name: string, why: string): void {
  console.error(`${title} failed on ${name}: ${why.slice(0, 300)}`);
  if (role === "ours") process.exitCode = 1;
}

/** For each of the heat's cases. */
async function runHeat<E extends string>(heat: Heat<E>, entrants: Entrant<E>[], rounds: number): Promise<Outcomes[]> {
  const cases = heat.names.map((): Outcomes => new Map());
  for (let round = 0; round < rounds; round++) {
    // Whoever goes second finds the machine's caches warm.
    for (const entrant of round % 2 === 0 ? entrants : entrants.toReversed()) {
      if (cases.every((outcomes) => typeof outcomes.get(entrant) === "string")) continue;
      const timings = await heat.run(entrant.engine, entrant.root).catch((error: Error) => cases.map(() => error));
      for (const [i, timing] of timings.entries()) {
        const best = cases[i].get(entrant);
        if (typeof best === "string") continue;
        if (typeof timing === "string" || timing instanceof Error) {
          const isCapped = timing instanceof TimedOut;
          cases[i].set(entrant, isCapped ? "capped" : "failed");
          if (!isCapped || entrant.role === "ours") complain(entrant, heat.names[i], String(timing));
        } else if (best === undefined || timing.ms < best.ms) cases[i].set(entrant, timing);
      }
    }
  }
  return cases;
}

function timingOf(entrant: Entrant, outcomes: Outcomes): Timing | undefined {
  const outcome = outcomes.get(entrant);
  return typeof outcome === "string" ? undefined : outcome;
}

/** The right answer is the first peer's, or without one the older build's. */
function dropWrong(name: string, entrants: Entrant[], outcomes: Outcomes): void {
  const finished = entrants.filter((entrant) => timingOf(entrant, outcomes));
  const judge = finished.find(({ role }) => role === "peer") ?? finished.find(({ role }) => role === "older");
  if (judge === undefined) return;
  for (const entrant of finished) {
    if (isDeepStrictEqual(timingOf(entrant, outcomes)?.answer, timingOf(judge, outcomes)?.answer)) continue;
    complain(entrant, name, `its answer differs from that of ${judge.title}`);
    outcomes.set(entrant, "failed");
  }
}

function ratioOf({ ours, others }: Comparison, outcomes: Outcomes): number | undefined {
  const fastest = Math.min(...others.map((other) => timingOf(other, outcomes)?.ms ?? Infinity));
  const ratio = fastest / Number(timingOf(ours, outcomes)?.ms);
  return Number.isFinite(ratio) ? ratio : undefined;
}

/** Prints a row for each case as it ends. Returns every ratio, and apart those for the chart. */
async function runRace<E extends string>(race: Race<E>, settings: Settings<E>): Promise<[Result[], Result[]]> {
  const { kind, variant, heats, notes, engines = settings.engines } = race;
  const entrants = entrantsOf(
    settings.engines.filter((engine) => engines.includes(engine)),
    settings,
  );
  const [all, charted]: Result[][] = [[], []];
  const names = heats.flatMap((heat) => heat.names);
  if (names.length === 0 || entrants.length === 0) return [all, charted];
  const comparisons = comparisonsAmong(entrants);
  const shown = comparisons.filter(({ isHeadline, others }) => isHeadline || others[0].role === "older");
  const noted = notes === undefined ? [] : entrants.filter(({ role }) => role !== "peer");
  const header = [
    `${kind}, ${variant}`,
    ...entrants.map(({ title }) => title),
    ...shown.map(({ ours, title }) => `${ours.title} over ${title}`),
    ...noted.map(({ title }) => (noted.length > 1 ? `${notes} (${title})` : String(notes))),
  ];
  const table = new Table(header, names, settings.markdown);
  for (const heat of heats.filter(({ names }) => names.length > 0)) {
    for (const [i, outcomes] of (await runHeat(heat, entrants, settings.rounds)).entries()) {
      const name = heat.names[i];
      dropWrong(name, entrants, outcomes);
      table.row([
        name,
        ...entrants.map((entrant) => duration(timingOf(entrant, outcomes)?.ms) || String(outcomes.get(entrant))),
        ...shown.map((comparison) => times(ratioOf(comparison, outcomes))),
        ...noted.map((entrant) => timingOf(entrant, outcomes)?.note ?? ""),
      ]);
      for (const comparison of comparisons) {
        const ratio = ratioOf(comparison, outcomes);
        if (ratio === undefined) continue;
        const { ours, title: peer, isHeadline } = comparison;
        const isMain = ours.engine === "leftmost";
        const result = { kind: isMain ? kind : `${kind}, in ${ours.engine}`, variant, peer, name, ratio };
        all.push(result);
        if (isHeadline && isMain) charted.push(result);
      }
    }
  }
  return [all, charted];
}

/** Runs the races, and sums them up. --json keeps their ratios under the name of the `suite`. */
export async function runRaces<E extends string>(
  suite: string,
  races: Race<E>[],
  settings: Settings<E>,
): Promise<void> {
  const results: [Result[], Result[]][] = [];
  for (const race of races) results.push(await runRace(race, settings));
  printSummary(
    results.flatMap(([all]) => all),
    settings.markdown,
  );
  const charted = results.flatMap(([, some]) => some);
  if (settings.json) saveResults(suite, charted);
}
