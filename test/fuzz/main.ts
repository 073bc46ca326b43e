// npm run fuzz -- [--cases N] [--seed N]
// A case is one pattern on one text, with every operation run in every engine.

import { parseArgs } from "node:util";
import { checkRound } from "../support/differential.ts";
import { checkLongRound } from "../support/long-texts.ts";

const { values } = parseArgs({
  options: { cases: { type: "string", default: "20000" }, seed: { type: "string", default: "1" } },
});
const [wanted, firstSeed] = [Number(values.cases), Number(values.seed)];
if (!Number.isInteger(wanted) || !Number.isInteger(firstSeed)) throw new RangeError("--cases and --seed take integers");

let cases = 0;
let refused = 0;
let seed = firstSeed;
for (let nextReport = 100_000; cases < wanted; seed++) {
  const compared = checkRound(seed);
  if (seed % 32 === 0) checkLongRound(seed);
  cases += compared;
  if (compared === 0) refused++;
  if (cases < nextReport) continue;
  console.log(`${cases} cases, up to seed ${seed}`);
  nextReport += 100_000;
}
console.log(`${cases} cases agreed, from seeds ${firstSeed} to ${seed - 1}; ${refused} patterns were refused`);
