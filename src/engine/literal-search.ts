// Searches a string for one literal with `indexOf`. That needs no copy, so nothing beats it on a short text,
// or when the literal has a character that is rare in a long one.

import { NEEDLE_LENGTH } from "../compile/literals.ts";
import { sampleUnits } from "./sample.ts";

/** `indexOf` on the whole literal is the quickest way through this many units, whatever they are. */
const SHORT = 256;
/** Choosing a needle costs about as much as searching this many units without one. */
const WORTH_CHOOSING = 16384;
/** The choice is made again after this many units, in case the texts have changed. */
const CHOICE_LASTS = 2 ** 24;
/** A false start costs what the module takes for about this many units. */
const RAREST_GAP = 140;

export class LiteralSearch {
  /** Part of the literal, from `offset` on. Null while the module is the quicker. */
  private needle: string | null;
  private offset = 0;
  private unitsLeft = WORTH_CHOOSING;

  constructor(readonly literal: string) {
    this.needle = literal;
  }

  /** Whether to search this string from `start` here. */
  suits(text: string, start: number): boolean {
    const rest = Math.min(text.length - start, CHOICE_LASTS >> 6);
    if (rest <= SHORT) return true;
    if (this.unitsLeft < rest) this.choose(text, start);
    if (this.needle === null) this.unitsLeft -= rest;
    return this.needle !== null;
  }

  /** The start of the first match at or after `start`, or -1. */
  find(text: string, start: number): number {
    const { literal, needle, offset } = this;
    if (needle === null || text.length - start <= SHORT) return text.indexOf(literal, start);
    let found = text.indexOf(needle, start + offset);
    while (found >= 0 && text.substring(found - offset, found - offset + literal.length) !== literal) {
      found = text.indexOf(needle, found + 1);
    }
    this.unitsLeft -= (found < 0 ? text.length : found) - start;
    return found < 0 ? -1 : found - offset;
  }

  /** V8 looks for the larger byte of the needle's first unit, wherever in a unit that turns up. */
  private choose(text: string, start: number): void {
    const counts = new Uint16Array(256);
    // The rarest of many characters in a small sample is often only lucky, which a long text would pay for.
    const sample = sampleUnits(text, start, text.length - start > 2 ** 19 ? 96 : 16);
    for (let i = 0; i < sample.length; i++) {
      counts[sample[i] & 0xff]++;
      counts[sample[i] >> 8]++;
    }
    const { literal } = this;
    let fewest = sample.length / RAREST_GAP + 1;
    this.needle = null;
    this.unitsLeft = CHOICE_LASTS;
    for (let i = 0; i < literal.length; i++) {
      const unit = literal.charCodeAt(i);
      const needle = literal.substring(i, i + NEEDLE_LENGTH);
      // A short needle is found in vain more often.
      const count = (counts[Math.max(unit & 0xff, unit >> 8)] + 1) * (needle.length < 3 && i > 0 ? 3 : 1);
      if (count < fewest) [fewest, this.needle, this.offset] = [count, needle, i];
    }
  }
}
