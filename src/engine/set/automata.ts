// Runs some members of a set together, in shared automata. Rules that are harmless apart can have more states together
// than any cache holds. An automaton that keeps building states is split in two, until its bad rules are on their own.

import { Path } from "../../../assembly/boundary.ts";
import type { Text } from "../../arguments.ts";
import type { Limits } from "../../limits.ts";
import type { Matcher } from "../matcher.ts";
import { took } from "../paths.ts";
import type { Marks } from "./marks.ts";
import { halvesOf, type Part } from "./parts.ts";

/** Steps that an automaton earns for each unit, and for each member that would otherwise have been called. */
const STEPS_PER_UNIT = 4;
const STEPS_PER_MEMBER = 1;
/** Building the states that it will need costs about this much for each instruction. */
const FIRST_STEPS_PER_INSTRUCTION = 100;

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

  /** Marks in `suspects` every member that may match, and in `matched` those that are known to. */
  run(text: Text, suspects: Marks, matched: Marks): void {
    for (let i = this.parts.length - 1; i >= 0; i--) {
      const { matcher, indices } = this.parts[i];
      if (indices.length === 1) {
        suspects.add(indices[0]);
        continue;
      }
      took(Path.RuleGroups);
      const loaded = matcher.programFor(text);
      const count = loaded.whichMatch(text);
      const { words } = loaded.memory;
      for (let at = loaded.resultsAt, end = at + count; at < end; at++) {
        suspects.add(indices[words[at]]);
        matched.add(indices[words[at]]);
      }
      const earned = STEPS_PER_UNIT * text.length + STEPS_PER_MEMBER * indices.length;
      this.debts[i] = Math.max(0, this.debts[i] + loaded.stepsTaken - earned);
      const { thrashing } = matcher.tuning;
      if (this.debts[i] >= (thrashing && thrashing + FIRST_STEPS_PER_INSTRUCTION * matcher.size)) this.split(i);
    }
  }

  private split(index: number): void {
    this.hasThrashed = true;
    const halves = halvesOf(this.members, this.parts[index].indices, this.limits);
    this.parts.splice(index, 1, ...halves);
    this.debts.splice(index, 1, ...halves.map(() => 0));
  }
}
