// Finds the members of a set that a short string could match, in one pass, as RE2's FilteredRE2 and Hyperscan do.
// Each member is filed under a few grams, one of which any text that it matches must hold. Which grams are rare is
// first guessed from the rules, and then learned from the texts.

import { Path } from "../../../assembly/abi/boundary.ts";
import { FIRST_PAIR, FIRST_TRIPLE, GRAM_COUNT } from "../../compile/literals/grams.ts";
import type { Requirement } from "../../compile/literals/requirement.ts";
import { took } from "../paths.ts";
import { GRAM_LIST } from "../shortcuts/summary.ts";
import type { Marks } from "./marks.ts";

/** The members are filed again after this many texts, each time four times as many, up to the last. */
const FIRST_REVIEW = 32;
const LAST_REVIEW = 512;

interface Keys {
  readonly grams: readonly number[];
  /** The share of texts expected to hold one. */
  readonly share: number;
}

/** Whether every text that meets a requirement holds some gram of two or three characters. */
export function hasKeys({ grams, choices }: Requirement): boolean {
  return grams.some((gram) => gram >= FIRST_PAIR) || choices.some((ways) => ways.every(hasKeys));
}

export class GramIndex {
  /** For each gram, its first entry; an entry is a member and the next entry; 0 is none. */
  private readonly heads = new Int32Array(GRAM_COUNT);
  private entries = new Int32Array(0);
  private readonly inRules = new Int32Array(GRAM_COUNT);
  private readonly inTexts = new Int32Array(GRAM_COUNT);
  private textCount = 0;
  private nextReview = FIRST_REVIEW;

  constructor(private readonly requirements: ReadonlyMap<number, Requirement>) {
    for (const requirement of requirements.values()) this.countIn(requirement);
    this.file();
  }

  /** For the text of `length` units that has just been summarised. */
  mark(length: number, marks: Marks): void {
    took(Path.RuleIndex);
    if (this.textCount < LAST_REVIEW) this.learn(GRAM_LIST.subarray(0, length));
    const { heads } = this;
    for (let at = 0; at < length; at++) {
      const grams = GRAM_LIST[at];
      const byPair = heads[grams & 0xffff];
      const byTriple = heads[grams >> 16];
      if ((byPair | byTriple) === 0) continue;
      this.markFrom(byPair, marks);
      this.markFrom(byTriple, marks);
    }
  }

  private markFrom(first: number, marks: Marks): void {
    const { entries } = this;
    for (let entry = first; entry !== 0; entry = entries[entry + 1]) marks.suspect(entries[entry]);
  }

  private countIn({ grams, choices }: Requirement): void {
    for (const gram of grams) this.inRules[gram]++;
    for (const ways of choices) for (const way of ways) this.countIn(way);
  }

  private learn(list: Int32Array): void {
    for (const grams of list) {
      this.inTexts[grams & 0xffff]++;
      this.inTexts[grams >> 16]++;
    }
    if (++this.textCount < this.nextReview) return;
    this.nextReview *= 4;
    this.file();
  }

  private file(): void {
    const entries = [0, 0];
    this.heads.fill(0);
    for (const [member, requirement] of this.requirements) {
      for (const gram of this.keysOf(requirement).grams) this.heads[gram] = entries.push(member, this.heads[gram]) - 2;
    }
    this.entries = Int32Array.from(entries);
  }

  private keysOf({ grams, choices }: Requirement): Keys {
    let best: Keys = { grams: [], share: Infinity };
    for (const gram of grams) {
      const guess = (gram < FIRST_TRIPLE ? 0.2 : 0.01) + this.inRules[gram] / this.requirements.size;
      const share = gram < FIRST_PAIR ? Infinity : (this.inTexts[gram] + guess) / (this.textCount + 1);
      if (share < best.share) best = { grams: [gram], share };
    }
    for (const ways of choices) {
      const keys = ways.map((way) => this.keysOf(way));
      const share = keys.reduce((sum, each) => sum + each.share, 0);
      if (share < best.share) best = { grams: keys.flatMap((each) => each.grams), share };
    }
    return best;
  }
}
