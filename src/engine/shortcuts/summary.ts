// When one string meets many patterns in a row, it is given a summary: a table of its grams. A pattern whose
// literals are not all in the summary is then ruled out in a few nanoseconds.

import { ANY_GRAM, GRAM_COUNT, gramOf, pairOf, tripleOf } from "../../compile/literals/grams.ts";
import type { Requirement } from "../../compile/literals/requirement.ts";
import { lengthOf, unitAt } from "../../strings.ts";
import { Path, took } from "../paths.ts";
import { heldText } from "../wasm/held-text.ts";

/** A longer text holds too many of the grams. */
export const LONGEST_SUMMARISED = 16384;
/** A summary pays if more patterns than this meet the string, and one more for each 64 units. */
const FEWEST_PATTERNS = 5;

/** The held text has the grams whose entry is its stamp. */
export const STAMPS: Uint8Array = /* @__PURE__ */ new Uint8Array(GRAM_COUNT + 1);
/** For each unit, its pair in the low half of a word and its triple in the high. */
export const GRAM_LIST: Int32Array = /* @__PURE__ */ new Int32Array(LONGEST_SUMMARISED);

let lastStamp = 0;

/** Notes that one more pattern meets a string, and says whether there is a summary of it. */
export const meet = (text: string): boolean => {
  if (text === heldText.text && heldText.stamp !== 0) heldText.meetings++;
  else meetAnew(text);
  return heldText.stamp !== 0;
};

function meetAnew(text: string): void {
  // The count may be that of the last string, which is a good guess at this one's.
  const isWorthwhile = heldText.meetings > FEWEST_PATTERNS + (lengthOf(text) >> 6);
  heldText.hold(text);
  heldText.meetings++;
  if (isWorthwhile) stampGrams(text);
}

/** Makes sure that there is a summary of a string. */
export function summarise(text: string): void {
  heldText.hold(text);
  if (heldText.stamp === 0) stampGrams(text);
}

function stampGrams(text: string): void {
  took(Path.Summary);
  if (lastStamp === 0xff) STAMPS.fill(0);
  const stamp = (lastStamp % 0xff) + 1;
  for (let i = 0, length = lengthOf(text), recent = 0; i < length; i++) {
    recent = ((recent & 0x3fff) << 7) | gramOf(unitAt(text, i));
    const pair = pairOf(recent);
    const triple = tripleOf(recent);
    STAMPS[recent & 0x7f] = STAMPS[pair] = STAMPS[triple] = stamp;
    GRAM_LIST[i] = pair | (triple << 16);
  }
  heldText.stamp = STAMPS[ANY_GRAM] = lastStamp = stamp;
}

/** Whether the summary meets a requirement. What it lacks is tried first next time, since the next text may lack it too. */
export function summaryMeets(requirement: Requirement): boolean {
  const { grams, choices } = requirement;
  const { stamp } = heldText;
  for (let i = 0; i < grams.length; i++) {
    if (STAMPS[grams[i]] === stamp) continue;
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
  for (let i = 0; i < ways.length; i++) {
    if (STAMPS[ways[i].lead] === stamp && summaryMeets(ways[i])) return true;
  }
  return false;
}
