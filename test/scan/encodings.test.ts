import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Regex, scan } from "../../src/index.ts";
import { isUtf8 } from "../../src/scan/decode/utf8.ts";
import { Random } from "../support/random.ts";
import { SAVED_AS } from "../support/saved-logs.ts";
import { chunked, collect, expectedLines, sourceOf, texts } from "../support/scanning.ts";

const EVERY_LINE = new Regex("^");
const latin1 = (text: string) => Buffer.from(text, "latin1");

const TEXTS = {
  log: readFileSync(new URL("../../examples/sample.log", import.meta.url), "utf8")
    .slice(0, 2500)
    .concat("😀\n"),
  short: "ok\nno\n",
  blankFirst: "\n\nerror here\n",
  russian: "Ошибка чтения файла\nвсё в порядке\n",
  chinese: "文件上传失败：连接超时\n服务器已启动\n",
  chineseInPrintableBytes: "为什么?\n是纳塞河\n",
};

test.each(Object.entries(SAVED_AS))("%s reads as the clean text does, in chunks of any size", async (_, save) => {
  for (const text of Object.values(TEXTS)) {
    for (const size of [1, 2, 3, 7, 1000, Infinity]) {
      const source = chunked(save(text), () => size);
      expect(await collect(scan(EVERY_LINE, source)), `chunks of ${size}`).toEqual(expectedLines(text, /^/));
    }
  }
});

test.each([
  "a\0b\nfail\n",
  "\0\n",
  "^\0\0\n",
  "\0\0\0\0\0\0\0\0fail\n",
  "fail 1\0\nfail 2\0\n",
  "fail\n\0\0\nfail\n",
  "name\0fail\0\n",
])("NULs do not make %j pass for UTF-16", async (text) => {
  expect(await collect(scan(EVERY_LINE, sourceOf(latin1(text))))).toEqual(expectedLines(text, /^/));
});

test("a stray byte is one character, and is reported as U+FFFD", async () => {
  const source = sourceOf(latin1("a\xffb\na\xe2\nab\n"));
  expect(await texts(scan(new Regex("^a.b?$"), source))).toEqual(["a\ufffdb", "a\ufffd", "ab"]);
});

describe("the encoding option", () => {
  test.each([
    ["windows-1252", "caf\xe9 \x80", "café €"],
    ["koi8-r", "\xcd\xc9\xd2", "мир"],
    ["shift_jis", "\x83\x47\x83\x89\x81\x5b", "エラー"],
    ["utf-16le", "\x0a\x4e", "上"],
  ])("reads %s", async (encoding, saved, text) => {
    const source = chunked(latin1(saved), () => 1);
    expect(await texts(scan(new Regex(`^${text}$`), source, { encoding }))).toEqual([text]);
  });

  test("yields to a byte-order mark, and does not apply to strings", async () => {
    for (const chunk of [Buffer.from("\ufeffcafé"), "café"]) {
      expect(await texts(scan(EVERY_LINE, sourceOf(chunk), { encoding: "windows-1252" }))).toEqual(["café"]);
    }
  });
});

describe("the warning about invalid UTF-8", () => {
  async function warnings(regex: Regex, bytes: Uint8Array, options = {}) {
    const messages: string[] = [];
    const source = chunked(bytes, () => 3);
    await collect(scan(regex, source, { ...options, onWarning: (message) => messages.push(message) }));
    return messages;
  }
  const legacy = latin1("caf\xe9\nth\xe9\n");

  test.each(["café", "^[[:alpha:]]+$"])("comes once for %s, and names the option", async (pattern) => {
    expect(await warnings(new Regex(pattern), legacy)).toEqual([expect.stringContaining('"encoding"')]);
  });

  test.each(["error", "^caf.$", "[^ ]+ [0-9]", "disk"])(
    "does not come for %s, which loses nothing",
    async (pattern) => {
      expect(await warnings(new Regex(pattern, { ignoreCase: true }), legacy)).toEqual([]);
    },
  );

  test("does not come for valid text, or once the encoding is named", async () => {
    expect(await warnings(new Regex("café"), Buffer.from("café\n😀😀\n"))).toEqual([]);
    expect(await warnings(new Regex("café"), legacy, { encoding: "latin1" })).toEqual([]);
  });
});

test("isUtf8 agrees with TextDecoder", () => {
  const random = new Random(2);
  const edges = [0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5];
  for (let round = 0; round < 30_000; round++) {
    const padding = () => random.list(0, 20, () => 0x20);
    const bytes = Buffer.from([...padding(), ...random.list(1, 4, () => random.pick(edges)), ...padding()]);
    expect(isUtf8(bytes)).toBe(bytes.equals(Buffer.from(new TextDecoder().decode(bytes))));
  }
});
