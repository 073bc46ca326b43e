// Takes one match after another from the hits in a scanned window, for as long as each is plain sailing: it starts
// at the first place that the prefilter allows, and shows its end soon. Anything else is left to the general search.

import { PlanField, Scanner } from "../bytecode";
import { Run } from "../dfa/run";
import { walkToEnd } from "../groups/steps";
import { Words } from "../heap";
import { Starts } from "../prefilter/index";
import { Stretch } from "../prefilter/stretch";
import { Classes } from "../text/classes";
import { LONGEST_TRY, tryAt } from "./regular";
import { Swept } from "./swept";

/**
 * Returns how many matches it took, up to `most`. They must not be empty. With `steps`, the pattern's walk, it tries
 * that before the DFA. `slotCount` is 0 for the bounds alone; else only the walk will do. `results` may be 0.
 */
export function sweep(steps: usize, start: i32, most: i32, results: usize, slotCount: i32): i32 {
  const plan = Stretch.plan;
  Swept.position = start;
  if (!plan || Stretch.skimmed || Words.get(plan, PlanField.Scanner) == Scanner.Interleaved) return 0;
  const minOffset = Words.get(plan, PlanField.MinOffset);
  const exact = minOffset == Words.get(plan, PlanField.MaxOffset);
  const stride = (slotCount ? slotCount : 3) << 2;
  let position = start;
  let result = results;
  let count = 0;
  let walks = steps != 0;

  while (count < most && Stretch.holds(position)) {
    const hit = Stretch.nextHit(plan, position + minOffset);
    if (hit < 0) break;
    position = exact ? hit - minOffset : Stretch.earliestStart(plan, hit, position);
    if (position > hit - minOffset) continue;
    let end = walks ? walkToEnd(steps, position, slotCount ? result : 0, slotCount) : -1;
    let pattern = 0;
    if (end < 0) {
      if (slotCount || Classes.align(position) != position) break;
      end = tryAt(position, 0);
      if (end < 0 || Run.position - end > LONGEST_TRY) break;
      pattern = Run.pattern;
      walks = false;
    }
    if (result) {
      if (!slotCount) Words.set(result, 2, pattern);
      Words.set(result, 0, position);
      Words.set(result, 1, end);
      result += stride;
    }
    count++;
    position = end;
  }
  Starts.earn(position - start);
  Stretch.candidates += count;
  Swept.position = position;
  return count;
}
