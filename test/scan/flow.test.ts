// Back-pressure, progress and cancellation.

import { getEventListeners } from "node:events";
import { PassThrough } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Regex, scan } from "../../src/index.ts";
import { chunked, collect, outcome, sourceOf } from "../support/scanning.ts";

const HIT = new Regex("hit");

/** A stream that repeats `text` for ever or, without one, never answers. */
function endless(text?: string) {
  const seen = { pulls: 0, cancels: [] as unknown[] };
  const stream = new ReadableStream(
    {
      pull(controller) {
        seen.pulls++;
        if (text !== undefined) controller.enqueue(Buffer.from(text));
      },
      cancel: (reason) => void seen.cancels.push(reason),
    },
    { highWaterMark: 0 },
  );
  return { stream, seen };
}

test("reads only as lines are asked for", async () => {
  const { stream, seen } = endless("hit\nhit\n");
  const lines = scan(HIT, stream);
  const pulls = [];
  for (let i = 0; i < 5; i++) {
    await setImmediate();
    pulls.push(seen.pulls);
    await lines.next();
  }
  expect(pulls).toEqual([0, 1, 1, 2, 2]);
});

test("does not search the whole of a large chunk for its first line", async () => {
  let read = 0;
  const lines = scan(HIT, sourceOf(Buffer.alloc(8e6, "hit\n")), { onProgress: (bytes) => (read = bytes) });
  await lines.next();
  expect(read).toBeLessThan(1e6);
});

test("gives each line of a live stream as it ends", async () => {
  const stream = new PassThrough();
  const lines = scan(HIT, stream);
  for (const number of [1, 2]) {
    stream.write("hit\n");
    expect((await lines.next()).value).toEqual({ number, text: "hit", context: false });
  }
});

test("answers overlapping calls to next in order", async () => {
  const lines = scan(HIT, sourceOf("hit\nhit\n", "miss\n", "hit"));
  const results = await Promise.all([lines.next(), lines.next(), lines.next(), lines.next()]);
  expect(results.map(({ value }) => value?.number)).toEqual([1, 2, 4, undefined]);
});

test("reports progress in bytes of the source, before unpacking", async () => {
  const packed = gzipSync("miss\n".repeat(1000));
  const progress: number[] = [];
  const source = chunked(packed, () => 20);
  await collect(scan(HIT, source, { onProgress: (bytes) => progress.push(bytes) }));
  expect(progress).toEqual([20, 40, packed.length]);
});

test("leaving the loop closes every kind of source", async () => {
  const web = endless("hit\n");
  const node = new PassThrough();
  node.write("hit\n");
  const generator = sourceOf("hit\n", "hit\n");
  for (const source of [web.stream, node, generator]) for await (const _ of scan(HIT, source)) break;
  expect(web.seen.cancels).toHaveLength(1);
  expect(node.destroyed).toBe(true);
  expect((await generator.next()).done).toBe(true);
});

test("a signal that is already aborted reads nothing", async () => {
  const { stream, seen } = endless("hit\n");
  const { error } = await outcome(scan(HIT, stream, { signal: AbortSignal.abort("enough") }));
  expect({ error, ...seen }).toEqual({ error: "enough", pulls: 0, cancels: ["enough"] });
});

test("no line comes after an abort, even one already found", async () => {
  const controller = new AbortController();
  const lines = scan(HIT, sourceOf("hit\nhit\n"), { signal: controller.signal });
  await lines.next();
  controller.abort();
  await expect(lines.next()).rejects.toMatchObject({ name: "AbortError" });
  expect((await lines.next()).done).toBe(true);
});

async function* stuck() {
  yield await new Promise<string>(() => {});
}

test.each([
  ["a silent web stream", () => endless().stream],
  ["a silent Node stream", () => new PassThrough()],
  ["a generator that is stuck", stuck],
  ["a stream that is always ready and never matches", () => endless("miss\n").stream],
  ["a stream of empty chunks", () => endless("").stream],
])("a timer can abort %s", async (_, open) => {
  const controller = new AbortController();
  setTimeout(() => controller.abort("enough"));
  expect((await outcome(scan(HIT, open(), { signal: controller.signal }))).error).toBe("enough");
});

test("a finished scan leaves no listener on its signal", async () => {
  const { signal } = new AbortController();
  await collect(scan(HIT, sourceOf("hit\n"), { signal }));
  expect(getEventListeners(signal, "abort")).toEqual([]);
});
