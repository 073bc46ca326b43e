// Rules a string out without a program: by its length, its characters, or the literals that it lacks.
// Each test is of something that any match anywhere in the string needs.

import { Path } from "../../../assembly/abi/boundary.ts";
import { Anchor, allChars, firstAscii, type Shape } from "../../compile/analyse/shape.ts";
import { ANY_GRAM } from "../../compile/literals/grams.ts";
import { type Requirement, requirementOf } from "../../compile/literals/requirement.ts";
import { ALL_CHARS, ASCII } from "../../locale/charset.ts";
import { lengthOf, unitAt } from "../../strings.ts";
import { EMPTY } from "../../syntax/nodes.ts";
import type { Node } from "../../syntax/tree.ts";
import { took } from "../paths.ts";
import { heldText } from "../wasm/held-text.ts";
import { type AsciiBits, asciiBitsOf, hasBit } from "./ascii-bits.ts";
import { ALL_KINDS, kindsInSet, kindsInText } from "./kinds.ts";
import { LONGEST_SUMMARISED, meet, STAMPS, summaryMeets } from "./summary.ts";

/** Lengths are cut to this, so that every runtime holds them as small integers. */
const LONGEST_COUNTED = 2 ** 28;

/** It has no bit, so the first text has the true ones found. */
const UNKNOWN_FIRSTS = /* @__PURE__ */ asciiBitsOf([]);

let screenCount = 0;

/** A matcher extends this, because in a loop of rules most calls end here, and another object is another cache miss. */
export class Screen {
  private minLength = 0;
  /** -1 for any. */
  private maxLength = -1;
  private readonly number = ++screenCount & (LONGEST_COUNTED - 1);
  /** The gram that a text last lacked. */
  private lead = ANY_GRAM;
  /** Where a match is the whole text, the kinds of character that it can hold; -1 until they are needed. */
  private kinds = ALL_KINDS;
  /** The ASCII that a match can begin with. */
  private firsts = UNKNOWN_FIRSTS;
  /** `Anchor.Start` if every match takes the text's first character. V8 takes longer to test a boolean field. */
  private takesFirst = 0;
  private knownRequirement: Requirement | null = null;
  private root = EMPTY;

  get requirement(): Requirement {
    this.knownRequirement ??= requirementOf(this.root);
    return this.knownRequirement;
  }

  /** Until this is called, every text gets through. */
  protected screenFor(root: Node, { min, max, anchors }: Shape): void {
    this.root = root;
    this.minLength = Math.min(min, LONGEST_COUNTED) | 0;
    this.takesFirst = min > 0 ? anchors & Anchor.Start : 0;
    if (anchors !== (Anchor.Start | Anchor.End)) return;
    this.kinds = -1;
    // A character may take two units.
    if (max < LONGEST_COUNTED) this.maxLength = (2 * max) | 0;
  }

  /** For a match that must begin at `start`. A lexer tries each of its patterns so, and most fail at once. */
  protected rulesOutAt(text: string, start: number): boolean {
    if (this.minLength === 0) return false;
    took(Path.FirstAtStart);
    return start >= lengthOf(text) || this.cannotBeginWith(unitAt(text, start));
  }

  protected rulesOut(text: string): boolean {
    const length = lengthOf(text);
    if (length < this.minLength || length > this.maxLength >>> 0) return true;
    // A pattern that meets one text after another has no use for a summary.
    const isNext = heldText.lastPattern !== this.number;
    if (isNext) heldText.lastPattern = this.number;
    const hasSummary = isNext && length <= LONGEST_SUMMARISED && meet(text);
    if (hasSummary && STAMPS[this.lead] !== heldText.stamp) return true;
    if (this.takesFirst && this.cannotBeginWith(unitAt(text, 0))) return true;
    return hasSummary && this.lacksMore();
  }

  /** The first place from `start` whose unit may begin a match, or `stop`. */
  firstStart(text: string, start: number, stop: number): number {
    const firsts = this.firsts === UNKNOWN_FIRSTS ? this.findFirsts() : this.firsts;
    let at = start | 0;
    for (; at < stop; at++) {
      const unit = unitAt(text, at);
      if (unit >= ASCII || hasBit(firsts, unit)) break;
    }
    return at;
  }

  private cannotBeginWith(unit: number): boolean {
    const { firsts } = this;
    if (unit >= ASCII || hasBit(firsts, unit)) return false;
    return firsts !== UNKNOWN_FIRSTS || !hasBit(this.findFirsts(), unit);
  }

  private findFirsts(): AsciiBits {
    took(Path.Outline);
    this.firsts = asciiBitsOf(this.minLength > 0 ? firstAscii(this.root) : ALL_CHARS);
    return this.firsts;
  }

  private lacksMore(): boolean {
    const requirement = this.knownRequirement ?? this.requirement;
    if (summaryMeets(requirement)) return this.kinds !== ALL_KINDS && this.holdsOtherKinds();
    this.lead = requirement.lead;
    return true;
  }

  private holdsOtherKinds(): boolean {
    took(Path.Kinds);
    if (this.kinds < 0) this.kinds = kindsInSet(allChars(this.root));
    heldText.kinds ||= kindsInText(heldText.text);
    return (heldText.kinds & ~this.kinds) !== 0;
  }
}
