// Sources as real programs hand them over, and what is left of them afterwards.

import { once } from "node:events";
import { appendFileSync, createReadStream, openAsBlob } from "node:fs";
import { open } from "node:fs/promises";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Regex, scan } from "../../src/index.ts";
import { folderOf } from "../support/command.ts";
import { collect, outcome, texts } from "../support/scanning.ts";

const HIT = new Regex("hit", { limits: { lineLength: 100 } });
const folder = folderOf({ log: "hit 1\nmiss\nhit 2\n", growing: "hit\n" });

/** Each leaves a scan before its source has ended. `body` is what the source holds. */
const ENDINGS = {
  break: {
    body: "hit\nmiss\n",
    async run(source) {
      for await (const { text } of scan(HIT, source)) return text;
    },
    result: "hit",
  },
  "a LimitError": {
    body: "x".repeat(2000),
    run: async (source) => (await outcome(scan(HIT, source))).error.name,
    result: "LimitError",
  },
  "an abort during a read": {
    body: "miss\n",
    run: async (source) => (await outcome(scan(HIT, source, { signal: AbortSignal.timeout(50) }))).error.name,
    result: "TimeoutError",
  },
  "an abort before the first read": {
    body: "hit\n",
    run: async (source) => (await outcome(scan(HIT, source, { signal: AbortSignal.abort() }))).error.name,
    result: "AbortError",
  },
};

describe.each(Object.entries(ENDINGS))("after %s", (_, { body, run, result }) => {
  test("a node:http server can still answer", async () => {
    const server = createServer(async (incoming, response) => response.end(await run(incoming)));
    onTestFinished(() => server.close().closeAllConnections());
    await once(server.listen(0, "127.0.0.1"), "listening");
    const upload = request({ host: "127.0.0.1", port: server.address().port, method: "POST", agent: false });
    upload.write(body);
    const [response] = await once(upload, "response");
    expect(await text(response)).toBe(result);
    upload.destroy();
  });

  test("a clone of a Response settles, and leaves the original readable", async () => {
    const response = new Response(new ReadableStream({ start: (source) => source.enqueue(Buffer.from(body)) }));
    const clone = response.clone();
    expect(await run(clone)).toBe(result);
    expect(clone.body.locked).toBe(false);
    expect(Buffer.from((await response.body.getReader().read()).value).toString()).toBe(body);
  });
});

test("a missing file with an aborted signal throws only the abort", async () => {
  const stream = createReadStream(join(folder, "missing"));
  const closed = new Promise((resolve) => stream.on("close", resolve));
  expect((await outcome(scan(HIT, stream, { signal: AbortSignal.abort("enough") }))).error).toBe("enough");
  await closed;
});

test("a stream is unlocked once it ends or fails", async () => {
  const failing = new ReadableStream({ pull: (source) => source.error("broken") });
  for (const stream of [new Blob(["hit\n"]).stream(), failing]) {
    await outcome(scan(HIT, stream));
    expect(stream.locked).toBe(false);
  }
});

test("reads a Request, with or without a body", async () => {
  const posted = new Request("http://localhost/", { method: "POST", body: "miss\nhit\n" });
  expect(await texts(scan(HIT, posted))).toEqual(["hit"]);
  expect(String((await outcome(scan(HIT, posted))).error)).toContain("a Request whose body has already been read");
  expect(await texts(scan(HIT, new Request("http://localhost/")))).toEqual([]);
});

test("reads the ArrayBuffers of a FileHandle", async () => {
  const handle = await open(join(folder, "log"));
  expect(await texts(scan(HIT, handle.readableWebStream()))).toEqual(["hit 1", "hit 2"]);
  await handle.close();
});

test("a FileHandle's stream of bytes may be left early", async () => {
  const handle = await open(join(folder, "log"));
  const lines = scan(HIT, handle.readableWebStream({ type: "bytes" }));
  expect((await lines.next()).value.text).toBe("hit 1");
  await lines.return();
  await handle.close();
});

test("says that the file behind a Blob has changed", async () => {
  const blob = await openAsBlob(join(folder, "growing"));
  appendFileSync(join(folder, "growing"), "hit again\n");
  expect(String((await outcome(scan(HIT, blob))).error)).toContain("the file has changed");
});

test("does not trust a Blob's size", async () => {
  const blob = Object.defineProperty(new Blob(["miss\n".repeat(400_000)]), "size", { value: 1 });
  const progress = [];
  await collect(scan(HIT, blob, { onProgress: (bytes) => progress.push(bytes) }));
  expect(progress.at(-1)).toBe(2_000_000);
  expect(progress.length).toBeLessThan(20);
});

test("in a browser that cannot read into one buffer, reads a Blob by slices as lines are asked for", async () => {
  vi.stubGlobal("FileList", class {});
  const streams = vi.spyOn(Blob.prototype, "stream").mockImplementation(() => new ReadableStream());
  onTestFinished(() => {
    vi.unstubAllGlobals();
    streams.mockRestore();
  });
  const blob = new Blob([`hit 1\n${"miss\n".repeat(400_000)}hit 2`]);
  const slices = vi.spyOn(blob, "slice");
  const lines = scan(HIT, blob);
  await lines.next();
  expect(slices).toHaveBeenCalledTimes(2);
  expect(await collect(lines)).toEqual([{ number: 400_002, text: "hit 2", context: false }]);
});
