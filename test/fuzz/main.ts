// npm run fuzz -- [--cases N] [--seed N] [--texts N]
// A case is one pattern on one text, with every operation run in every engine. Each pattern gets --texts texts.

import { parseArgs } from "node:util";
import { checkRound } from "../support/differential.ts";
import { checkGlobRound } from "../support/glob-round.ts";
import { checkLongRound } from "../support/long-texts.ts";

const { values } = parseArgs({
  options: {
    cases: { type: "string", default: "20000" },
    seed: { type: "string", default: "1" },
    texts: { type: "string", default: "32" },
  },
});
const [wanted, firstSeed, texts] = [values.cases, values.seed, values.texts].map(Number);
if (![wanted, firstSeed, texts].every((value) => Number.isInteger(value) && value > 0)) {
  throw new RangeError("--cases, --seed and --texts take positive integers");
}

let cases = 0;
let refused = 0;
let seed = firstSeed;
for (let nextReport = 100_000; cases < wanted; seed++) {
  const compared = checkRound(seed, texts);
  if (seed % 8 === 0) checkLongRound(seed);
  checkGlobRound(seed);
  cases += compared;
  if (compared === 0) refused++;
  if (cases < nextReport) continue;
  console.log(`${cases} cases, up to seed ${seed}`);
  nextReport += 100_000;
}
console.log(`${cases} cases agreed, from seeds ${firstSeed} to ${seed - 1}; ${refused} patterns were refused`);
