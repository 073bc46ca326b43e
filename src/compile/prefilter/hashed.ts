// Builds the table of bits for a fingerprint that is a long list of literals.

import { HASH_HIGH, HASH_LOW, PlanField, Scanner } from "../../../assembly/abi/bytecode.ts";
import { type CharSet, membersOf, sizeOf } from "../../locale/charset.ts";
import { type Frequencies, LARGEST_LITERAL } from "../literals/frequencies.ts";
import type { Variant } from "../literals/variants.ts";
import { CANDIDATE_COST, type Scan } from "./scan.ts";

const LONGEST_SAMPLE = 8;
const MOST_SPELLINGS = 256;
/** These bits are the same in both cases of a letter, in ASCII and in most alphabets above it. */
const CASELESS_BITS = 0x9f;
/** Nanoseconds for one sample. */
const SAMPLE_COST = 0.7;

interface Place {
  /** The bytes that it allows, as the hash sees them. */
  readonly values: readonly number[];
  readonly chance: number;
}

export function planHashed(variants: readonly Variant[], frequencies: Frequencies): Scan | null {
  let length = variants.length > 0 ? Infinity : 0;
  let exact = true;
  for (const variant of variants) {
    length = Math.min(length, variant.length);
    for (let i = 0; i < length; i++) {
      const size = sizeOf(variant[i]);
      if (size > LARGEST_LITERAL) length = i;
      else if (size > 1) exact = false;
    }
  }
  if (length === 0) return null;
  // Longer samples are rarer, and shorter ones can be further apart.
  const span = Math.min(length, LONGEST_SAMPLE, Math.max(4, (length >> 1) + 1));
  const stride = length - span + 1;
  // A short sample has few spellings, and needs all its bits.
  const bits = exact || span <= 2 ? 0xff : CASELESS_BITS;
  const tableBits = Math.min(22, Math.max(12, Math.ceil(Math.log2(variants.length * stride)) + 8));
  const words = new Int32Array(PlanField.Body + (1 << (tableBits - 5)));
  const table = words.subarray(PlanField.Body);

  const places = new Map<CharSet, Place>();
  const row: Place[] = [];
  let chance = 0;
  let spellings = 0;

  /** The hash is a sum over a sample's bytes, so it can be built up a place at a time. */
  function addSpellings(shift: number, from: number, sum: number): void {
    let hash = sum;
    for (let i = from; i < span; i++) {
      const { values } = row[shift + i];
      if (values.length === 0 || spellings > MOST_SPELLINGS) return;
      for (let k = 1; k < values.length; k++) addSpellings(shift, i + 1, hash + termOf(values[k], i));
      hash = (hash + termOf(values[0], i)) | 0;
    }
    table[hash >>> (37 - tableBits)] |= 1 << (hash >>> (32 - tableBits));
    spellings++;
  }

  for (const variant of variants) {
    let sampleChance = 1;
    for (let i = 0; i < length; i++) {
      const bytes = variant[i];
      if (!places.has(bytes)) {
        const values = [...new Set(membersOf(bytes).map((byte) => byte & bits))];
        places.set(bytes, { values, chance: frequencies.chanceOf(bytes) });
      }
      row[i] = places.get(bytes) as Place;
      if (i < span) sampleChance *= row[i].chance;
    }
    for (let shift = 0; shift < stride; shift++) {
      spellings = 0;
      addSpellings(shift, 0, 0);
      if (spellings > MOST_SPELLINGS) return null;
      chance += sampleChance + spellings / 2 ** tableBits;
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
    description: `a hashed filter: ${span} bytes in every ${stride}`,
  };
}

function termOf(byte: number, place: number): number {
  return Math.imul(byte << (8 * (place & 3)), place < 4 ? HASH_LOW : HASH_HIGH);
}
