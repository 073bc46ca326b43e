// The allocator. Every block belongs to one program, so that the host can evict programs one at a time.
//
//   Address.Heap [ Block | bytes ][ Block | bytes ] ... top
//
// A block in use is on its owner's list. A free one is on the list for its power of two, and has no free neighbour.

import { Address } from "./abi/boundary";
import { outOfMemory, reserve } from "./host";

const FREE: u32 = 1;
const SMALLEST: u32 = 32;
/** Blocks of the right power of two may still be too small, so only a few are looked at. */
const MOST_TRIED = 4;
const FREE_LISTS = memory.data(32 << 2);

@unmanaged
class Block {
  /** These two come first: a list's head is a word that stands in for a `next`. */
  next: usize;
  previous: usize;
  /** With this record, and `FREE`. */
  size: u32;
  sizeBelow: u32;

  @inline static at(address: usize): Block {
    return changetype<Block>(address);
  }

  @inline get address(): usize {
    return changetype<usize>(this);
  }

  @inline join(head: usize): void {
    this.next = load<usize>(head);
    this.previous = head;
    if (this.next) Block.at(this.next).previous = this.address;
    store<usize>(head, this.address);
  }

  @inline leave(): void {
    store<usize>(this.previous, this.next);
    if (this.next) Block.at(this.next).previous = this.previous;
  }
}

/** Whoever holds blocks. Its own record is in the first of them. */
@unmanaged
export class Owner {
  blocks: usize;
  bytes: u32;
  limit: u32;
}

export class Heap {
  static owner: Owner = changetype<Owner>(0);
  static used: u32 = 0;
  static top: usize = Address.Heap;
  static topSize: u32 = 0;
  /** How far the top may rise before the host is asked. */
  static allowance: usize = 0;
}

/** Makes an owner in a block of `bytes`, and has it own what is allocated next. */
export function createOwner(bytes: u64, limit: u32): usize {
  assert(__heap_base <= <usize>Address.NoPage);
  const block = takeBlock(bytes, 0, limit);
  const owner = changetype<Owner>(block.address + offsetof<Block>());
  owner.blocks = 0;
  owner.bytes = block.size;
  owner.limit = limit;
  Heap.owner = owner;
  return changetype<usize>(owner);
}

export function releaseOwner(owner: Owner): void {
  while (owner.blocks) {
    const block = Block.at(owner.blocks);
    block.leave();
    free(block);
  }
  free(Block.at(changetype<usize>(owner) - offsetof<Block>()));
}

/** Returns `bytes` of memory, rounded up to whole vectors and not cleared. */
export function allocate(bytes: u64): usize {
  const owner = Heap.owner;
  const block = takeBlock(bytes, owner.bytes, owner.limit);
  owner.bytes += block.size;
  block.join(changetype<usize>(owner));
  return block.address + offsetof<Block>();
}

export function allocateZeroed(bytes: u64): usize {
  const start = allocate(bytes);
  memory.fill(start, 0, <usize>bytes);
  return start;
}

export function release(start: usize): void {
  const block = Block.at(start - offsetof<Block>());
  Heap.owner.bytes -= block.size;
  block.leave();
  free(block);
}

function takeBlock(bytes: u64, own: u32, limit: u32): Block {
  const wanted = max<u64>((bytes + offsetof<Block>() + 15) & ~15, SMALLEST);
  if (wanted + own > <u64>limit) outOfMemory();
  const size = <u32>wanted;
  let address = takeFree(size);
  while (!address && <u64>Heap.top + size > <u64>Heap.allowance) {
    Heap.allowance = reserve(<f64>Heap.top + <f64>size, <f64>(Heap.used - own));
    address = takeFree(size);
  }
  if (!address) {
    address = Heap.top;
    Heap.top += size;
    Block.at(address).sizeBelow = Heap.topSize;
    resize(Block.at(address), size);
  }
  Heap.used += Block.at(address).size;
  return Block.at(address);
}

function takeFree(size: u32): usize {
  for (let list = listFor(size); list < FREE_LISTS + (32 << 2); list += 4) {
    let address = load<usize>(list);
    for (let tried = 0; address && tried < MOST_TRIED; tried++, address = Block.at(address).next) {
      const block = Block.at(address);
      const whole = block.size & ~FREE;
      if (whole < size) continue;
      block.leave();
      const splits = whole - size >= SMALLEST;
      resize(block, splits ? size : whole);
      if (splits) keepFree(Block.at(address + size), whole - size);
      return address;
    }
  }
  return 0;
}

function free(block: Block): void {
  Heap.used -= block.size;
  let start = block.address;
  let end = start + block.size;
  if (end < Heap.top && Block.at(end).size & FREE) {
    Block.at(end).leave();
    end += Block.at(end).size & ~FREE;
  }
  if (block.sizeBelow && Block.at(start - block.sizeBelow).size & FREE) {
    start -= block.sizeBelow;
    Block.at(start).leave();
  }
  if (end < Heap.top) keepFree(Block.at(start), <u32>(end - start));
  else {
    Heap.top = start;
    Heap.topSize = Block.at(start).sizeBelow;
  }
}

function keepFree(block: Block, size: u32): void {
  resize(block, size);
  block.size |= FREE;
  block.join(listFor(size));
}

function resize(block: Block, size: u32): void {
  block.size = size;
  if (block.address + size == Heap.top) Heap.topSize = size;
  else Block.at(block.address + size).sizeBelow = size;
}

function listFor(size: u32): usize {
  return FREE_LISTS + ((31 - clz(size)) << 2);
}
