// Browsers and edge workers have no Buffer, so strings go into the module another way.

import { expect, test, vi } from "vitest";
import { engine } from "../../src/engine/wasm/instance.ts";
import { Regex } from "../../src/index.ts";
import { checkLongRound } from "../fuzz/rounds/long.ts";
import { checkShortRound } from "../fuzz/rounds/short.ts";

vi.stubGlobal("Buffer", undefined);
const { memory } = engine();
vi.unstubAllGlobals();

test("the engines agree without Buffer", () => {
  for (let seed = 1001; seed <= 1100; seed++) checkShortRound(seed, "posix");
  for (let seed = 1001; seed <= 1050; seed++) checkLongRound(seed, "posix");
  expect(memory.canSkim).toBe(false);
});

test("windows of ASCII and of wide characters can alternate", () => {
  const text = `${"plain words ".repeat(3000)}naïve \ud800 世界 `.repeat(8);
  expect(new Regex("[[:alpha:]]+").count(text)).toBe(8 * 6002);
});
