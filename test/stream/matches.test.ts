import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { engine } from "../../src/engine/wasm/instance.ts";
import { LimitError, Locale, Regex, RegexSet, replaceStream, scanMatches, sedTemplate } from "../../src/index.ts";
import { cutEvery, matchesIn, outputsAfter, scanned } from "../support/streaming.ts";

const bytesOf = (text: string) => new TextEncoder().encode(text);
const latin1 = (bytes: Uint8Array) => Buffer.from(bytes).toString("latin1");
const perl = (source: string, options = {}) => new Regex(source, { dialect: "perl", ...options });
const js = (regExp: RegExp, limits = {}) => Regex.from(regExp, { limits });

describe("a stream that stops for a while", () => {
  // The text so far, what must have been passed on by then, and the rest of the text.
  const CASES: [Regex, string, string, string][] = [
    [new Regex("secret"), "a sec", "a ", "ret"],
    [new Regex("secret"), "a secret", "a #", "s"],
    [new Regex("secret"), "a secs", "a sec", "ecret"],
    [new Regex("[0-9]+"), "1 a 23", "# a ", "4 "],
    [new Regex("[0-9]{2}"), "1 a 23", "1 a #", "4 "],
    [new Regex("ab|abcd"), "ab abc", "# ", "d"],
    [js(/ab|abcd/), "ab abc", "# #c", "d"],
    [new Regex('"[^"]*"'), 'a "b" c', "a # c", ' "d"'],
    [new Regex("^a"), "aa\na", "#a\na", "a"],
    [new Regex("^a+b", { newline: true }), "ab\nba", "#\nba", "b\nab"],
    [new Regex("a$"), "a a", "a ", ""],
    [new Regex("x*"), "axx", "#a", "b"],
    [new Regex("x?"), "ax", "#a#", "b"],
    [js(/x?/), "ax", "#a#", "b"],
    [new Regex("\\(a*\\)b\\1", { syntax: "basic" }), "aba aaba", "# ", "a"],
    [new Regex("\\bcat\\b", { dialect: "gnu" }), "cat concat", "# concat", " cat"],
    [new Regex("[^ e]", { locale: Locale.C }), "é e", "## e", "é"],
    [js(/ERROR.*\n/), "ok\nERROR 1\n", "ok\n#", "ok\n"],
    [js(/BEGIN[\s\S]*?END/), "a BEGIN\nb END c BEGIN d", "a # c ", "\nEND e"],
    [js(/\d+|(<<[\s\S]*?>>)/), "1 <<2\n>> 3 <", "# # # ", "<4>>"],
    [js(/(["']).*?\1/s), `"a'\n" 'b"`, "# ", "'"],
    [js(/<(\w+)>.*?<\/\1>/s), "<a><b></b></a> c <b></a>", "# c ", "</b>"],
    [js(/(a)(\1b)\2/), "aabab c", "# c", "aabab"],
    [js(/a(?=bc)/), "abc ab", "#bc ", "c"],
    [js(/a(?!bc)/), "abd ab", "#bd ", "c"],
    [js(/a(?=.*z)/s), "a z b a", "# z b ", " z"],
    [js(/a(?=(.*?)z)/s), "a z b a", "# z b ", " z"],
    [js(/(?<=key=\s*)\w+/), "key= a key=  ", "key= # key=  ", " b"],
    [js(/(?<=(?<=a+)b+)c/), "aabbb", "aabbb", "c"],
    [js(/(?<=a(?=bcd))b/), "abcd abc", "a#cd a", "d"],
    [js(/(?<=[^é]xy)z/), "éxy", latin1(bytesOf("éxy")), "z axyz"],
    [perl("key=\\K\\w+"), "key=a key=b", "key=# ", "c"],
    [perl("a?\\K"), "aab", "a#a##b", "a"],
    [perl("\\Aa|b\\Z"), "aab\n", "#a", ""],
    [perl("(?>a+|b)c"), "aac aa", "# ", "c"],
  ];

  test.each(CASES)("%s passes on what is settled in %j", async (regex, first, passed, rest) => {
    const [head, whole] = [bytesOf(first), bytesOf(first + rest)];
    for (const chunks of [[head], cutEvery(head, 1)]) {
      const outputs = await outputsAfter(regex, "#", [...chunks, bytesOf(rest)]);
      expect(outputs[chunks.length - 1]).toBe(passed);
      expect(outputs.at(-1)).toBe(latin1(regex.replaceAll(whole, "#")));
    }
    expect(await scanned(regex, cutEvery(whole, 1))).toEqual(matchesIn(regex, whole));
  });

  test("scanMatches reports a match before it reads on", async () => {
    const source = new ReadableStream({ start: (controller) => controller.enqueue(bytesOf("ok\nERROR disk\n")) });
    const matches = scanMatches(new Regex("ERROR ([a-z]+)\n"), source);
    expect((await matches.next()).value).toEqual({ text: "ERROR disk\n", number: 2, offset: 3, captures: ["disk"] });
    await matches.return?.();
    expect(source.locked).toBe(false);
  });
});

describe("long streams", () => {
  const entry = (i: number) => `${i} é user=u${i} "q ${i}"${i % 97 ? "" : " BEGIN\nkey\nEND"}\n`;
  const log = bytesOf(Array.from({ length: 8000 }, (_, i) => entry(i)).join(""));

  test.each([
    new Regex('"[^"]*"'),
    new Regex("[0-9]*"),
    js(/BEGIN([\s\S]*?)END|(?<=user=)\w+/),
    js(/^(\d+) .*?u\1/m),
    perl("user=\\K(?<name>\\S+)"),
  ])("%s gives what the whole text does", async (regex) => {
    const replaced = latin1(regex.replaceAll(log, "<$1>"));
    for (const size of [1000, 65_536, log.length]) {
      expect((await outputsAfter(regex, "<$1>", cutEvery(log, size))).at(-1) === replaced).toBe(true);
    }
    expect(JSON.stringify(await scanned(regex, cutEvery(log, 4099))) === JSON.stringify(matchesIn(regex, log))).toBe(
      true,
    );
  });

  test.each([
    [js(/<[\s\S]*?>/), "<", "a"],
    [js(/(?<=<a*)>/), "<", "a"],
    [new Regex("a[^x]*y|ba"), "", "ba"],
    [new Regex("a*x|a"), "", "a"],
  ])("%s takes steps in proportion to a text in tiny chunks", async (regex, head, unit) => {
    const stepsFor = async (length: number) => {
      const before = engine().exports.steps();
      await scanned(regex, cutEvery(bytesOf(`${head}${unit.repeat(length / unit.length)}>`), 16));
      return engine().exports.steps() - before;
    };
    // A search for every chunk would take sixteen times the steps.
    expect(await stepsFor(200_000)).toBeLessThan(8 * (await stepsFor(50_000)));
  });

  test("a match that a put-off search would find is reported before a failure", async () => {
    async function* source() {
      yield* cutEvery(bytesOf(`<${"a".repeat(100_000)}>`), 7);
      throw new Error("cut off");
    }
    const matches = scanMatches(js(/<a*>/), source());
    expect((await matches.next()).value.text).toHaveLength(100_002);
    await expect(matches.next()).rejects.toThrow("cut off");
  });
});

describe("limits.lineLength", () => {
  const limits = { lineLength: 100 };

  test.each([1, 7, 10_000])("bounds what is held, and not the lines, in chunks of %i", async (size) => {
    const run = (regExp, text) => outputsAfter(js(regExp, limits), "#", cutEvery(bytesOf(text), size));
    expect((await run(/a+/, `${"b".repeat(500)}${"a".repeat(100)}b`)).at(-1)).toBe(`${"b".repeat(500)}#b`);
    await expect(run(/a+/, `bb${"a".repeat(101)}b`)).rejects.toThrow(/from byte 2, .* limits.lineLength is 100/);
    await expect(run(/(?<=<.*)>/, `<${"a".repeat(200)}>`)).rejects.toThrow(LimitError);
  });

  test("scanMatches gives the matches before the error", async () => {
    const matches = scanMatches(js(/a+/, limits), new Blob([`a b ${"a".repeat(200)}`]));
    expect((await matches.next()).value.text).toBe("a");
    await expect(matches.next()).rejects.toMatchObject({ name: "LimitError", limit: "lineLength" });
  });
});

describe("replaceStream", () => {
  const replaced = async (regex, replacement, text) =>
    (await outputsAfter(regex, replacement, cutEvery(bytesOf(text), 2))).at(-1);

  test("takes every kind of replacement", async () => {
    const regex = js(/(?<key>\w+)=(\d)?/);
    expect(await replaced(regex, "$2:$<key>$$", "ab=1 c=")).toBe("1:ab$ :c$");
    expect(await replaced(regex, Uint8Array.of(0xff), "ab=1 c=")).toBe("\xff \xff");
    expect(await replaced(regex, sedTemplate("\\2&"), "ab=1 c=")).toBe("1ab=1 c=");
  });

  test("gives a function bytes that it may keep, and the offset in the stream", async () => {
    const calls = [];
    expect(await replaced(js(/(?<key>\w)=(\d)?/), (...parts) => calls.push(parts), "a=1 and b=")).toBe("1 and 2");
    expect(calls).toEqual([
      [bytesOf("a=1"), bytesOf("a"), bytesOf("1"), 0, undefined, { key: bytesOf("a") }],
      [bytesOf("b="), bytesOf("b"), undefined, 8, undefined, { key: bytesOf("b") }],
    ]);
  });

  test("takes the bytes as they are, even a mark, gzip's or an unfinished character", async () => {
    const bytes = Buffer.from("\xef\xbb\xbf\x1f\x8b\0a\xe2\x82", "latin1");
    expect((await outputsAfter(new Regex("a"), "b", cutEvery(bytes, 1))).at(-1)).toBe(
      "\xef\xbb\xbf\x1f\x8b\0b\xe2\x82",
    );
  });

  test("replaces an empty match in an empty stream", async () => {
    expect(await outputsAfter(new Regex("^$"), "none", [])).toEqual(["none"]);
  });

  test("lets streams of one Regex run side by side", async () => {
    const regex = new Regex("a+b");
    expect(await Promise.all([replaced(regex, "1", "aaaab aab"), replaced(regex, "2", "b aaaaab")])).toEqual([
      "1 1",
      "b 2",
    ]);
  });

  test("fails the stream with what a function throws", async () => {
    const refuse = () => {
      throw new Error("no");
    };
    await expect(replaced(new Regex("a"), refuse, "bab")).rejects.toThrow("no");
  });

  test("refuses what it cannot do", async () => {
    const regex = new Regex("a");
    expect(() => replaceStream(regex, "$`")).toThrow("cannot use $` or $'");
    expect(() => replaceStream(regex, "$'")).toThrow(RangeError);
    expect(() => replaceStream(regex, 1)).toThrow(TypeError);
    expect(() => replaceStream(/a/, "")).toThrow("regex must be a Regex");
    await expect(outputsAfter(regex, "", ["text"])).rejects.toThrow("each chunk must be a Uint8Array");
  });
});

describe("scanMatches", () => {
  test("reads as scan does, and counts offsets in the decoded text", async () => {
    const packed = gzipSync(Buffer.from("\ufeffé\r\nkey=1\r\n 2", "utf16le"));
    const progress = [];
    const onProgress = (bytesRead) => progress.push(bytesRead);
    expect(await scanned(js(/(?<name>\w+)=(x)?[\d\s]+/), cutEvery(packed, 5), { onProgress })).toEqual([
      { text: "key=1\r\n 2", number: 2, offset: 4, captures: ["key", undefined], groups: { name: "key" } },
    ]);
    expect(progress.at(-1)).toBe(packed.length);
  });

  test("stops when its signal is aborted", async () => {
    const controller = new AbortController();
    const matches = scanMatches(new Regex("a"), new Blob(["aaa"]), { signal: controller.signal });
    await matches.next();
    controller.abort(new Error("enough"));
    await expect(matches.next()).rejects.toThrow("enough");
  });

  test("refuses a set, and the options that are about lines", () => {
    expect(() => scanMatches(new RegexSet(["a"]), new Blob([]))).toThrow("regex must be a Regex");
    expect(() => scanMatches(new Regex("a"), new Blob([]), { invert: true })).toThrow("invert");
  });
});
