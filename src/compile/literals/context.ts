// The look-arounds at the two ends of a pattern often hold its best literals, as in `(?<=user=)\w+` and `\d+(?=px)`.
// So do the anchors of a line, as in `^\w+` and `[ \t]+$`. A prefilter can look for them as if they were part of the match.

import { type CharSet, isAscii, LINE_FEED, union } from "../../locale/charset.ts";
import type { Node } from "../../syntax/tree.ts";
import { sequenceOf } from "../analyse/nodes.ts";

export interface InContext {
  /** A set for each of the units before a match, unless that is at the start of the text. */
  readonly before: readonly Node[];
  /** The pattern, and what follows it. */
  readonly root: Node;
  /** Whether that ends in the end of a line. The module puts a line feed after the text, to stand for the last. */
  readonly endsLine?: boolean;
}

const LONGEST_LEAD = 32;
/** In a search by lines, a line may also end before a carriage return. */
const LINE_ENDS: CharSet = [0x0a, 0x0b, 0x0d, 0x0e];

export function inContext(root: Node): InContext {
  const items = sequenceOf(root);
  const takesNothing = ({ kind }: Node): boolean => kind === "assert" || kind === "look";
  let before: Node[] = [];
  for (let i = 0; i < items.length && takesNothing(items[i]); i++) {
    const tail = unitsBefore(items[i]);
    if (tail.length > before.length) before = tail;
  }
  let after: Node | undefined;
  let endsLine = false;
  for (let i = items.length - 1; i >= 0 && takesNothing(items[i]); i--) {
    const item = items[i];
    if (item.kind === "look" && !item.behind && !item.negated) [after, endsLine] = [item.item, false];
    if (item.kind !== "assert" || after !== undefined) continue;
    const { assertion, chars = [] } = item;
    endsLine = assertion === "lineEnd" || assertion === "end";
    if (endsLine) after = { kind: "set", set: union(chars, LINE_ENDS) };
    else if (assertion === "beforeWord") after = { kind: "set", set: chars };
  }
  return { before, root: after ? { kind: "concat", items: [root, after] } : root, endsLine };
}

/** The start of a line, or the last characters that a look-behind asks for, as far back as they are ASCII. */
function unitsBefore(node: Node): Node[] {
  if (node.kind === "assert") {
    const { assertion, chars = [] } = node;
    if (assertion === "lineStart") return [{ kind: "set", set: union(chars, LINE_FEED) }];
    if (assertion === "afterWord" && isAscii(chars)) return [{ kind: "set", set: chars }];
  }
  const items = node.kind === "look" && node.behind && !node.negated ? sequenceOf(node.item) : [];
  return items.slice(items.findLastIndex((item) => item.kind !== "set" || !isAscii(item.set)) + 1).slice(-LONGEST_LEAD);
}
