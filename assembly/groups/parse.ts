// POSIX's choice among parses, as a recurrence that runs from the end of a match to its start.
//
// Two parses that part at a fork agree on everything before it, so the subexpressions open at the fork started at
// the same places in both. POSIX prefers the one in which the outermost of those ends later, then the next, and so
// on (Okui and Suzuki's order); if all end alike, the fork itself decides. The best way on from an instruction and a
// position therefore depends on nothing before it, and a `Tail` holds all there is to know about that way.

import { Section, TagField, TagHeader } from "../bytecode";
import { Pool } from "../containers";
import { Running } from "../program";
import { Words } from "../words";

/** A slot that an earlier iteration may still fill. -1 is one that it may not. */
const OPEN = -2;

/** The `Tagged` section of the running program. */
export class Tagged {
  static section: usize = 0;
  static levels: i32 = 0;
  static slots: i32 = 0;

  static open(): void {
    Tagged.section = Running.program.section(Section.Tagged);
    Tagged.levels = Tagged.header(TagHeader.Levels);
    Tagged.slots = Running.program.slotCount;
  }

  @inline static header(field: TagHeader): i32 {
    return Words.get(Tagged.section, field);
  }

  @inline static field(pc: i32, field: TagField): i32 {
    return Words.get(Tagged.section, TagHeader.Size + pc * TagField.Size + field);
  }
}

/** The words of a tail: where each open subexpression ends, then the slots. */
export class Tail {
  @inline static words(): i32 {
    return Tagged.levels + Tagged.slots;
  }

  @inline static end(tail: usize): i32 {
    return Words.get(tail, 0);
  }

  static atMatch(pool: Pool, position: i32): usize {
    const tail = pool.take();
    for (let i = 1, count = Tail.words(); i < count; i++) Words.set(tail, i, OPEN);
    Words.set(tail, 0, position);
    return tail;
  }

  static copy(pool: Pool, tail: usize): usize {
    const copy = pool.take();
    Words.copy(copy, tail, Tail.words());
    return copy;
  }

  static crossClose(tail: usize, pc: i32, position: i32): void {
    Words.set(tail, Tagged.field(pc, TagField.Level), position);
    const group = Tagged.field(pc, TagField.Operand);
    if (group) Tail.fill(tail, (group << 1) + 1, position);
  }

  /** Going backward, the first iteration met is the last one, and it settles every group inside. */
  static crossOpen(tail: usize, pc: i32, position: i32): void {
    const group = Tagged.field(pc, TagField.Operand);
    if (group) Tail.fill(tail, group << 1, position);
    const end = Tagged.field(pc, TagField.EndInner) << 1;
    for (let slot = Tagged.field(pc, TagField.FirstInner) << 1; slot < end; slot++) Tail.fill(tail, slot, -1);
  }

  /** The better of two tails at the fork `pc`, either of which may be 0. `favourite` wins a tie. */
  static better(favourite: usize, other: usize, pc: i32): usize {
    if (!favourite || !other) return favourite | other;
    for (let level = 0, open = Tagged.field(pc, TagField.Level); level < open; level++) {
      const lead = Words.get(favourite, level) - Words.get(other, level);
      if (lead) return lead > 0 ? favourite : other;
    }
    return favourite;
  }

  /** Writes the groups from 1 up. */
  static report(tail: usize, slots: usize): void {
    for (let slot = 2; slot < Tagged.slots; slot++) {
      Words.set(slots, slot, max(Words.get(tail, Tagged.levels + slot), -1));
    }
  }

  @inline private static fill(tail: usize, slot: i32, value: i32): void {
    if (Words.get(tail, Tagged.levels + slot) == OPEN) Words.set(tail, Tagged.levels + slot, value);
  }
}
