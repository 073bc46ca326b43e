// The programs that are in the module's memory, and which of them to evict.
//
// A loop of rules goes round and round. Evicting the oldest would always evict the one that is wanted next, and rules a
// little too large for the memory would reload on every call. So most victims are the newest, which lets the rest stay.
// The others are picked at random, so that programs which nobody uses any more go too.

import { Path } from "../../../assembly/abi/boundary.ts";
import type { Limits } from "../../limits.ts";
import { took } from "../paths.ts";

/** All that the engine knows of a program that is not running, so that its pattern can be collected. */
export interface Residence {
  /** 0 while the program is not loaded. */
  address: number;
  /** What it held when it was last evicted. */
  bytes: number;
}

const ONE_RANDOM_IN = 4;

export class Residents {
  private readonly all: Residence[] = [];
  /** Bytes that were evicted and then wanted again, less some of those that were not. */
  private missed = 0;
  private seed = 1;

  constructor(private readonly release: (address: number) => number) {}

  add(residence: Residence): void {
    this.all.push(residence);
    this.missed += residence.bytes;
  }

  /** What programs other than the running one may hold: a quarter of the memory, and up to half if they are in use. */
  share(limits: Readonly<Limits>): number {
    this.missed = Math.min(this.missed, limits.memory >>> 2);
    return (limits.memory >>> 2) + this.missed;
  }

  /** Evicts programs other than `running` until `bytes` are free or none is left. Returns whether there was any. */
  evict(bytes: number, running: Residence): boolean {
    const { all } = this;
    const spared = running.address === 0 ? 0 : 1;
    let freed = 0;
    while (freed < bytes && all.length > spared) {
      this.seed = (Math.imul(this.seed, 0x2c9277b5) + 1) | 0;
      const draw = Math.floor(((this.seed >>> 0) / 2 ** 32) * all.length * ONE_RANDOM_IN);
      const index = draw < all.length ? draw : all.length - (all.at(-1) === running ? 2 : 1);
      if (all[index] !== running) freed += this.removeAt(index);
    }
    this.missed = Math.max(0, this.missed - freed / 16);
    return freed > 0;
  }

  /** Evicts a program that has failed. Its return does not count as a miss. */
  remove(residence: Residence): void {
    this.removeAt(this.all.indexOf(residence));
    residence.bytes = 0;
  }

  private removeAt(index: number): number {
    took(Path.Eviction);
    const { all } = this;
    const victim = all[index];
    all[index] = all[all.length - 1];
    all.pop();
    victim.bytes = this.release(victim.address);
    victim.address = 0;
    return victim.bytes;
  }
}
