// Tables of ASCII that the host reads directly, an entry for each character.

import { ASCII, type CharSet } from "../locale/charset.ts";
import type { Node } from "../syntax/tree.ts";

/** A bit for each ASCII character, 16 to a word so that every runtime holds the words as small integers. */
export type AsciiMarks = number[];

export function noMarks(): AsciiMarks {
  return [0, 0, 0, 0, 0, 0, 0, 0];
}

export function isMarked(marks: AsciiMarks, char: number): boolean {
  return ((marks[char >> 4] >> (char & 15)) & 1) !== 0;
}

/** The ASCII that a match can begin with, or null if it can be empty. */
export function firstsOf(root: Node): AsciiMarks | null {
  const marks = noMarks();
  return mark(root, marks, true) ? null : marks;
}

/** Marks the characters that a node can hold, or with `firstOnly` begin with. Returns whether it can be empty. */
export function mark(node: Node, marks: AsciiMarks, firstOnly: boolean): boolean {
  switch (node.kind) {
    case "set":
      markSet(node.set, marks);
      return false;
    case "concat": {
      let empty = true;
      for (let i = 0; i < node.items.length && (empty || !firstOnly); i++)
        empty = mark(node.items[i], marks, firstOnly);
      return empty;
    }
    case "alternation":
      return node.items.reduce((empty, item) => mark(item, marks, firstOnly) || empty, false);
    case "repeat":
      return mark(node.item, marks, firstOnly) || node.min === 0;
    case "group":
    case "atomic":
      return mark(node.item, marks, firstOnly);
    case "backref":
    case "automaton":
      marks.fill(0xffff);
      return true;
    default:
      return true;
  }
}

function markSet(set: CharSet, marks: AsciiMarks): void {
  for (let i = 0; i < set.length && set[i] < ASCII; i += 2) {
    const end = Math.min(set[i + 1], ASCII);
    for (let char = set[i]; char < end; char = (char | 15) + 1) {
      marks[char >> 4] |= (((1 << Math.min(end - char, 16)) - 1) << (char & 15)) & 0xffff;
    }
  }
}
