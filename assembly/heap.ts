// A bump allocator. Nothing is freed: when the heap is crowded, the host empties it and programs load again.

import { Address } from "./boundary";
import { reserve } from "./host";

export class Heap {
  static top: usize = Address.Heap;
  static allowance: usize = 0;
  /** The address of the running program's count of its own bytes, which its limit follows. */
  static account: usize = Address.Scratch;
}

export function emptyHeap(): void {
  assert(__heap_base <= <usize>Address.Registers);
  Heap.top = Address.Heap;
  Heap.allowance = 0;
}

/** Returns `bytes` of memory, aligned to 32 and not cleared. */
export function allocate(bytes: u64): usize {
  const size = (bytes + 31) & ~31;
  const start = Heap.top;
  const top = <u64>start + size;
  const own = <u64>load<u32>(Heap.account) + size;
  if (top > <u64>Heap.allowance || own > <u64>load<u32>(Heap.account, 4)) Heap.allowance = reserve(<f64>top, <f64>own);
  store<u32>(Heap.account, <u32>own);
  Heap.top = <usize>top;
  return start;
}

export function allocateZeroed(bytes: u64): usize {
  const start = allocate(bytes);
  memory.fill(start, 0, <usize>bytes);
  return start;
}

/** `memory.fill` and `memory.copy` leave the module, which costs more than these loops do on a few words. */
export class Words {
  /** Writes whole vectors, so up to three words too many. */
  @inline static fill(start: usize, value: i32, count: i32): void {
    const vector = i32x4.splat(value);
    for (let i = 0; i < count; i += 4) v128.store(start + ((<usize>i) << 2), vector);
  }

  @inline static copy(to: usize, from: usize, count: i32): void {
    let i = 0;
    for (; i + 4 <= count; i += 4) v128.store(to + ((<usize>i) << 2), v128.load(from + ((<usize>i) << 2)));
    for (; i < count; i++) Words.set(to, i, Words.get(from, i));
  }

  @inline static equal(left: usize, right: usize, count: i32): bool {
    let i = 0;
    while (i < count && Words.get(left, i) == Words.get(right, i)) i++;
    return i == count;
  }

  @inline static hash(start: usize, count: i32, seed: u32): u32 {
    let hash = seed * 0x9e3779b1;
    for (let i = 0; i < count; i++) hash = (rotl<u32>(hash, 5) ^ <u32>Words.get(start, i)) * 0x9e3779b1;
    return hash ^ (hash >> 15);
  }

  @inline static get(start: usize, index: i32): i32 {
    return load<i32>(start + ((<usize>index) << 2));
  }

  @inline static set(start: usize, index: i32, value: i32): void {
    store<i32>(start + ((<usize>index) << 2), value);
  }
}

/** A list of words that doubles as it fills. It lives only as long as the heap's contents. */
@unmanaged
export class List {
  start: usize;
  length: i32;
  capacity: i32;

  static create(): List {
    return changetype<List>(allocateZeroed(offsetof<List>()));
  }

  @inline push(value: i32): void {
    const length = this.length;
    if (length == this.capacity) this.makeRoom(length + 1);
    Words.set(this.start, length, value);
    this.length = length + 1;
  }

  @inline pop(): i32 {
    return Words.get(this.start, --this.length);
  }

  makeRoom(count: i32): void {
    if (count <= this.capacity) return;
    const capacity = max(count, max(this.capacity * 2, 32));
    const start = allocate((<u64>capacity) << 2);
    Words.copy(start, this.start, this.length);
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
    const link = allocate(this.bytes + sizeof<usize>());
    store<usize>(link, 0);
    if (this.last) store<usize>(this.last, link);
    else this.first = link;
    this.last = link;
    this.unused = link;
  }
}
