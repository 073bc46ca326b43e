// Finds any of thousands of literals: samples of up to eight bytes are looked up in a table of bits.
// The table holds each literal at every shift within the stride, so only one position in a stride is sampled.

import { HASH_HIGH, HASH_LOW, PlanField } from "../abi/bytecode";
import { Words } from "../words";
import { Block } from "./hits";

/** Lists candidates from `start` to at least `end`, and returns the block after the last. */
export function scanHashed(plan: usize, base: usize, start: i32, end: i32): Block {
  const stride = Words.get(plan, PlanField.Stride);
  const shift = <u32>Words.get(plan, PlanField.HashShift);
  const sampleMask = load<u64>(plan, PlanField.SampleMask << 2);
  let block = Block.first();
  let offset = 0;

  for (let position = start; position < end; position += 64) {
    let mask: u64 = 0;
    for (; offset < 64; offset += stride) {
      const sample = load<u64>(base + position + offset) & sampleMask;
      const hash = (<u32>sample * HASH_LOW + <u32>(sample >> 32) * HASH_HIGH) >> shift;
      const bit = (load<u32>(plan + ((hash >> 5) << 2), PlanField.Body << 2) >> hash) & 1;
      mask |= (<u64>bit) << (<u64>offset);
    }
    offset -= 64;
    block = block.append(position, mask);
  }
  return block;
}
