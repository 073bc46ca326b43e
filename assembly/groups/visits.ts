// The places that a walk on a budget has been to. It ends at its first success, so a place that it meets again has
// failed once, and will again. That keeps `(a+)+` from being exponential next to an atomic group or a back reference.

import { Field } from "../abi/bytecode";
import { allocateZeroed } from "../heap";
import { Running } from "../program";
import { Words } from "../words";

const MOST_BYTES = 1 << 20;

/** The slots that back references may read follow this record. */
@unmanaged
class Visit {
  search: i32;
  step: usize;
  position: i32;
}

/** Each place has one entry, and a newer place takes it over. */
@unmanaged
export class Visits {
  entries: usize;
  /** How many slots, from 2 up, are part of a place. */
  slotCount: i32;
  /** Entries from other searches are stale. */
  search: i32;

  static create(slotCount: i32): Visits {
    const visits = changetype<Visits>(allocateZeroed(offsetof<Visits>()));
    visits.slotCount = slotCount;
    return visits;
  }

  @inline forget(): void {
    if (++this.search == i32.MAX_VALUE) {
      this.entries = 0;
      this.search = 1;
    }
  }

  /** Notes a place, and returns whether it was noted already. */
  repeats(step: usize, position: i32, slots: usize): bool {
    const size = offsetof<Visit>() + ((<usize>this.slotCount) << 2);
    const bytes = max(size, min<usize>(MOST_BYTES, Running.program.field(Field.DfaCache)));
    if (!this.entries) this.entries = allocateZeroed(bytes);
    const groups = slots + 8;
    const hash = Words.hash(groups, this.slotCount, <u32>step * 0x85ebca6b + position) * 0x9e3779b1;
    const visit = changetype<Visit>(this.entries + <usize>((<u64>hash * <u64>(bytes / size)) >> 32) * size);
    const held = changetype<usize>(visit) + offsetof<Visit>();
    Running.steps += 1 + (this.slotCount >> 3);
    const same = visit.search == this.search && visit.step == step && visit.position == position;
    if (same && Words.equal(held, groups, this.slotCount)) return true;
    visit.search = this.search;
    visit.step = step;
    visit.position = position;
    Words.copy(held, groups, this.slotCount);
    return false;
  }
}
