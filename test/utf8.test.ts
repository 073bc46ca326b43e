// The coders that stand in for missing ones, beside the platform's.

import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { decodeUtf8, encodeUtf8, encodeUtf8Into } from "../src/utf8.ts";
import { Random } from "./support/random.ts";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

beforeEach(() => void vi.stubGlobal("TextEncoder", undefined).stubGlobal("TextDecoder", undefined));
afterEach(() => void vi.unstubAllGlobals());

test("encoding", () => {
  const random = new Random(1);
  const units = "a\x7f\x80\u07ff\u0800\ud7ff\ud800\udbff\udc00\udfff\ue000\uffff";
  for (let round = 0; round < 2000; round++) {
    const text = random.list(0, 6, () => random.pick(units)).join("");
    expect(encodeUtf8(text)).toEqual(encoder.encode(text));
    const ours = new Uint8Array(random.below(12));
    const theirs = ours.slice();
    expect([encodeUtf8Into(text, ours), ours]).toEqual([encoder.encodeInto(text, theirs), theirs]);
  }
});

test("decoding", () => {
  const random = new Random(2);
  const following = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbf];
  const leads = [0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf1, 0xf4, 0xf5];
  for (let round = 0; round < 10_000; round++) {
    const bytes = Uint8Array.from(random.list(0, 7, () => random.pick(random.chance(0.3) ? leads : following)));
    expect(decodeUtf8(bytes)).toBe(decoder.decode(bytes));
  }
});
