// The two tests that SIMD makes cheaply on a byte, fitted as tightly as they go around a set.

import { type CharSet, membersOf, sizeOf } from "../../locale/charset.ts";
import { chanceOfShare, type Frequencies } from "../literals/frequencies.ts";

/** Passes the bytes whose value, with `or` added, lies from `low` to `high`. Past 255 it goes on from 0. */
export interface RangeTest {
  readonly or: number;
  readonly low: number;
  readonly high: number;
  readonly chance: number;
}

/** Passes the bytes whose low nibble has its bit in `nibbles`. */
export interface NibbleTest {
  readonly nibbles: number;
  readonly chance: number;
}

const CASE_BIT = 0x20;
export const ANY_BYTE_TEST: RangeTest = { or: 0xff, low: 0xff, high: 0xff, chance: 1 };
/** No value with this bit added is zero. */
const NO_BYTE_TEST: RangeTest = { or: 1, low: 0, high: 0, chance: 0 };

export class ByteTests {
  private readonly ranges = new Map<CharSet, RangeTest>();
  private readonly nibbleTests = new Map<CharSet, NibbleTest>();

  constructor(private readonly frequencies: Frequencies) {}

  range(set: CharSet): RangeTest {
    let test = this.ranges.get(set);
    if (test === undefined) {
      test = this.fitRange(set);
      this.ranges.set(set, test);
    }
    return test;
  }

  nibble(set: CharSet): NibbleTest {
    let test = this.nibbleTests.get(set);
    if (test === undefined) {
      test = this.fitNibble(set);
      this.nibbleTests.set(set, test);
    }
    return test;
  }

  private fitRange(set: CharSet): RangeTest {
    if (set.length === 0) return NO_BYTE_TEST;
    let best = ANY_BYTE_TEST;
    // It leaves out one gap. For a space, the letters between the ASCII and the rest are the one to choose.
    for (let i = 0; i < set.length; i += 2) {
      const low = set[i];
      const end = set.at(i - 1) as number;
      const chance = this.frequencies.chanceOf(i === 0 ? [low, end] : [0, end, low, 256]);
      if (chance < best.chance) best = { or: 0, low, high: end - 1 + (i === 0 ? 0 : 256), chance };
    }
    if (sizeOf(set) === 1 || sizeOf(set) > 64) return best;
    const members = membersOf(set);
    const differing = members.reduce((bits, byte) => bits | (byte ^ set[0]), 0);
    for (const or of members.length <= 4 && differing !== CASE_BIT ? [CASE_BIT, differing] : [CASE_BIT]) {
      const test = this.rangeWith(or, members);
      if (test.chance < best.chance) best = test;
    }
    return best;
  }

  private rangeWith(or: number, members: readonly number[]): RangeTest {
    const values = members.map((byte) => byte | or);
    const low = Math.min(...values);
    const high = Math.max(...values);
    let share = 0;
    for (let value = low; value <= high; value = (value + 1) | or) {
      for (let cleared = or; cleared > 0; cleared = (cleared - 1) & or) {
        share += this.frequencies.shareOfByte(value ^ cleared);
      }
      share += this.frequencies.shareOfByte(value);
    }
    return { or, low, high, chance: chanceOfShare(share) };
  }

  private fitNibble(set: CharSet): NibbleTest {
    let nibbles = 0;
    for (let i = 0; i < set.length; i += 2) {
      const bits = ((1 << Math.min(set[i + 1] - set[i], 16)) - 1) << (set[i] & 15);
      nibbles |= (bits | (bits >>> 16)) & 0xffff;
    }
    let share = 0;
    for (let rest = nibbles; rest > 0; rest &= rest - 1) {
      share += this.frequencies.shareOfNibble(31 - Math.clz32(rest & -rest));
    }
    return { nibbles, chance: chanceOfShare(share) };
  }
}
