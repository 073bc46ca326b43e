import { type CharSet, membersOf, range, unionAll } from "./charset.ts";

/** The first code point of a string that is not empty. */
export function codeOf(char: string): number {
  return char.codePointAt(0) as number;
}

/** Whether `text` is a single code point. */
export function isOneCharacter(text: string): boolean {
  return text.length === 1 || (text.length === 2 && codeOf(text) > 0xffff);
}

/** The set of some characters. */
export function setOf(chars: Iterable<string>): CharSet {
  return unionAll(Array.from(chars, (char) => range(codeOf(char))));
}

/** The members of a set, each as a string. */
export function charactersOf(set: CharSet): string[] {
  return membersOf(set).map((char) => String.fromCodePoint(char));
}

/** Unlike `<` on strings, puts the characters beyond U+FFFF last. */
export function compareCodePoints(left: string, right: string): number {
  let i = 0;
  while (i < left.length && i < right.length && left.codePointAt(i) === right.codePointAt(i)) i++;
  return (left.codePointAt(i) ?? -1) - (right.codePointAt(i) ?? -1);
}

/** Where an element stands in the order, and where its equivalence class begins and ends. */
export interface Place {
  readonly index: number;
  readonly first: number;
  readonly last: number;
}

/** A collating order. An element is one character, or a contraction: several that collate as one. */
export class Collation {
  readonly elements: readonly string[];
  readonly contractions: readonly string[];
  readonly places = new Map<string, Place>();
  readonly ignored: CharSet;
  private readonly ignoredChars: ReadonlySet<string>;

  /** `order` holds the equivalence classes, ascending. */
  constructor(order: readonly (readonly string[])[], ignored: readonly string[]) {
    this.elements = order.flat();
    this.contractions = this.elements.filter((element) => !isOneCharacter(element)).sort((a, b) => b.length - a.length);
    this.ignored = setOf(ignored);
    this.ignoredChars = new Set(ignored);
    for (const members of order) {
      const first = this.places.size;
      const last = first + members.length - 1;
      for (const element of members) this.places.set(element, { index: this.places.size, first, last });
    }
  }

  ignores(element: string): boolean {
    return this.ignoredChars.has(element);
  }

  /** Compares by equivalence classes, then by places within them. Unlisted characters come last, by code point. */
  compare(left: string, right: string): number {
    const a = this.weigh(left);
    const b = this.weigh(right);
    let tieBreak = 0;
    for (let i = 0; i < a.length && i < b.length; i++) {
      if (a[i].first !== b[i].first) return a[i].first - b[i].first;
      tieBreak ||= a[i].index - b[i].index;
    }
    return a.length - b.length || tieBreak;
  }

  private weigh(text: string): Place[] {
    const weights: Place[] = [];
    for (let at = 0; at < text.length; ) {
      const code = text.codePointAt(at) as number;
      const element = this.contractions.find((longest) => text.startsWith(longest, at)) ?? String.fromCodePoint(code);
      const index = this.elements.length + code;
      if (!this.ignores(element)) weights.push(this.places.get(element) ?? { index, first: index, last: index });
      at += element.length;
    }
    return weights;
  }
}
