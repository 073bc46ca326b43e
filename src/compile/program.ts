// A strategy as bytecode. The header and each section are emitted when the module asks for them, and the host keeps no
// copy.

import { type Form, Section, StepField, Trait } from "../../assembly/abi/bytecode.ts";
import { withinStack } from "../limits.ts";
import { Code } from "./emit/code.ts";
import { emitHeader } from "./emit/header.ts";
import { emitNfa, type Member } from "./emit/nfa.ts";
import { Operands } from "./emit/operands.ts";
import { emitWalk } from "./emit/walk.ts";
import { type Plan, planSearch } from "./prefilter/index.ts";
import { Groups, type Strategy } from "./strategy.ts";

/** A walk that only stands in for the DFA is left out if it has more. */
const MOST_STEPS = 16384;

export class Program {
  readonly operands: Operands;

  constructor(readonly strategy: Strategy) {
    const { regular, patterns, limits } = strategy;
    const roots = strategy.has(Trait.Verifies) ? [patterns[0].root, regular[0]] : regular;
    this.operands = withinStack(limits, () => new Operands(roots, limits));
  }

  /** Valid until anything else is emitted, like each section. */
  header(): Int32Array {
    return emitHeader(this.strategy, this.operands);
  }

  /** Any section but a plan. Null if the pattern has none. */
  code(section: number): Int32Array | null {
    return withinStack(this.strategy.limits, () => this.emit(section));
  }

  plan(form: Form, sample: Uint8Array): Plan | null {
    const { strategy } = this;
    return withinStack(strategy.limits, () => planSearch(strategy.scanned, form, sample, strategy.tuning.scanner));
  }

  private emit(section: number): Int32Array | null {
    const { operands, strategy } = this;
    const { limits, patterns, groups } = strategy;
    if (section >= Section.Looks) {
      const body: Member = { root: operands.looks[(section - Section.Looks) >> 1].item, order: "posix" };
      return emitNfa([body], operands, limits, (section - Section.Looks) & 1 ? "reverse" : "forward");
    }
    if (section === Section.Walk) {
      const room =
        groups === Groups.WalkOnBudget ? Infinity : Math.min(MOST_STEPS, limits.memory / 64 / StepField.Size);
      return strategy.walks ? emitWalk(patterns[0], operands, new Code(limits), room) : null;
    }
    if (section === Section.Tagged) {
      const member: Member = { root: patterns[0].root, order: patterns[0].order ?? "posix" };
      return emitNfa([member], operands, limits, groups === Groups.Backtracker ? "backtracking" : "tagged");
    }
    // A filter stops at its first match, since only where that starts matters.
    const usual = strategy.has(Trait.Verifies) ? "javascript" : "posix";
    const members = strategy.regular.map((root, i): Member => ({ root, order: patterns[i].order ?? usual }));
    return emitNfa(members, operands, limits, section === Section.Forward ? "forward" : "reverse");
  }
}
