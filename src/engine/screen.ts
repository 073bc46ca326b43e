// Rules a string out without a program: by its length, its first character, or the literals that it lacks.
// Each test is of something that any match anywhere in the string needs.

import { Path } from "../../assembly/boundary.ts";
import { needlesOf } from "../compile/literals.ts";
import { type Requirement, requirementOf } from "../compile/requirement.ts";
import { isAnchored } from "../compile/survey.ts";
import { ASCII } from "../locale/charset.ts";
import type { Node } from "../syntax/tree.ts";
import { Credit } from "./credit.ts";
import { took } from "./paths.ts";
import { ANY_GRAM, LONGEST_SHORT, shortText } from "./short-text.ts";

export class Screen {
  /** Until the first text, a length that none has, so that the quick test needs no other. */
  private minLength = LONGEST_SHORT + 1;
  private maxLength = LONGEST_SHORT;
  /** For a pattern anchored at the start, a bit for each ASCII character that a match can begin with. */
  private firsts: number[] | null = null;
  /** The gram that a text last lacked. */
  private lead = ANY_GRAM;
  private outlined = false;
  private knownRequirement: Requirement | null = null;
  private needles: Needles | null | undefined;

  constructor(
    private readonly root: Node,
    private readonly minChars: number,
    private readonly maxChars: number,
    private readonly usesIndexOf: boolean,
  ) {}

  get requirement(): Requirement {
    this.knownRequirement ??= requirementOf(this.root);
    return this.knownRequirement;
  }

  /** `text` must be short. */
  rulesOut(text: string): boolean {
    const { length } = text;
    if (length < this.minLength || length > this.maxLength) return this.outlined || this.outline(text);
    const { firsts } = this;
    if (firsts !== null && length > 0) {
      const first = text.charCodeAt(0);
      if (first < ASCII && ((firsts[first >> 4] >> (first & 15)) & 1) === 0) return true;
    }
    if (!shortText.meet(text)) return this.needles !== null && this.lacksNeedles(text);
    return shortText.grams[this.lead] !== shortText.stamp || this.lacksGrams();
  }

  private outline(text: string): boolean {
    took(Path.Outline);
    const { root } = this;
    this.outlined = true;
    this.minLength = Math.min(this.minChars, LONGEST_SHORT + 1);
    if (isAnchored(root, "start")) {
      // A character may take two units.
      if (this.maxChars < LONGEST_SHORT / 2 && isAnchored(root, "end")) this.maxLength = 2 * this.maxChars;
      const firsts = [0, 0, 0, 0, 0, 0, 0, 0];
      if (!markFirsts(root, firsts)) this.firsts = firsts;
    }
    return this.rulesOut(text);
  }

  private lacksGrams(): boolean {
    const { requirement } = this;
    if (shortText.meets(requirement)) return false;
    if (requirement.grams.length > 0) this.lead = requirement.grams[0];
    return true;
  }

  private lacksNeedles(text: string): boolean {
    if (this.needles === undefined) {
      const strings = this.usesIndexOf ? needlesOf(this.root) : null;
      this.needles = strings === null ? null : new Needles(strings);
    }
    return this.needles?.areAbsent(text) === true;
  }
}

/** A few strings, one of which every match holds. They are looked for while that pays. */
class Needles extends Credit {
  constructor(private readonly strings: readonly string[]) {
    super();
  }

  areAbsent(text: string): boolean {
    if (this.rests()) return false;
    took(Path.Needles);
    const { strings } = this;
    for (let i = 0; i < strings.length; i++) if (text.includes(strings[i])) return this.settled(false);
    return this.settled(true);
  }
}

/** Sets the bits of the ASCII that a match can begin with, 16 to a word. Returns whether that may be something else. */
function markFirsts(node: Node, firsts: number[]): boolean {
  switch (node.kind) {
    case "set":
      for (let i = 0, { set } = node; i < set.length && set[i] < ASCII; i += 2) {
        for (let char = set[i]; char < set[i + 1] && char < ASCII; char++) firsts[char >> 4] |= 1 << (char & 15);
      }
      return false;
    case "concat":
      return node.items.every((item) => markFirsts(item, firsts));
    case "alternation":
      return node.items.reduce((empty, item) => markFirsts(item, firsts) || empty, false);
    case "repeat":
      return markFirsts(node.item, firsts) || node.min === 0;
    case "group":
    case "atomic":
      return markFirsts(node.item, firsts);
    case "backref":
    case "automaton":
      firsts.fill(0xffff);
      return true;
    default:
      return true;
  }
}
