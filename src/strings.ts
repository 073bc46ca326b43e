// Reads a caller's text on a hot path. V8 has a dozen kinds of string (flat, sliced, joined, narrow, wide), and once a
// property of more than four has been read at one place, it looks that property up on every read. `text.length` then
// takes five times as long. These never read a property of a value that the optimiser does not know to be a string.
// They are constants, since the optimiser must check that a declared function is still the same before each call.

import type { Text } from "./arguments.ts";

export const lengthOf = (text: Text): number => {
  // biome-ignore lint/style/useTemplate: the sum costs nothing, and a template is a call
  return typeof text === "string" ? (text + "").length : text.length;
};

/** One read out of range would make V8 give up its quick way for every caller. */
export const unitAt = (text: string, index: number): number => "".charCodeAt.call(text, index);

export const charAt = (text: string, index: number): string => "".charAt.call(text, index);

/** Neither end may be negative. The method `substring` would also put them in order, which takes longer. */
export const substring = (text: string, start: number, end: number): string => "".slice.call(text, start, end);

export const indexIn = (text: string, needle: string, start: number): number => "".indexOf.call(text, needle, start);

/** Either half of a surrogate pair. */
export const isSurrogate = (unit: number): boolean => unit >> 11 === 0xd800 >> 11;

export const isLeadSurrogate = (unit: number): boolean => unit >> 10 === 0xd800 >> 10;

export const isTrailSurrogate = (unit: number): boolean => unit >> 10 === 0xdc00 >> 10;

/** Whether `at` is between the halves of a surrogate pair. */
export function splitsPair(text: string, at: number): boolean {
  return at > 0 && at < lengthOf(text) && isTrailSurrogate(unitAt(text, at)) && isLeadSurrogate(unitAt(text, at - 1));
}
