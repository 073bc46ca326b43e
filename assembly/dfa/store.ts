// The memory of one DFA: chunks that double up to a budget, and a hash table of the states in them.

import { allocate, allocateZeroed, release } from "../heap";
import { Words } from "../words";
import { State } from "./state";

const FIRST_CHUNK: usize = 2048;
const LARGEST_CHUNK: usize = 1 << 19;
/** A chunk opens with the address of the one before it. */
const CHUNK_LEAD: usize = 4;
const FIRST_BUCKETS = 16;

@unmanaged
export class Store {
  budget: usize;
  held: usize;
  chunk: usize;
  top: usize;
  end: usize;
  buckets: usize;
  bucketCount: u32;
  stateCount: u32;

  static create(budget: usize): Store {
    const store = changetype<Store>(allocateZeroed(offsetof<Store>()));
    // The rest is for the hash table.
    store.budget = budget - (budget >> 3);
    store.rehash(FIRST_BUCKETS);
    return store;
  }

  /** Whether `bytes` are free at `top`, or can be made so. */
  makeRoom(bytes: usize): bool {
    if (this.top + bytes <= this.end) return true;
    const wanted = max(min(max(this.held, FIRST_CHUNK), LARGEST_CHUNK), (bytes << 2) + CHUNK_LEAD);
    const size = min(wanted, this.budget - this.held);
    if (size < bytes + CHUNK_LEAD) return false;
    const chunk = allocate(size);
    store<usize>(chunk, this.chunk);
    this.chunk = chunk;
    this.held += size;
    this.top = chunk + CHUNK_LEAD;
    this.end = chunk + size;
    return true;
  }

  /** The link to the first state that may have this hash. */
  @inline first(hash: u32): usize {
    return load<usize>(this.bucket(hash));
  }

  add(state: State, hash: u32): void {
    state.hash = hash;
    this.insert(state);
    if (++this.stateCount > this.bucketCount) this.rehash(this.bucketCount << 1);
  }

  clear(): void {
    while (this.chunk) {
      const earlier = load<usize>(this.chunk);
      release(this.chunk);
      this.chunk = earlier;
    }
    Words.fill(this.buckets, 0, this.bucketCount);
    this.held = 0;
    this.top = 0;
    this.end = 0;
    this.stateCount = 0;
  }

  @inline private bucket(hash: u32): usize {
    return this.buckets + ((<usize>(hash & (this.bucketCount - 1))) << 2);
  }

  @inline private insert(state: State): void {
    state.sameBucket = this.first(state.hash);
    store<usize>(this.bucket(state.hash), state.link);
  }

  private rehash(count: u32): void {
    const old = this.buckets;
    const oldCount = <i32>this.bucketCount;
    this.buckets = allocateZeroed(count << 2);
    this.bucketCount = count;
    for (let i = 0; i < oldCount; i++) {
      for (let link = <usize>Words.get(old, i); link; ) {
        const state = State.of(link);
        link = state.sameBucket;
        this.insert(state);
      }
    }
    if (old) release(old);
  }
}
