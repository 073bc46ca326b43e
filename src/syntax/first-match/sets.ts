// Sets of characters that JavaScript and Perl agree on.

import { ALL_CHARS, type CharSet, complement } from "../../locale/charset.ts";
import type { SetNode } from "../tree.ts";

export const DIGITS: CharSet = [0x30, 0x3a];
export const ASCII_WORD: CharSet = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
export const ASCII_SPACE: CharSet = [0x09, 0x0e, 0x20, 0x21];
export const ANY: SetNode = { kind: "set", set: ALL_CHARS };

const nodes = new WeakMap<CharSet, SetNode>();
const negatedNodes = new WeakMap<CharSet, SetNode>();

/** The one node of a lasting set, or of its complement. */
export function nodeOf(set: CharSet, negated = false): SetNode {
  const known = negated ? negatedNodes : nodes;
  let node = known.get(set);
  if (node === undefined) {
    node = { kind: "set", set: negated ? complement(set) : set };
    known.set(set, node);
  }
  return node;
}

/** Of the letters of `\t`, `\n`, `\f` and `\r`. */
export const CONTROLS: Readonly<Record<string, number | undefined>> = { t: 0x09, n: 0x0a, f: 0x0c, r: 0x0d };
