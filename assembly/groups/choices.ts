// The stack of a walk: the ways that it has not tried yet, and what to undo on going back to them.

import { allocate, allocateZeroed, release } from "../heap";

const FIRST_BYTES: usize = 32 * offsetof<Choice>();
/** A walk that can give up keeps no more than this. */
const MOST_BYTES: usize = 4096 * offsetof<Choice>();

/** With `step` 0 it is no choice, but says that the word at `position` held `detail`. */
@unmanaged
export class Choice {
  step: usize;
  position: i32;
  detail: i32;
}

@unmanaged
export class Choices {
  start: usize;
  /** In bytes. */
  height: usize;
  capacity: usize;
  mayDrop: bool;
  /** Some were dropped for lack of room, so failing proves nothing. */
  dropped: bool;

  static create(): Choices {
    return changetype<Choices>(allocateZeroed(offsetof<Choices>()));
  }

  @inline open(mayDrop: bool): void {
    this.height = 0;
    this.mayDrop = mayDrop;
    this.dropped = false;
  }

  @inline at(height: usize): Choice {
    return changetype<Choice>(this.start + height);
  }

  @inline push(step: usize, position: i32, detail: i32): void {
    if (this.height == this.capacity) this.makeRoom();
    const choice = this.at(this.height);
    choice.step = step;
    choice.position = position;
    choice.detail = detail;
    this.height += offsetof<Choice>();
  }

  /** Stores a word, so that going back restores it. */
  @inline write(address: usize, value: i32): void {
    if (this.height) this.push(0, <i32>address, load<i32>(address));
    store<i32>(address, value);
  }

  /** Undoes what was written since the latest choice above `floor`, and takes that off. Null if there is none. */
  @inline pop(floor: usize): Choice | null {
    let found: Choice | null = null;
    while (this.height > floor) {
      this.height -= offsetof<Choice>();
      const choice = this.at(this.height);
      if (choice.step) {
        found = choice;
        break;
      }
      store<i32>(<usize>choice.position, choice.detail);
    }
    return found;
  }

  /** Drops the choices above `floor`, and keeps what is to be undone. Returns the work that took. */
  cut(floor: usize): i32 {
    const end = this.height;
    this.height = floor;
    for (let height = floor; height < end; height += offsetof<Choice>()) {
      const entry = this.at(height);
      if (!entry.step) this.push(0, entry.position, entry.detail);
    }
    return <i32>((end - floor) >> 5);
  }

  private makeRoom(): void {
    if (this.mayDrop && this.capacity >= MOST_BYTES) {
      this.height = 0;
      this.dropped = true;
      return;
    }
    const capacity = max(this.capacity << 1, FIRST_BYTES);
    const start = allocate(capacity);
    memory.copy(start, this.start, this.height);
    if (this.start) release(this.start);
    this.start = start;
    this.capacity = capacity;
  }
}
