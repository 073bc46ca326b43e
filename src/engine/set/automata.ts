// Runs some members of a set together, in shared automata. Rules that are harmless apart can have more states together
// than any cache holds. An automaton that keeps building states is split in two, until its bad rules are on their own.

import { Path } from "../../../assembly/abi/boundary.ts";
import type { Text } from "../../arguments.ts";
import type { Tuning } from "../../compile/tuning.ts";
import type { Limits } from "../../limits.ts";
import { lengthOf } from "../../strings.ts";
import { Credit } from "../credit.ts";
import type { Matcher } from "../matcher.ts";
import { took } from "../paths.ts";
import { heldText, LONGEST_HELD } from "../wasm/held-text.ts";
import { engine } from "../wasm/instance.ts";
import type { Marks } from "./marks.ts";
import { halvesOf, type Part, Purpose, partsOf } from "./parts.ts";

/** Building the states that an automaton will need takes about this many steps for each instruction. */
const FIRST_STEPS_PER_INSTRUCTION = 40;
/** One step reads the unit. A step that builds a state takes many times as long, so one more is all that is worth having. */
const EARNED_PER_UNIT = 2;

/** The steps that an automaton of several patterns may waste before it is given up. */
export function allowanceOf(size: number, { thrashing }: Tuning): number {
  return thrashing && thrashing + FIRST_STEPS_PER_INSTRUCTION * size;
}

export class Automata {
  hasThrashed = false;
  private readonly parts: Part[];
  /** For each part, the steps that it may still waste. */
  private readonly credits: Credit[];

  constructor(
    private readonly members: readonly Matcher[],
    /** Lists of members. Those of one list may share automata. */
    lists: readonly (readonly number[])[],
    private readonly limits: Readonly<Limits>,
    /** The share of the usual allowance that each automaton gets. */
    private readonly patience = 1,
  ) {
    this.parts = lists.flatMap((indices) => partsOf(members, indices, limits, Purpose.Which));
    this.credits = this.creditsFor(this.parts);
  }

  /** Marks every member that may match. With `any`, it returns true as soon as one is known to. */
  run(text: Text, marks: Marks, any: boolean): boolean {
    const length = lengthOf(text);
    // One copy then serves them all.
    if (this.parts.length > 1 && typeof text === "string" && length <= LONGEST_HELD) heldText.hold(text);
    for (let i = 0; i < this.parts.length; i++) {
      const { matcher, indices, horizons } = this.parts[i];
      if (indices.length === 1) {
        marks.suspect(indices[0]);
        continue;
      }
      let count = this.search(i, text, any ? 1 : indices.length);
      const first = any && count > 0 ? matcher.spans[0] : -1;
      if (first >= 0) {
        if (length < horizons[first] || this.members[indices[first]].test(text)) return true;
        count = this.search(i, text, indices.length);
      }
      if (count < 0) this.split(i--);
      const { spans } = matcher;
      for (let at = 0; at < count; at++) {
        if (length < horizons[spans[at]]) marks.confirm(indices[spans[at]]);
        else if (spans[at] !== first) marks.suspect(indices[spans[at]]);
      }
    }
    return false;
  }

  /** Leaves the numbers of `most` or more of a part's patterns in its `spans`, and returns how many; or -1 if it thrashes. */
  private search(index: number, text: Text, most: number): number {
    took(Path.RuleGroups);
    const { matcher, indices } = this.parts[index];
    const credit = this.credits[index];
    const count = matcher.programFor(text).whichMatch(text, most, credit.balance);
    // It has also spared a call for each member.
    credit.add(EARNED_PER_UNIT * lengthOf(text) + indices.length - engine().stepsTaken);
    return count;
  }

  private split(index: number): void {
    this.hasThrashed = true;
    const halves = halvesOf(this.members, this.parts[index].indices, this.limits, Purpose.Which);
    this.parts.splice(index, 1, ...halves);
    this.credits.splice(index, 1, ...this.creditsFor(halves));
  }

  private creditsFor(parts: readonly Part[]): Credit[] {
    return parts.map(
      ({ matcher: { sizes, tuning } }) => new Credit((allowanceOf(sizes.size, tuning) * this.patience) | 0, 1),
    );
  }
}
