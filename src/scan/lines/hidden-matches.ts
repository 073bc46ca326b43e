// Whether a text in a legacy code page, read as UTF-8, could lose matches.

import { type CharSet, has, STRAY, subtract } from "../../locale/charset.ts";
import type { Pattern } from "../../syntax/tree.ts";
import { everyNode } from "./nodes.ts";

/** ASCII, with the long s and the Kelvin sign, which `ignoreCase` adds to s and k. */
const ASCII_IN_ANY_CASE: CharSet = [0, 0x80, 0x17f, 0x180, 0x212a, 0x212b];

/** True if some part of a pattern accepts a character beyond ASCII, yet not the stray byte that would stand for it. */
export function strayBytesCanHide(patterns: readonly Pattern[]): boolean {
  if (patterns.some(({ wordChars }) => wordChars !== null && needsDecoding(wordChars))) return true;
  return !everyNode(patterns, (node) => node.kind !== "set" || !needsDecoding(node.set));
}

function needsDecoding(set: CharSet): boolean {
  return set[set.length - 1] > 0x80 && !has(set, STRAY) && subtract(set, ASCII_IN_ANY_CASE).length > 0;
}

/** `option` is the caller's way to name an encoding. */
export function strayBytesWarning(option: string): string {
  return `the text is not valid UTF-8, which may hide matches; if it is in a legacy code page, name it with ${option}`;
}
