// What is quick in this runtime. It is told from the runtime's name, since timing would be slow, noisy, and in some
// runtimes impossible.

import { BROWSER, DENO, NODE, type RuntimeCosts, WORKERD } from "../costs.ts";

/** The part of Node's `Buffer` that copies a string's units without converting them. */
export interface UnitWriter {
  ucs2Write(text: string): number;
  latin1Write(text: string): number;
}

export interface BufferClass {
  from(buffer: ArrayBuffer, offset: number, length: number): UnitWriter;
}

export interface Platform {
  /** Null unless its writes are quick. Deno's are 15 to 300 times slower than `encodeInto`. */
  readonly bufferClass: BufferClass | null;
  readonly costs: RuntimeCosts;
  /** Whether it copies ASCII as fast as memory goes. In browsers it takes about 1 ns a unit. */
  readonly encodesInBulk: boolean;
}

interface Globals {
  Buffer?: BufferClass;
  Deno?: unknown;
  process?: { versions?: { node?: string } };
}

/** By a class that only it has. Reading `navigator` makes Node load a module, which slows the first constructor. */
export function isWorkerd(): boolean {
  return "WebSocketPair" in globalThis;
}

export function detectPlatform(): Platform {
  const { Buffer, Deno, process } = globalThis as unknown as Globals;
  if (Deno !== undefined) return { bufferClass: null, costs: DENO, encodesInBulk: true };
  if (isWorkerd()) return { bufferClass: null, costs: WORKERD, encodesInBulk: true };
  if (process?.versions?.node === undefined) return { bufferClass: null, costs: BROWSER, encodesInBulk: false };
  return {
    bufferClass: Buffer !== undefined && writesUnits(Buffer) ? Buffer : null,
    costs: NODE,
    encodesInBulk: true,
  };
}

/** The methods are undocumented, and a stand-in for `Buffer` may lack them or differ, so they are tried out. */
function writesUnits(bufferClass: BufferClass): boolean {
  try {
    const units = new Uint16Array(3);
    bufferClass.from(units.buffer, 0, 4).ucs2Write("\ud800a");
    bufferClass.from(units.buffer, 4, 2).latin1Write("\u0161b");
    return units[0] === 0xd800 && units[1] === 0x61 && units[2] === 0x6261;
  } catch {
    return false;
  }
}
