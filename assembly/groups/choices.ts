// The stack of a walk: the ways that it has not tried yet, and what to undo on going back to them.

import { allocate, release } from "../heap";

const FIRST_BYTES: usize = 32 * offsetof<Choice>();
/** A walk that can give up keeps no more than this. */
const MOST_BYTES: usize = 4096 * offsetof<Choice>();

/** An easy step pushes one entry, or one for each of a few groups that it forgets. */
export const MOST_FORGOTTEN = 8;
const STEP_ROOM: usize = MOST_FORGOTTEN * offsetof<Choice>();

/** With an odd `step` it is no choice, but says what the pair of words at `step - 1` held: a group, or a local. */
@unmanaged
export class Choice {
  step: usize;
  position: i32;
  detail: i32;

  @inline get isUndo(): bool {
    return (this.step & 1) != 0;
  }

  @inline undo(): void {
    store<i32>(this.step - 1, this.position);
    store<i32>(this.step - 1, this.detail, 4);
  }
}

@unmanaged
export class Choices {
  /** The stack runs from `bottom` to `top`, and has room up to `ceiling`. */
  bottom: usize;
  top: usize;
  ceiling: usize;
  mayDrop: bool;
  /** Some were dropped for lack of room, so failing proves nothing. */
  dropped: bool;

  @inline get height(): usize {
    return this.top - this.bottom;
  }

  @inline get latest(): Choice {
    return changetype<Choice>(this.top - offsetof<Choice>());
  }

  /** For what one easy step may push. */
  @inline get hasRoom(): bool {
    return this.top + STEP_ROOM <= this.ceiling;
  }

  @inline clear(mayDrop: bool): void {
    this.top = this.bottom;
    this.mayDrop = mayDrop;
    this.dropped = false;
  }

  /** Pushes where there is known to be room. */
  @inline put(step: usize, position: i32, detail: i32): void {
    const choice = changetype<Choice>(this.top);
    this.top += offsetof<Choice>();
    choice.step = step;
    choice.position = position;
    choice.detail = detail;
  }

  push(step: usize, position: i32, detail: i32): void {
    this.makeRoom();
    this.put(step, position, detail);
  }

  /** Notes a pair of words, so that going back restores it. There must be room. */
  @inline keep(pair: usize): void {
    if (this.height) this.put(pair + 1, load<i32>(pair), load<i32>(pair, 4));
  }

  /** Writes a pair of words, so that going back undoes it. */
  write(pair: usize, first: i32, second: i32): void {
    this.makeRoom();
    this.keep(pair);
    store<i32>(pair, first);
    store<i32>(pair, second, 4);
  }

  /** Undoes what was written since the latest choice above `floor`, and takes that off. Null if there is none. */
  pop(floor: usize): Choice | null {
    while (this.height > floor) {
      const choice = this.latest;
      this.top = changetype<usize>(choice);
      if (!choice.isUndo) return choice;
      choice.undo();
    }
    return null;
  }

  /** Drops the choices above `floor`, and keeps what is to be undone. Returns the work that took. */
  cut(floor: usize): i32 {
    const end = this.top;
    const first = this.bottom + floor;
    this.top = first;
    for (let at = first; at < end; at += offsetof<Choice>()) {
      const entry = changetype<Choice>(at);
      if (entry.isUndo) this.put(entry.step, entry.position, entry.detail);
    }
    return <i32>((end - first) >> 5);
  }

  makeRoom(): void {
    if (this.hasRoom) return;
    const height = this.height;
    if (this.mayDrop && this.ceiling - this.bottom >= MOST_BYTES) {
      this.top = this.bottom;
      this.dropped = true;
      return;
    }
    const capacity = max((this.ceiling - this.bottom) << 1, FIRST_BYTES);
    const bottom = allocate(capacity);
    memory.copy(bottom, this.bottom, height);
    if (this.bottom) release(this.bottom);
    this.bottom = bottom;
    this.top = bottom + height;
    this.ceiling = bottom + capacity;
  }
}
