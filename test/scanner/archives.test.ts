import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { Random } from "../../bench/lib/generated.ts";
import { memoryBytes, rangeOf } from "../../scanner/worker/archives/bytes.ts";
import { Inflated } from "../../scanner/worker/archives/inflated.ts";
import { canUnpackBrotli } from "../../scanner/worker/archives/packings.ts";
import { BINARY, tar, zip, zstd } from "./packing.ts";
import { open, search } from "./session.ts";

const LONG_PATH = `logs/${"deep/".repeat(40)}é.log`;
const FILES = {
  "logs/a.log": "one\nhit a",
  "logs/empty.log": "",
  "logs/b.log.gz": gzipSync("hit b\n"),
  "logs/c.log.zst": zstd("\n\nhit c\n"),
  [LONG_PATH]: Buffer.from("\ufeffhit d\n", "utf16le"),
};
const HITS = ["logs/a.log:2:hit a", "logs/b.log.gz:1:hit b", "logs/c.log.zst:3:hit c", `${LONG_PATH}:1:hit d`];

const random = new Random();
/** Too large to be kept in memory, and still large when it is packed. */
const LARGE = `hit first\n${Array.from({ length: 40_000 }, () => `${random.word()}\n`).join("")}hit last\n`;

async function hitsIn(files, limits?) {
  const { rows, notes, progress } = await search(await open(files, limits), { pattern: "^hit " });
  return { rows: (await rows()).sort(), notes, state: progress.state };
}

function withByteChanged(bytes, at) {
  const changed = Buffer.from(bytes);
  changed[at] ^= 1;
  return changed;
}

test.each([
  ["zip", () => zip(FILES)],
  ["zip64, stored", () => zip(FILES, { "logs/a.log": { zip64: true, level: 0 } })],
  ["tar", () => tar(FILES)],
  ["tar.gz", async () => gzipSync(await tar(FILES))],
  ["tar.zst", async () => zstd(await tar(FILES))],
])("each member of a %s is a file of its own", async (_, pack) => {
  expect(await hitsIn({ archive: await pack() })).toEqual({ rows: HITS, notes: [], state: "done" });
});

test("archives are opened inside one another, and named where there are several", async () => {
  const inner = await zip({ "a.log": LARGE });
  const files = { "x.zip": await zip({ "y.tgz": gzipSync(await tar({ "z.zip": inner })) }), "z.zip": inner };
  const paths = ["x.zip/y.tgz/z.zip/a.log", "z.zip/a.log"];
  expect((await hitsIn(files)).rows).toEqual(
    paths.flatMap((path) => [`${path}:1:hit first`, `${path}:40002:hit last`]),
  );
});

test("tar files that are joined are all read, and two members may share a path", async () => {
  const joined = Buffer.concat([await tar({ a: "hit 1" }), await tar({ a: "hit 2" })]);
  expect((await hitsIn({ joined })).rows).toEqual(["a:1:hit 1", "a:1:hit 2"]);
});

describe("a member that cannot be searched gets a note, and the others are searched", () => {
  const others = { "good.log": "hit good" };
  const GOOD = "good.log:1:hit good";

  test("encrypted or binary", async () => {
    const archive = await zip({ secret: "hit secret", image: BINARY, ...others }, { secret: { password: "x" } });
    expect(await hitsIn({ archive })).toEqual({
      rows: [GOOD],
      notes: [expect.stringMatching(/^secret: it is encrypted/), expect.stringMatching(/^image: it is binary/)],
      state: "failed",
    });
  });

  test.each([
    ["small and stored", "hit bad, and more words\n", 0],
    ["large and stored", LARGE, 0],
    ["large and deflated", LARGE, 6],
  ])("damaged, %s", async (_, bad, level) => {
    const sound = await zip({ bad, ...others }, { bad: { level } });
    const { rows, notes, state } = await hitsIn({
      archive: withByteChanged(sound, sound.indexOf("PK\x03\x04", 1) - 30),
    });
    expect([rows.at(-1), notes, state]).toEqual([
      GOOD,
      [expect.stringMatching(/^bad: .*(damaged|truncated)/)],
      "failed",
    ]);
  });

  test("cut short", async () => {
    const whole = await tar({ ...others, cut: LARGE });
    for (const archive of [whole.subarray(0, 100_000), gzipSync(whole).subarray(0, 50_000)]) {
      const { rows, notes, state } = await hitsIn({ archive });
      expect([rows, state]).toEqual([["cut:1:hit first", GOOD], "failed"]);
      expect(notes[0]).toMatch(/^archive: .*truncated/);
    }
  });
});

test("damage to an archive itself is never passed over", async () => {
  const files = { a: "hit a", b: "hit b" };
  const packed = gzipSync(await tar(files));
  for (const archive of [
    withByteChanged(await tar(files), 1024),
    withByteChanged(packed, packed.length - 6),
    (await zip(files)).subarray(0, -30),
  ]) {
    const { notes, state } = await hitsIn({ archive });
    expect([notes[0], state]).toEqual([expect.stringMatching(/^archive: .*damaged/), "failed"]);
  }
});

test.each([
  [{ files: 5 }, { files: 4 }, "more than 4 files"],
  [{ depth: 2 }, { depth: 1 }, "opened only 1 deep"],
  [{ size: 4000 }, { size: 3000 }, "unpack to more than"],
  [{ repackedSize: 10_000 }, { repackedSize: 1000 }, "only the first"],
])("the limit %j is enough, and %j is not", async (enough, short, words) => {
  const files = { archive: zstd(await tar({ a: "hit a", inner: await tar({ b: "hit b", c: "hit c" }) })) };
  expect(await hitsIn(files, enough)).toMatchObject({ rows: { length: 3 }, notes: [] });
  expect(await hitsIn(files, short)).toMatchObject({ notes: [expect.stringContaining(words)], state: "failed" });
});

test("gzip of several streams is read from any place, by readers side by side", async () => {
  const plain = Buffer.from(LARGE.repeat(20));
  const halves = [plain.subarray(0, 1e6), plain.subarray(1e6)].map((half) => gzipSync(half, { level: 1 }));
  const inflated = new Inflated(memoryBytes(Buffer.concat([...halves, Buffer.alloc(9)])), "gzip");
  for (let round = 0; round < 10; round++) {
    const ranges = Array.from({ length: 4 }, () => [random.below(plain.length), random.below(300_000)]);
    const parts = await Promise.all(ranges.map(([from, length]) => rangeOf(inflated, from, length)));
    expect(ranges.filter(([from, length], i) => !plain.subarray(from, from + length).equals(parts[i]))).toEqual([]);
  }
});

test.each(["hit a\n", LARGE])("Brotli is read or named, however short or long (%#)", async (text) => {
  const files = { "a.br": brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } }) };
  const { rows, notes } = await hitsIn({ ...files, "plain.br": "hit plain\n" });
  const isRead = canUnpackBrotli();
  expect(rows.length).toBe(1 + (isRead ? text.match(/^hit /gm).length : 0));
  expect(notes).toEqual(isRead ? [] : [expect.stringMatching(/^a\.br: it is packed with Brotli/)]);
});
