// What a text must hold for a pattern to match in it, as grams (see assembly/abi/grams.ts).
// The idea is that of Cox's trigram index ("Regular Expression Matching with a Trigram Index", 2012).

import {
  ANY_GRAM,
  FIRST_PAIR,
  FIRST_TRIPLE,
  GRAM_MULTIPLIER,
  KELVIN_SIGN,
  LONG_S,
  PAIR_SHIFT,
  TRIPLE_SHIFT,
} from "../../../assembly/abi/grams.ts";
import { ASCII, type CharSet } from "../../locale/charset.ts";
import type { Node } from "../../syntax/tree.ts";

/** A text must hold all the grams, and meet one way of each choice. The order of each list is free. */
export interface Requirement {
  /** One of the grams, or `ANY_GRAM`, to try first. */
  lead: number;
  readonly grams: number[];
  readonly choices: Requirement[][];
}

const MOST_GRAMS = 48;
const MOST_CHOICES = 8;
const MOST_WAYS = 1024;
/** The cases of one letter, at most. */
const MOST_MEMBERS = 4;

/** Seven bits that most cases of a letter share. The Kelvin sign and the long s go with k and s. */
function codeOf(char: number): number {
  if (char < ASCII) return char | 0x20;
  return char === KELVIN_SIGN ? 0x6b : char === LONG_S ? 0x73 : char & 0x1f;
}

/** `recent` holds the codes of the last characters, seven bits each, the latest lowest. */
function pairOf(recent: number): number {
  return FIRST_PAIR + (Math.imul(recent & 0x3fff, GRAM_MULTIPLIER) >>> PAIR_SHIFT);
}

function tripleOf(recent: number): number {
  return FIRST_TRIPLE + (Math.imul(recent & 0x1fffff, GRAM_MULTIPLIER) >>> TRIPLE_SHIFT);
}

export function requirementOf(root: Node): Requirement {
  return new Extractor().whole(root, 0, 0);
}

class Extractor {
  /** The literal characters just before the node in hand: their codes, how many, and whether a gram covers them. */
  private recent = 0;
  private length = 0;
  private covered = true;

  whole(node: Node, recent: number, length: number): Requirement {
    const requirement: Requirement = { lead: ANY_GRAM, grams: [], choices: [] };
    this.recent = recent;
    this.length = length;
    this.covered = true;
    this.visit(node, requirement);
    this.endRun(requirement);
    return requirement;
  }

  private visit(node: Node, into: Requirement): void {
    switch (node.kind) {
      case "set":
        this.add(node.set, into);
        break;
      case "concat":
        for (let i = 0; i < node.items.length; i++) {
          const item = node.items[i];
          if (item.kind === "set") this.add(item.set, into);
          else this.visit(item, into);
        }
        break;
      case "group":
      case "atomic":
        this.visit(node.item, into);
        break;
      case "repeat":
        if (node.min > 0) this.visit(node.item, into);
        if (node.min !== 1 || node.max !== 1) this.endRun(into);
        break;
      case "alternation":
        this.choose(node.items, into);
        break;
      case "look":
        this.endRun(into);
        if (!node.negated) this.visit(node.item, into);
        this.endRun(into);
        break;
      case "backref":
      case "automaton":
        this.endRun(into);
    }
  }

  private add(set: CharSet, into: Requirement): void {
    const code = set.length === 2 && set[1] <= ASCII && set[1] === set[0] + 1 ? set[0] | 0x20 : sharedCode(set);
    if (code < 0) {
      this.endRun(into);
      return;
    }
    this.recent = (this.recent << 7) | code;
    this.covered = ++this.length >= 3;
    if (this.covered && into.grams.length < MOST_GRAMS) into.grams.push(tripleOf(this.recent));
  }

  private endRun(into: Requirement): void {
    if (!this.covered && into.grams.length < MOST_GRAMS) {
      const gram = this.length === 1 ? this.recent & 0x7f : pairOf(this.recent);
      if (!into.grams.includes(gram)) into.grams.push(gram);
    }
    this.length = 0;
    this.covered = true;
  }

  private choose(items: readonly Node[], into: Requirement): void {
    const { recent, length } = this;
    this.endRun(into);
    if (items.length > MOST_WAYS || into.choices.length === MOST_CHOICES) return;
    const ways: Requirement[] = [];
    for (const item of items) {
      const way = this.whole(item, recent, length);
      if (way.grams.length + way.choices.length === 0) return;
      ways.push(way);
    }
    into.choices.push(ways);
  }
}

/** The code of every member of a set, or -1 if they have no one code or one takes two units. */
function sharedCode(set: CharSet): number {
  if (set.length === 0 || set.length > 2 * MOST_MEMBERS || set[set.length - 1] > 0x10000) return -1;
  const code = codeOf(set[0]);
  for (let i = 0; i < set.length; i += 2) if (set[i + 1] > set[i] + 1 || codeOf(set[i]) !== code) return -1;
  return code;
}
