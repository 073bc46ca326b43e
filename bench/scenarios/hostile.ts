// Patterns and texts made to take memory. Each must end in its answer or a LimitError.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import type { RegexOptions } from "leftmost";
import { Random } from "../lib/generated.ts";
import { type Leftmost, repeated, type Scenario } from "./scenario.ts";

const JAVASCRIPT: RegexOptions = { dialect: "javascript", unicode: true };

function letters(length: number): string {
  const random = new Random();
  return Buffer.from(Uint8Array.from({ length }, () => random.among([0x61, 0x62]))).toString("latin1");
}

function listed(count: number, item: (index: number) => string, separator = ""): string {
  return Array.from({ length: count }, (_, index) => item(index)).join(separator);
}

/** Runs `exec`, whose match must have the given length. */
function exec(
  pattern: string,
  textOf: () => string,
  length: number | undefined,
  options?: RegexOptions,
  trusted = false,
): Scenario {
  return ({ Regex, UNTRUSTED_LIMITS }) => {
    const text = textOf();
    const limits = trusted ? undefined : UNTRUSTED_LIMITS;
    return () => assert.equal(new Regex(pattern, { ...options, limits }).exec(text)?.[0].length, length);
  };
}

function scanning(bytesOf: (leftmost: Leftmost) => Uint8Array<ArrayBuffer>, lineCount: number): Scenario {
  return (leftmost) => {
    const source = new Blob([bytesOf(leftmost)]);
    return async () => {
      let count = 0;
      for await (const _ of leftmost.scan(new leftmost.Regex("a+$", { limits: leftmost.UNTRUSTED_LIMITS }), source))
        count++;
      assert.equal(count, lineCount);
    };
  };
}

export const HUGE_BOUNDS: Record<string, Scenario> = {
  "((a{255}){255}){60}|b": exec("((a{255}){255}){60}|b", () => "aab", 1, {}, true),
  "((a{0,255}){255}){30}b": exec("((a{0,255}){255}){30}b", () => "aab", 3, {}, true),
  "((a{0,255}?){255}){30}b in javascript": exec("((a{0,255}?){255}){30}b", () => "aab", 3, JAVASCRIPT, true),
};

export const UNTRUSTED: Record<string, Scenario> = {
  "bounds past the limit": exec("((a{255}){255}){60}|b", () => "aab", 1),
  "bounds near the limit": exec("(a{0,255}){30}b", () => `${repeated("a", 2000)}b`, 2001),
  "empty bounds": exec("((a*){90}){30}b", () => `${repeated("a", 2000)}b`, 2001),
  "two million states": exec("[ab]*a[ab]{20}c", () => `${letters(1e6)}a${"b".repeat(20)}c`, 1e6 + 22),
  "large states": exec("[ab]*a([ab]{250}){8}c", () => `${letters(30_000)}a${"b".repeat(2000)}c`, 32_002),
  "many ambiguous groups": exec(`${"(a*)".repeat(400)}(a|ab)$`, () => `${repeated("a", 2000)}b`, 2001),
  "ambiguous groups on 4 MB": exec("(a|ab|b)*(b*)(a?b)", () => repeated("ab", 2e6), 4e6),
  "nested groups": exec(`${"(".repeat(45)}a|b${")*".repeat(45)}$`, () => letters(20_000), 20_000),
  "many different characters": exec(
    listed(4000, (i) => String.fromCodePoint(0x4e00 + 3 * i), "|"),
    () => "a一",
    1,
  ),
  "many Unicode classes": exec(
    listed(600, (i) => `[^\\p{L}${String.fromCodePoint(0x2200 + i)}]`),
    () => "1".repeat(600),
    600,
    { ...JAVASCRIPT, ignoreCase: true },
  ),
  "many look-arounds on 1 MB": exec(`${listed(40, (i) => `(?=.*a.{${i}}b)`)}.`, () => letters(1e6), 1, JAVASCRIPT),
  "a back reference on 4 MB": exec("^(a|b|ab)*\\1c", () => `${repeated("ab", 2e6)}bc`, 4e6 + 2, { dialect: "gnu" }),
  "a hopeless back reference": exec("^(a*)(a*)(a*)(a*)\\4\\3\\2\\1b", () => `${"a".repeat(2001)}b`, undefined, {
    dialect: "gnu",
  }),
  "a gzip bomb": scanning(() => Buffer.concat(Array(130).fill(gzipSync(Buffer.alloc(2 ** 20, "a")))), 1),
  "the longest lines": scanning(({ UNTRUSTED_LIMITS }) => {
    const line = gzipSync(`é${"a".repeat(UNTRUSTED_LIMITS.lineLength - 8)}\n`);
    return Buffer.concat(Array(40).fill(line));
  }, 40),
  "300 large patterns in turn": ({ Regex, UNTRUSTED_LIMITS: limits }) => {
    const text = letters(3000);
    return () => {
      for (let i = 0; i < 300; i++)
        assert.equal(new Regex(`a[ab]{16}(c{250}){30}${i}|(b)$`, { limits }).count(`${text}b`), 1);
    };
  },
};
