// Chooses how a pattern is searched: which shortcut the host tries, which engines the module runs, and on what trees.
// Nothing else decides these. The module gets the choice as the header's traits, and `explain` prints it.

import { Trait } from "../../assembly/abi/bytecode.ts";
import type { Limits } from "../limits.ts";
import { type CharSet, subtract } from "../locale/charset.ts";
import type { Node, Pattern } from "../syntax/tree.ts";
import { greedIsLongest, takesTheRest } from "./analyse/greed.ts";
import { mapChildren, sequenceOf } from "./analyse/nodes.ts";
import { type Recurrence, recurrenceOf } from "./analyse/recurrence.ts";
import { runOf } from "./analyse/run.ts";
import { Anchor, allChars, Holds, type Shape, shapeOf } from "./analyse/shape.ts";
import { type InContext, inContext } from "./literals/context.ts";
import { literalOf } from "./literals/needles.ts";
import { type Bounds, withoutBounds } from "./rewrite/bounds.ts";
import { withoutReferences } from "./rewrite/references.ts";
import { relax } from "./rewrite/relax.ts";
import { simplify } from "./rewrite/simplify.ts";
import type { Tuning } from "./tuning.ts";

export interface CompileOptions {
  readonly singleByte: boolean;
  readonly limits: Readonly<Limits>;
}

/** How the host searches a string without copying it into the module. */
export const enum Shortcut {
  None,
  /** By `indexOf` alone. */
  Literal,
  /** By a table of the one set in a short string, and otherwise as `ByNeedles`. */
  Run,
  /** It follows the DFA from one end of the text. */
  FromStart,
  FromEnd,
  /** It follows the DFA from where `indexOf` finds a needle; with no needles, from each start in turn. */
  ByNeedles,
}

/** What finds the groups, and for a pattern that is not regular decides the match. */
export const enum Groups {
  AreMatch,
  /** A walk stands in for it, if the pattern has one, for as long as that is quicker. */
  TaggedDfa,
  WalkOnBudget,
  Backtracker,
}

/** The results of a shortcut must fit in the place that all programs share. */
const MOST_SHORTCUT_GROUPS = 49;
/** Where a walk would serve only to find the ends of matches, it is for patterns of up to this many instructions. */
const LONGEST_WALK_FOR_BOUNDS = 100;
/** The search for fingerprints bounds its own work. */
const MOST_PLANNING_COST = 12;
const PRINTABLE: CharSet = [0x20, 0x7f];

/** The steps that patterns may take in the interpreter, before anything else is chosen or compiled. */
export function interpretedStepsOf(patterns: readonly Pattern[], tuning: Tuning): number {
  return patterns.length === 1 && patterns[0].groupCount <= MOST_SHORTCUT_GROUPS ? tuning.interpretedSteps : 0;
}

export class Strategy {
  readonly limits: Readonly<Limits>;
  /** With their trees rewritten. Several share a program only if all are regular. */
  readonly patterns: readonly Pattern[];
  /** What the DFA runs for each pattern: its tree, or a filter for it. */
  readonly regular: readonly Node[];
  /** `Trait` flags. */
  readonly traits: number;
  readonly shortcut: Shortcut = Shortcut.None;
  readonly groups: Groups = Groups.AreMatch;
  readonly groupCount: number = 0;
  readonly recurrence: Recurrence | null = null;
  readonly size: number;
  readonly minLength: number;
  /** A match this long may break a bound that was dropped. */
  horizon = Infinity;
  private knownScanned: InContext | null = null;

  constructor(
    parsed: readonly Pattern[],
    { singleByte, limits }: CompileOptions,
    bounds: Bounds,
    readonly tuning: Tuning,
  ) {
    this.limits = limits;
    this.patterns = parsed.map((pattern) => this.rewrite(pattern, bounds));
    const roots = this.patterns.map(({ root }) => root);
    const shape = shapeOf(eitherOf(roots));
    const only = parsed.length === 1 && !(shape.holds & Holds.Automaton) ? this.patterns[0] : null;
    const verifies = only !== null && (!shape.regular || tuning.engine === "backtracker");
    this.regular = verifies ? [relax(only.root)] : roots;
    const root = eitherOf(this.regular);
    const { min, size, anchors, holds } = verifies ? shapeOf(root) : shape;
    this.minLength = min;
    this.size = size;

    let traits =
      (anchors & Anchor.Start ? Trait.StartsAtEdge : 0) |
      (parsed.some(({ order = "posix" }) => order !== "posix") ? Trait.FirstMatch : 0) |
      (parsed.some(({ units }) => units) ? Trait.SingleUnit : 0) |
      (singleByte ? Trait.SingleByte : 0) |
      ((holds | shape.holds) & Holds.Wide ? 0 : Trait.AsciiOnly) |
      (verifies ? Trait.Verifies : 0) |
      (shape.holds & Holds.Keep ? Trait.MovesStart : 0) |
      (tuning.engine === "nfa" ? Trait.NfaOnly : 0);
    if (only !== null) {
      this.groupCount = only.groupCount;
      this.groups = this.chooseGroups(only, shape, verifies);
      if (verifies) this.recurrence = recurrenceOf(only.root);
      traits |=
        (anchors & Anchor.End ? endingOf(root) : 0) |
        (!verifies && runOf(root) !== null ? Trait.OneRun : 0) |
        (min > 0 && !verifies && !(anchors & Anchor.Start || holds & (Holds.Keep | Holds.GroupInLook))
          ? Trait.MayBeDense
          : 0) |
        (only.foldCase !== null ? Trait.FoldsCase : 0) |
        (shape.holds & Holds.GroupInLook ? Trait.GroupsInLooks : 0) |
        (this.groups === Groups.Backtracker ? Trait.Backtracks | (this.mayWalk(only) ? 0 : Trait.WalkOnlyTells) : 0) |
        (this.groups === Groups.AreMatch ? Trait.GroupsAreMatch : 0);
    }
    this.traits = traits;
    if (parsed.length === 1) this.shortcut = this.chooseShortcut();
  }

  has(traits: number): boolean {
    return (this.traits & traits) !== 0;
  }

  /** How many times as long its fingerprints take to find as those of a small pattern. */
  get planningCost(): number {
    return 1 + Math.min(this.size >> 6, MOST_PLANNING_COST);
  }

  /** What the prefilter is planned for. */
  get scanned(): InContext {
    if (this.knownScanned !== null) return this.knownScanned;
    const root = eitherOf(this.regular);
    const isPlain = this.regular.length > 1 || this.has(Trait.StartsAtEdge);
    this.knownScanned = isPlain ? { before: [], root } : inContext(root);
    return this.knownScanned;
  }

  /** Whether a walk is worth trying before the DFA, or is needed. It is asked only once the module wants one. */
  get walks(): boolean {
    if (this.groups === Groups.WalkOnBudget) return true;
    if (this.patterns.length > 1) return false;
    // The orders differ in which empty iterations they allow, and a back reference can tell.
    if (this.groups === Groups.Backtracker) return !(shapeOf(this.patterns[0].root).holds & Holds.EmptyRepeat);
    return (this.groups !== Groups.AreMatch || this.size <= LONGEST_WALK_FOR_BOUNDS) && this.mayWalk(this.patterns[0]);
  }

  private rewrite(pattern: Pattern, bounds: Bounds): Pattern {
    const { limits, tuning } = this;
    let root = simplify(pattern);
    if (bounds !== "written") {
      const draft = withoutBounds(root, pattern.order ?? "posix", bounds, tuning.largeBound, limits.programSize);
      this.horizon = Math.min(this.horizon, draft.horizon);
      root = draft.root;
    }
    if (tuning.rewrites && pattern.groupCount > 0 && shapeOf(root).holds & Holds.Backref) {
      const regular = withoutReferences(root, pattern, limits.programSize);
      if (regular !== null) root = simplify(pattern, regular);
    }
    return withRoot(pattern, root);
  }

  private chooseGroups(pattern: Pattern, { holds }: Shape, verifies: boolean): Groups {
    const isPosix = (pattern.order ?? "posix") === "posix";
    // Only the backtracker remembers failures from one start to the next, which keeps `.*(.)\1` linear. So a walk
    // replaces it only where greed is right whatever the references hold.
    if (verifies && isPosix && !this.mayWalk(withRoot(pattern, withAnyReferences(pattern.root))))
      return Groups.Backtracker;
    if (verifies || holds & Holds.GroupInLook) return Groups.WalkOnBudget;
    const areMatch = !(holds & Holds.Keep) && groupsAround(pattern.root) === pattern.groupCount;
    return areMatch ? Groups.AreMatch : Groups.TaggedDfa;
  }

  private mayWalk({ root, order = "posix" }: Pattern): boolean {
    return this.tuning.walkWarmup >= 0 && (order !== "posix" || greedIsLongest(root));
  }

  private chooseShortcut(): Shortcut {
    if (this.tuning.inPlace === "never" || this.groupCount > MOST_SHORTCUT_GROUPS) return Shortcut.None;
    if (this.groups === Groups.AreMatch && literalOf(this.patterns[0].root) !== null) return Shortcut.Literal;
    if (this.has(Trait.OneRun) && this.horizon === Infinity) return Shortcut.Run;
    if (this.has(Trait.StartsAtEdge)) return Shortcut.FromStart;
    return this.has(Trait.EndsAtEdge) && !this.has(Trait.EndsInLine) ? Shortcut.FromEnd : Shortcut.ByNeedles;
  }
}

function withRoot(pattern: Pattern, root: Node): Pattern {
  if (root === pattern.root) return pattern;
  const { order, units, groupCount, groupNames, wordChars, foldCase, warnings } = pattern;
  return { root, order, units, groupCount, groupNames, wordChars, foldCase, warnings };
}

function withAnyReferences(node: Node): Node {
  return node.kind === "backref" ? { ...node, like: undefined } : mapChildren(node, withAnyReferences);
}

function eitherOf(roots: readonly Node[]): Node {
  return roots.length === 1 ? roots[0] : { kind: "alternation", items: roots };
}

/** The traits of a pattern that is anchored at the end, by how far back from there its last run may reach. */
function endingOf(root: Node): number {
  const last = sequenceOf(root).findLast(({ kind }) => kind !== "assert");
  if (takesTheRest(last)) return 0;
  const isLine = last?.kind === "repeat" && last.max === Infinity && subtract(PRINTABLE, allChars(last)).length === 0;
  return isLine ? Trait.EndsAtEdge | Trait.EndsInLine : Trait.EndsAtEdge;
}

/** How many groups hold all of whatever `node` matches. */
function groupsAround(node: Node): number {
  if (node.kind === "group") return 1 + groupsAround(node.item);
  const parts =
    node.kind === "concat" && node.items.length <= 4 ? node.items.filter(({ kind }) => kind !== "assert") : [];
  return parts.length === 1 ? groupsAround(parts[0]) : 0;
}
