// Finds a fingerprint by probes, 128 bytes a round. Each probe tests the byte at one offset from every position:
//
//   buckets = all eight
//   for each probe: buckets &= what the probe allows for text[position + offset]
//   a position with a bucket left is a hit
//
// Two range probes are the rare-byte pair of Gallant's memchr, and nibble probes are Langdale's Teddy.
// The planner mixes them freely. A hit then meets the outlines, which test all 16 places in one go.

import { PlanField, ProbeField } from "../abi/bytecode";
import { AsciiTable, Bytes } from "../text/bytes";
import { Words } from "../words";
import { Block } from "./hits";

const PROBE_BYTES: usize = ProbeField.Size << 2;

/** Lists hits from `start` to at least `end`, and returns the block after the last. */
export function scanProbes(plan: usize, base: usize, start: i32, end: i32): Block {
  const ranges = plan + (PlanField.Body << 2);
  const nibbles = ranges + <usize>Words.get(plan, PlanField.Ranges) * PROBE_BYTES;
  const outlines = nibbles + <usize>Words.get(plan, PlanField.Nibbles) * PROBE_BYTES;
  let block = Block.first();

  for (let position = start; position < end; position += 128) {
    let a = i8x16.splat(-1);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    let g = a;
    let h = a;
    let probe = ranges;
    for (; probe != nibbles; probe += PROBE_BYTES) {
      const at = base + position + Probe.offset(probe);
      const or = v128.load(probe, ProbeField.Or << 2);
      const bias = v128.load(probe, ProbeField.Bias << 2);
      const bound = v128.load(probe, ProbeField.Bound << 2);
      a = v128.and(a, Probe.inRange(v128.load(at), or, bias, bound));
      b = v128.and(b, Probe.inRange(v128.load(at, 16), or, bias, bound));
      c = v128.and(c, Probe.inRange(v128.load(at, 32), or, bias, bound));
      d = v128.and(d, Probe.inRange(v128.load(at, 48), or, bias, bound));
      e = v128.and(e, Probe.inRange(v128.load(at, 64), or, bias, bound));
      f = v128.and(f, Probe.inRange(v128.load(at, 80), or, bias, bound));
      g = v128.and(g, Probe.inRange(v128.load(at, 96), or, bias, bound));
      h = v128.and(h, Probe.inRange(v128.load(at, 112), or, bias, bound));
    }
    for (; probe != outlines; probe += PROBE_BYTES) {
      const at = base + position + Probe.offset(probe);
      const table = v128.load(probe, ProbeField.Table << 2);
      a = v128.and(a, i8x16.swizzle(table, Bytes.lowNibbles(v128.load(at))));
      b = v128.and(b, i8x16.swizzle(table, Bytes.lowNibbles(v128.load(at, 16))));
      c = v128.and(c, i8x16.swizzle(table, Bytes.lowNibbles(v128.load(at, 32))));
      d = v128.and(d, i8x16.swizzle(table, Bytes.lowNibbles(v128.load(at, 48))));
      e = v128.and(e, i8x16.swizzle(table, Bytes.lowNibbles(v128.load(at, 64))));
      f = v128.and(f, i8x16.swizzle(table, Bytes.lowNibbles(v128.load(at, 80))));
      g = v128.and(g, i8x16.swizzle(table, Bytes.lowNibbles(v128.load(at, 96))));
      h = v128.and(h, i8x16.swizzle(table, Bytes.lowNibbles(v128.load(at, 112))));
    }
    if (!v128.any_true(v128.or(Bytes.either(a, b, c, d), Bytes.either(e, f, g, h)))) continue;
    block = block.append(position, Probe.nonzero(a, b, c, d)).append(position + 64, Probe.nonzero(e, f, g, h));
  }
  return block;
}

export function scanTable(plan: usize, base: usize, start: i32, end: i32): Block {
  const table = v128.load(plan + (PlanField.Body << 2), ProbeField.Table << 2);
  const flip = <u64>(<i64>Words.get(plan, PlanField.Body + ProbeField.IsNegated));
  const span = Words.get(plan, PlanField.Span);
  let block = Block.first();
  let mask: u64 = 0;
  // A run may end in the next block, so each is listed a round late.
  for (let position = start; position < end + 64; position += 64) {
    const next = AsciiTable.members64(table, base + position) ^ flip;
    for (let length = 1, ahead = next; length < span; length <<= 1) {
      const shift = u64(min(length, span - length));
      mask &= (mask >> shift) | (ahead << (64 - shift));
      ahead &= ahead >> shift;
    }
    block = block.append(position - 64, mask);
    mask = next;
  }
  return block;
}

/** As `scanProbes`, in half the instructions, for the commonest plan. */
export function scanPair(plan: usize, base: usize, start: i32, end: i32): Block {
  const first = plan + (PlanField.Body << 2);
  const second = first + PROBE_BYTES;
  const left = base + Probe.offset(first);
  const right = base + Probe.offset(second);
  // The plan holds these ready for use, since V8 would move any arithmetic on them into the loop.
  const xOr = v128.load(first, ProbeField.Or << 2);
  const yOr = v128.load(second, ProbeField.Or << 2);
  const xByte = v128.load8_splat(first, ProbeField.Low << 2);
  const yByte = v128.load8_splat(second, ProbeField.Low << 2);
  let block = Block.first();

  for (let position = start; position < end; position += 64) {
    const x = left + position;
    const y = right + position;
    const a = v128.and(Probe.is(v128.load(x), xOr, xByte), Probe.is(v128.load(y), yOr, yByte));
    const b = v128.and(Probe.is(v128.load(x, 16), xOr, xByte), Probe.is(v128.load(y, 16), yOr, yByte));
    const c = v128.and(Probe.is(v128.load(x, 32), xOr, xByte), Probe.is(v128.load(y, 32), yOr, yByte));
    const d = v128.and(Probe.is(v128.load(x, 48), xOr, xByte), Probe.is(v128.load(y, 48), yOr, yByte));
    if (i8x16.bitmask(Bytes.either(a, b, c, d))) block = block.append(position, Bytes.mask64(a, b, c, d));
  }
  return block;
}

export class Probe {
  /** Whether the 16 bytes at `at` fit one of the plan's outlines, or it has none. */
  @inline static confirm(plan: usize, at: usize): bool {
    let count = Words.get(plan, PlanField.Outlines);
    if (!count) return true;
    const probes = Words.get(plan, PlanField.Ranges) + Words.get(plan, PlanField.Nibbles);
    let outline = plan + (PlanField.Body << 2) + <usize>probes * PROBE_BYTES;
    const bytes = v128.load(at);
    // A branch for each outline would be mispredicted more often than it saved one.
    let fits = 0;
    do {
      const or = v128.load(outline, ProbeField.Or << 2);
      const bias = v128.load(outline, ProbeField.Bias << 2);
      fits |= i8x16.bitmask(Probe.inRange(bytes, or, bias, v128.load(outline, ProbeField.Bound << 2))) + 1;
      outline += PROBE_BYTES;
    } while (--count);
    return fits > 0xffff;
  }

  @inline static offset(probe: usize): usize {
    return load<usize>(probe, ProbeField.Offset << 2);
  }

  @inline static is(bytes: v128, or: v128, byte: v128): v128 {
    return i8x16.eq(v128.or(bytes, or), byte);
  }

  @inline static inRange(bytes: v128, or: v128, bias: v128, bound: v128): v128 {
    return i8x16.lt_s(i8x16.add(v128.or(bytes, or), bias), bound);
  }

  @inline static nonzero(a: v128, b: v128, c: v128, d: v128): u64 {
    const none = i8x16.splat(0);
    return ~Bytes.mask64(i8x16.eq(a, none), i8x16.eq(b, none), i8x16.eq(c, none), i8x16.eq(d, none));
  }
}
