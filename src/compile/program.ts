// Compiles patterns to a program: simplify, choose the route, number the operands. The header and each section are
// emitted when the module asks for them, and the host keeps no copy.

import { type Form, Section, Trait } from "../../assembly/bytecode.ts";
import { type Limits, withinStack } from "../limits.ts";
import type { Node, Pattern } from "../syntax/tree.ts";
import { emitHeader } from "./header.ts";
import { emitNfa, type Member } from "./nfa.ts";
import { Operands } from "./operands.ts";
import { type Plan, planSearch } from "./plan/index.ts";
import { chooseRoute, type Route } from "./route.ts";
import { Shapes } from "./shape.ts";
import { simplify } from "./simplify.ts";
import { emitTagged } from "./tagged.ts";
import type { Tuning } from "./tuning.ts";
import { emitWalk } from "./walk.ts";

export interface CompileOptions {
  readonly singleByte: boolean;
  readonly limits: Readonly<Limits>;
}

/** A section that is too large to build twice. It is written straight into the place that is found for it. */
export interface Unwritten {
  readonly length: number;
  writeTo(words: Int32Array): void;
}

/** Planning takes about as long for each instruction as the DFA takes for this many units. */
const WARMUP_PER_INSTRUCTION = 16;

export class Program {
  readonly limits: Readonly<Limits>;
  readonly route: Route;
  readonly operands: Operands;
  readonly traits: number;
  readonly groupCount: number;
  readonly patternCount: number;
  readonly minLength: number;
  readonly lead: number;
  /** Units to search before a prefilter is planned; -1 for never. */
  readonly warmup: number;
  private readonly roots: readonly Node[];

  constructor(
    readonly patterns: readonly Pattern[],
    size: number,
    options: CompileOptions,
    readonly tuning: Tuning,
  ) {
    const shapes = new Shapes();
    this.limits = options.limits;
    this.roots = patterns.map((pattern) => simplify(pattern, shapes));
    this.route = chooseRoute(patterns, this.roots, size, shapes, tuning);
    this.operands = new Operands(this.route.survey, this.limits);
    this.traits = this.route.traits | (options.singleByte ? Trait.SingleByte : 0);
    this.groupCount = patterns.length === 1 ? patterns[0].groupCount : 0;
    this.patternCount = patterns.length;
    this.lead = this.route.scanned.lead;
    this.minLength = this.route.minLength;
    this.warmup = tuning.warmup > 0 ? tuning.warmup + size * WARMUP_PER_INSTRUCTION : tuning.warmup;
  }

  has(trait: Trait): boolean {
    return (this.traits & trait) !== 0;
  }

  /** Valid until anything else is emitted, like each section. */
  header(): Int32Array {
    return emitHeader(this);
  }

  /** Any section but a plan. Null if the pattern has none. */
  code(section: number): Int32Array | Unwritten | null {
    return withinStack(this.limits, () => this.emit(section));
  }

  /** `failures` counts the plans that did not pay on this text. */
  plan(form: Form, sample: Uint8Array, failures: number): Plan | null {
    // An interleaved scan finds the ends of the matches themselves, and needs the window to stay put.
    const mayInterleave =
      !this.has(Trait.StartsAtEdge) && this.operands.looks.length === 0 && !this.route.scanned.isWidened;
    const request = { form, sample, failures, mayInterleave, scanner: this.tuning.scanner };
    return withinStack(this.limits, () => planSearch(this.route.scanned.root, request));
  }

  private emit(section: number): Int32Array | Unwritten | null {
    const { operands, limits, patterns, route } = this;
    if (section >= Section.Looks) {
      const root = operands.looks[(section - Section.Looks) >> 1].item;
      return emitNfa(
        [{ root, order: "posix" }],
        operands,
        limits,
        (section - Section.Looks) & 1 ? "reverse" : "forward",
      );
    }
    if (section === Section.Walk) {
      return route.walk === "none" ? null : emitWalk(this.roots[0], patterns[0], route, operands, limits);
    }
    if (section === Section.Tagged && !this.has(Trait.FirstMatch)) return emitTagged(this.roots[0], operands);
    const members = route.regular.map((root, i): Member => ({ root, order: patterns[i].order ?? "posix" }));
    const kind = section === Section.Forward ? "forward" : section === Section.Reverse ? "reverse" : "saving";
    return emitNfa(members, operands, limits, kind);
  }
}
