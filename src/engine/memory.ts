// Views of the module's memory, and the ways of getting text into it.

import { Address, Call, MAX_WINDOW } from "../../assembly/boundary.ts";
import type { Text } from "../arguments.ts";
import { encodeUtf8Into } from "../utf8.ts";

const PAGE = 65536;
/** A call into the platform costs about as much as copying this many units one by one. */
const WORTH_A_CALL = 16;

/** The part of Node's `Buffer` that copies a string's units without converting them. Deno and Bun have it too. */
interface UnitWriter {
  ucs2Write(text: string): number;
  latin1Write(text: string): number;
}
interface BufferClass {
  from(buffer: ArrayBuffer, offset: number, length: number): UnitWriter;
}

/** The methods are undocumented, and a stand-in for `Buffer` may lack them or differ, so they are tried out. */
function usableBuffer(): BufferClass | null {
  const { Buffer } = globalThis as unknown as { Buffer: BufferClass };
  try {
    const units = new Uint16Array(3);
    Buffer.from(units.buffer, 0, 4).ucs2Write("\ud800a");
    Buffer.from(units.buffer, 4, 2).latin1Write("\u0161b");
    return units[0] === 0xd800 && units[1] === 0x61 && units[2] === 0x6261 ? Buffer : null;
  } catch {
    return null;
  }
}

export class Memory {
  words!: Int32Array;
  halves!: Uint16Array;
  private image!: Uint8Array;
  private units!: Uint16Array;
  private unitWriter: UnitWriter | null = null;
  private skimWriter: UnitWriter | null = null;
  private readonly bufferClass = usableBuffer();
  /** Windows to go before trying again whether one is ASCII, after one that was not. */
  private wideWindows = 0;

  constructor(private readonly memory: WebAssembly.Memory) {
    this.growTo(Address.Heap + PAGE);
  }

  get size(): number {
    return this.words.length * 4;
  }

  get canSkim(): boolean {
    return this.skimWriter !== null;
  }

  /** Growing detaches every view, so callers must not keep one across a call into the module. */
  growTo(bytes: number): void {
    this.memory.grow(Math.max(0, Math.ceil((bytes - this.memory.buffer.byteLength) / PAGE)));
    const { buffer } = this.memory;
    this.words = new Int32Array(buffer);
    this.halves = new Uint16Array(buffer);
    this.image = new Uint8Array(buffer, Address.Image, MAX_WINDOW);
    this.units = new Uint16Array(buffer, Address.Units, MAX_WINDOW);
    this.unitWriter = this.bufferClass?.from(buffer, Address.Units, 2 * MAX_WINDOW) ?? null;
    this.skimWriter = this.bufferClass?.from(buffer, Address.Skimmed, MAX_WINDOW) ?? null;
  }

  /** Writes a whole window's text, and says where it went. */
  write(text: Text): Call {
    if (typeof text !== "string") {
      this.image.set(text);
      return Call.InImage;
    }
    if (text.length > WORTH_A_CALL) {
      if (this.unitWriter !== null) {
        this.unitWriter.ucs2Write(text);
        return Call.InUnits;
      }
      if (this.writeIfAscii(text)) return Call.InImage;
    }
    const { units } = this;
    for (let i = 0; i < text.length; i++) units[i] = text.charCodeAt(i);
    return Call.InUnits;
  }

  writePart(text: Text, from: number, to: number): Call {
    if (typeof text === "string") return this.write(text.substring(from, to));
    // A plain view is quicker to make than a subclass's own subarray.
    return this.write(new Uint8Array(text.buffer, text.byteOffset + from, to - from));
  }

  writeLowBytes(text: string): void {
    this.skimWriter?.latin1Write(text);
  }

  private writeIfAscii(text: string): boolean {
    if (this.wideWindows > 0) {
      this.wideWindows--;
      return false;
    }
    const { read, written } = encodeUtf8Into(text, this.image);
    if (read === text.length && written === read) return true;
    this.wideWindows = 3;
    return false;
  }
}
