// Rewrites a tree over characters as a tree over the bytes of a window's image, for one `Form`.
// The result may match more than the pattern does, never less. Groups are dropped, and every assertion but a look-ahead.

import { Form } from "../../../assembly/abi/bytecode.ts";
import {
  type CharSet,
  intersect,
  isAscii,
  membersOf,
  range,
  STRAY,
  sizeOf,
  subtract,
  union,
  unionAll,
} from "../../locale/charset.ts";
import { EMPTY } from "../../syntax/nodes.ts";
import type { Node } from "../../syntax/tree.ts";
import { encodeUtf8 } from "../../utf8.ts";
import { allChars } from "../analyse/shape.ts";

const LOW_BYTES: CharSet = [0, 0x80];
const HIGH_BYTES: CharSet = [0x80, 0x100];
/** A set with more wide characters than this is taken to allow any bytes above ASCII. */
const MOST_LISTED = 128;

/** `lowered` is left holding what each set above ASCII became. */
export function lower(root: Node, form: Form, lowered = new Map<CharSet, Node>()): Node {
  function visit(node: Node): Node {
    switch (node.kind) {
      case "set": {
        if (isAscii(node.set)) return node;
        const bytes = lowered.get(node.set) ?? lowerSet(node.set, form);
        lowered.set(node.set, bytes);
        return bytes;
      }
      case "group":
        return visit(node.item);
      case "repeat": {
        const item = visit(node.item);
        if (item === EMPTY) return item;
        if (item.kind !== "repeat" || item.item.kind !== "set") return { ...node, item };
        return { ...item, min: node.min * item.min, max: node.max * item.max };
      }
      case "concat":
      case "alternation":
        if (node.items.length === 1) return visit(node.items[0]);
        return node.items.every(isAsciiSet) ? node : joined(node.kind, node.items.map(visit));
      case "look":
        return node.behind || node.negated ? EMPTY : { ...node, item: visit(node.item) };
      case "automaton":
        return visit({ kind: "repeat", item: { kind: "set", set: allChars(node) }, min: 0, max: Infinity });
      default:
        return EMPTY;
    }
  }

  return visit(root);
}

function joined(kind: "concat" | "alternation", items: Node[]): Node {
  return items.length > 0 && items.every((item) => item === EMPTY) ? EMPTY : { kind, items };
}

function isAsciiSet(node: Node): boolean {
  return node.kind === "set" && isAscii(node.set);
}

function lowerSet(set: CharSet, form: Form): Node {
  const ascii = intersect(set, LOW_BYTES);
  const wide = subtract(set, LOW_BYTES);
  if (form === Form.Ascii || wide.length === 0) return { kind: "set", set: ascii };

  const last = wide[wide.length - 1] - 1;
  if (sizeOf(wide) > MOST_LISTED || last >= STRAY) {
    const item: Node = { kind: "set", set: union(form === Form.LowBytes ? LOW_BYTES : ascii, HIGH_BYTES) };
    const max = form === Form.Utf8 ? 4 : form !== Form.Units && last > 0xffff ? 2 : 1;
    return max === 1 ? item : { kind: "repeat", item, min: 1, max };
  }

  // For each width, the bytes that can stand in each place.
  const widths: CharSet[][][] = [];
  if (ascii.length > 0) widths[1] = [[ascii]];
  for (const char of membersOf(wide)) {
    const bytes = imageOf(char, form);
    widths[bytes.length] ??= bytes.map(() => []);
    for (const [i, byte] of bytes.entries()) widths[bytes.length][i].push(range(byte));
  }
  const ways = widths.flatMap((places): Node => {
    const items = places.map((sets): Node => ({ kind: "set", set: unionAll(sets) }));
    return items.length === 1 ? items[0] : { kind: "concat", items };
  });
  return ways.length === 1 ? ways[0] : { kind: "alternation", items: ways };
}

/** The byte that stands for a UTF-16 unit in the image. */
export function imageOfUnit(unit: number, form: Form): number {
  return unit < 0x80 || form === Form.LowBytes ? unit & 0xff : 0x80 | (unit & 0x7f);
}

function imageOf(char: number, form: Form): number[] {
  const text = String.fromCodePoint(char);
  if (form === Form.Utf8) return Array.from(encodeUtf8(text));
  const units = form !== Form.Units && text.length === 2 ? [text.charCodeAt(0), text.charCodeAt(1)] : [char];
  return units.map((unit) => imageOfUnit(unit, form));
}
