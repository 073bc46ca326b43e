// Finds fingerprints: short runs of bytes, one of which every match must hold.
// Literals, literals without case and runs of classes are all the same thing here, a set of bytes for each place.

import { type CharSet, NO_CHARS, union, unionAll } from "../../locale/charset.ts";
import type { Node, RepeatNode } from "../../syntax/tree.ts";
import { sequenceOf } from "../analyse/nodes.ts";
import { allChars, shapeOf } from "../analyse/shape.ts";
import type { Frequencies } from "./frequencies.ts";
import { LONGEST_VARIANT, leadingVariants, MOST_VARIANTS, type Variant, wordOf } from "./variants.ts";

/** How far into a match something can lie, and the bytes that can come before it there. */
interface Lead {
  readonly minOffset: number;
  readonly maxOffset: number;
  readonly before: CharSet;
}

interface Unrated extends Lead {
  readonly variants: readonly Variant[];
  /** How many bytes in a row are of its first set, where it begins with a repeat. A variant holds only so many. */
  readonly run?: number;
}

export interface Fingerprint extends Unrated {
  /** It comes after something like `.*`, so a look back for the start of the match may never stop. */
  readonly isAdrift: boolean;
  /** A rough cost, by which the few worth planning in full are picked. */
  readonly score: number;
}

/** Looking inside each level of a nested pattern repeats work, so it stops here. */
const DEEPEST_LOOK = 4;
const MOST_STARTS = 48;
/** Of the fingerprints inside a repeat. The rarest may not be the one that is quickest to scan for. */
const MOST_INNER = 2;
/** After writing out this many variants, it looks inside nothing more, and settles for a fingerprint that is good enough. */
const MOST_WORK = 600;
/** A fingerprint at no fixed offset needs a look back, so it must be this much rarer to win. */
const LOOSE_PENALTY = 1e-5;
/** If it is adrift, the look back stops only at the start of a line, and only in a search by lines. */
const ADRIFT_PENALTY = 2e-3;
/** Among many alternatives, each stops looking once it has one this good. */
const GOOD_ENOUGH = 4e-5;
const MANY_ALTERNATIVES = 32;

const NO_LEAD: Lead = { minOffset: 0, maxOffset: 0, before: NO_CHARS };

export class FingerprintFinder {
  private depth = 0;
  private work = 0;

  constructor(private readonly frequencies: Frequencies) {}

  /**
   * The fingerprints that begin in a lowered tree, best first. They may go on into what comes `after` it.
   * The first `context` items count in offsets, but not in `before`.
   */
  find(node: Node, goodEnough = 0, context = 0, after: readonly Node[] = []): Fingerprint[] {
    const items = sequenceOf(node);
    const starts = Math.min(items.length, MOST_STARTS);
    items.push(...after);
    const found: Fingerprint[] = [];
    let lead = NO_LEAD;
    let cutShort = false;
    for (let i = 0; i < starts; i++) {
      const item = items[i];
      const rest = items.slice(i + 1, i + 1 + 2 * LONGEST_VARIANT);
      // Within a run of plain sets, starting later only helps if the fingerprint that started earlier was cut short.
      const covered: boolean =
        i > 0 && item.kind === "set" && items[i - 1].kind === "set" && (!cutShort || i % 4 !== 0);
      const starting: Unrated[] = covered ? [] : this.startingIn(item, rest, goodEnough);
      for (const inner of starting) {
        cutShort = inner.variants.some(({ length }) => length === LONGEST_VARIANT);
        found.push(this.rate(inner, lead));
      }
      const enough = this.work > MOST_WORK ? Math.max(goodEnough, GOOD_ENOUGH) : goodEnough;
      if (found.some(({ score }) => score < enough) || (this.work > 4 * MOST_WORK && found.length > 0)) break;
      if (i + 1 < starts) lead = join(lead, leadOf(item, i < context ? NO_CHARS : allChars(item)));
    }
    return found.sort((a, b) => a.score - b.score);
  }

  /** The fingerprints that begin within `item`. */
  private startingIn(item: Node, rest: readonly Node[], goodEnough: number): Unrated[] {
    const found: (Unrated | undefined)[] = [leading([item, ...rest])];
    this.work += found[0]?.variants.length ?? 1;
    const looksInside = ++this.depth <= (this.work > MOST_WORK ? 0 : DEEPEST_LOOK);
    if (item.kind === "alternation" && looksInside) found.push(this.oneFromEach(item.items, goodEnough));
    if (item.kind === "look" && looksInside) found.push(this.find(item.item, goodEnough)[0]);
    if (item.kind === "repeat" && item.min > 0) found.push(...this.inRepeat(item, rest, looksInside, goodEnough));
    this.depth--;
    return found.filter((fingerprint) => fingerprint !== undefined);
  }

  /** The last iterations stand next to what follows, as `[0-9]\.` does in `[0-9]+\.`, and `\.[0-9]` in `([0-9]+\.){3}`. */
  private inRepeat(node: RepeatNode, rest: readonly Node[], looksInside: boolean, goodEnough: number): Unrated[] {
    const times = (min: number, max = min): Node => ({ ...node, min, max });
    const count = Math.min(node.min, LONGEST_VARIANT / 2);
    const skips = node.max > count && rest.length > 0;
    const skipped = skips ? leadOf(times(node.min - count, node.max - count), allChars(node)) : NO_LEAD;
    const found =
      looksInside && node.item.kind !== "set"
        ? this.find(node.item, goodEnough, 0, [times(count - 1), ...rest]).slice(0, MOST_INNER)
        : [skips ? leading([times(count), ...rest]) : undefined];
    return found.flatMap((inner) => (inner ? { ...inner, ...join(skipped, inner) } : []));
  }

  private oneFromEach(ways: readonly Node[], goodEnough: number): Unrated | undefined {
    const variants: Variant[] = [];
    const befores = new Set<CharSet>();
    let minOffset = ways.length > 0 ? Infinity : 0;
    let maxOffset = 0;
    for (const way of ways) {
      const word = ways.length > MANY_ALTERNATIVES ? wordOf(way) : null;
      if (word !== null) {
        variants.push(word);
        minOffset = 0;
        continue;
      }
      const best = this.find(way, ways.length > MANY_ALTERNATIVES ? GOOD_ENOUGH : goodEnough)[0];
      if (best === undefined) return undefined;
      for (const variant of best.variants) variants.push(variant);
      befores.add(best.before);
      minOffset = Math.min(minOffset, best.minOffset);
      maxOffset = Math.max(maxOffset, best.maxOffset);
    }
    return { variants, minOffset, maxOffset, before: unionAll([...befores]) };
  }

  /** `lead` is what comes before the item that it was found in. */
  private rate(inner: Unrated, lead: Lead): Fingerprint {
    const { variants } = inner;
    const { minOffset, maxOffset, before } = join(lead, inner);
    let chance = 0;
    // Some of a long list stand for all of it.
    const step = Math.ceil(variants.length / MOST_VARIANTS);
    for (let index = 0; index < variants.length; index += step) {
      const variant = variants[index];
      // Probes take only the few best places, and those must be the same in every variant.
      const chances = this.frequencies.chancesOf(variant);
      if (variants.length <= 4) chances.sort((a, b) => a - b);
      chance += step * chances.reduce((all, each, i) => all * (i > 3 ? each ** (3 / i) : each), 1);
    }
    const isAdrift = maxOffset - minOffset > 64 && this.frequencies.shareOf(before) > 0.9;
    const score = minOffset === maxOffset ? chance : 1.5 * chance + (isAdrift ? ADRIFT_PENALTY : LOOSE_PENALTY);
    return { ...inner, minOffset, maxOffset, before, isAdrift, score };
  }
}

function leadOf(node: Node, before: CharSet): Lead {
  const { min, max } = shapeOf(node);
  return { minOffset: min, maxOffset: max, before };
}

function join(outer: Lead, inner: Lead): Lead {
  return {
    minOffset: outer.minOffset + inner.minOffset,
    maxOffset: outer.maxOffset + inner.maxOffset,
    before: union(outer.before, inner.before),
  };
}

function leading(items: readonly Node[]): Unrated | undefined {
  const variants = leadingVariants(items);
  const [first] = items;
  const run = first.kind === "repeat" && first.item.kind === "set" ? first.min : 0;
  return variants === null ? undefined : { ...NO_LEAD, variants, run };
}
