// Rules a short string out without a program: by its length, its first character, or the literals that it lacks.
// Each test is of something that any match anywhere in the string needs.

import { Path } from "../../assembly/boundary.ts";
import { ANY_GRAM } from "../../assembly/grams.ts";
import type { Text } from "../arguments.ts";
import { type AsciiMarks, firstsOf, isMarked } from "../compile/ascii-marks.ts";
import { type Requirement, requirementOf } from "../compile/requirement.ts";
import { isAnchored } from "../compile/survey.ts";
import { ASCII } from "../locale/charset.ts";
import type { Node } from "../syntax/tree.ts";
import { took } from "./paths.ts";
import { LONGEST_SHORT, shortText } from "./short-text.ts";

export class Screen {
  /** Until the first text, a length that none has, so that the quick test needs no other. */
  private minLength = LONGEST_SHORT + 1;
  private maxLength = LONGEST_SHORT;
  /** For a pattern anchored at the start, the ASCII that a match can begin with. */
  private firsts: AsciiMarks | null = null;
  /** The gram that a text last lacked. */
  private lead = ANY_GRAM;
  private outlined = false;
  private knownRequirement: Requirement | null = null;

  constructor(
    private readonly root: Node,
    private readonly minChars: number,
    private readonly maxChars: number,
    private readonly mayBeAnchored: boolean,
  ) {}

  get requirement(): Requirement {
    this.knownRequirement ??= requirementOf(this.root);
    return this.knownRequirement;
  }

  rulesOut(text: Text): boolean {
    if (typeof text !== "string") return false;
    const { length } = text;
    if (length < this.minLength || length > this.maxLength) {
      return length <= LONGEST_SHORT && (this.outlined || this.outline(text));
    }
    const summarised = shortText.meet(text);
    if (summarised && shortText.grams[this.lead] !== shortText.stamp) return true;
    if (this.firsts !== null) {
      const first = text.charCodeAt(0);
      if (first < ASCII && !isMarked(this.firsts, first)) return true;
    }
    return summarised && this.lacksGrams();
  }

  private outline(text: string): boolean {
    took(Path.Outline);
    const { root } = this;
    this.outlined = true;
    this.minLength = Math.min(this.minChars, LONGEST_SHORT + 1) | 0;
    if (this.mayBeAnchored && isAnchored(root, "start")) {
      // A character may take two units.
      if (this.maxChars < LONGEST_SHORT / 2 && isAnchored(root, "end")) this.maxLength = (2 * this.maxChars) | 0;
      if (this.minLength > 0) this.firsts = firstsOf(root);
    }
    return this.rulesOut(text);
  }

  private lacksGrams(): boolean {
    const { requirement } = this;
    if (shortText.meets(requirement)) return false;
    this.lead = requirement.lead;
    return true;
  }
}

/** Lets every text through. */
export const OPEN_SCREEN: Screen = /* @__PURE__ */ new Screen({ kind: "concat", items: [] }, 0, Infinity, false);
