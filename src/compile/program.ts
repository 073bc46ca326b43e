// Compiles patterns to a program: a header at once, and each further section when an engine first asks for it.

import { Class, Context, Field, type Form, Section, Trait, UNBOUNDED } from "../../assembly/bytecode.ts";
import { exceeded, type Limits, withinStack } from "../limits.ts";
import { ASCII, type CharSet, range } from "../locale/charset.ts";
import type { Node, Pattern } from "../syntax/tree.ts";
import { Alphabet } from "./alphabet.ts";
import { contextUse } from "./assertions.ts";
import { literalOf, needlesOf } from "./literals.ts";
import { emitNfa } from "./nfa.ts";
import { type Plan, planSearch } from "./plan/index.ts";
import { relax } from "./relax.ts";
import { minLength, Survey } from "./survey.ts";
import { emitTagged } from "./tagged.ts";
import { traitsOf } from "./traits.ts";
import { currentTuning } from "./tuning.ts";
import { emitWalk } from "./walk.ts";

export interface CompileOptions {
  readonly singleByte: boolean;
  readonly limits: Readonly<Limits>;
}

const LF = 10;
const LONGEST_PLAIN_WALK = 100;
/** Planning takes about as long for each instruction as the DFA takes for this many units. */
const WARMUP_PER_INSTRUCTION = 16;

export class Program {
  readonly limits: Readonly<Limits>;
  readonly tuning = currentTuning();
  readonly alphabet: Alphabet;
  readonly groupCount: number = 0;
  readonly traits: number;
  readonly header: number[];
  /** The patterns without their back references: what the DFA runs. */
  private readonly regular: readonly Node[];
  private readonly sections: (number[] | null | undefined)[] = [];

  constructor(
    readonly patterns: readonly Pattern[],
    options: CompileOptions,
  ) {
    this.limits = options.limits;
    const survey = new Survey();
    let size = 0;
    let wordChars: CharSet | null = null;
    for (const pattern of patterns) {
      size += survey.add(pattern.root);
      wordChars ??= pattern.wordChars;
      this.groupCount = Math.max(this.groupCount, pattern.groupCount);
    }
    this.checkSize(size);
    this.regular = patterns.map(({ root }) => (survey.hasBackrefs ? relax(root) : root));
    if (survey.hasBackrefs) this.checkSize(this.regular.reduce((sum, root) => sum + new Survey().add(root), 0));

    const traits = traitsOf(patterns, this.regular, survey, this.tuning);
    const { alike, looksBehind } = contextUse(survey.assertions);
    if (wordChars !== null) survey.sets.add(wordChars);
    if (alike[Context.Newline] !== Context.Other) survey.sets.add(range(LF));
    this.alphabet = new Alphabet(survey.sets, this.limits);
    this.traits = traits | (looksBehind ? Trait.LooksBehind : 0) | (options.singleByte ? Trait.SingleByte : 0);
    this.header = this.emitHeader(size, alike, wordChars);
    this.code(Section.Forward);
  }

  has(trait: Trait): boolean {
    return (this.traits & trait) !== 0;
  }

  /** Any section but a plan. Null if the pattern has none. */
  code(section: Section): number[] | null {
    if (this.sections[section] === undefined) {
      this.sections[section] = withinStack(this.limits, () => this.emit(section));
    }
    return this.sections[section];
  }

  /** `failures` counts the plans that did not pay on this text. */
  plan(form: Form, sample: Uint8Array, failures: number): Plan | null {
    const request = { form, sample, failures, anchored: this.has(Trait.StartsAtEdge), scanner: this.tuning.scanner };
    return withinStack(this.limits, () => planSearch({ kind: "alternation", items: this.regular }, request));
  }

  /** The string that is the whole pattern, if there is one. */
  literal(): string | null {
    return this.patterns.length === 1 && this.tuning.usesIndexOf ? literalOf(this.patterns[0].root) : null;
  }

  /** Strings worth looking for first in a short text, since every match holds one. */
  needles(): string[] | null {
    if (!this.tuning.usesIndexOf) return null;
    return withinStack(this.limits, () => needlesOf({ kind: "alternation", items: this.regular }));
  }

  get warmup(): number {
    return this.header[Field.Warmup];
  }

  private emit(section: Section): number[] | null {
    const roots = this.patterns.map(({ root }) => root);
    if (section === Section.Tagged) return emitTagged(roots, this.alphabet);
    if (section === Section.Walk) {
      // Where the groups need no finding, a walk serves only to find the end of a short pattern's match.
      const short = (this.code(Section.Forward)?.length ?? 0) <= LONGEST_PLAIN_WALK;
      const useful = roots.length === 1 && (short || !this.has(Trait.GroupsAreMatch));
      return useful && this.tuning.groups === "walk" ? emitWalk(roots[0], this.alphabet) : null;
    }
    return emitNfa(this.regular, this.alphabet, section === Section.Reverse);
  }

  private checkSize(size: number): void {
    if (size > this.limits.programSize) {
      throw exceeded(this.limits, "programSize", "the pattern is too large once its bounds are written out");
    }
  }

  private emitHeader(size: number, alike: readonly Context[], wordChars: CharSet | null): number[] {
    const { alphabet, limits, tuning } = this;
    const { classOfCell, wideStarts } = alphabet;
    const contexts = Field.Columns + 128;
    const wideStartsAt = contexts + alphabet.classCount;
    const wideClassesAt = wideStartsAt + wideStarts.length;
    const header: number[] = new Array(wideClassesAt + wideStarts.length).fill(0);
    header[Field.Traits] = this.traits;
    header[Field.Contexts] = alike.reduce((packed, context, i) => packed | (context << (3 * i)), 0);
    header[Field.ClassCount] = alphabet.classCount;
    header[Field.GroupCount] = this.groupCount;
    header[Field.PatternCount] = this.patterns.length;
    header[Field.MinLength] = Math.min(minLength({ kind: "alternation", items: this.regular }), UNBOUNDED);
    // Two automata and a memo may each fill one, and running out of cache must never be running out of memory.
    header[Field.DfaCache] = Math.min(limits.dfaCache, limits.memory >> 3);
    header[Field.BacktrackSteps] = limits.backtrackSteps;
    header[Field.WindowSize] = tuning.windowSize;
    header[Field.Warmup] = tuning.warmup > 0 ? tuning.warmup + size * WARMUP_PER_INSTRUCTION : tuning.warmup;
    header[Field.Patience] = tuning.patience;
    header[Field.WideCount] = wideStarts.length;
    for (let byte = 0; byte < ASCII; byte += 2) {
      header[Field.Columns + (byte >> 1)] = (classOfCell[byte] << 2) | (classOfCell[byte + 1] << 18);
    }

    header[Field.ClassContexts] = contexts;
    for (let at = contexts; at < wideStartsAt; at++) header[at] = Context.Other;
    header[contexts + Class.Edge] = alike[Context.Edge];
    header[contexts + Class.HiddenEdge] = alike[Context.HiddenEdge];
    header[contexts + classOfCell[LF]] = alike[Context.Newline];
    if (wordChars !== null) {
      const words = alphabet.operand(wordChars);
      for (let charClass = Class.First; charClass < alphabet.classCount; charClass++) {
        if (alphabet.admits(words, charClass)) header[contexts + charClass] = alike[Context.Word];
      }
    }
    header[Field.WideStarts] = wideStartsAt;
    header[Field.WideClasses] = wideClassesAt;
    for (let i = 0; i < wideStarts.length; i++) {
      header[wideStartsAt + i] = wideStarts[i];
      header[wideClassesAt + i] = classOfCell[ASCII + i];
    }
    return header;
  }
}
