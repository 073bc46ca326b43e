// When one short string meets many patterns in a row, it is given a summary: a table of its grams. A pattern whose
// literals are not all in the summary is then ruled out in a few nanoseconds.

import type { Requirement } from "../../compile/literals/requirement.ts";
import { lengthOf } from "../../strings.ts";
import { heldText } from "../wasm/held-text.ts";
import { engine } from "../wasm/instance.ts";
import { views } from "../wasm/views.ts";

/** Notes that one more pattern meets a short string, and says whether there is a summary of it. */
export const meet = (text: string): boolean => {
  if (text === heldText.text && heldText.stamp !== 0) heldText.meetings++;
  else meetAnew(text);
  return heldText.stamp !== 0;
};

function meetAnew(text: string): void {
  // A summary costs about as much as this many patterns take without one.
  const worthwhile = 4 + (lengthOf(text) >> 5);
  const lastWasPopular = heldText.meetings > 2 * worthwhile;
  heldText.hold(text);
  if (++heldText.meetings > worthwhile || lastWasPopular) engine().summarise();
}

/** Makes sure that there is a summary of a short string. */
export function summarise(text: string): void {
  heldText.hold(text);
  if (heldText.stamp === 0) engine().summarise();
}

/** Whether the summary meets a requirement. What it lacks is tried first next time, since the next text may lack it too. */
export function summaryMeets(requirement: Requirement): boolean {
  const { grams, choices } = requirement;
  const { stamp } = heldText;
  const held = views.grams;
  for (let i = 0; i < grams.length; i++) {
    if (held[grams[i]] === stamp) continue;
    requirement.lead = grams[i];
    return false;
  }
  for (let i = 0; i < choices.length; i++) {
    const ways = choices[i];
    if (meetsOne(ways)) continue;
    choices[i] = choices[0];
    choices[0] = ways;
    return false;
  }
  return true;
}

function meetsOne(ways: readonly Requirement[]): boolean {
  const { stamp } = heldText;
  const held = views.grams;
  for (let i = 0; i < ways.length; i++) {
    if (held[ways[i].lead] === stamp && summaryMeets(ways[i])) return true;
  }
  return false;
}
