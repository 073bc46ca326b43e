// Most short strings lack a pattern's rarest literal, such as the `@` of an address. One `indexOf` tells that sooner
// than any search can be set up.

import { Path } from "../../../assembly/abi/boundary.ts";
import { needlesOf } from "../../compile/literals/needles.ts";
import { indexIn, lengthOf } from "../../strings.ts";
import type { Node } from "../../syntax/tree.ts";
import { IN_PLACE_MISS, INDEX_OF } from "../costs.ts";
import { Credit } from "../credit.ts";
import { took } from "../paths.ts";
import { sampleUnits } from "../sample.ts";

/** In nanoseconds, and in calls. */
const MOST_CREDIT = 1000;
const FIRST_REST = 1024;
const LONGEST_CHECKED = 512;
const USUAL_LENGTH = 64;

export class NeedleCheck {
  private readonly credit = new Credit(MOST_CREDIT, FIRST_REST);

  /** For texts like this one. Null unless every match holds one and the same needle. */
  static choose(root: Node, text: string): NeedleCheck | null {
    const needles =
      lengthOf(text) > LONGEST_CHECKED ? null : needlesOf(root, sampleUnits(text, 0), USUAL_LENGTH, INDEX_OF);
    return needles?.all.length === 1 ? new NeedleCheck(needles.all[0].text) : null;
  }

  private constructor(private readonly needle: string) {}

  rulesOut(text: string): boolean {
    if (this.credit.rests(1) || lengthOf(text) > LONGEST_CHECKED) return false;
    took(Path.NeedleCheck);
    const lacks = indexIn(text, this.needle, 0) < 0;
    this.credit.add(lacks ? IN_PLACE_MISS - INDEX_OF.call : -INDEX_OF.call);
    return lacks;
  }
}
