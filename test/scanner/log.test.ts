import { Regex } from "leftmost";
import { describe, expect, test } from "vitest";
import { listMembers } from "../../scanner/worker/archives/members.ts";
import { Log } from "../../scanner/worker/log.ts";
import { entryStartOf } from "../../scanner/worker/time/clock.ts";

const ENTRIES = 18_000;
const entry = (i) => `2026-03-14 09:00:00 ERROR ${i}\n  at frame ${i}\n  at main`;

async function read(log, pattern, options = {}) {
  const [lines, warnings, progress] = [[], [], []];
  const onWarning = (message) => warnings.push(message);
  for await (const batch of log.batches(new Regex(pattern), { onWarning, ...options })) {
    lines.push(...batch.lines.map(({ number, text }) => `${number}:${text}`));
    progress.push(batch.bytesRead);
  }
  expect(progress.at(-1)).toBe(log.member.file.size);
  return { lines, warnings, wentBack: progress.some((bytes, i) => bytes < progress[i - 1]) };
}

async function open(...parts) {
  const { members } = await listMembers([{ file: new File(parts, "a.log"), path: "a.log" }], () => {});
  return Log.open(members[0], undefined);
}

describe.each(["\x1b[", "\x9b"])("colours opened by %j", (opening) => {
  test.each([0, 1500, ENTRIES - 1])("from entry %i on lose no line and repeat none", async (first) => {
    const plain = Array.from({ length: ENTRIES }, (_, i) => entry(i));
    const text = plain.map((each, i) => (i < first ? each : each.replace("ERROR", `${opening}31mERROR${opening}0m`)));
    for (const byEntries of [false, true]) {
      const log = await open(text.join("\n"));
      const options = { chunkSize: 4000, entryStart: byEntries ? entryStartOf(log.dating.layout) : undefined };
      const expected = plain.map((each, i) => `${3 * i + 1}:${byEntries ? each : each.split("\n")[0]}`).join();
      const once = await read(log, byEntries ? "0 ERROR [0-9]|^  at" : "0 ERROR [0-9]", options);
      expect(once.lines.join() === expected).toBe(true);
      expect(once.wentBack).toBe(first > 0);
      const again = await read(log, "0 ERROR [0-9]", options);
      expect([again.lines.join() === expected, again.wentBack]).toEqual([true, false]);
    }
  });
});

test("encodings that change deep in a file draw their warnings, at every search", async () => {
  const start = "plain words\n".repeat(100_000);
  const mixed = await open(start, Buffer.from("ERROR wide\n", "utf16le"));
  const legacy = await open(start, Buffer.from("café\n", "latin1"));
  for (let round = 0; round < 2; round++) {
    expect((await read(mixed, "ERROR")).warnings).toEqual([expect.stringContaining("mixes encodings")]);
    expect((await read(legacy, "café")).warnings).toEqual([expect.stringContaining("not valid UTF-8")]);
    expect((await read(legacy, "caf")).warnings).toEqual([]);
  }
});
