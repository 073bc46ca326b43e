// The one instance of the module, made on first use, and what it imports.
// Its heap is a cache of programs and their DFA states. A program that is evicted loads again when it is next used.

import { instantiateSync } from "@assemblyscript/loader";
import { startTranscoder, wasmModule } from "#wasm";
import { Address, Call, Path } from "../../assembly/boundary.ts";
import type { Text } from "../arguments.ts";
import { LONGEST_TEXT } from "../compile/measure.ts";
import { LimitError } from "../errors.ts";
import { exceeded, type Limits } from "../limits.ts";
import { LookTables } from "./look-tables.ts";
import { Memory } from "./memory.ts";
import { took } from "./paths.ts";
import { type Residence, Residents } from "./residents.ts";
import { LONGEST_SHORT, shortText } from "./short-text.ts";
import type { TranscodingExports } from "./wasm/transcoder.ts";

/** See assembly/index.ts. */
export interface Exports extends TranscodingExports {
  readonly memory: WebAssembly.Memory;
  createProgram(words: number, limit: number): number;
  releaseProgram(program: number): number;
  headerOf(program: number): number;
  prepare(program: number, resultWords: number): number;
  startLinksOf(program: number, reversed: number): number;
  buildLink(program: number, reversed: number, from: number, charClass: number, position: number): number;
  allocateSection(words: number): number;
  deadEndsOf(program: number, count: number): number;
  test(program: number, length: number, call: number, start: number): number;
  exec(program: number, length: number, call: number, start: number): number;
  matches(program: number, length: number, call: number, start: number, most: number): number;
  lines(program: number, length: number, call: number, start: number, most: number): number;
  patterns(program: number, length: number, call: number, most: number, allowance: number): number;
  lineFeeds(length: number, call: number, windowSize: number): number;
  summarise(length: number, isAscii: number, stamp: number): void;
  steps(): number;
}

/** Whoever's program is running. */
export interface Tenant {
  readonly limits: Readonly<Limits>;
  readonly residence: Residence;
  loadSection(section: number, text: Text, position: number): number;
  foldCase(char: number): number;
}

/** SIMD may read this far past the last allocation. */
const MARGIN = 128;

/** A quarter of the limit is left for the programs that are not running. */
export function ownShare(limits: Readonly<Limits>): number {
  return Math.max(0, limits.memory - (limits.memory >>> 2) - Address.Heap);
}

export class Engine {
  readonly exports: Exports;
  readonly memory: Memory;
  readonly residents: Residents;
  tenant: Tenant | null = null;
  /** Those of the running search, if it has made any. */
  lookTables: LookTables | null = null;
  private text: Text = "";
  private readonly stringCall: number;

  constructor() {
    const running = (): Tenant => this.tenant as Tenant;
    const host = {
      fillWindow: (from: number, to: number): number => {
        shortText.copy = 0;
        return this.memory.writePart(this.text, from, to);
      },
      fillSkimmed: (from: number, to: number): void => {
        // What this leaves among the grams can only make a later text seem to hold more.
        shortText.summarised = false;
        this.memory.writeLowBytes((this.text as string).substring(from, to));
      },
      loadSection: (section: number, position: number): number => running().loadSection(section, this.text, position),
      reserve: (top: number, others: number): number => this.reserve(running(), top, others),
      readLookTable: (look: number, position: number): number => this.lookTables?.read(look, position) ?? -1,
      writeLookTable: (look: number, index: number, bits: number): void => {
        this.lookTables ??= new LookTables(this.text.length, running().limits);
        this.lookTables.write(look, index, bits);
      },
      foldCase: (char: number): number => running().foldCase(char),
      outOfMemory: (): never => this.fail("memory", "the search needs too much memory"),
      outOfSteps: (): never => this.fail("backtrackSteps", "backtracking needs too many steps on this text"),
    };
    // The loader wraps each export in a closure, and the instance keeps them in a slow kind of object.
    this.exports = { ...instantiateSync(wasmModule(), { host }).instance.exports } as unknown as Exports;
    this.memory = new Memory(this.exports.memory, startTranscoder(this.exports));
    this.residents = new Residents((address) => this.exports.releaseProgram(address) >>> 0);
    this.stringCall = Call.String | (this.memory.canSkim ? Call.CanSkim : 0);
    shortText.summariser = (text) => this.summarise(text);
  }

  /** Comes before a search, and returns the `Call` flags that describe the text. A short text is written now. */
  enter(text: Text, windowSize: number): number {
    this.text = text;
    if (this.lookTables !== null) this.lookTables = null;
    if (text.length > LONGEST_SHORT || text.length > windowSize) return this.enterLong(text);
    if (typeof text !== "string") {
      shortText.copy = 0;
      return this.memory.write(text);
    }
    if (shortText.text.length === 0 || text !== shortText.text) {
      shortText.copy = 0;
      return this.stringCall | this.memory.writeString(text);
    }
    if (shortText.copy === 0) shortText.copy = this.memory.writeString(text);
    else took(Path.HeldText);
    return this.stringCall | shortText.copy;
  }

  /** Lets go of the text, which may be large. */
  leave(): void {
    this.text = "";
    this.lookTables = null;
  }

  private summarise(text: string): void {
    took(Path.Summary);
    const { memory } = this;
    shortText.copy ||= memory.writeString(text);
    if (shortText.stamp === 0xff) memory.grams.fill(0);
    shortText.stamp = (shortText.stamp % 0xff) + 1;
    shortText.grams = memory.grams;
    this.exports.summarise(text.length, Number((shortText.copy & Call.Ascii) !== 0), shortText.stamp);
  }

  private enterLong(text: Text): number {
    if (text.length <= LONGEST_TEXT) return typeof text === "string" ? this.stringCall : 0;
    this.leave();
    throw new LimitError("textLength", `one text can hold ${LONGEST_TEXT} bytes; use scan() for more`);
  }

  private fail(limit: keyof Limits, what: string): never {
    const { limits, residence } = this.tenant as Tenant;
    this.leave();
    // What the search built would only crowd out other programs, and count against its own next search.
    if (limit === "memory" && residence.address !== 0) this.residents.remove(residence);
    throw exceeded(limits, limit, what);
  }

  private reserve({ limits, residence }: Tenant, top: number, others: number): number {
    const share = this.residents.share(limits);
    // Evicting in batches frees neighbours, whose blocks merge.
    const excess = Math.max(others > share ? others - 0.875 * share : 0, top + MARGIN - limits.memory);
    if (!this.residents.evict(excess, residence) && top + MARGIN > this.memory.size) {
      shortText.summarised = false;
      try {
        this.memory.growTo(Math.max(top + MARGIN, Math.min(top + Math.min(top, 2 ** 21), limits.memory - 2 ** 16)));
      } catch {
        this.fail("memory", "the platform has no more memory to give, though the limit allows it");
      }
    }
    return this.memory.size - MARGIN;
  }
}

let instance: Engine | undefined;

export function engine(): Engine {
  instance ??= new Engine();
  return instance;
}
