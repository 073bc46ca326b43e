// The module's memory, and the ways of getting text into it.

import { stringCopierModule } from "#wasm";
import { Address, Call, MAX_WINDOW } from "../../../assembly/abi/boundary.ts";
import type { Text } from "../../arguments.ts";
import { lengthOf, substring, unitAt } from "../../strings.ts";
import { COPIER_CALL, COPIER_PER_UNIT, LOOP_PER_UNIT, MODULE_CALL, type RuntimeCosts } from "../costs.ts";
import { detectPlatform, type UnitWriter } from "./platform.ts";
import type { Transcoder } from "./transcoder.ts";
import { setViews, views } from "./views.ts";

const PAGE = 65536;
const USUAL_LINE = 128;
const LONGEST_LOOP_BESIDE_COPIER = 8;
/** Where units can be written in bulk, longer strings go that way: `encodeInto` is slow on one that may not be ASCII. */
const LONGEST_ENCODED = 512;
/**
 * Windows to write as units after one that was not ASCII. One such character makes V8 keep the whole string in two
 * bytes a unit, and `encodeInto` then takes 2 to 4 ns a unit even on its ASCII parts.
 */
const WIDE_RUN = 256;
const LONGEST_WIDE_RUN = 63;

/** Copies up to `MAX_WINDOW` units to `Address.Units`, and up to eight stale ones after them. */
type StringCopier = (text: string, length: number) => void;

export class Memory {
  private unitWriter: UnitWriter | null = null;
  private skimWriter: UnitWriter | null = null;
  private readonly platform = detectPlatform();
  private readonly encoder = typeof TextEncoder === "function" ? new TextEncoder() : null;
  private readonly copier: StringCopier | null;
  /** Strings of up to these lengths are copied by a loop, or by the copier, rather than by a call to the platform. */
  private readonly longestLooped: number;
  private readonly longestCopied: number;
  private wideLeft = 0;
  private wideRun = 0;

  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly transcoder: Transcoder | null,
  ) {
    const { bufferClass, costs, encodesInBulk } = this.platform;
    const module = bufferClass === null ? stringCopierModule() : null;
    this.copier = module && (new WebAssembly.Instance(module, { host: { memory } }).exports.copy as StringCopier);
    this.longestLooped = module ? LONGEST_LOOP_BESIDE_COPIER : Math.floor(costs.encode / LOOP_PER_UNIT);
    this.longestCopied = !module ? 0 : encodesInBulk ? Math.floor(costs.encode / COPIER_PER_UNIT) : MAX_WINDOW;
    this.view();
  }

  get size(): number {
    return views.words.length * 4;
  }

  get canSkim(): boolean {
    return this.skimWriter !== null;
  }

  get costs(): RuntimeCosts {
    return this.platform.costs;
  }

  /** About how many nanoseconds it takes to write a short string. */
  costOfWriting(length: number): number {
    const byHand = this.copier === null ? length * LOOP_PER_UNIT : COPIER_CALL + length * COPIER_PER_UNIT;
    return Math.min(byHand, this.platform.costs.encode) | 0;
  }

  /** And to search a usual line in the module. */
  get costOfLine(): number {
    return MODULE_CALL + this.costOfWriting(USUAL_LINE);
  }

  /** And a long text. */
  costOfSearching(length: number): number {
    return MODULE_CALL + this.costOfWriting(length) + length * this.platform.costs.longUnit;
  }

  growTo(bytes: number): void {
    this.memory.grow(Math.ceil((bytes - this.size) / PAGE));
    this.view();
  }

  private view(): void {
    const { buffer } = this.memory;
    const { bufferClass } = this.platform;
    setViews(buffer);
    this.unitWriter = bufferClass?.from(buffer, Address.Units, 2 * MAX_WINDOW) ?? null;
    this.skimWriter = bufferClass?.from(buffer, Address.Skimmed, MAX_WINDOW) ?? null;
  }

  /** Writes a whole window's text, and says where it went. */
  write(text: Text): Call {
    if (typeof text === "string") return this.writeString(text);
    views.image.set(text);
    return Call.InImage;
  }

  writeString(text: string): Call {
    const length = lengthOf(text);
    const isLooped = length <= this.longestLooped;
    if (isLooped || (length > this.longestCopied && (length <= LONGEST_ENCODED || this.unitWriter === null))) {
      if (this.wideLeft > 0) this.wideLeft--;
      else if (isLooped ? copiesAsAscii(text, length) : this.encodesAsAscii(text, length)) {
        this.wideRun = 0;
        return Call.InImage | Call.Ascii;
      } else this.noteWide(length);
    }
    this.writeUnits(text, length);
    return Call.InUnits;
  }

  writePart(text: Text, from: number, to: number): Call {
    if (typeof text === "string") return this.writeString(substring(text, from, to));
    // A plain view is quicker to make than a subclass's own subarray.
    return this.write(new Uint8Array(text.buffer, text.byteOffset + from, to - from));
  }

  writeLowBytes(text: string): void {
    this.skimWriter?.latin1Write(text);
  }

  /** Where one string is not ASCII the next may not be either, and the more so with each further one. */
  private noteWide(length: number): void {
    this.wideRun = Math.min(2 * this.wideRun + 1, LONGEST_WIDE_RUN);
    this.wideLeft = length > LONGEST_ENCODED ? (this.copier === null ? 3 : WIDE_RUN) : this.wideRun >> 1;
  }

  private encodesAsAscii(text: string, length: number): boolean {
    if (this.encoder === null) return false;
    const { read, written } = this.encoder.encodeInto(text, views.image);
    return read === length && written === read;
  }

  private writeUnits(text: string, length: number): void {
    const { units } = views;
    const isLong = length > this.longestLooped;
    if (this.copier !== null) this.copier(text, length);
    else if (this.unitWriter !== null && isLong) this.unitWriter.ucs2Write(text);
    else if (!(isLong && this.transcoder?.(text, views.image))) {
      for (let i = 0; i < length; i++) units[i] = unitAt(text, i);
    }
  }
}

function copiesAsAscii(text: string, length: number): boolean {
  const { image } = views;
  let all = 0;
  for (let i = 0; i < length; i++) all |= image[i] = unitAt(text, i);
  return all < 0x80;
}
