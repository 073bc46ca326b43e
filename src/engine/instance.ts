// The one instance of the module, made on first use, and what it imports.
//
// Its heap is a cache of programs and their DFA states. When the heap is crowded the epoch moves on, which makes the
// loaded programs stale; the next one to load empties the heap, and each of the others loads again when it is used.

import { instantiateSync } from "@assemblyscript/loader";
import { wasmModule } from "#wasm";
import { Address, Call } from "../../assembly/boundary.ts";
import type { Text } from "../arguments.ts";
import { LimitError } from "../errors.ts";
import { exceeded, type Limits } from "../limits.ts";
import { Memory } from "./memory.ts";

/** See assembly/index.ts. */
export interface Exports {
  readonly memory: WebAssembly.Memory;
  emptyHeap(): void;
  heapTop(): number;
  createProgram(words: number, ownLimit: number): number;
  headerOf(program: number): number;
  prepare(program: number, resultWords: number): number;
  testStartOf(program: number, fromEnd: number): number;
  allocateWords(words: number): number;
  doomedOf(program: number, count: number): number;
  mayMatch(program: number, length: number): number;
  test(program: number, length: number, call: number, start: number): number;
  exec(program: number, length: number, call: number, start: number): number;
  matches(program: number, length: number, call: number, start: number, most: number): number;
  lines(program: number, length: number, call: number, start: number, most: number): number;
  patterns(program: number, length: number, call: number): number;
  lineFeeds(length: number, call: number, windowSize: number): number;
  steps(): number;
}

/** Whoever's program is running. */
export interface Tenant {
  readonly limits: Readonly<Limits>;
  /** The epoch in which its program was loaded. */
  epoch: number;
  loadSection(section: number, text: Text, position: number): number;
  foldCase(char: number): number;
}

/** Positions are 32-bit, with room for a window beyond the end. */
const LONGEST_TEXT = 2 ** 31 - 2 ** 20;
/** Texts this short are written before the call, which spares the module a call back. */
const WRITTEN_AHEAD = 1024;
/** SIMD may read this far past the last allocation. */
const MARGIN = 128;

/** A quarter of the limit is for the programs that are not running, and the rest for the one that is. */
function cacheShare(limits: Readonly<Limits>): number {
  return limits.memory >>> 2;
}

export function ownShare(limits: Readonly<Limits>): number {
  return Math.max(0, limits.memory - cacheShare(limits) - Address.Heap);
}

export class Engine {
  readonly exports: Exports;
  readonly memory: Memory;
  epoch = 0;
  private tenant: Tenant | null = null;
  private text: Text = "";
  private readonly stringCall: number;

  constructor() {
    const running = (): Tenant => this.tenant as Tenant;
    const host = {
      fillWindow: (from: number, to: number): number => this.memory.writePart(this.text, from, to),
      fillSkimmed: (from: number, to: number): void =>
        this.memory.writeLowBytes((this.text as string).substring(from, to)),
      loadSection: (section: number, position: number): number => running().loadSection(section, this.text, position),
      reserve: (top: number, own: number): number => this.reserve(running(), top, own),
      foldCase: (char: number): number => running().foldCase(char),
      outOfSteps: (): never => {
        throw exceeded(running().limits, "backtrackSteps", "back references need too many steps on this text");
      },
    };
    // The loader wraps each export in a closure, which short calls cannot afford.
    this.exports = instantiateSync(wasmModule(), { host }).instance.exports as unknown as Exports;
    this.memory = new Memory(this.exports.memory);
    this.stringCall = Call.String | (this.memory.canSkim ? Call.CanSkim : 0);
  }

  /** Comes before a tenant's program is loaded. */
  admit(tenant: Tenant): void {
    if (this.exports.heapTop() - Address.Heap > cacheShare(tenant.limits)) {
      this.exports.emptyHeap();
      this.epoch++;
    }
    this.tenant = tenant;
  }

  /** Comes before a search, and returns the `Call` flags that describe the text. */
  enter(tenant: Tenant | null, text: Text, windowSize: number): number {
    this.tenant = tenant;
    this.text = text;
    const kind = typeof text === "string" ? this.stringCall : 0;
    if (text.length <= WRITTEN_AHEAD && text.length <= windowSize) return kind | this.memory.write(text);
    if (text.length > LONGEST_TEXT) {
      this.leave();
      throw new LimitError("textLength", `one text can hold ${LONGEST_TEXT} bytes; use scan() for more`);
    }
    return kind;
  }

  /** As `enter`, for `mayMatch`. */
  enterSkimming(tenant: Tenant, text: string): void {
    this.tenant = tenant;
    this.text = text;
    this.memory.writeLowBytes(text);
  }

  /** Lets go of the text, which may be large. */
  leave(): void {
    this.text = "";
  }

  private reserve(tenant: Tenant, top: number, own: number): number {
    const { limits } = tenant;
    const crowdedAt = Address.Heap + cacheShare(limits);
    const tooMuch = own > ownShare(limits);
    if (top > crowdedAt || tooMuch) {
      // A large program that has the heap nearly to itself gains nothing by loading again.
      const stays = !tooMuch && tenant.epoch === this.epoch && top - own < (Address.Heap + crowdedAt) / 2;
      this.epoch++;
      if (stays) tenant.epoch = this.epoch;
    }
    if (tooMuch) throw exceeded(limits, "memory", "the search needs too much memory");
    if (top + MARGIN > this.memory.size) {
      try {
        this.memory.growTo(Math.max(top + MARGIN, Math.min(top + Math.min(top, 2 ** 21), limits.memory - 2 ** 16)));
      } catch {
        throw exceeded(limits, "memory", "the platform has no more memory to give, though the limit allows it");
      }
    }
    return Math.min(this.memory.size - MARGIN, top > crowdedAt ? Infinity : crowdedAt);
  }
}

let instance: Engine | undefined;

export function engine(): Engine {
  instance ??= new Engine();
  return instance;
}
