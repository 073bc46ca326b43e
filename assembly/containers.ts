// Containers in the heap. Each lives as long as the program that made it.

import { allocate, allocateZeroed, release } from "./heap";
import { Words } from "./words";

const POOL_BATCH_BYTES = 1024;

/** A list of words that doubles as it fills. */
@unmanaged
export class List {
  start: usize;
  length: i32;
  capacity: i32;

  static create(): List {
    return changetype<List>(allocateZeroed(offsetof<List>()));
  }

  push(value: i32): void {
    const length = this.length;
    if (length == this.capacity) this.makeRoom(length + 1);
    Words.set(this.start, length, value);
    this.length = length + 1;
  }

  pushPair(first: i32, second: i32): void {
    const length = this.length;
    if (length + 2 > this.capacity) this.makeRoom(length + 2);
    Words.set(this.start, length, first);
    Words.set(this.start, length + 1, second);
    this.length = length + 2;
  }

  @inline pop(): i32 {
    return Words.get(this.start, --this.length);
  }

  makeRoom(count: i32): void {
    if (count <= this.capacity) return;
    const capacity = max(count, max(this.capacity * 2, 32));
    const start = allocate((<u64>capacity) << 2);
    Words.copy(start, this.start, this.length);
    if (this.start) release(this.start);
    this.start = start;
    this.capacity = capacity;
  }
}

/** Records of one size, which `recycle` takes back all at once and `release` one at a time. */
@unmanaged
export class Pool {
  bytes: i32;
  /** Every record is preceded by a link to the one made after it. */
  first: usize;
  last: usize;
  unused: usize;
  released: usize;

  static create(words: i32): Pool {
    const pool = changetype<Pool>(allocateZeroed(offsetof<Pool>()));
    pool.bytes = words << 2;
    return pool;
  }

  take(): usize {
    const released = this.released;
    if (released) {
      this.released = load<usize>(released);
      return released;
    }
    if (!this.unused) this.extend();
    const link = this.unused;
    this.unused = load<usize>(link);
    return link + sizeof<usize>();
  }

  @inline release(record: usize): void {
    store<usize>(record, this.released);
    this.released = record;
  }

  @inline recycle(): void {
    this.unused = this.first;
    this.released = 0;
  }

  private extend(): void {
    const size = this.bytes + sizeof<usize>();
    const count = max(POOL_BATCH_BYTES / size, 1);
    const first = allocate(count * size);
    const last = first + (count - 1) * size;
    for (let link = first; link < last; link += size) store<usize>(link, link + size);
    store<usize>(last, 0);
    if (this.last) store<usize>(this.last, first);
    else this.first = first;
    this.last = last;
    this.unused = first;
  }
}
