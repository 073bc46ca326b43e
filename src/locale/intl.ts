// Intl.Collator only compares. Its order, equivalence classes and contractions are found by asking it.

import { type CharSet, intersect } from "./charset.ts";
import { unicodeClass } from "./classes.ts";
import { Collation, charactersOf } from "./collation.ts";

/** Latin, Greek, Cyrillic, Armenian, Hebrew and Arabic; more Latin and Greek; kana. */
const ORDERED: CharSet = [0x20, 0x700, 0x1e00, 0x2000, 0x3041, 0x3100];
/** Basic Latin to Latin Extended-A, where contractions are looked for. */
const CONTRACTING: CharSet = [0x61, 0x7b, 0xe0, 0x180];
/** CLDR gives U+FFFF the highest weight, so every text that starts with x sorts from x to x + LAST. */
const LAST = "\uffff";
const LONGEST_CONTRACTION = 3;

/** The order that `collator`, which is for the language `tag`, gives the alphabetic scripts and kana. */
export function collationOf(collator: Intl.Collator, tag: string): Collation {
  const primary = new Intl.Collator(tag, { sensitivity: "base", numeric: false }).compare;
  const elements = [...membersOf(ORDERED, "print"), ...findContractions(primary)];
  const ignored: string[] = [];
  const order: string[][] = [];
  for (const element of elements.sort((a, b) => primary(a, b) || collator.compare(a, b))) {
    const previous = order.at(-1);
    if (primary(element, "") === 0) ignored.push(element);
    else if (previous && primary(previous[0], element) === 0) previous.push(element);
    else order.push([element]);
  }
  return new Collation(order, ignored);
}

function findContractions(primary: (left: string, right: string) => number): string[] {
  const letters = membersOf(CONTRACTING, "lower");
  const contracts = (stem: string, text: string): boolean => primary(text, stem) < 0 || primary(text, stem + LAST) > 0;
  const found = new Set<string>();
  let stems = letters;
  for (let length = 2; length <= LONGEST_CONTRACTION; length++) {
    stems = stems.flatMap((stem) => letters.map((letter) => stem + letter).filter((text) => contracts(stem, text)));
    for (const text of stems) {
      for (const variant of [text, text[0].toUpperCase() + text.slice(1), text.toUpperCase()]) {
        if (primary(variant, text) === 0) found.add(variant);
      }
    }
  }
  return [...found];
}

function membersOf(blocks: CharSet, className: "print" | "lower"): string[] {
  return charactersOf(intersect(blocks, unicodeClass(className)));
}
