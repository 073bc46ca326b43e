// A pattern such as `BEGIN[^]*?END` may have started anywhere, so reading back from the end of a text never rules that
// out before it reaches the start. It is far quicker to search forward for `BEGIN`, the head, which the prefilter can do.

import { sequenceOf } from "../compile/analyse/nodes.ts";
import { allChars, Holds, shapeOf } from "../compile/analyse/shape.ts";
import { has } from "../locale/charset.ts";
import { LF } from "../scan/bytes.ts";
import { childrenOf, concat } from "../syntax/nodes.ts";
import type { Node } from "../syntax/tree.ts";

export interface Branches {
  /** Of the branches that can run on over any number of lines. */
  readonly heads: Node[];
  /** The other branches, whole. */
  readonly others: Node[];
}

export function splitHeads(root: Node): Branches {
  const branches: Branches = { heads: [], others: [] };

  function runsOn(node: Node): boolean {
    const isLazyLoop = node.kind === "repeat" && node.lazy === true && node.max === Infinity;
    return (isLazyLoop && has(allChars(node), LF)) || childrenOf(node).some(runsOn);
  }

  function add(branch: Node): void {
    const items = sequenceOf(branch);
    if (items.length === 1 && items[0].kind === "alternation") {
      for (const item of items[0].items) add(item);
      return;
    }
    const endsHead = (item: Node): boolean =>
      runsOn(item) || (shapeOf(item).holds & (Holds.Irregular | Holds.Keep)) !== 0;
    const head = runsOn(branch) ? concat(items.slice(0, items.findIndex(endsHead))) : null;
    if (head !== null && shapeOf(head).min > 0) branches.heads.push(head);
    else branches.others.push(branch);
  }

  add(root);
  return branches;
}
