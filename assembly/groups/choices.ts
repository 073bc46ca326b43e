// The stack of a walk: the ways that it has not tried yet, and what to undo on going back to them.

import { allocate, allocateZeroed, release } from "../heap";

const FIRST_BYTES: usize = 32 * offsetof<Choice>();
/** A walk that can give up keeps no more than this. */
const MOST_BYTES: usize = 4096 * offsetof<Choice>();

/** An easy step pushes up to three saves, and a choice or a few slots that it forgets. */
export const MOST_FORGOTTEN = 8;
export const STEP_ROOM: usize = (3 + MOST_FORGOTTEN) * offsetof<Choice>();

/** With `step` 0 it is no choice, but says that the word at `position` held `detail`. */
@unmanaged
export class Choice {
  step: usize;
  position: i32;
  detail: i32;
}

@unmanaged
export class Choices {
  /** The stack runs from `bottom` to `top`, and has room up to `end`. */
  bottom: usize;
  top: usize;
  end: usize;
  mayDrop: bool;
  /** Some were dropped for lack of room, so failing proves nothing. */
  dropped: bool;

  static create(): Choices {
    return changetype<Choices>(allocateZeroed(offsetof<Choices>()));
  }

  @inline get height(): usize {
    return this.top - this.bottom;
  }

  @inline open(mayDrop: bool): void {
    this.top = this.bottom;
    this.mayDrop = mayDrop;
    this.dropped = false;
  }

  /** Writes an entry where there is known to be room, and returns the new top. */
  @inline static put(top: usize, step: usize, position: i32, detail: i32): usize {
    const choice = changetype<Choice>(top);
    choice.step = step;
    choice.position = position;
    choice.detail = detail;
    return top + offsetof<Choice>();
  }

  push(step: usize, position: i32, detail: i32): void {
    this.makeRoom();
    this.top = Choices.put(this.top, step, position, detail);
  }

  /** Notes a word, so that going back restores it. */
  @inline preserve(address: usize): void {
    if (this.height) this.push(0, <i32>address, load<i32>(address));
  }

  @inline write(address: usize, value: i32): void {
    this.preserve(address);
    store<i32>(address, value);
  }

  /** Undoes what was written since the latest choice above `floor`, and takes that off. Null if there is none. */
  @inline pop(floor: usize): Choice | null {
    let found: Choice | null = null;
    let top = this.top;
    for (const bottom = this.bottom + floor; top > bottom && !found; ) {
      top -= offsetof<Choice>();
      const choice = changetype<Choice>(top);
      if (choice.step) found = choice;
      else store<i32>(<usize>choice.position, choice.detail);
    }
    this.top = top;
    return found;
  }

  /** Drops the choices above `floor`, and keeps what is to be undone. Returns the work that took. */
  cut(floor: usize): i32 {
    const end = this.top;
    const first = this.bottom + floor;
    this.top = first;
    for (let at = first; at < end; at += offsetof<Choice>()) {
      const entry = changetype<Choice>(at);
      if (!entry.step) this.top = Choices.put(this.top, 0, entry.position, entry.detail);
    }
    return <i32>((end - first) >> 5);
  }

  /** Sees that there is room for what one easy step may push. */
  @inline makeRoom(): void {
    if (this.top + STEP_ROOM > this.end) this.grow();
  }

  private grow(): void {
    const height = this.height;
    if (this.mayDrop && this.end - this.bottom >= MOST_BYTES) {
      this.top = this.bottom;
      this.dropped = true;
      return;
    }
    const capacity = max((this.end - this.bottom) << 1, FIRST_BYTES);
    const bottom = allocate(capacity);
    memory.copy(bottom, this.bottom, height);
    if (this.bottom) release(this.bottom);
    this.bottom = bottom;
    this.top = bottom + height;
    this.end = bottom + capacity;
  }
}
