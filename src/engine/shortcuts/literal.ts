// Searches a string for one literal with `indexOf`. That needs no copy and no program, so nothing beats it on a short
// text, or when the literal has a character that is rare in a long one.

import { Call, Path } from "../../../assembly/abi/boundary.ts";
import { literalOf, type Needle, needlesOf } from "../../compile/literals/needles.ts";
import type { Strategy } from "../../compile/strategy.ts";
import { indexIn, lengthOf, splitsPair, substring } from "../../strings.ts";
import { INDEX_OF } from "../costs.ts";
import { took } from "../paths.ts";
import { sampleUnits } from "../sample.ts";
import type { Bookmark } from "../wasm/loaded-program.ts";
import type { Memory } from "../wasm/memory.ts";
import { views } from "../wasm/views.ts";
import { markEnd, reportWhole, type StringSearch, UNDECIDED } from "./shortcut.ts";

/** `indexOf` on the whole literal is the quickest way through this many units, whatever they are. */
const SHORT = 256;
/** Choosing a needle costs about as much as searching this many units without one. */
const WORTH_CHOOSING = 65536;
/** The choice is made again after this many units, in case the texts have changed. That adds a twentieth. */
const CHOICE_LASTS = 2 ** 27;
/** A search may end early, so a longer text counts as this long. */
const LONGEST_COUNTED = 2 ** 18;

type Sought = Pick<Needle, "text" | "offset">;

export class LiteralSearch implements StringSearch {
  private readonly literal: string;
  /** The part of the literal to look for in a long text. Null while the module is the quicker. */
  private needle: Sought | null;
  private unitsLeft = WORTH_CHOOSING;

  constructor(
    private readonly strategy: Strategy,
    private readonly memory: Memory,
  ) {
    this.literal = literalOf(strategy.regular[0]) as string;
    this.needle = { text: this.literal, offset: 0 };
  }

  search(text: string, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    const anchored = (call & Call.Anchored) !== 0;
    const rest = lengthOf(text) - start;
    // The module moves a start that is inside a pair.
    if (anchored ? splitsPair(text, start) : rest > SHORT && !this.suits(text, start, most)) return UNDECIDED;
    took(Path.IndexOf);
    const found = this.find(text, start, anchored);
    if (found < 0) return 0;
    return call & Call.Test ? 1 : this.report(text, found, call, most, bookmark);
  }

  private report(text: string, first: number, call: number, most: number, bookmark: Bookmark | null): number {
    const { spans } = views;
    let count = 0;
    for (let found = first, at = 0; found >= 0; ) {
      const end = found + this.literal.length;
      if (most > 0) at = reportWhole(spans, at, found, end, call, this.strategy.groupCount);
      if (++count === most) {
        if (bookmark !== null) markEnd(bookmark, end);
        break;
      }
      found = this.find(text, end, (call & Call.Anchored) !== 0);
    }
    return count;
  }

  /** The start of the first match at or after `start`, or -1. */
  private find(text: string, start: number, anchored: boolean): number {
    const { literal, needle } = this;
    if (anchored) return text.startsWith(literal, start) ? start : -1;
    if (needle === null || lengthOf(text) - start <= SHORT) return indexIn(text, literal, start);
    const { offset } = needle;
    let found = indexIn(text, needle.text, start + offset);
    while (found >= 0 && substring(text, found - offset, found - offset + literal.length) !== literal) {
      found = indexIn(text, needle.text, found + 1);
    }
    this.unitsLeft -= (found < 0 ? lengthOf(text) : found) - start;
    return found < 0 ? -1 : found - offset;
  }

  private suits(text: string, start: number, most: number): boolean {
    const rest = Math.min(lengthOf(text) - start, LONGEST_COUNTED);
    if (this.unitsLeft < rest) {
      this.needle = this.choose(text, start, rest);
      this.unitsLeft = CHOICE_LASTS;
    }
    if (this.needle === null) this.unitsLeft -= rest;
    // Where first matches come early there is nothing to choose, so a search's first units do not count.
    else if (most === 1 && this.unitsLeft < CHOICE_LASTS) this.unitsLeft += SHORT;
    return this.needle !== null;
  }

  private choose(text: string, start: number, length: number): Sought | null {
    const needles = needlesOf(this.strategy.regular[0], sampleUnits(text, start), length, INDEX_OF);
    if (needles === null) return null;
    const [needle] = needles.all;
    // A hit of the whole literal is a match, and the module takes longer over one of those than `indexOf` does.
    const cost = needle.text === this.literal ? needle.hiddenCost / 2 : needle.cost;
    if (cost * length >= this.memory.costOfSearching(length)) return null;
    return { text: needle.text, offset: needles.fingerprint.minOffset + needle.offset };
  }
}
