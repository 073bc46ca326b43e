// Chooses a program's route: which engines find its bounds and its groups, and which shortcuts apply. Nothing else
// decides these. The choice goes to the engines as the header's traits, and `explain` reads the same traits.

import { Trait } from "../../assembly/bytecode.ts";
import { isAscii, STRAY } from "../locale/charset.ts";
import type { Node, Pattern } from "../syntax/tree.ts";
import { type InContext, inContext } from "./plan/context.ts";
import { relax } from "./relax.ts";
import type { Shapes } from "./shape.ts";
import { isAnchored, minLength, Survey, sequenceOf } from "./survey.ts";
import type { Tuning } from "./tuning.ts";

/** Where a walk would serve only to find the ends of matches, it is for patterns of up to this many instructions. */
const LONGEST_PLAIN_WALK = 100;

export interface Route {
  /** `Trait` flags. */
  readonly traits: number;
  /** What the DFA runs for each pattern: the pattern itself, or a filter for it. */
  readonly regular: readonly Node[];
  /** What the prefilter is planned for. */
  readonly scanned: InContext;
  readonly minLength: number;
  readonly survey: Survey;
  /** An optional walk is left out if it would be too long. Another engine then finds the groups. */
  readonly walk: "none" | "optional" | "required";
}

/** `roots` are the patterns' simplified trees. Several patterns share a program only if all are regular. */
export function chooseRoute(
  patterns: readonly Pattern[],
  roots: readonly Node[],
  size: number,
  shapes: Shapes,
  tuning: Tuning,
): Route {
  const survey = new Survey();
  for (const root of roots) survey.add(root);
  const { kinds } = survey;
  const only = patterns.length === 1 && !kinds.has("automaton") ? patterns[0] : null;
  const verifies = only !== null && (kinds.has("backref") || kinds.has("atomic") || tuning.bounds === "backtracker");
  const regular = verifies ? [relax(roots[0], only.order ?? "posix", only.foldCase !== null, shapes)] : roots;
  if (verifies) survey.add(regular[0]);

  let asciiOnly = true;
  for (const set of survey.sets) asciiOnly &&= isAscii(set);
  for (const { assertion, chars = [] } of survey.assertions) asciiOnly &&= assertion !== "beforeWord" || isAscii(chars);
  const least = minLength({ kind: "alternation", items: regular });
  let traits =
    (regular.every((root) => isAnchored(root, "start")) ? Trait.StartsAtEdge : 0) |
    (patterns.some(({ order = "posix" }) => order !== "posix") ? Trait.FirstMatch : 0) |
    (patterns.some(({ units }) => units) ? Trait.SingleUnit : 0) |
    (asciiOnly ? Trait.AsciiOnly : 0) |
    (verifies ? Trait.Verifies : 0) |
    (kinds.has("keep") ? Trait.MovesStart : 0) |
    (tuning.bounds === "nfa" ? Trait.NfaOnly : 0);
  if (only !== null)
    traits |= boundsTraits(regular[0], traits) | groupTraits(only, roots[0], traits, survey, shapes, tuning);
  const floats = only !== null && !(traits & Trait.StartsAtEdge);
  const scanned: InContext = floats
    ? inContext(regular[0])
    : { root: { kind: "alternation", items: regular }, lead: 0, isWidened: false };
  if (
    least > 0 &&
    scanned.lead === 0 &&
    !(traits & (Trait.Verifies | Trait.MovesStart | Trait.StartsAtEdge | Trait.EndsAtEdge))
  ) {
    traits |= Trait.MayBeDense;
  }
  return {
    traits,
    regular,
    scanned,
    minLength: least,
    survey,
    walk: only === null ? "none" : walkFor(traits, size, tuning),
  };
}

function boundsTraits(root: Node, traits: number): number {
  const items = sequenceOf(root);
  const atEnd = isAnchored(root, "end");
  const spansText = traits & Trait.StartsAtEdge && (atEnd || takesTheRest(items.at(-1)));
  return (
    (atEnd && !takesTheRest(items.findLast(({ kind }) => kind !== "assert")) ? Trait.EndsAtEdge : 0) |
    (spansText ? Trait.SpansText : 0) |
    (items.length === 1 && isRun(items[0]) ? Trait.OneRun : 0)
  );
}

function groupTraits(
  pattern: Pattern,
  root: Node,
  traits: number,
  survey: Survey,
  shapes: Shapes,
  tuning: Tuning,
): number {
  const { groupCount, foldCase } = pattern;
  if (traits & Trait.Verifies) return foldCase === null ? 0 : Trait.FoldsCase;
  for (const look of survey.looks) if (!look.negated && shapes.of(look).endGroup > 0) return Trait.GroupsInLooks;
  if (traits & Trait.MovesStart) return 0;
  if (groupCount === 0) return Trait.GroupsAreMatch;
  if (tuning.groups !== "walk") return 0;
  return Trait.WalksFirst | (groupsAround(root) === groupCount ? Trait.GroupsAreMatch : 0);
}

function walkFor(traits: number, size: number, tuning: Tuning): Route["walk"] {
  if (traits & Trait.Verifies) return traits & Trait.FirstMatch ? "required" : "none";
  if (traits & Trait.GroupsInLooks) return "required";
  const useful = size <= LONGEST_PLAIN_WALK || !(traits & Trait.GroupsAreMatch);
  return useful && tuning.groups === "walk" ? "optional" : "none";
}

function isRun(node: Node): boolean {
  return node.kind === "set" || (node.kind === "repeat" && node.item.kind === "set" && node.min > 0 && !node.lazy);
}

/** Whether it is something like `.*`, so that a match goes on to the end of the text. */
function takesTheRest(node: Node | undefined): boolean {
  if (node?.kind !== "repeat" || node.max !== Infinity || node.lazy || node.item.kind !== "set") return false;
  return node.item.set[0] === 0 && node.item.set[1] > STRAY;
}

/** How many groups hold all of whatever `node` matches. */
function groupsAround(node: Node): number {
  if (node.kind === "group") return 1 + groupsAround(node.item);
  const parts = node.kind === "concat" ? node.items.filter(({ kind }) => kind !== "assert") : [];
  return parts.length === 1 ? groupsAround(parts[0]) : 0;
}
