// A back reference to a group with few possible texts is regular: `(["'])x*\1` is `(")x*"|(')x*'`.

import { type CharSet, membersOf, overlaps, range, STRAY, sizeOf } from "../../locale/charset.ts";
import type { GroupNode, Node, Pattern, RepeatNode } from "../../syntax/tree.ts";
import { mapChildren, nodesOf } from "../analyse/nodes.ts";
import { Holds, shapeOf } from "../analyse/shape.ts";
import { LETTERS } from "./simplify.ts";

const MOST_TEXTS = 64;
/** In `(\w).*\1` each character starts a branch that stays alive, and the DFA needs a state for each set of those. */
const MOST_ALIVE = 4;
const LONGEST_RESULT = 2048;

/** A tree that matches alike and has no back reference, or null. `room` is the most instructions that it may have. */
export function withoutReferences(root: Node, { order = "posix", foldCase }: Pattern, room: number): Node | null {
  const most = Math.min(room, LONGEST_RESULT);

  /** Every text that a node matches, in the order in which they are tried. */
  function textsOf(node: Node): Node[][] | null {
    if (node.kind === "set") return isPlain(node.set) ? membersOf(node.set).map((char) => [setOf(char)]) : null;
    if (node.kind === "repeat") {
      if (node.item.kind !== "set" || node.max > 4) return null;
      const ways = Array.from({ length: node.max - node.min + 1 }, (_, extra): Node => {
        return { kind: "concat", items: new Array(node.lazy ? node.min + extra : node.max - extra).fill(node.item) };
      });
      return textsOf({ kind: "alternation", items: ways });
    }
    if (node.kind !== "concat" && node.kind !== "alternation") return null;
    let texts: Node[][] = node.kind === "concat" ? [[]] : [];
    for (const item of node.items) {
      const own = textsOf(item);
      if (own === null) return null;
      texts = node.kind === "concat" ? texts.flatMap((text) => own.map((end) => [...text, ...end])) : texts.concat(own);
      if (texts.length > MOST_TEXTS) return null;
    }
    return texts;
  }

  function isPlain(set: CharSet): boolean {
    return sizeOf(set) <= MOST_TEXTS && set[set.length - 1] <= STRAY && (foldCase === null || !overlaps(set, LETTERS));
  }

  /** One branch for each text of the group, with all that follows it in its sequence. */
  function branch(group: GroupNode, items: readonly Node[], isAnchored: boolean): Node | null {
    const rest: Node = { kind: "concat", items };
    const { holds, size, firstGroup, endGroup } = shapeOf(rest);
    if (!(holds & Holds.Backref) || (firstGroup <= group.index && group.index < endGroup)) return null;
    const texts = textsOf(group.item);
    if (texts === null || texts.length * size > most || substitute(rest, group.index, rest) === rest) return null;
    if (texts.length > MOST_ALIVE && !isAnchored && nodesOf("repeat", rest).some(isGap)) return null;
    if (order === "posix") texts.sort((a, b) => b.length - a.length);
    const ways = texts.map((chars): Node => {
      const text: Node = chars.length === 1 ? chars[0] : { kind: "concat", items: chars };
      const after = items.map((item) => substitute(item, group.index, text));
      return { kind: "concat", items: [{ ...group, item: text }, ...after] };
    });
    return { kind: "alternation", items: ways };
  }

  function visit(original: Node): Node {
    // A look-behind may be read from right to left.
    if (!(shapeOf(original).holds & Holds.Backref) || (original.kind === "look" && original.behind)) return original;
    const node = mapChildren(original, visit);
    if (node.kind !== "concat") return node;
    let { items } = node;
    for (let i = items.length - 2; i >= 0; i--) {
      const item = items[i];
      const branches = item.kind === "group" ? branch(item, items.slice(i + 1), items[i - 1]?.kind === "assert") : null;
      if (branches !== null) items = [...items.slice(0, i), branches];
    }
    return { kind: "concat", items };
  }

  if (shapeOf(root).strictSize > most) return null;
  const result = visit(root);
  const { holds, strictSize } = shapeOf(result);
  return holds & Holds.Backref || strictSize > most ? null : result;
}

function isGap({ item, max }: RepeatNode): boolean {
  return max > MOST_ALIVE && item.kind !== "backref";
}

function setOf(char: number): Node {
  return { kind: "set", set: range(char) };
}

function substitute(node: Node, index: number, text: Node): Node {
  if (node.kind === "backref" && node.index === index) return text;
  return mapChildren(node, (child) => substitute(child, index, text));
}
