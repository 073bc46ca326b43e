// A set tries its shared automaton on a block of text at a time, since a search cannot be stopped once it has begun.

import type { Text } from "../../arguments.ts";
import type { Credit } from "../credit.ts";
import { engine } from "../wasm/instance.ts";

export const FIRST_BLOCK = 1024;

export function blockOf(text: Text, start: number, end: number): Text {
  return typeof text === "string"
    ? text.slice(start, end)
    : new Uint8Array(text.buffer, text.byteOffset + start, end - start);
}

/** Adds what a search has `earned` to the credit, less the steps that it takes. */
export function charge<T>(credit: Credit, earned: number, search: () => T): T {
  const { exports } = engine();
  const before = exports.steps();
  const result = search();
  credit.add(earned - (exports.steps() - before));
  return result;
}
