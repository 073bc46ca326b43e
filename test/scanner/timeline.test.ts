import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { Random } from "../../bench/lib/generated.ts";
import { tar, zip } from "./packing.ts";
import { open, search } from "./session.ts";

const START = Date.parse("2026-03-14T09:00:00Z");
const iso = (time) => new Date(time).toISOString();
const STAMPS = [
  (time) => iso(time),
  (time) => iso(time + 19_800_000).replace("Z", "+05:30"),
  (time) => `[${time}]`,
  (time) => iso(time - 25_200_000).replace("Z", " PDT"),
];

/** Logs in several zones and forms, with stack traces. No two entries have the same time. */
function services(logCount, entryCount) {
  const random = new Random();
  const logs = Array.from({ length: logCount }, () => []);
  const entries = Array.from({ length: entryCount }, (_, i) => {
    // Some logs are far busier than others.
    const log = i < logCount ? i : random.below(1 + random.below(logCount));
    const frames = Array.from({ length: Math.max(0, random.below(10) - 6) }, () => `  at frame ${random.below(100)}`);
    const texts = [`${STAMPS[log % STAMPS.length](START + 7 * i)} event ${random.below(100)}`, ...frames];
    return texts.map((text) => ({ name: `s${log}`, number: logs[log].push(text), text }));
  });
  return { entries, files: Object.fromEntries(logs.map((lines, i) => [`s${i}`, `${lines.join("\n")}\n`])) };
}

const asRow = ({ name, number, text }) => `${name}:${number}:${text}`;

describe.each([
  ["four files", 4, async (files) => files],
  ["a zip", 3, async (files) => ({ archive: await zip(files) })],
  ["a tar.gz of forty", 40, async (files) => ({ archive: gzipSync(await tar(files), { level: 1 }) })],
])("%s", async (_, logCount, pack) => {
  const { entries, files } = services(logCount, 70_000);
  const library = await open(await pack(files));

  test.each([
    ["", false],
    [" [0-7]?[0-9]$", false],
    ["frame 7$", false],
    [" 77$", false],
    [" [0-7]?[0-9]$", true],
  ])("merge by time for %j, with whole entries %s", async (pattern, byEntries) => {
    const joined = entries.map((lines) => ({ ...lines[0], text: lines.map(({ text }) => text).join("\n") }));
    const expected = (byEntries ? joined : entries.flat()).filter(({ text }) => new RegExp(pattern, "m").test(text));
    const { progress, notes, rows, saved } = await search(library, { pattern, entries: byEntries });
    expect([progress.count, progress.distribution.untimed, notes]).toEqual([expected.length, 0, []]);
    for (const from of [expected.length - 50, 0, Math.floor(0.9 * expected.length) - 50]) {
      expect(await rows(from, from + 50)).toEqual(expected.slice(from, from + 50).map(asRow));
    }
    expect((await saved()) === expected.map(({ name, text }) => `${name}:${text}\n`).join("")).toBe(true);
  });
});

test("file order and hidden files are followed, in what is saved too", async () => {
  const { entries, files } = services(3, 100);
  const { rows, saved } = await search(await open(files), { order: "file" }, { s1: { isHidden: true } });
  const expected = ["s0", "s2"].flatMap((log) => entries.flat().filter(({ name }) => name === log));
  expect(await rows()).toEqual(expected.map(asRow));
  expect(await saved()).toBe(expected.map(({ name, text }) => `${name}:${text}\n`).join(""));
});

test("a log whose times go back keeps its order and says so, and one with no times comes last", async () => {
  const lines = (...minutes) => minutes.map((minute) => `${iso(START + 60_000 * minute)} m${minute}\n`).join("");
  const { rows, notes } = await search(await open({ none: "words\n", back: lines(1, 8, 2, 9), other: lines(0, 5) }));
  expect((await rows()).map((row) => row.split(" ").at(-1))).toEqual([
    "m0",
    "m1",
    "m5",
    "m8",
    "m2",
    "m9",
    "none:1:words",
  ]);
  expect(notes).toEqual([expect.stringMatching(/^back: its times go back by line 3/)]);
});

test("a file's zone and the order of its dates move it along the timeline", async () => {
  const library = await open({ local: "03/04/2026 09:00:00 up\n", fixed: "2026-03-04T12:00:00+01:00 up\n" });
  const firstUnder = async (local) => (await (await search(library, {}, { local })).rows())[0].split(":")[0];
  expect(library.contents.zone).toBe("UTC+01:00");
  expect(await firstUnder({})).toBe("local");
  expect(await firstUnder({ zone: "America/New_York" })).toBe("fixed");
  expect(await firstUnder({ order: "dmy" })).toBe("fixed");
});

test("a date deep in a packed file settles day and month", async () => {
  const text = ["03/04/2026", "13/04/2026"].map((date) => `${date} 09:00:00 up\n`.repeat(20_000)).join("");
  expect((await open({ "a.gz": gzipSync(text) })).contents.logs[0].orders).toEqual(["dmy"]);
});

test("a log with no year takes that of the logs beside it", async () => {
  const library = await open({ syslog: "Mar 14 09:00:01 b\n", app: "2019-03-14 09:00:00 a\n2019-03-14 09:00:02 c\n" });
  expect((await (await search(library)).rows()).map((row) => row.at(-1))).toEqual(["a", "b", "c"]);
});
