// What a text must hold for a pattern to match in it, as grams.
// The idea is that of Cox's trigram index ("Regular Expression Matching with a Trigram Index", 2012).

import { ASCII, type CharSet } from "../../locale/charset.ts";
import type { Node } from "../../syntax/tree.ts";
import { ANY_GRAM, gramOf, pairOf, tripleOf } from "./grams.ts";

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

export function requirementOf(root: Node): Requirement {
  return new Extractor().whole(root, 0, 0);
}

class Extractor {
  /** The literal characters just before the node in hand: their grams, how many, and whether a gram covers them. */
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
        this.sequence([node], into);
        break;
      case "concat":
        this.sequence(node.items, into);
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

  private sequence(items: readonly Node[], into: Requirement): void {
    const { grams } = into;
    for (let i = 0, { length } = items; i < length; i++) {
      const item = items[i];
      const gram = item.kind === "set" ? sharedGram(item.set) : -1;
      if (gram >= 0) {
        this.recent = ((this.recent & 0x3fff) << 7) | gram;
        this.covered = ++this.length >= 3;
        if (this.covered && grams.length < MOST_GRAMS) grams.push(tripleOf(this.recent));
      } else if (item.kind === "set") this.endRun(into);
      else this.visit(item, into);
    }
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

/** The gram of every member of a set, or -1 if they have no one gram or one takes two units. */
function sharedGram(set: CharSet): number {
  if (set.length === 2 && set[1] <= ASCII) return set[1] === set[0] + 1 ? set[0] | 0x20 : -1;
  if (set.length === 0 || set.length > 2 * MOST_MEMBERS || set[set.length - 1] > 0x10000) return -1;
  const gram = gramOf(set[0]);
  for (let i = 0; i < set.length; i += 2) if (set[i + 1] > set[i] + 1 || gramOf(set[i]) !== gram) return -1;
  return gram;
}
