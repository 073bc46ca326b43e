// Logs as machines leave them: packed, holed, with odd line ends, or written by two programs.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { Regex, scan } from "../../src/index.ts";
import { Unzstd } from "../../src/scan/decode/zstd/unzstd.ts";
import { Random } from "../support/random.ts";
import { SAVED_AS } from "../support/saved-logs.ts";
import { chunked, collect, outcome, sourceOf, texts } from "../support/scanning.ts";

const EVERY_LINE = new Regex("^");
const SAMPLE = readFileSync(new URL("../../examples/sample.log", import.meta.url), "utf8");
const latin1 = (text: string) => Buffer.from(text, "latin1");
const linesOf = (text: string) => text.split("\n").slice(0, -1);
const read = (bytes, size, options = {}) =>
  texts(
    scan(
      EVERY_LINE,
      chunked(bytes, () => size),
      options,
    ),
  );

describe.skipIf(spawnSync("zstd", ["--version"]).error)("zstd", () => {
  const zstd = (input, ...flags) => spawnSync("zstd", ["-c", ...flags], { input, maxBuffer: 2 ** 26 }).stdout;

  test("at any level and length, with or without a size and a checksum", async () => {
    const random = new Random(4);
    const long = `${SAMPLE.repeat(12)}${"x".repeat(300_000)}\n${random.list(9000, 9000, () => random.below(1e9)).join("\n")}\n`;
    const short = Array.from({ length: 36 }, (_, length) => `${SAMPLE.slice(0, 2 * length + (length >> 4))}\n`);
    for (const text of [long, long, long, long, "", ...short]) {
      const flags = [random.pick(["-1", "-3", "-12", "--fast=5"]), ...(random.chance(0.2) ? ["--no-check"] : [])];
      if (random.chance(0.5)) flags.push(`--stream-size=${Buffer.byteLength(text)}`);
      const found = await read(zstd(text, ...flags), random.pick([3, 1000, Infinity]));
      expect(found.join("\n") === linesOf(text).join("\n"), `${text.length} ${flags}`).toBe(true);
    }
  });

  test("in several frames, with skippable ones and padding, and inside gzip", async () => {
    const skippable = latin1("\x53\x2a\x4d\x18\x03\0\0\0abc");
    const packed = Buffer.concat([skippable, zstd("one\ntw"), zstd(""), skippable, zstd("o\n"), Buffer.alloc(9)]);
    for (const bytes of [packed, gzipSync(packed)]) expect(await read(bytes, 1)).toEqual(["one", "two"]);
  });

  test("cut short anywhere, or with any byte changed, is an error or unharmed", async () => {
    const text = `${SAMPLE.slice(0, 600)}\n`;
    const packed = zstd(text);
    for (let at = 4; at < packed.length; at++) {
      expect(String((await outcome(scan(EVERY_LINE, sourceOf(packed.subarray(0, at))))).error)).toContain("truncated");
      const changed = packed.map((byte, i) => (i === at ? byte ^ 4 : byte));
      const { texts, error } = await outcome(scan(EVERY_LINE, sourceOf(changed)));
      // The flag that announces a checksum leaves it as other data.
      if (error === undefined) expect(texts).toEqual(linesOf(text));
      else expect(String(error)).toContain("the zstd data");
    }
  });

  const digest = (chunks) => {
    const hash = createHash("md5");
    for (const chunk of chunks) hash.update(chunk);
    return hash.digest("hex");
  };

  test("gives back any mixture of text, noise and repeats, as its window goes round", () => {
    const random = new Random(7);
    const noise = (kinds) => Buffer.from(random.list(1, 3000, () => random.below(1 + random.below(kinds))));
    const piece = () =>
      random.pick([
        () => noise(random.pick([2, 12, 256])),
        () => Buffer.from(SAMPLE.slice(random.below(SAMPLE.length)).slice(0, random.below(9000))),
        () => Buffer.alloc(random.below(random.pick([50, 70_000])), noise(256).subarray(0, 1 + random.below(6))),
      ])();
    for (const level of ["--fast=3", "-1", "-5", "-16"]) {
      for (const windowLog of [10, 15, 18]) {
        const text = Buffer.concat(random.list(100, 100, piece));
        const packed = zstd(text, level, `--zstd=wlog=${windowLog}`);
        expect(digest(new Unzstd().push(packed)), `${level} ${windowLog}`).toBe(digest([text]));
      }
    }
  });

  test("damage that no checksum covers is an error, or is read as the tool reads it", () => {
    const random = new Random(11);
    const accepted = [];
    const unpacked = createHash("md5");
    let refused = 0;
    for (const level of ["--fast=3", "-3", "-19"]) {
      const packed = zstd(SAMPLE.slice(0, 5000), level, "--no-check", "--zstd=wlog=10");
      for (let round = 0; round < 400; round++) {
        const changed = Buffer.from(packed);
        changed[6 + random.below(changed.length - 6)] ^= 1 << random.below(8);
        try {
          const stage = new Unzstd();
          const chunks = Array.from(stage.push(changed), (chunk) => chunk.slice());
          stage.end();
          for (const chunk of chunks) unpacked.update(chunk);
          accepted.push(changed);
        } catch (error) {
          expect(error.message).toMatch(/^the zstd data is (damaged|truncated)/);
          refused++;
        }
      }
    }
    expect(Math.min(accepted.length, refused)).toBeGreaterThan(200);
    expect(digest([zstd(Buffer.concat(accepted), "-d")])).toBe(unpacked.digest("hex"));
  });

  /** A frame with a window of 2 to the `windowLog`, of blocks as `[kind, size, body]`. */
  const frameOf = (windowLog, blocks) =>
    Buffer.concat([
      Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0, (windowLog - 10) << 3),
      ...blocks.flatMap(([kind, size, body]) => [Buffer.of((size << 3) | (kind << 1), size >> 5, size >> 13), body]),
      Buffer.of(1, 0, 0),
    ]);

  /** The bytes of the arrays that are made to unpack a frame, and the bytes that are moved within them. */
  function bytesHandled(packed) {
    let made = 0;
    const construct = (target, args) => {
      if (typeof args[0] === "number") made += args[0];
      return new target(...args);
    };
    const moves = vi.spyOn(Uint8Array.prototype, "copyWithin");
    vi.stubGlobal("Uint8Array", new Proxy(Uint8Array, { construct }));
    digest(new Unzstd().push(packed));
    vi.unstubAllGlobals();
    const { calls, contexts } = moves.mock;
    const total = calls.reduce((sum, [, from, end], i) => sum + (end ?? contexts[i].length) - from, made);
    moves.mockRestore();
    return total;
  }

  test("a long frame takes the memory of its window", () => {
    expect(bytesHandled(frameOf(20, Array(300).fill([0, 100_000, Buffer.alloc(100_000, "ab")])))).toBeLessThan(4e6);
  });

  test("a block for each line costs no more than the line", async () => {
    // Three literals and no sequences.
    const packed = frameOf(23, Array(10_000).fill([2, 5, latin1("\x18ab\n\0")]));
    expect(bytesHandled(packed)).toBeLessThan(1e6);
    expect(await read(packed, 1000)).toEqual(Array(10_000).fill("ab"));
  });

  test("a match may lie more than 64 MiB back", () => {
    const text = Buffer.concat([Buffer.from(SAMPLE), Buffer.alloc(2 ** 26 + 2 ** 25), Buffer.from(SAMPLE)]);
    const packed = zstd(text, "-1", "--long=27", "--no-check");
    expect(digest(new Unzstd().push(packed))).toBe(digest([text]));
    expect(() => digest(new Unzstd(2 ** 20).push(packed))).toThrow("needs a window of more than 1 MiB");
  });

  test("a block that would unpack to gigabytes is damaged", async () => {
    // 98,047 matches of the greatest length.
    const body = Buffer.concat([latin1("\0\xff\xff\xff\x54\0\0\x34"), Buffer.alloc(100_000, 0xff)]);
    const packed = frameOf(20, [
      [0, 8, latin1("abcdefgh")],
      [2, body.length, body],
    ]);
    await expect(read(packed, Infinity)).rejects.toThrow("a block cannot be decoded");
  });

  test("is unpacked only as far as lines are asked for", async () => {
    // A gigabyte of line feeds, in blocks of four bytes, that never ends.
    const bomb = latin1(`\x28\xb5\x2f\xfd\0\x38${"\x02\0\x10\n".repeat(8192)}`);
    const before = process.memoryUsage().arrayBuffers;
    const lines = scan(EVERY_LINE, sourceOf(bomb));
    expect((await lines.next()).value.number).toBe(1);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(50e6);
  });
});

test.each([
  ["xz", "\xfd7zXZ\0\0"],
  ["bzip2", "BZh91AY&SY"],
  ["lz4", "\x04\x22\x4d\x18"],
  ["zip", "PK\x03\x04"],
])("%s is refused by name, even inside gzip", async (format, head) => {
  for (const bytes of [latin1(`${head}\nERROR\n`), gzipSync(latin1(head))]) {
    await expect(read(bytes, 1)).rejects.toThrow(`packed with ${format}`);
  }
});

test("Brotli is refused by the name of its file, unless the file holds something else", async () => {
  const lines = (bytes) => texts(scan(EVERY_LINE, Object.assign(new Blob([bytes]), { name: "access.log.BR" })));
  for (const text of ["hello\n", SAMPLE]) {
    await expect(lines(brotliCompressSync(text))).rejects.toThrow("packed with brotli");
  }
  for (const bytes of [gzipSync("café\n"), ...Object.values(SAVED_AS).map((save) => save("café\n"))]) {
    expect(await lines(bytes)).toEqual(["café"]);
  }
});

test("text that begins as a signature does is text", async () => {
  for (const line of ["BZh9 is a level", "PK", "(", "7z", "Rar!"]) expect(await read(latin1(line), 1)).toEqual([line]);
});

test("a log that was packed again is unpacked again, but not without end", async () => {
  const packed = (times) => (times === 0 ? "a\n" : gzipSync(packed(times - 1)));
  expect(await read(packed(2), 1)).toEqual(["a"]);
  await expect(read(packed(5), 1)).rejects.toThrow("more than 4 times");
});

test("a line that is too long takes little more memory than the limit", async () => {
  const lineLength = 24e6;
  const before = process.memoryUsage().arrayBuffers;
  let most = 0;
  const chunk = Buffer.alloc(1e6, "a");
  const source = new ReadableStream({ pull: (controller) => controller.enqueue(chunk) });
  const onProgress = () => (most = Math.max(most, process.memoryUsage().arrayBuffers - before));
  const { error } = await outcome(scan(new Regex("b", { limits: { lineLength } }), source, { onProgress }));
  expect(error).toMatchObject({ limit: "lineLength" });
  expect(most).toBeLessThan(1.2 * lineLength);
});

describe.each([1, 1000, Infinity])("in chunks of %d", (size) => {
  test("CR alone ends lines where the start has no LF", async () => {
    expect(await read(latin1("INFO a\rERROR b\r\r"), size)).toEqual(["INFO a", "ERROR b", ""]);
    expect(await read(SAVED_AS["UTF-16BE with a mark"]("a\rb"), size)).toEqual(["a", "b"]);
    expect(await read(latin1("a\rb\r"), size, { crlf: false })).toEqual(["a\rb\r"]);
    expect(await read(latin1("a\rb\nc\r"), size)).toEqual(["a\rb", "c\r"]);
  });

  test("the first 64 KiB decide that", async () => {
    const text = (length) => latin1(`a\r${"x".repeat(length - 2)}\nb\r\nc\rd`);
    const firsts = async (bytes) => (await read(bytes, size)).map((line) => line[0]).join("");
    expect(await firsts(text(65535))).toBe("abc");
    expect(await firsts(text(65536))).toBe("axbcd");
  });

  test("holes are dropped, and shorter runs of NULs kept", async () => {
    const [hole, run] = ["\0".repeat(101), "\0".repeat(40)];
    const source = chunked(latin1(`${hole}a\n${hole}${hole}b${hole}c\n${run}d\n${hole}`), () => size);
    const regex = new Regex("^", { limits: { lineLength: 100 } });
    expect(await texts(scan(regex, source))).toEqual(["a", "b\0c", `${run}d`]);
  });

  const warnings = async (bytes) => {
    const messages = [];
    await read(bytes, size, { onWarning: (message) => messages.push(message) });
    return messages;
  };

  test.each(["UTF-16LE", "UTF-16BE", "UTF-16LE with a mark and CRLF", "UTF-16BE with a mark"])(
    "%s before or after 8-bit text draws a warning",
    async (name) => {
      for (const narrow of ["ERROR b\n", "ERROR\r\n", "Ошибка чтения\n", `${SAMPLE.slice(0, 900)}\n`]) {
        for (const wide of ["ERROR c\n", "12:00 Ошибка чтения\n", `${SAMPLE.slice(0, 900)}\n`]) {
          const parts = [SAVED_AS[name](wide), Buffer.from(narrow)];
          expect(await warnings(Buffer.concat(parts)), wide + narrow).toEqual([expect.stringContaining("holds 8-bit")]);
          const reversed = Buffer.concat(parts.reverse());
          expect(await warnings(reversed), narrow + wide).toEqual([expect.stringContaining("holds UTF-16")]);
        }
      }
    },
  );

  test("text in one encoding draws none", async () => {
    const text = `start here\n晚上好\n不上\nこれはとてもよいとおもいます上\nਸਤਿ ਸ੍ਰੀ ਅਕਾਲ\nકેમ છો\n${SAMPLE.slice(0, 900)}\n是纳塞河\n`;
    for (const [name, save] of Object.entries(SAVED_AS)) expect(await warnings(save(text)), name).toEqual([]);
    for (const nuls of ["a\0b\nfail\n", "a\0b\0c\0d\0notes\0", "ok\nname\0fail\0\n", "ok\n\0\0\0\0fail\n"]) {
      expect(await warnings(latin1(nuls)), nuls).toEqual([]);
    }
  });
});

test("the lines after a hole larger than any line are found", async () => {
  async function* holed() {
    const zeros = new Uint8Array(1e6);
    for (let i = 0; i < 140; i++) yield zeros;
    yield "ERROR a\nINFO b\n";
  }
  expect(await collect(scan(new Regex("^ERROR"), holed()))).toEqual([{ number: 1, text: "ERROR a", context: false }]);
});

test.each(["a b c d notes", "a b c d e f g h no", "a b c d e f foo", "a b c d e é"])(
  "%j, each ended by NUL, is not taken for UTF-16",
  async (names) => {
    const text = `${names.replaceAll(" ", "\0")}\0`;
    expect(await read(Buffer.from(text), 1)).toEqual([text]);
  },
);

describe("legacy encodings of East Asia", () => {
  test.each([
    ["gb18030", "\x81\x30\n", "\ufffd0"],
    ["gbk", "\x81\x30\x81\x30\xb4\xed", "\x80错"],
    ["windows-949", "\x8c\x63\xb9\xe6\x81\x41\xc6\x52\xa2\xe6", "똠방갂힣€"],
    ["windows-949", "\x81 \xff\xb0", "\ufffd \ufffd\ufffd"],
  ])("%s reads %j", async (encoding, saved, text) => {
    for (const size of [1, 100]) expect(await read(latin1(saved), size, { encoding })).toEqual([text]);
  });

  test.each(["gb18030", "big5", "euc-jp", "iso-2022-jp", "shift_jis", "euc-kr", "utf-16le"])(
    "%s reads any bytes the same however the chunks fall",
    async (encoding) => {
      const random = new Random(6);
      const bytes = [0x0a, 0x1b, 0x24, 0x28, 0x30, 0x42, 0x81, 0x8e, 0x8f, 0xa1, 0xb0, 0xd8, 0xdc, 0xfe];
      for (let round = 0; round < 60; round++) {
        const saved = Buffer.from([0x20, ...random.list(1, 30, () => random.pick(bytes))]);
        expect(await read(saved, 1, { encoding })).toEqual(await read(saved, Infinity, { encoding }));
      }
    },
  );
});
