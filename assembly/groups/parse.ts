// POSIX's choice among parses, as a recurrence that runs from the end of a match to its start.
//
// Two parses that part at a fork agree on everything before it, so the subexpressions open at the fork started at
// the same places in both. POSIX prefers the one in which the outermost of those ends later, then the next, and so
// on (Okui and Suzuki's order); if all end alike, the fork itself decides. The best way on from an instruction and a
// position therefore depends on nothing before it, and a `Tail` holds all there is to know about that way.

import { Pool } from "../containers";
import { History, OPEN } from "../dfa/history";
import { Running } from "../program";
import { Words } from "../words";

/** The words of a tail: the slots, then where each open subexpression ends, outermost first. */
export class Tail {
  @inline static end(tail: usize): i32 {
    return Words.get(tail, Running.program.slotCount);
  }

  static atMatch(pool: Pool, position: i32): usize {
    const tail = pool.take();
    for (let i = 0; i < pool.bytes >> 2; i++) Words.set(tail, i, OPEN);
    Tail.crossClose(tail, 0, position);
    return tail;
  }

  static copy(pool: Pool, tail: usize): usize {
    const copy = pool.take();
    Words.copy(copy, tail, pool.bytes >> 2);
    return copy;
  }

  @inline static crossClose(tail: usize, level: i32, position: i32): void {
    Words.set(tail, Running.program.slotCount + level, position);
  }

  /** Going backward, the first iteration met is the last one, and it settles every group inside. */
  @inline static crossSave(tail: usize, slot: i32, value: i32): void {
    History.fill(tail, slot, value);
  }

  /** The better of two tails, either of which may be 0, at a fork inside `depth` subexpressions. `favourite` wins a tie. */
  static better(favourite: usize, other: usize, depth: i32): usize {
    if (!favourite || !other) return favourite | other;
    for (let at = Running.program.slotCount, end = at + depth; at < end; at++) {
      const lead = Words.get(favourite, at) - Words.get(other, at);
      if (lead) return lead > 0 ? favourite : other;
    }
    return favourite;
  }

  /** Writes the groups from 1 up. */
  static report(tail: usize, slots: usize): void {
    for (let slot = 2; slot < Running.program.slotCount; slot++) Words.set(slots, slot, Words.get(tail, slot));
  }
}
