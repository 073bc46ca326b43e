// The one instance of the module, made on first use, and what it imports.
// Its heap is a cache of programs and their DFA states. A program that is evicted loads again when it is next used.

import { mayStartLater, startTranscoder, wasmModule } from "#wasm";
import { Address, BookmarkField, Call, Path } from "../../../assembly/abi/boundary.ts";
import type { Text } from "../../arguments.ts";
import { LONGEST_TEXT } from "../../compile/analyse/shape.ts";
import { LimitError } from "../../errors.ts";
import { exceeded, type Limits } from "../../limits.ts";
import { lengthOf, substring } from "../../strings.ts";
import { took } from "../paths.ts";
import { heldText, LONGEST_HELD, LONGEST_SHORT } from "./held-text.ts";
import { LookTables } from "./look-tables.ts";
import { Memory } from "./memory.ts";
import { type Residence, Residents } from "./residents.ts";
import type { TranscodingExports } from "./transcoder.ts";
import { views } from "./views.ts";

/** See assembly/index.ts. */
export interface Exports extends TranscodingExports {
  readonly memory: WebAssembly.Memory;
  createProgram(words: number, limit: number): number;
  releaseProgram(program: number): number;
  prepare(program: number, resultWords: number): number;
  readLog(program: number, start: number, end: number, link: number, top: number, slots: number): void;
  runAt(program: number, length: number, call: number, start: number, section: number, goal: number): number;
  allocateSection(words: number): number;
  deadEndsOf(program: number, count: number): number;
  search(program: number, length: number, call: number, start: number, most: number): number;
  patterns(program: number, length: number, call: number, most: number, allowance: number): number;
  lineFeeds(length: number, call: number, windowSize: number): number;
  steps(): number;
}

/** Whoever's program is running. */
export interface Tenant {
  readonly limits: Readonly<Limits>;
  readonly residence: Residence;
  loadSection(section: number, text: Text, position: number): number;
  foldCase(char: number): number;
}

/** Thrown out of a search that may have broken a bound which its program leaves out. It never reaches a caller. */
export const PAST_HORIZON: unique symbol = Symbol();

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
      fillWindow: (from: number, to: number): number => this.memory.writePart(this.text, from, to),
      fillSkimmed: (from: number, to: number): void =>
        this.memory.writeLowBytes(substring(this.text as string, from, to)),
      loadSection: (section: number, position: number): number => running().loadSection(section, this.text, position),
      reserve: (top: number, others: number): number => this.reserve(running(), top, others),
      readLookTable: (look: number, position: number): number => this.lookTables?.read(look, position) ?? -1,
      writeLookTable: (look: number, index: number, bits: number): void => {
        this.lookTables ??= new LookTables(lengthOf(this.text), running().limits);
        this.lookTables.write(look, index, bits);
      },
      foldCase: (char: number): number => running().foldCase(char),
      pastHorizon: (): never => {
        this.leave();
        throw PAST_HORIZON;
      },
      outOfMemory: (): never => this.fail("memory", "the search needs too much memory"),
      outOfSteps: (): never => this.fail("backtrackSteps", "backtracking needs too many steps on this text"),
    };
    // The instance keeps them in a slow kind of object.
    this.exports = { ...new WebAssembly.Instance(wasmModule(), { host }).exports } as unknown as Exports;
    this.memory = new Memory(this.exports.memory, startTranscoder(this.exports));
    this.residents = new Residents((address) => this.exports.releaseProgram(address) >>> 0);
    this.stringCall = Call.String | (this.memory.canSkim ? Call.CanSkim : 0);
  }

  /** Comes before a search, and returns the `Call` flags that describe the text. A short text is written now. */
  enter(text: Text, start: number, windowSize: number): number {
    this.text = text;
    const length = lengthOf(text);
    const isShort = length <= LONGEST_SHORT && length <= windowSize;
    if (typeof text !== "string") {
      heldText.isLoaded = false;
      return isShort ? this.memory.write(text) : this.enterLong(text);
    }
    // A search from the middle is seldom the last of its text.
    if (start > 0 && length <= LONGEST_HELD) heldText.hold(text);
    const isHeld = text === heldText.text;
    if (isHeld && heldText.isLoaded) {
      took(Path.HeldText);
      return this.stringCall | Call.SameText;
    }
    heldText.isLoaded = isHeld;
    return isShort ? this.stringCall | this.memory.writeString(text) : this.enterLong(text);
  }

  /** The steps that `whichMatch` or `runAt` has just taken. */
  get stepsTaken(): number {
    return views.words[(Address.Bookmark >> 2) + BookmarkField.Debt];
  }

  /** Lets go of the text, which may be large. */
  leave(): void {
    this.text = "";
    this.lookTables = null;
  }

  private enterLong(text: Text): number {
    if (lengthOf(text) <= LONGEST_TEXT) return typeof text === "string" ? this.stringCall : 0;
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
    // The holes between programs count against their share, up to a point, or the memory would creep.
    const isFull = top - Address.Heap > share && others > 0.75 * share;
    // Evicting in batches frees neighbours, whose blocks merge.
    const excess = Math.max(isFull ? share / 8 : 0, top + MARGIN - limits.memory);
    const hasEvicted = this.residents.evict(excess, residence);
    if (!hasEvicted && top + MARGIN > this.memory.size) {
      try {
        this.memory.growTo(Math.max(top + MARGIN, Math.min(top + Math.min(top, 2 ** 21), limits.memory - 2 ** 16)));
      } catch {
        this.fail("memory", "the platform has no more memory to give, though the limit allows it");
      }
    }
    // The memory starts larger than some limits, and its pages cost nothing until they are used.
    return Math.min(this.memory.size, Math.max(limits.memory, hasEvicted ? 0 : top + MARGIN)) - MARGIN;
  }
}

let instance: Engine | undefined;
let isExpected = false;

/** For a constructor, so that a runtime which cannot run the module says so before any search. */
export function expectEngine(): void {
  if (!isExpected && !mayStartLater()) engine();
  isExpected = true;
}

export function engine(): Engine {
  instance ??= new Engine();
  return instance;
}
