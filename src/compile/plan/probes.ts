// Chooses the probes that find a fingerprint most cheaply, one at a time by what each rules out for its cost.

import { Probe, ProbeField, Scanner } from "../../../assembly/bytecode.ts";
import { type CharSet, unionAll } from "../../locale/charset.ts";
import type { Variant } from "./fingerprint.ts";
import { chanceOfShare, type Frequencies } from "./frequencies.ts";
import { membersOf } from "./lower.ts";
import { CANDIDATE_COST, type Scan } from "./scan.ts";

const BUCKETS = 8;
const MOST_PROBES = 14;
/** With more variants than this, every bucket lets nearly everything through. */
const MOST_VARIANTS = 400;
/** Nanoseconds a byte, by `Probe`. */
const PROBE_COSTS = [0.013, 0.015, 0.019];
const PROBE_NAMES = ["range", "low nibble", "high nibble"];
/** Nanoseconds for a block that passes the gate: a branch that may be mispredicted, and its mask. */
const SURPRISE_COST = 6;
const MASK_COST = 1.5;
const ANY_BYTE: CharSet = [0, 256];

interface Choice {
  readonly kind: Probe;
  readonly offset: number;
}

/** The bytes whose value, with `or` added, lies from `low` to `high`. */
interface ByteRange {
  readonly or: number;
  readonly low: number;
  readonly high: number;
}

/** One place of the fingerprint, as each kind of probe sees it. */
class Place {
  readonly range: ByteRange;
  /** For each bucket, a bit for each nibble that it allows. */
  readonly lows: number[];
  readonly highs: number[];
  private readonly chances: number[][] = [];

  constructor(
    buckets: readonly CharSet[],
    private readonly frequencies: Frequencies,
  ) {
    const members = buckets.map(membersOf);
    this.lows = members.map((bytes) => bytes.reduce((bits, byte) => bits | (1 << (byte & 15)), 0));
    this.highs = members.map((bytes) => bytes.reduce((bits, byte) => bits | (1 << (byte >> 4)), 0));
    const all = membersOf(unionAll(buckets));
    const [plain, caseless] = [0, 0x20].map((or): ByteRange => {
      const values = all.map((byte) => byte | or);
      return { or, low: Math.min(255, ...values), high: Math.max(0, ...values) };
    });
    const share = (range: ByteRange): number => this.shareWhere((byte) => inRange(range, byte));
    this.range = share(caseless) < share(plain) ? caseless : plain;
  }

  /** For each bucket, the chance of passing the probes in `kinds`, which has a bit for each. */
  chance(kinds: number): number[] {
    this.chances[kinds] ??= this.lows.map((_, bucket) => {
      const lows = kinds & (1 << Probe.LowNibble) ? this.lows[bucket] : -1;
      const highs = kinds & (1 << Probe.HighNibble) ? this.highs[bucket] : -1;
      let share = 0;
      for (let low = 0; low < 16; low++) {
        for (let byte = low; byte < 256 && (lows >> low) & 1; byte += 16) {
          const passes = (highs >> (byte >> 4)) & 1 && (!(kinds & (1 << Probe.Range)) || inRange(this.range, byte));
          if (passes) share += this.frequencies.shareOfByte(byte);
        }
      }
      return chanceOfShare(share);
    });
    return this.chances[kinds];
  }

  private shareWhere(test: (byte: number) => boolean): number {
    let share = 0;
    for (let byte = 0; byte < 256; byte++) if (test(byte)) share += this.frequencies.shareOfByte(byte);
    return share;
  }
}

function inRange({ or, low, high }: ByteRange, byte: number): boolean {
  return (byte | or) >= low && (byte | or) <= high;
}

export function planProbes(variants: readonly Variant[], frequencies: Frequencies): Scan | null {
  if (variants.length === 0 || variants.length > MOST_VARIANTS) return null;
  const buckets = fillBuckets(variants);
  const places = Array.from({ length: Math.max(...variants.map(({ length }) => length)) }, (_, offset) => {
    const allowed = buckets.map((bucket) => unionAll(bucket.map((variant) => variant[offset] ?? ANY_BYTE)));
    return new Place(allowed, frequencies);
  });
  const { choices, chances } = rankProbes(places, buckets.length);
  if (choices.length === 0) return null;

  let best = { count: 0, gate: 0, cost: Infinity };
  const costUpTo = [0];
  for (const { kind } of choices) costUpTo.push(costUpTo[costUpTo.length - 1] + PROBE_COSTS[kind]);
  for (let gate = 1; gate <= choices.length; gate++) {
    const passing = 1 - (1 - chances[gate - 1]) ** 64;
    for (let count = gate; count <= choices.length; count++) {
      const pastGate = (SURPRISE_COST * (1 - passing) + MASK_COST) / 64 + costUpTo[count] - costUpTo[gate];
      const cost = costUpTo[gate] + passing * pastGate + chances[count - 1] * CANDIDATE_COST;
      if (cost < best.cost) best = { count, gate, cost };
    }
  }
  const used = choices.slice(0, best.count);
  const names = used.map(({ kind, offset }, i) => `${i === best.gate ? "then " : ""}${PROBE_NAMES[kind]} at ${offset}`);
  return {
    ...best,
    scanner: Scanner.Probes,
    span: Math.max(...used.map(({ offset }) => offset)) + 1,
    body: encode(used, places, buckets.length),
    slack: 0,
    description: `SIMD probes: ${names.join(", ")}`,
  };
}

/** Variants that begin alike share a bucket, which keeps its tables sparse. */
function fillBuckets(variants: readonly Variant[]): Variant[][] {
  const keyOf = (variant: Variant): string => String.fromCharCode(...variant.map((bytes) => (bytes[0] ?? 0) & 0x1f));
  const sorted = variants.map((variant) => ({ variant, key: keyOf(variant) })).sort((a, b) => (a.key < b.key ? -1 : 1));
  const buckets = Array.from({ length: Math.min(BUCKETS, variants.length) }, (): Variant[] => []);
  for (const [i, { variant }] of sorted.entries()) {
    buckets[Math.floor((i * buckets.length) / sorted.length)].push(variant);
  }
  return buckets;
}

/** The probes in order of merit, and after each the chance that a position passes them all. */
function rankProbes(places: readonly Place[], bucketCount: number): { choices: Choice[]; chances: number[] } {
  const kindsAt = places.map(() => 0);
  const choices: Choice[] = [];
  const chances: number[] = [];
  let byBucket: number[] = new Array(bucketCount).fill(1);
  let chance = bucketCount;
  while (choices.length < MOST_PROBES) {
    let best: { choice: Choice; byBucket: number[]; chance: number; merit: number } | undefined;
    for (const [offset, place] of places.entries()) {
      const before = place.chance(kindsAt[offset]);
      // A place far from those already probed is the more likely to tell something new.
      const crowding = kindsAt[offset - 1] || kindsAt[offset + 1] ? 0.85 : 1;
      for (const kind of [Probe.Range, Probe.LowNibble, Probe.HighNibble]) {
        const after = place.chance(kindsAt[offset] | (1 << kind));
        const next = byBucket.map((share, bucket) => share && (share * after[bucket]) / before[bucket]);
        const total = next.reduce((sum, share) => sum + share, 1e-12);
        const merit = (crowding * Math.log(chance / total)) / PROBE_COSTS[kind];
        if (merit > (best?.merit ?? 1)) best = { choice: { kind, offset }, byBucket: next, chance: total, merit };
      }
    }
    if (best === undefined) break;
    ({ byBucket, chance } = best);
    kindsAt[best.choice.offset] |= 1 << best.choice.kind;
    choices.push(best.choice);
    chances.push(Math.min(chance, 1));
  }
  return { choices, chances };
}

function encode(choices: readonly Choice[], places: readonly Place[], bucketCount: number): Int32Array {
  const words = new Int32Array(choices.length * ProbeField.Size);
  for (const [i, { kind, offset }] of choices.entries()) {
    const probe = i * ProbeField.Size;
    const vector = (field: ProbeField): Uint8Array => new Uint8Array(words.buffer, (probe + field) * 4, 16);
    const { range, lows, highs } = places[offset];
    words[probe + ProbeField.Kind] = kind;
    words[probe + ProbeField.Offset] = offset;
    if (kind === Probe.Range) {
      vector(ProbeField.First).fill(range.or);
      vector(ProbeField.Second).fill(0x80 - range.low);
      vector(ProbeField.Third).fill(0x80 + Math.max(0, range.high - range.low + 1));
      continue;
    }
    const table = vector(ProbeField.First);
    const allowed = kind === Probe.LowNibble ? lows : highs;
    for (let nibble = 0; nibble < 16; nibble++) {
      for (let bucket = 0; bucket < bucketCount; bucket++) table[nibble] |= ((allowed[bucket] >> nibble) & 1) << bucket;
    }
  }
  return words;
}
