// The benchmarks' way of timing, on made-up times.
import { afterEach, expect, test, vi } from "vitest";
import { ROOT, TimedOut } from "../bench/lib/process.ts";
import { alone, runRaces } from "../bench/lib/race.ts";
import { medianMs } from "../bench/lib/timing.ts";

const against = { title: "old", root: "older" };

/** `timings` holds each entrant's, for each round. Gives the case's row, the order of the runs and the exit code. */
async function race(timings, settings = {}) {
  const printed = vi.spyOn(console, "log").mockImplementation(() => {});
  vi.spyOn(console, "error").mockImplementation(() => {});
  const order = [];
  const heat = alone("case", (engine, root) => {
    order.push(root === ROOT ? engine : "old");
    const timing = timings[order.at(-1)].shift();
    if (timing instanceof Error) throw timing;
    return timing;
  });
  const engines = Object.keys(timings).filter((name) => name !== "old");
  const races = [{ kind: "Kind", variant: "Node", heats: [heat] }];
  await runRaces("test", races, { engines, rounds: 2, markdown: true, ...settings });
  const row = printed.mock.calls.map(([line]) => line).find((line) => line?.startsWith("| case"));
  return { row, order, code: process.exitCode ?? 0 };
}

afterEach(() => {
  vi.restoreAllMocks();
  process.exitCode = undefined;
});

test("entrants take turns, and each keeps its best time", async () => {
  const timings = { leftmost: [{ ms: 3 }, { ms: 2 }], old: [{ ms: 4 }, { ms: 9 }], RegExp: [{ ms: 1 }, { ms: 5 }] };
  expect(await race(timings, { against })).toEqual({
    row: "| case | 2 ms | 4 ms | 1 ms | 2.00× | 0.50× |",
    order: ["leftmost", "old", "RegExp", "RegExp", "old", "leftmost"],
    code: 0,
  });
});

test.each(["RegExp", "old"])(
  "an answer that differs from that of %s gets no time, and fails the run",
  async (judge) => {
    const timings = { leftmost: [{ ms: 1, answer: [1] }], [judge]: [{ ms: 2, answer: [2] }] };
    const settings = { rounds: 1, against: judge === "old" ? against : undefined };
    expect(await race(timings, settings)).toMatchObject({ row: "| case | failed | 2 ms |  |", code: 1 });
  },
);

test("a peer that meets the cap runs no more, and only leftmost's doing so fails the run", async () => {
  expect(await race({ leftmost: [{ ms: 1 }, { ms: 1 }], RegExp: [new TimedOut()] })).toEqual({
    row: "| case | 1 ms | capped |  |",
    order: ["leftmost", "RegExp", "leftmost"],
    code: 0,
  });
  expect(await race({ leftmost: [new TimedOut()] })).toMatchObject({ code: 1 });
});

test("a slow first pass does not leave the later ones too short for a blurred clock", () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => {
    now += 0.0001;
    return Math.floor(now);
  });
  let passes = 0;
  const pass = () => {
    now += passes++ === 0 ? 50 : 0.1;
  };
  expect(medianMs(pass, 20)).toBeCloseTo(0.1, 1);
});
