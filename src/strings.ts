// Reads a caller's text on a hot path. V8 has a dozen kinds of string (flat, sliced, joined, narrow, wide), and once a
// property of more than four has been read at one place, it looks that property up on every read. `text.length` then
// takes five times as long. These never read a property of a value that the optimiser does not know to be a string.

import type { Text } from "./arguments.ts";

export function lengthOf(text: Text): number {
  // biome-ignore lint/style/useTemplate: the sum costs nothing, and a template is a call
  return typeof text === "string" ? (text + "").length : text.length;
}

/**
 * One read out of range would make V8 give up its quick way for every caller.
 * The tightest loops spell this out, since Node 20 would check which function it is on each turn.
 */
export function unitAt(text: string, index: number): number {
  return "".charCodeAt.call(text, index);
}

export function charAt(text: string, index: number): string {
  return "".charAt.call(text, index);
}

export function substring(text: string, start: number, end: number): string {
  return "".substring.call(text, start, end);
}

export function indexIn(text: string, needle: string, start: number): number {
  return "".indexOf.call(text, needle, start);
}
