// Finds where a match may start in a string, by `indexOf` on each needle of its fingerprint.

import { Call, Path } from "../../../assembly/abi/boundary.ts";
import { type Needles, needlesOf } from "../../compile/literals/needles.ts";
import { LONGEST_VARIANT } from "../../compile/literals/variants.ts";
import { ASCII, isAscii } from "../../locale/charset.ts";
import { indexIn, lengthOf, substring, unitAt } from "../../strings.ts";
import { FOLLOW_MISS, INDEX_OF, LOOP_PER_UNIT, MODULE_MATCH } from "../costs.ts";
import { took } from "../paths.ts";
import { sampleUnits } from "../sample.ts";
import { LONGEST_SHORT } from "../wasm/held-text.ts";
import { type AsciiBits, asciiBitsOf, hasBit } from "./ascii-bits.ts";
import type { Follower } from "./follower.ts";
import { FARTHEST, NO_MATCH, UNDECIDED } from "./shortcut.ts";

export const FIRST_PLACE = -1;

const LONGEST_STRETCH = 2 ** 16;

interface Sought {
  readonly text: string;
  readonly offset: number;
  /** The next place of its fingerprint before the end of the stretch, or that end. */
  place: number;
}

/** All that a call reads is a small integer, or the engine would work in floating point. */
export class NeedleSearch {
  /** Whether the needles are rare enough for a long text. */
  readonly suitsLongTexts: boolean;
  /** As in the fingerprint. */
  private readonly minOffset: number;
  private readonly maxOffset: number;
  private readonly before: AsciiBits;
  private readonly wideBefore: boolean;
  private readonly needles: readonly Sought[];
  /** Nanoseconds that 1,024 units take within `indexOf`, less what they would take in the module. */
  private readonly unitCost: number;
  private end = 0;

  /** For texts like this one, from `start` on. Null if the pattern has no needles. */
  static choose(follower: Follower, text: string, start: number): NeedleSearch | null {
    const length = Math.max(lengthOf(text) - start, 64);
    const needles = needlesOf(follower.loaded.program.strategy.regular[0], sampleUnits(text, start), length, INDEX_OF);
    return needles && new NeedleSearch(needles, length, follower);
  }

  private constructor(
    { all, fingerprint, cost }: Needles,
    /** The length of the text that they were chosen for. */
    readonly length: number,
    readonly follower: Follower,
  ) {
    const moduleCostPerUnit = follower.loaded.memory.costs.longUnit;
    this.suitsLongTexts = cost < moduleCostPerUnit;
    this.minOffset = Math.min(fingerprint.minOffset, FARTHEST) | 0;
    this.maxOffset = Math.min(fingerprint.maxOffset, FARTHEST) | 0;
    this.before = asciiBitsOf(fingerprint.before);
    this.wideBefore = !isAscii(fingerprint.before);
    this.needles = all.map(({ text, offset }) => ({ text, offset, place: 0 }));
    this.unitCost = (1024 * all.reduce((sum, { hiddenCost }) => sum + hiddenCost, -moduleCostPerUnit)) | 0;
  }

  /** The needle that every match holds, if there is just one. */
  get onlyNeedle(): string | null {
    return this.needles.length === 1 ? this.needles[0].text : null;
  }

  /**
   * As `Follower.tryAt`, for the first match from `start`; or with `stopOn` as `FIRST_PLACE`, the first place where the fingerprint
   * may be. With `Call.Resume`, the last call was on the same text.
   */
  find(text: string, start: number, call: number, stopOn: number): number {
    took(Path.Needles);
    const { needles, follower, minOffset } = this;
    const length = lengthOf(text);
    let end = call & Call.Resume ? this.end : 0;
    for (let position = start, from = start + minOffset; from < length; ) {
      if (follower.left < 0) return UNDECIDED;
      const isNew = from >= end;
      // Stretches grow with the distance covered, so that a needle which the text lacks costs no more than the others.
      if (isNew) this.end = end = Math.min(length, from + Math.min(LONGEST_SHORT + from - start, LONGEST_STRETCH));
      const part = end === length ? text : substring(text, 0, end + LONGEST_VARIANT);
      let hit = end;
      let cost = 0;
      for (let i = 0; i < needles.length; i++) {
        const needle = needles[i];
        if (isNew || needle.place < from) {
          const found = indexIn(part, needle.text, from + needle.offset);
          needle.place = found < 0 ? end : found - needle.offset;
          cost += INDEX_OF.call;
        }
        hit = Math.min(hit, needle.place);
      }
      follower.left -= cost + (((hit - from) * this.unitCost) >> 10);
      from = hit;
      if (hit === end) continue;
      if (stopOn === FIRST_PLACE) return hit;
      const matchEnd =
        minOffset === this.maxOffset
          ? follower.tryAt(text, hit - minOffset, stopOn)
          : this.tryBefore(text, hit, position, stopOn);
      if (matchEnd !== NO_MATCH) {
        if (!(call & Call.Resume)) follower.left += MODULE_MATCH;
        return matchEnd;
      }
      follower.left -= FOLLOW_MISS;
      position = ++from - minOffset;
    }
    return NO_MATCH;
  }

  /** Tries each start, from `position` on, of a match whose fingerprint may be at `hit`. */
  private tryBefore(text: string, hit: number, position: number, stopOn: number): number {
    const { follower } = this;
    const floor = this.maxOffset === FARTHEST ? position : Math.max(position, hit - this.maxOffset);
    let start = hit;
    for (; start > floor; start--) {
      const unit = unitAt(text, start - 1);
      if (unit < ASCII ? !hasBit(this.before, unit) : !this.wideBefore) break;
      follower.left -= LOOP_PER_UNIT;
      if (follower.left < 0) return UNDECIDED;
    }
    let end = NO_MATCH;
    for (; end === NO_MATCH && start <= hit - this.minOffset; start++) end = follower.tryAt(text, start, stopOn);
    return end;
  }
}
