// In edge workers a string that is not ASCII goes into the module as UTF-8.

import { expect, test, vi } from "vitest";
import { Address, MAX_WINDOW } from "../../assembly/abi/boundary.ts";
import { engine } from "../../src/engine/wasm/instance.ts";
import { views } from "../../src/engine/wasm/views.ts";
import { Regex } from "../../src/index.ts";
import { checkLongRound } from "../fuzz/rounds/long.ts";

const outcomes = vi.hoisted(() => []);
vi.mock("#wasm", async (original) => {
  const { startTranscoder } = await import("../../src/engine/wasm/transcoder.ts");
  return {
    ...(await original()),
    startTranscoder(exports) {
      const transcoder = startTranscoder(exports);
      return (text, image) => {
        outcomes.push(transcoder(text, image));
        return outcomes.at(-1);
      };
    },
  };
});

vi.stubGlobal("Buffer", undefined);
const { memory } = engine();
vi.unstubAllGlobals();

function copied(text: string) {
  outcomes.length = 0;
  memory.writeString(text);
  const first = Address.Units >> 1;
  return String.fromCharCode(...views.halves.subarray(first, first + text.length));
}

test("every character arrives as its units", () => {
  for (let first = 0; first < 0x110000; first += 0x2000) {
    const chars = Array.from({ length: 0x2000 }, (_, i) => first + i);
    const text = String.fromCodePoint(...chars.filter((char) => char !== 0xfffd && char >> 11 !== 0xd800 >> 11));
    expect(copied(text) === text, `from ${first}`).toBe(true);
    expect(outcomes).toEqual([true]);
  }
});

test.each(["é", "世", "😀"])("%s may follow any run of ASCII, and fill a window", (char) => {
  for (let run = 0; run < 40; run++) {
    const piece = "a".repeat(run) + char;
    const text = piece.repeat(Math.floor(MAX_WINDOW / piece.length));
    expect(copied(text) === text, `after ${run}`).toBe(true);
    expect(outcomes).toEqual([true]);
  }
});

test.each(["\ud800", "\udfff", "\ufffd"])("%j is left to the loop", (unit) => {
  const text = `${"世".repeat(20_000)}${unit}a`;
  expect(copied(text) === text).toBe(true);
  expect(outcomes).toEqual([false]);
});

test("searches agree with the slow engine", () => {
  outcomes.length = 0;
  for (let seed = 2001; seed <= 2020; seed++) checkLongRound(seed, seed % 2 ? "posix" : "javascript");
  expect(outcomes).toContain(true);
  expect(new Regex("[[:alpha:]]+").count("naïve 😀 世界 ".repeat(9000))).toBe(18_000);
});
