// Chooses the probes that find a fingerprint most cheaply, adding one at a time by what it rules out.

import { PlanField, ProbeField, Scanner } from "../../../assembly/abi/bytecode.ts";
import { type CharSet, unionAll } from "../../locale/charset.ts";
import { chanceInRun, LARGEST_LITERAL } from "../literals/frequencies.ts";
import type { Variant } from "../literals/variants.ts";
import { ANY_BYTE_TEST, type ByteTests, type NibbleTest, type RangeTest } from "./byte-tests.ts";
import { CANDIDATE_COST, type Scan } from "./scan.ts";

const BUCKETS = 8;
const MOST_PROBES = 12;
/** With more variants than this, every bucket lets nearly everything through. */
const MOST_VARIANTS = 200;
const ANY_BYTE: CharSet = [0, 256];

// Nanoseconds a byte.
const PAIR_COST = 0.027;
const ROUND_COST = 0.011;
const PROBE_COST = 0.02;
// Nanoseconds for a round with a hit, which may be a mispredicted branch, and for holding one hit to the outlines.
const SURPRISE_COST = 7;
const HIT_COST = 5;

/** One place of the fingerprint. */
interface Place {
  readonly offset: number;
  /** The bytes that each bucket allows. */
  readonly sets: readonly CharSet[];
  readonly range: RangeTest;
  readonly nibbles: readonly NibbleTest[];
}

interface Probe {
  readonly place: Place;
  readonly isRange: boolean;
  /** The chance that a position passes this probe and those before it. */
  readonly chance: number;
}

export function planProbes(variants: readonly Variant[], tests: ByteTests): Scan | null {
  if (variants.length === 0 || variants.length > MOST_VARIANTS) return null;
  const places = placesOf(fillBuckets(variants), tests);
  const outlines = places[0].sets.map((_, bucket) => places.map(({ sets }) => tests.range(sets[bucket])));
  let outlineChance = 0;
  for (const outline of outlines) {
    const chanceAt = (test: RangeTest, i: number): number =>
      test === outline[i - 1] && isClass(test) ? chanceInRun(test.chance, 1) : test.chance;
    outlineChance += outline.reduce((all, test, i) => all * chanceAt(test, i), 1);
  }

  let best: { probes: Probe[]; scanner: Scanner; cost: number } | null = null;
  const probes: Probe[] = [];
  for (const probe of rankProbes(places)) {
    probes.push(probe);
    const scanner = scannerFor(probes);
    const scanning = scanner === Scanner.Pair ? PAIR_COST : ROUND_COST + probes.length * PROBE_COST;
    if (best !== null && scanning > best.cost) break;
    const round = scanner === Scanner.Probes ? 128 : 64;
    const passing = 1 - (1 - probe.chance) ** round;
    const hits = (passing * (1.2 - passing) * SURPRISE_COST) / round + probe.chance * HIT_COST;
    // A candidate's price includes its hit, as it does for the other scanners.
    const cost = scanning + hits + Math.min(probe.chance, outlineChance) * (CANDIDATE_COST - HIT_COST);
    if (best === null || cost < best.cost) best = { probes: [...probes], scanner, cost };
  }
  if (best === null) return null;

  const { scanner, cost } = best;
  const ranges = best.probes.filter(({ isRange }) => isRange).map(({ place }) => place);
  const nibbles = best.probes.filter(({ isRange }) => !isRange).map(({ place }) => place);
  const offsets = (name: string, used: Place[]): string[] =>
    used.length > 0 ? [`${name} at ${used.map(({ offset }) => offset).join(", ")}`] : [];
  const description = [
    ...offsets(scanner === Scanner.Probes ? "ranges" : "bytes", ranges),
    ...offsets("nibbles", nibbles),
  ];
  // A pair that needs only one probe takes it twice.
  if (scanner !== Scanner.Probes && ranges.length === 1) ranges.push(ranges[0]);
  return {
    scanner,
    span: places.length,
    slack: 0,
    cost,
    description: `SIMD probes of ${description.join(" and ")}`,
    encode: () => encode(ranges, nibbles, outlines),
  };
}

function scannerFor(probes: readonly Probe[]): Scanner {
  const exact = probes.every(({ isRange, place: { range } }) => isRange && range.low === range.high);
  return exact && probes.length <= 2 ? Scanner.Pair : Scanner.Probes;
}

/** Variants that begin alike share a bucket, which keeps its tables sparse. */
function fillBuckets(variants: readonly Variant[]): Variant[][] {
  if (variants.length <= BUCKETS) return variants.map((variant) => [variant]);
  const keyOf = (variant: Variant): string => String.fromCharCode(...variant.map((bytes) => (bytes[0] ?? 0) & 0x1f));
  const sorted = variants.map((variant) => ({ variant, key: keyOf(variant) })).sort((a, b) => (a.key < b.key ? -1 : 1));
  const buckets = Array.from({ length: BUCKETS }, (): Variant[] => []);
  for (const [i, { variant }] of sorted.entries()) buckets[Math.floor((i * BUCKETS) / sorted.length)].push(variant);
  return buckets;
}

function placesOf(buckets: readonly Variant[][], tests: ByteTests): Place[] {
  const length = Math.max(...buckets.flat().map((variant) => variant.length));
  return Array.from({ length }, (_, offset) => {
    const sets = buckets.map((bucket) => unionAll(bucket.map((variant) => variant[offset] ?? ANY_BYTE)));
    return { offset, sets, range: tests.range(unionAll(sets)), nibbles: sets.map((set) => tests.nibble(set)) };
  });
}

/** The probes in order of merit. */
function* rankProbes(places: readonly Place[]): Iterable<Probe> {
  const ranged: Place[] = [];
  const nibbled: Place[] = [];
  const probed: boolean[] = [];
  // The chance of passing the nibble probes so far, by bucket and in all, and of passing the range probes.
  let byBucket = places[0].sets.map(() => 1);
  let nibbleChance = byBucket.length;
  let rangeChance = 1;

  for (let count = 0; count < MOST_PROBES; count++) {
    let best: Place | null = null;
    let bestIsRange = false;
    let bestFactor = 0.97;
    for (const place of places) {
      const { offset, range, nibbles } = place;
      // Neighbouring bytes go together, and two tests of one byte overlap.
      const novelty = probed[offset] ? 0.5 : probed[offset - 1] || probed[offset + 1] ? 0.85 : 1;
      let total = 0;
      for (let i = 0; i < nibbles.length; i++) total += byBucket[i] * nibbles[i].chance;
      // How far off the same test has been made: at this place, or for a class at any.
      let twin = Infinity;
      for (const other of ranged) {
        if (other === place || (other.range === range && isClass(range)))
          twin = Math.min(twin, Math.abs(other.offset - offset));
      }
      const rangeFactor = twin < Infinity ? chanceInRun(range.chance, twin) : range.chance ** novelty;
      const useless = nibbled.includes(place) || (nibbles.length === 1 && twin < Infinity);
      const nibbleFactor = useless ? 1 : (total / nibbleChance) ** novelty;
      if (Math.min(rangeFactor, nibbleFactor) >= bestFactor) continue;
      best = place;
      bestIsRange = rangeFactor <= nibbleFactor;
      bestFactor = Math.min(rangeFactor, nibbleFactor);
    }
    if (best === null) return;
    const { offset, nibbles } = best;
    probed[offset] = true;
    (bestIsRange ? ranged : nibbled).push(best);
    if (bestIsRange) rangeChance *= bestFactor;
    else {
      const before = nibbleChance;
      byBucket = byBucket.map((chance, i) => chance * nibbles[i].chance);
      nibbleChance = byBucket.reduce((sum, chance) => sum + chance, Number.MIN_VALUE);
      rangeChance *= (bestFactor * before) / nibbleChance;
    }
    yield { place: best, isRange: bestIsRange, chance: rangeChance * Math.min(nibbleChance, 1) };
  }
}

function isClass({ low, high }: RangeTest): boolean {
  return high - low >= LARGEST_LITERAL;
}

function encode(ranges: readonly Place[], nibbles: readonly Place[], outlines: readonly RangeTest[][]): Int32Array {
  const words = new Int32Array(PlanField.Body + (ranges.length + nibbles.length + outlines.length) * ProbeField.Size);
  const bytes = new Uint8Array(words.buffer);
  words[PlanField.Ranges] = ranges.length;
  words[PlanField.Nibbles] = nibbles.length;
  words[PlanField.Outlines] = outlines.length;
  let record = PlanField.Body;

  function addRanges(offset: number, testOf: (lane: number) => RangeTest): void {
    words[record + ProbeField.Offset] = offset;
    for (let lane = 0; lane < 16; lane++) {
      const { or, low, high } = testOf(lane);
      bytes[(record + ProbeField.Or) * 4 + lane] = or;
      bytes[(record + ProbeField.Bias) * 4 + lane] = 0x80 - low;
      bytes[(record + ProbeField.Bound) * 4 + lane] = 0x80 + high - low + 1;
    }
    record += ProbeField.Size;
  }

  for (const { offset, range } of ranges) {
    words[record + ProbeField.Low] = range.low;
    addRanges(offset, () => range);
  }
  for (const place of nibbles) {
    words[record + ProbeField.Offset] = place.offset;
    place.nibbles.forEach((test, bucket) => {
      for (let i = 0; i < 16; i++) bytes[(record + ProbeField.Table) * 4 + i] |= ((test.nibbles >> i) & 1) << bucket;
    });
    record += ProbeField.Size;
  }
  for (const outline of outlines) addRanges(0, (lane) => outline[lane] ?? ANY_BYTE_TEST);
  return words;
}
