// Runs some members of a set together, in shared automata. Rules that are harmless apart can have more states together
// than any cache holds. An automaton that keeps building states is split in two, until its bad rules are on their own.

import { Path, STEPS_PER_UNIT } from "../../../assembly/boundary.ts";
import type { Text } from "../../arguments.ts";
import type { Tuning } from "../../compile/tuning.ts";
import type { Limits } from "../../limits.ts";
import type { Matcher } from "../matcher.ts";
import { took } from "../paths.ts";
import type { Marks } from "./marks.ts";
import { halvesOf, type Part } from "./parts.ts";

/** Building the states that an automaton will need takes about this many steps for each instruction. */
const FIRST_STEPS_PER_INSTRUCTION = 40;

/** The steps that an automaton of several patterns may waste before it is given up. */
export function allowanceOf(size: number, { thrashing }: Tuning): number {
  return thrashing && thrashing + FIRST_STEPS_PER_INSTRUCTION * size;
}

export class Automata {
  hasThrashed = false;
  private readonly parts: Part[];
  /** For each part, the steps that it has taken beyond those it has earned. */
  private readonly debts: number[];

  constructor(
    private readonly members: readonly Matcher[],
    parts: readonly Part[],
    private readonly limits: Readonly<Limits>,
  ) {
    this.parts = [...parts];
    this.debts = parts.map(() => 0);
  }

  /** Marks in `suspects` every member that may match, and in `matched` those that are known to; or just `any` one. */
  run(text: Text, suspects: Marks, matched: Marks, any: boolean): void {
    for (let i = 0; i < this.parts.length; i++) {
      const { matcher, indices } = this.parts[i];
      if (indices.length === 1) {
        suspects.add(indices[0]);
        continue;
      }
      took(Path.RuleGroups);
      const loaded = matcher.programFor(text);
      const allowance = allowanceOf(matcher.size, matcher.tuning) - this.debts[i];
      const count = loaded.whichMatch(text, any ? 1 : indices.length, allowance);
      if (count < 0) {
        this.split(i--);
        continue;
      }
      const { words } = loaded.memory;
      for (let at = loaded.resultsAt, end = at + count; at < end; at++) {
        suspects.add(indices[words[at]]);
        matched.add(indices[words[at]]);
      }
      // It has also spared a call for each member.
      this.debts[i] = Math.max(0, this.debts[i] + loaded.stepsTaken - STEPS_PER_UNIT * text.length - indices.length);
      if (any && count > 0) return;
    }
  }

  private split(index: number): void {
    this.hasThrashed = true;
    const halves = halvesOf(this.members, this.parts[index].indices, this.limits);
    this.parts.splice(index, 1, ...halves);
    this.debts.splice(index, 1, ...halves.map(() => 0));
  }
}
