// Finds a fingerprint by probes, 64 bytes a round. Each probe tests the byte at one offset from every position:
//
//   buckets = all eight
//   for each probe: buckets &= what the probe allows for text[position + offset]
//   a position with a bucket left is a candidate
//
// Two range probes are the rare-byte pair of Gallant's memchr, and nibble probes are Langdale's Teddy. The planner
// mixes them freely. Probes after the gate run only on blocks that the earlier ones let through.

import { PlanField, Probe, ProbeField } from "../bytecode";
import { Words } from "../heap";
import { Bytes } from "../text/bytes";
import { Block } from "./hits";

const PROBE_BYTES: usize = ProbeField.Size << 2;

/** Lists candidates from `start` to at least `end`, and returns the block after the last. */
export function scanProbes(plan: usize, base: usize, start: i32, end: i32): Block {
  const first = plan + (PlanField.Body << 2);
  const gate = first + <usize>Words.get(plan, PlanField.Gate) * PROBE_BYTES;
  const last = first + <usize>Words.get(plan, PlanField.Count) * PROBE_BYTES;
  const none = i8x16.splat(0);
  let block = Block.first();

  for (let position = start; position < end; position += 64) {
    let a = i8x16.splat(-1);
    let b = a;
    let c = a;
    let d = a;
    let probe = first;
    do {
      const at = base + position + load<usize>(probe, ProbeField.Offset << 2);
      const kind = load<i32>(probe, ProbeField.Kind << 2);
      const table = v128.load(probe, ProbeField.First << 2);
      if (kind == Probe.LowNibble) {
        a = v128.and(a, i8x16.swizzle(table, Bytes.lowNibbles(v128.load(at))));
        b = v128.and(b, i8x16.swizzle(table, Bytes.lowNibbles(v128.load(at, 16))));
        c = v128.and(c, i8x16.swizzle(table, Bytes.lowNibbles(v128.load(at, 32))));
        d = v128.and(d, i8x16.swizzle(table, Bytes.lowNibbles(v128.load(at, 48))));
      } else if (kind == Probe.Range) {
        const bias = v128.load(probe, ProbeField.Second << 2);
        const bound = v128.load(probe, ProbeField.Third << 2);
        a = v128.and(a, i8x16.lt_s(i8x16.add(v128.or(v128.load(at), table), bias), bound));
        b = v128.and(b, i8x16.lt_s(i8x16.add(v128.or(v128.load(at, 16), table), bias), bound));
        c = v128.and(c, i8x16.lt_s(i8x16.add(v128.or(v128.load(at, 32), table), bias), bound));
        d = v128.and(d, i8x16.lt_s(i8x16.add(v128.or(v128.load(at, 48), table), bias), bound));
      } else {
        a = v128.and(a, i8x16.swizzle(table, Bytes.highNibbles(v128.load(at))));
        b = v128.and(b, i8x16.swizzle(table, Bytes.highNibbles(v128.load(at, 16))));
        c = v128.and(c, i8x16.swizzle(table, Bytes.highNibbles(v128.load(at, 32))));
        d = v128.and(d, i8x16.swizzle(table, Bytes.highNibbles(v128.load(at, 48))));
      }
      probe += PROBE_BYTES;
      if (probe == gate && !v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) break;
      if (probe == last) {
        const empty = Bytes.mask64(i8x16.eq(a, none), i8x16.eq(b, none), i8x16.eq(c, none), i8x16.eq(d, none));
        block = block.append(position, ~empty);
      }
    } while (probe != last);
  }
  return block;
}
