// Whether the automata that find a set's matches thrash. They are tried on all of the first texts, and then on a share.

import type { Text } from "../../arguments.ts";
import { lengthOf } from "../../strings.ts";
import { Credit } from "../credit.ts";
import { blockOf, charge, FIRST_BLOCK } from "./blocks.ts";
import type { Part } from "./parts.ts";

const FIRST_UNITS = 2 ** 16;
/** After those, one unit in 32 is tried. */
const SHARE = 1 / 32;
/** For each unit. The other way compiles an automaton for each long text, so it is only for a bad case. */
const AFFORDABLE_STEPS = 32;

export class Trial {
  private readonly credit: Credit;
  private unitsLeft = FIRST_UNITS;

  constructor(allowance: number) {
    this.credit = new Credit(allowance, Infinity, allowance === 0);
  }

  /** Once they have failed, that is final. */
  fails(parts: readonly Part[], text: Text): boolean {
    this.unitsLeft += SHARE * lengthOf(text);
    if (this.unitsLeft > 0) this.run(parts, text);
    return this.credit.balance < 0;
  }

  private run(parts: readonly Part[], text: Text): void {
    const length = lengthOf(text);
    for (let start = 0; start < length && this.unitsLeft > 0 && this.credit.balance >= 0; start += FIRST_BLOCK) {
      const block = blockOf(text, start, Math.min(start + FIRST_BLOCK, length));
      this.unitsLeft -= block.length;
      charge(this.credit, AFFORDABLE_STEPS * block.length, () => {
        for (const { matcher, indices } of parts) if (indices.length > 1) matcher.search(block, 0, 0, 0, null);
      });
    }
  }
}
