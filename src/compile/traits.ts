// The facts about whole patterns that let the engines take shortcuts.

import { Trait } from "../../assembly/bytecode.ts";
import { isAscii, STRAY } from "../locale/charset.ts";
import type { Node, Pattern } from "../syntax/tree.ts";
import { isAnchored, type Survey, sequenceOf } from "./survey.ts";
import type { Tuning } from "./tuning.ts";

/** `regular` holds the patterns without their back references. */
export function traitsOf(
  patterns: readonly Pattern[],
  regular: readonly Node[],
  survey: Survey,
  tuning: Tuning,
): number {
  const backtracks = survey.hasBackrefs || tuning.bounds === "backtracker";
  let asciiOnly = true;
  for (const set of survey.sets) asciiOnly &&= isAscii(set);
  const atStart = regular.every((root) => isAnchored(root, "start"));
  const common =
    (atStart ? Trait.StartsAtEdge : 0) |
    (asciiOnly ? Trait.AsciiOnly : 0) |
    (backtracks ? Trait.Backrefs : 0) |
    (patterns[0]?.foldCase ? Trait.FoldsCase : 0) |
    (tuning.bounds === "nfa" ? Trait.NfaOnly : 0);
  if (patterns.length !== 1) return common;

  const [{ root, groupCount }] = patterns;
  const items = sequenceOf(regular[0]);
  const atEnd = isAnchored(regular[0], "end");
  const spansText = atStart && !backtracks && (atEnd || takesTheRest(items.at(-1)));
  return (
    common |
    (atEnd && !takesTheRest(items.findLast(({ kind }) => kind !== "assert")) ? Trait.EndsAtEdge : 0) |
    (spansText ? Trait.SpansText : 0) |
    (items.length === 1 && isRun(items[0]) && !backtracks ? Trait.OneRun : 0) |
    (groupCount === 0 || (tuning.groups === "walk" && groupsAround(root) === groupCount) ? Trait.GroupsAreMatch : 0)
  );
}

function isRun(node: Node): boolean {
  return node.kind === "set" || (node.kind === "repeat" && node.item.kind === "set" && node.min > 0);
}

/** Whether it is something like `.*`, so that a match can go on to the end of the text. */
function takesTheRest(node: Node | undefined): boolean {
  if (node?.kind !== "repeat" || node.max !== Infinity || node.item.kind !== "set") return false;
  return node.item.set[0] === 0 && node.item.set[1] > STRAY;
}

/** How many groups hold all of whatever `node` matches. */
function groupsAround(node: Node): number {
  if (node.kind === "group") return 1 + groupsAround(node.item);
  const parts = node.kind === "concat" ? node.items.filter(({ kind }) => kind !== "assert") : [];
  return parts.length === 1 ? groupsAround(parts[0]) : 0;
}
