// Shows that each engine takes the routes that it forces, and none that it forbids. A forced route can fall back
// on a pattern that it does not suit, and agreement would prove nothing if it always did.

import { Path, pathsTaken } from "../../src/engine/paths.ts";
import { engine } from "../../src/engine/wasm/instance.ts";
import { views } from "../../src/engine/wasm/views.ts";
import type { Setup } from "../support/engines.ts";

/** For each engine: how many operations it ran, and how many of those took each route. */
const tallies = new Map<Setup, { operations: number; took: number[] }>();

export function routeCounts() {
  engine();
  return pathsTaken(views.words);
}

/** Counts the routes taken since `before`. Returns the name of one that `setup` forbids, if one was taken. */
export function recordRoutes(setup: Setup, before: number[]) {
  if (setup.takes === undefined) return undefined;
  const after = routeCounts();
  const tally = tallies.get(setup) ?? { operations: 0, took: after.map(() => 0) };
  if (tally.operations++ === 0) tallies.set(setup, tally);
  for (let path = 0; path < after.length; path++) if (after[path] !== before[path]) tally.took[path]++;
  const forbidden = setup.avoids?.find((path) => after[path] !== before[path]);
  return forbidden === undefined ? undefined : Path[forbidden];
}

/** The routes that engines force and did not take. */
export function missedRoutes(nameOf: (setup: Setup) => string) {
  return [...tallies].flatMap(([setup, { took }]) => {
    const missed = (setup.takes ?? []).filter((path) => took[path] === 0);
    return missed.map((path) => `${nameOf(setup)} never took the route ${Path[path]}`);
  });
}

export function describeRoutes(nameOf: (setup: Setup) => string) {
  return Array.from(tallies, ([setup, { operations, took }]) => {
    const counts = took.flatMap((count, path) => (count > 0 ? `${Path[path]} ${count}` : []));
    return `${nameOf(setup)}, of ${operations} operations: ${counts.join(", ")}`;
  });
}
