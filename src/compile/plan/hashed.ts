// Builds the table of bits for a fingerprint that is a long list of literals.

import { HASH_HIGH, HASH_LOW, PlanField, Scanner } from "../../../assembly/bytecode.ts";
import { type CharSet, sizeOf } from "../../locale/charset.ts";
import type { Variant } from "./fingerprint.ts";
import type { Frequencies } from "./frequencies.ts";
import { membersOf } from "./lower.ts";
import { CANDIDATE_COST, type Scan } from "./scan.ts";

const LONGEST_SAMPLE = 8;
/** A place that allows more bytes than this is not part of a literal. */
const WIDEST_PLACE = 4;
const MOST_SPELLINGS = 256;
/** These bits are the same in both cases of a letter, in ASCII and in most alphabets above it. */
const CASELESS_BITS = 0x9f;
/** Nanoseconds for one sample. */
const SAMPLE_COST = 0.7;

export function planHashed(variants: readonly Variant[], frequencies: Frequencies): Scan | null {
  let length = variants.length > 0 ? Infinity : 0;
  let exact = true;
  for (const variant of variants) {
    const wide = variant.findIndex((bytes) => sizeOf(bytes) > WIDEST_PLACE);
    length = Math.min(length, wide < 0 ? variant.length : wide);
    exact &&= variant.every((bytes, i) => i >= length || sizeOf(bytes) <= 1);
  }
  if (length === 0) return null;
  // Longer samples are rarer, and shorter ones can be further apart.
  const span = Math.min(length, LONGEST_SAMPLE, Math.max(4, (length >> 1) + 1));
  const stride = length - span + 1;
  const bits = exact ? 0xff : CASELESS_BITS;
  const tableBits = Math.min(22, Math.max(12, Math.ceil(Math.log2(variants.length * stride)) + 8));
  const words = new Int32Array(PlanField.Body + (1 << (tableBits - 5)));
  const table = words.subarray(PlanField.Body);

  const places = new Map<CharSet, { values: number[]; chance: number }>();
  let chance = 0;
  for (const variant of variants) {
    for (let shift = 0; shift < stride; shift++) {
      let hashes = [0];
      let sampleChance = 1;
      for (let i = 0; i < span; i++) {
        const bytes = variant[shift + i];
        const place = places.get(bytes) ?? {
          values: [...new Set(membersOf(bytes).map((byte) => byte & bits))],
          chance: frequencies.chanceOf(bytes),
        };
        places.set(bytes, place);
        hashes = addPlace(hashes, place.values, i);
        if (hashes.length > MOST_SPELLINGS) return null;
        sampleChance *= place.chance;
      }
      for (const hash of hashes) table[hash >>> (37 - tableBits)] |= 1 << (hash >>> (32 - tableBits));
      chance += sampleChance + hashes.length / 2 ** tableBits;
    }
  }

  const maskOf = (count: number): number => (count <= 0 ? 0 : (bits * 0x01010101) >>> (8 * Math.max(0, 4 - count)));
  words[PlanField.Stride] = stride;
  words[PlanField.HashShift] = 32 - tableBits;
  words.set([maskOf(span), maskOf(span - 4)], PlanField.SampleMask);
  return {
    scanner: Scanner.Hashed,
    span,
    encode: () => words,
    slack: stride - 1,
    cost: (SAMPLE_COST + Math.min(chance, 1) * CANDIDATE_COST) / stride,
    description: `a hashed filter: ${span} bytes in every ${stride}, against ${2 ** tableBits} bits`,
  };
}

/** The hash is a sum over a sample's bytes, so it can be built up a place at a time. */
function addPlace(hashes: readonly number[], values: readonly number[], place: number): number[] {
  const sums: number[] = [];
  for (const value of values) {
    const term = Math.imul(value << (8 * (place & 3)), place < 4 ? HASH_LOW : HASH_HIGH);
    for (const hash of hashes) sums.push((hash + term) | 0);
  }
  return sums;
}
