// Writes out the ways in which a lowered tree can begin, as rows of sets of bytes.

import { type CharSet, sizeOf } from "../../locale/charset.ts";
import type { Node, RepeatNode } from "../../syntax/tree.ts";
import { LARGEST_LITERAL } from "./frequencies.ts";

/** The bytes allowed in each of a row of places. */
export type Variant = readonly CharSet[];

export const LONGEST_VARIANT = 16;
/** Writing out alternatives and bounds stops at this many variants, or this many levels down. */
export const MOST_VARIANTS = 64;
const DEEPEST = 8;
/** A loop over more bytes than this, such as `.*`, would add variants that rule nothing out. */
const BROAD = 100;

/** A variant being written out. It is open while the bytes that follow it in a match are still known. */
interface Draft {
  readonly places: Variant;
  readonly open: boolean;
}

/** Every match of `items` in sequence begins with one of these. Null if one may be empty. */
export function leadingVariants(items: readonly Node[]): Variant[] | null {
  const drafts = extend([{ places: [], open: true }], { kind: "concat", items }, 0);
  if (drafts.some(({ places }) => places.length === 0)) return null;
  // A variant that goes on from another finds nothing that the other does not.
  const variants: Variant[] = [];
  for (const { places } of drafts.toSorted((a, b) => a.places.length - b.places.length)) {
    if (!variants.some((shorter) => shorter.every((bytes, i) => bytes === places[i]))) variants.push(places);
  }
  return variants;
}

/** The start of a plain word, which in a long list is taken as it comes. */
export function wordOf(node: Node): Variant | null {
  const places: CharSet[] = [];
  for (const item of node.kind === "concat" ? node.items : [node]) {
    if (item.kind !== "set" || item.set.length > 2 * LARGEST_LITERAL) return null;
    if (places.push(item.set) === LONGEST_VARIANT) break;
  }
  return places.length > 0 ? places : null;
}

/** Lengthens the open drafts by what `node` can match. */
function extend(drafts: readonly Draft[], node: Node, depth: number): readonly Draft[] {
  const open = drafts.filter(isOpen);
  if (open.length === 0) return drafts;
  const closed = drafts.filter((draft) => !draft.open);
  const grown = depth < DEEPEST ? grow(open, node, depth + 1) : close(open);
  return [...closed, ...(closed.length + grown.length > MOST_VARIANTS ? close(open) : grown)];
}

function grow(open: readonly Draft[], node: Node, depth: number): readonly Draft[] {
  switch (node.kind) {
    case "set":
      return open.map((draft) => append(draft, [node.set]));
    case "concat": {
      let drafts = open;
      for (let i = 0; i < node.items.length && drafts.some(isOpen); ) {
        const sets: CharSet[] = [];
        for (let item = node.items[i]; item?.kind === "set" && sets.length < LONGEST_VARIANT; item = node.items[++i]) {
          sets.push(item.set);
        }
        drafts = sets.length > 0 ? drafts.map((draft) => append(draft, sets)) : extend(drafts, node.items[i++], depth);
      }
      return drafts;
    }
    case "alternation":
      if (open.length * node.items.length > MOST_VARIANTS) return close(open);
      return node.items.flatMap((item) => extend(open, item, depth));
    case "repeat":
      return growRepeat(open, node, depth);
    default:
      // A look-ahead takes nothing.
      return open;
  }
}

function growRepeat(open: readonly Draft[], { item, min, max }: RepeatNode, depth: number): readonly Draft[] {
  let drafts = open;
  for (let i = 0; i < Math.min(min, LONGEST_VARIANT); i++) drafts = extend(drafts, item, depth);
  const few = max - min <= 3;
  const takesAnything = !few && item.kind === "set" && sizeOf(item.set) > BROAD;
  if (min > LONGEST_VARIANT || takesAnything) return close(drafts);
  const all = [...drafts];
  for (let i = 0; i < (few ? max - min : 1); i++) {
    drafts = extend(drafts.filter(isOpen), item, depth);
    all.push(...(few ? drafts : close(drafts)));
  }
  return all;
}

function append(draft: Draft, sets: readonly CharSet[]): Draft {
  if (!draft.open) return draft;
  const places = draft.places.slice();
  for (let i = 0; i < sets.length && places.length < LONGEST_VARIANT; i++) places.push(sets[i]);
  return { places, open: places.length < LONGEST_VARIANT };
}

function isOpen(draft: Draft): boolean {
  return draft.open;
}

function close(drafts: readonly Draft[]): Draft[] {
  return drafts.map(({ places }) => ({ places, open: false }));
}
