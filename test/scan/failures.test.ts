import { constants, gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { LimitError, Regex, scan } from "../../src/index.ts";
import { chunked, outcome, sourceOf } from "../support/scanning.ts";

const EVERY_LINE = new Regex("^");

describe("gzip", () => {
  const lines = Array.from({ length: 30 }, (_, i) => `line ${i * i}`);
  const packed = gzipSync(`${lines.join("\n")}\n`);

  test("cut short anywhere gives the whole lines that it holds, then an error", async () => {
    for (let length = 3; length < packed.length; length++) {
      const part = packed.subarray(0, length);
      const recovered = gunzipSync(part, { finishFlush: constants.Z_SYNC_FLUSH }).toString().split("\n").slice(0, -1);
      const { texts, error } = await outcome(scan(EVERY_LINE, sourceOf(part)));
      expect(texts).toEqual(recovered);
      expect(String(error)).toContain("truncated");
    }
  });

  test.each([
    ["a second member cut short", Buffer.concat([packed, packed.subarray(0, 1)]), "truncated"],
    ["a wrong checksum", Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8, 1)]), "incorrect data check"],
    ["text after the end", Buffer.concat([packed, Buffer.from("more\n")]), "other data follows"],
  ])("with %s gives its lines, then an error", async (_, bytes, cause) => {
    const { texts, error } = await outcome(scan(EVERY_LINE, sourceOf(bytes)));
    expect(texts).toEqual(lines);
    expect(String(error)).toContain(cause);
  });
});

test.each([
  ["one\ntwo\nthr", ["one", "two"]],
  ["\xe9\ntw", ["\ufffd"]],
])("a read that fails after %j is raised after the whole lines", async (text, expected) => {
  const failure = new Error("the disk is on fire");
  async function* source() {
    yield Buffer.from(text, "latin1");
    throw failure;
  }
  const { texts, error } = await outcome(scan(EVERY_LINE, source()));
  expect(texts).toEqual(expected);
  expect(error).toBe(failure);
});

test("an error page does not pass for a log without matches", async () => {
  const { error } = await outcome(scan(EVERY_LINE, new Response("Not found", { status: 404 })));
  expect(String(error)).toContain("status 404");
});

test.each([1, 7, 1000])("a line over limits.lineLength is refused, in chunks of %i", async (size) => {
  const regex = new Regex("^", { limits: { lineLength: 10 } });
  const source = chunked(Buffer.from("a\n0123456789\n0123456789x\nb\n"), () => size);
  const { texts, error } = await outcome(scan(regex, source));
  expect(texts).toEqual(["a", "0123456789"]);
  expect(error).toBeInstanceOf(LimitError);
  expect(error).toMatchObject({ limit: "lineLength" });
});

test("an endless line is refused", async () => {
  const source = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(1000).fill(0x61)) });
  const { error } = await outcome(scan(new Regex("b", { limits: { lineLength: 100_000 } }), source));
  expect(error).toMatchObject({ limit: "lineLength" });
});

test("running out of steps is raised after the lines before it", async () => {
  const regex = new Regex("^(a*)(a*)(a*)\\1\\2\\3b$", { dialect: "gnu", limits: { backtrackSteps: 1000 } });
  const { texts, error } = await outcome(scan(regex, sourceOf(`aab\n${"a".repeat(2001)}b\n`)));
  expect(texts).toEqual(["aab"]);
  expect(error).toMatchObject({ limit: "backtrackSteps" });
});

test.each([
  ["matcher", /a/, new Blob([]), {}],
  ["source", EVERY_LINE, "text", {}],
  ["source", EVERY_LINE, new Uint8Array(1), {}],
  ["before", EVERY_LINE, new Blob([]), { before: -1 }],
  ["after", EVERY_LINE, new Blob([]), { after: "2" }],
  ["encoding", EVERY_LINE, new Blob([]), { encoding: "klingon" }],
  ["signal", EVERY_LINE, new Blob([]), { signal: new AbortController() }],
  ["onProgress", EVERY_LINE, new Blob([]), { onProgress: true }],
  ["context", EVERY_LINE, new Blob([]), { context: 2 }],
])("a bad %s is refused by name", (name, ...args) => {
  expect(() => Reflect.apply(scan, null, args)).toThrow(name);
});

test("a chunk that is not text is refused", async () => {
  const { error } = await outcome(scan(EVERY_LINE, sourceOf({ line: 1 } as never)));
  expect(String(error)).toContain("TypeError: each chunk of source");
});
