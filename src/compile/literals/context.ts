// The look-arounds at the two ends of a pattern often hold its best literals, as in `(?<=user=)\w+` and `\d+(?=px)`.
// A prefilter can look for them as if they were part of the match.

import { isAscii } from "../../locale/charset.ts";
import type { Node } from "../../syntax/tree.ts";
import { sequenceOf } from "../analyse/nodes.ts";

export interface InContext {
  /** Matches from `lead` units before each match of the pattern. */
  readonly root: Node;
  readonly lead: number;
}

const LONGEST_LEAD = 32;

export function inContext(root: Node): InContext {
  const items = sequenceOf(root);
  const takesNothing = ({ kind }: Node): boolean => kind === "assert" || kind === "look";
  let before: Node[] = [];
  for (let i = 0; i < items.length && takesNothing(items[i]); i++) {
    const tail = asciiBefore(items[i]);
    if (tail.length > before.length) before = tail;
  }
  let after: Node[] = [];
  for (let i = items.length - 1; i >= 0 && takesNothing(items[i]); i--) {
    const item = items[i];
    if (item.kind === "look" && !item.behind && !item.negated) after = [item.item];
    else if (item.kind === "assert" && item.assertion === "beforeWord" && after.length === 0) {
      after = [{ kind: "set", set: item.chars ?? [] }];
    }
  }
  if (before.length + after.length === 0) return { root, lead: 0 };
  return { root: { kind: "concat", items: [...before, root, ...after] }, lead: before.length };
}

/** The last characters that a look-behind asks for, as far back as each is one unit in any encoding. */
function asciiBefore(node: Node): Node[] {
  let items: Node[] = [];
  if (node.kind === "look" && node.behind && !node.negated) items = sequenceOf(node.item);
  if (node.kind === "assert" && node.assertion === "afterWord") items = [{ kind: "set", set: node.chars ?? [] }];
  return items.slice(items.findLastIndex((item) => item.kind !== "set" || !isAscii(item.set)) + 1).slice(-LONGEST_LEAD);
}
