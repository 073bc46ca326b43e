import { childrenOf } from "../../syntax/nodes.ts";
import type { Node, Pattern } from "../../syntax/tree.ts";

/** Whether `test` holds for every node of every pattern, as the pattern is used on bytes. */
export function everyNode(patterns: readonly Pattern[], test: (node: Node) => boolean): boolean {
  const pending = patterns.map((pattern) => (pattern.inBytes?.() ?? pattern).root);
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (!test(node)) return false;
    for (const child of childrenOf(node)) pending.push(child);
  }
  return true;
}
