import { expect, test } from "vitest";
import { FAMILIES } from "../fuzz/draw.ts";
import { checkCutRound } from "../fuzz/rounds/cuts.ts";

test.each(FAMILIES)("random %s patterns give the same on a stream cut at every place", async (family) => {
  let compared = 0;
  for (let seed = 1; seed <= 100; seed++) compared += await checkCutRound(seed, family);
  expect(compared).toBeGreaterThan(200);
});
