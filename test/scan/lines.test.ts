import { createReadStream, openAsBlob, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { Regex, RegexSet, scan } from "../../src/index.ts";
import { Random } from "../support/random.ts";
import { chunked, collect, expectedLines, sourceOf, texts } from "../support/scanning.ts";

const SAMPLE = new URL("../../examples/sample.log", import.meta.url);

test("gives the same lines and context however the chunks fall", async () => {
  const random = new Random(1);
  const patterns = ["a", "^b", "é$", "^$", "a.*😀", "x*"].map(
    (source) => [new Regex(source), RegExp(source, "su")] as const,
  );
  for (let round = 0; round < 1500; round++) {
    const text = random.list(0, 60, () => random.pick(["a", "b", "c", "é", "😀", "\n", "\n", "\r\n", "\r"])).join("");
    const [regex, reference] = random.pick(patterns);
    const options = {
      invert: random.chance(0.3),
      crlf: random.chance(0.7),
      before: random.pick([0, 0, 1, 2, 5, Infinity]),
      after: random.pick([0, 0, 1, 2, 5, Infinity]),
    };
    const largest = random.pick([1, 4, 16, 200]);
    const source = chunked(Buffer.from(text), () => random.below(largest + 1));
    const found = await collect(scan(regex, source, options));
    expect(found, JSON.stringify({ round, text })).toEqual(expectedLines(text, reference, options));
  }
});

describe("reads", () => {
  const text = readFileSync(SAMPLE, "utf8");
  const sources = {
    "a Blob": () => new Blob([text]),
    "a file's Blob": () => openAsBlob(SAMPLE),
    "a Response": () => new Response(text),
    "a web stream": () => new Blob([text]).stream(),
    "a Node stream of bytes": () => createReadStream(SAMPLE, { highWaterMark: 100 }),
    "a Node stream of strings": () => createReadStream(SAMPLE, { highWaterMark: 100, encoding: "utf8" }),
    "strings and bytes in turn": () =>
      Readable.from(text.split(/(?= )/).map((word, i) => (i % 2 ? word : Buffer.from(word)))),
  };
  test.each(Object.entries(sources))("%s", async (_, open) => {
    const options = { before: 1, after: 2 };
    const expected = expectedLines(text, /ERROR|Zoë/, options);
    expect(expected.length).toBeGreaterThan(10);
    expect(await collect(scan(new RegexSet(["ERROR", "Zoë"]), await open(), options))).toEqual(expected);
  });

  test("empty sources", async () => {
    for (const source of [new Blob([]), new Response(null), sourceOf(), sourceOf("", new Uint8Array(0))]) {
      expect(await collect(scan(new Regex("^"), source))).toEqual([]);
    }
  });
});

test("joins a surrogate pair that two strings share", async () => {
  expect(await texts(scan(new Regex("^a😀b$"), sourceOf("a\ud83d", "\ude00b\n")))).toEqual(["a😀b"]);
});

test("keeps count through a chunk of megabytes, and a line as long", async () => {
  const text = `${"filler\n".repeat(200_000)}${"é".repeat(1_500_000)}needle\r\nafter\n${"filler\n".repeat(99_999)}needle`;
  const options = { before: 2, after: 1 };
  for (const chunk of [text, Buffer.from(text)]) {
    const found = await collect(scan(new Regex("needle$"), sourceOf(chunk), options));
    expect(found).toEqual(expectedLines(text, /needle$/, options));
  }
});

test("two scans and a search share one Regex", async () => {
  const regex = new Regex("[0-9]");
  const first = scan(regex, sourceOf("a1\nb\n", "c2\n"));
  const second = scan(regex, sourceOf("x\ny3\nz4"));
  const seen = [];
  for await (const { text } of first) seen.push(text, regex.count("567"), (await second.next()).value.text);
  expect(seen).toEqual(["a1", 3, "y3", "c2", 3, "z4"]);
});
