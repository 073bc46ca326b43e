// Whether a text in a legacy code page, read as UTF-8, could lose matches.

import { type CharSet, has, STRAY, subtract } from "../locale/charset.ts";
import type { Node, Pattern } from "../syntax/tree.ts";

/** ASCII, with the long s and the Kelvin sign, which `ignoreCase` adds to s and k. */
const ASCII_IN_ANY_CASE: CharSet = [0, 0x80, 0x17f, 0x180, 0x212a, 0x212b];

/** True if some part of a pattern accepts a character beyond ASCII, yet not the stray byte that would stand for it. */
export function strayBytesCanHide(patterns: readonly Pattern[]): boolean {
  return patterns.some(({ root, wordChars }) => {
    if (wordChars !== null && needsDecoding(wordChars)) return true;
    const pending: Node[] = [root];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node.kind === "set" && needsDecoding(node.set)) return true;
      if ("item" in node) pending.push(node.item);
      if ("items" in node) for (const item of node.items) pending.push(item);
    }
    return false;
  });
}

function needsDecoding(set: CharSet): boolean {
  return set[set.length - 1] > 0x80 && !has(set, STRAY) && subtract(set, ASCII_IN_ANY_CASE).length > 0;
}

/** `option` is the caller's way to name an encoding. */
export function strayBytesWarning(option: string): string {
  return `the text is not valid UTF-8, which may hide matches; if it is in a legacy code page, name it with ${option}`;
}
