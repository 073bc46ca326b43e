// What the host can look for with the platform's own `indexOf`: a whole literal, or needles cut from a fingerprint.

import { Form } from "../../../assembly/abi/bytecode.ts";
import { type CharSet, isAscii, isSingle, membersOf, STRAY, sizeOf, union } from "../../locale/charset.ts";
import { isSurrogate } from "../../strings.ts";
import type { Node } from "../../syntax/tree.ts";
import { type Fingerprint, FingerprintFinder } from "./fingerprint.ts";
import { Frequencies, guesses, LARGEST_LITERAL } from "./frequencies.ts";
import { imageOfUnit, lower } from "./lower.ts";
import { MOST_VARIANTS, type Variant } from "./variants.ts";

/** `indexOf` may compare this much at every position, so a bound keeps it linear. */
const LONGEST_LITERAL = 64;
/** With a needle no longer than this, V8 skips to its first character by `memchr`, and builds no table. */
export const LONGEST_NEEDLE = 6;
const MOST_NEEDLES = 12;

/** Nanoseconds. */
export interface NeedleCosts {
  /** A call of `indexOf`, and each unit that it passes. */
  readonly call: number;
  readonly unit: number;
  /** Its first character without the rest, and the whole needle without a match. */
  readonly falseStart: number;
  readonly hit: number;
}

export interface Needle {
  readonly text: string;
  /** Its place in the fingerprint. */
  readonly offset: number;
  /** Nanoseconds for each unit of text: in all, and within `indexOf`, where nothing can count them. */
  readonly cost: number;
  readonly hiddenCost: number;
}

/** Every match holds the fingerprint, and so one of the needles. */
export interface Needles {
  readonly fingerprint: Fingerprint;
  readonly all: readonly Needle[];
  readonly cost: number;
}

/** The one string that the pattern matches, or null. */
export function literalOf(root: Node): string | null {
  if (root.kind === "group") return literalOf(root.item);
  const items = root.kind === "concat" ? root.items : [root];
  if (items.length === 0 || items.length > LONGEST_LITERAL) return null;
  let literal = "";
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (item.kind !== "set" || !isSingle(item.set)) return null;
    if (item.set[0] >= STRAY || isSurrogate(item.set[0])) return null;
    literal += String.fromCodePoint(item.set[0]);
  }
  return literal;
}

/** The cheapest needles for texts of about `length` units that are like `sample`, or null if there are none. */
export function needlesOf(root: Node, sample: Uint16Array, length: number, costs: NeedleCosts): Needles | null {
  const lowered = new Map<CharSet, Node>();
  const bytes = lower(root, Form.Utf16, lowered);
  const cutter = new NeedleCutter(sample, lowered, costs, length);
  let best: Needles | null = null;
  for (const fingerprint of new FingerprintFinder(cutter.frequencies).find(bytes)) {
    const { variants } = fingerprint;
    const mayMerge = variants.length > 1 && variants.length <= MOST_VARIANTS;
    for (const rows of mayMerge ? [variants, [merge(variants)]] : [variants]) {
      const all = cutter.cutEach(rows);
      const cost = all?.reduce((sum, needle) => sum + needle.cost, 0) ?? Infinity;
      if (all !== null && cost < (best?.cost ?? Infinity)) best = { fingerprint, all, cost };
    }
  }
  return best;
}

/** One row that allows all that the variants do. What they share, as `(def` in `\(def(un|macro)`, is then one needle. */
function merge(variants: readonly Variant[]): Variant {
  return variants.reduce((left, right) => left.slice(0, right.length).map((bytes, i) => union(bytes, right[i])));
}

/** The built-in guess counts for as much as a sample of this many units. */
const GUESS_WEIGHT = 1000;

class NeedleCutter {
  readonly frequencies: Frequencies;
  private readonly sample: string;
  /** V8 looks for the larger byte of a needle's first unit, wherever in a unit that turns up. */
  private readonly byteCounts = guesses().slice();
  /** The units that a set of the image stands for. */
  private readonly wideSets = new Map<CharSet, CharSet>();

  constructor(
    sample: Uint16Array,
    lowered: ReadonlyMap<CharSet, Node>,
    private readonly costs: NeedleCosts,
    private readonly length: number,
  ) {
    this.sample = String.fromCharCode(...sample);
    const image = new Uint8Array(sample.length);
    for (let i = 0; i < sample.length; i++) {
      image[i] = imageOfUnit(sample[i], Form.Utf16);
      this.byteCounts[sample[i] & 0xff]++;
      this.byteCounts[sample[i] >> 8]++;
    }
    this.frequencies = new Frequencies(image);
    for (const [set, bytes] of lowered) if (bytes.kind === "set") this.wideSets.set(bytes.set, set);
  }

  cutEach(variants: readonly Variant[]): Needle[] | null {
    const all: Needle[] = [];
    for (const variant of variants) {
      const own = this.cheapestIn(variant);
      if (own === null) return null;
      for (const needle of own) {
        if (!all.some(({ text, offset }) => text === needle.text && offset === needle.offset)) all.push(needle);
      }
      if (all.length > MOST_NEEDLES) return null;
    }
    return all;
  }

  /** A needle for each unit that one place allows, with the literal units that follow it. */
  private cheapestIn(variant: Variant): Needle[] | null {
    const { costs, frequencies } = this;
    const units = variant.map((place) => this.unitsOf(place));
    let best: Needle[] | null = null;
    let lowest = Infinity;
    for (const [offset, firsts] of units.entries()) {
      if (firsts === null) continue;
      let rest = "";
      let chance = 1;
      for (let i = offset + 1; units[i]?.length === 1 && i < offset + LONGEST_NEEDLE; i++) {
        rest += String.fromCharCode(...(units[i] as number[]));
        chance *= Math.sqrt(frequencies.shareOf(variant[i]));
      }
      const needles = firsts.map((unit): Needle => {
        const share = this.byteCounts[Math.max(unit & 0xff, unit >> 8)] / (this.sample.length + GUESS_WEIGHT);
        const hiddenCost = costs.unit + share * costs.falseStart;
        const text = String.fromCharCode(unit) + rest;
        // Texts of one kind share whole words, which the shares of single bytes do not tell.
        const seen = (this.sample.split(text).length - 1) / (this.sample.length + 1);
        const hits = Math.max(seen, chance * frequencies.shareOfByte(imageOfUnit(unit, Form.Utf16)));
        const cost = hiddenCost + hits * costs.hit + costs.call / this.length;
        return { text, offset, cost, hiddenCost };
      });
      const cost = needles.reduce((sum, needle) => sum + needle.cost, 0);
      if (cost < lowest) [best, lowest] = [needles, cost];
    }
    return best;
  }

  /** Null unless the place allows only a few units, each a character. */
  private unitsOf(place: CharSet): number[] | null {
    const set = isAscii(place) ? place : this.wideSets.get(place);
    if (set === undefined || sizeOf(set) > LARGEST_LITERAL) return null;
    const units = membersOf(set);
    return units.some((unit) => unit > 0xffff || isSurrogate(unit)) ? null : units;
  }
}
