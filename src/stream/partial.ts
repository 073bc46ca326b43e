// Rewrites a pattern for a text that is not all there yet, much as PCRE2's hard partial matching reads one.
//
// The text is given one more byte, the sentinel, which stands for all that is still to come. Wherever the pattern would
// look at the next character, it may now take the sentinel instead, and all that follows then matches at once. The ways
// keep their order, so the search itself tells the two cases apart. A match that ends before the sentinel is one that
// no more text can change. A match that takes it starts at the earliest place where the outcome is still open.
//
// With `§` for the sentinel, `ab*?c` becomes `(a|§\z)(\z|(b|§\z)*?)(\z|c|§\z)`.

import { nodesOf } from "../compile/analyse/nodes.ts";
import { shapeOf } from "../compile/analyse/shape.ts";
import { range } from "../locale/charset.ts";
import { ANY, alternation, concat, EMPTY, look, repeat } from "../syntax/nodes.ts";
import type { Assertion, AssertNode, LookNode, Node, RepeatNode } from "../syntax/tree.ts";
import { END, type Prefixes, upTo } from "./prefixes.ts";

/** Any byte would do, since only the last in the text counts. A rare one starts the fewest threads in vain. */
export const SENTINEL = 0;

const BACKWARD: readonly Assertion[] = ["start", "lineStart", "bufferStart", "afterWord", "notAfterWord"];

/** `root` has been simplified. The result has no `\K`, so each of its matches starts where the attempt did. */
export function partialOf(root: Node, prefixes: Prefixes): Node {
  const sentinel = concat([{ kind: "set", set: range(SENTINEL) }, END]);

  /** The result need not match once the sentinel is taken: `unlessOver` sees to that. */
  function visit(node: Node): Node {
    switch (node.kind) {
      case "set":
        return alternation([node, sentinel]);
      case "assert":
        return looksForward(node) ? openAfter(EMPTY, node) : node;
      case "concat":
        return { kind: "concat", items: node.items.map((item, i) => (i > 0 ? unlessOver(visit(item)) : visit(item))) };
      case "alternation":
        return visitBranches(node.items);
      case "group":
      case "atomic":
        return { ...node, item: visit(node.item) };
      case "repeat":
        return visitRepeat(node);
      case "look":
        return node.behind ? visitBehind(node) : alternation([concat([undecided(node), END]), node]);
      case "backref": {
        const { chars, max } = prefixes.repeatedBy(node);
        return openAfter(upTo({ chars, max: max - 1 }), node);
      }
      case "automaton":
        return openAfter(prefixes.of(node), node);
      case "keep":
        return EMPTY;
    }
  }

  /** Prefers to leave the outcome open, if `read` is all that is left of the text. */
  function openAfter(read: Node, node: Node): Node {
    return alternation([concat([read, sentinel]), node]);
  }

  /** Branches that begin with a character share one way to the sentinel, so a list of words still becomes a trie. */
  function visitBranches(branches: readonly Node[]): Node {
    const items: Node[] = [];
    let hasSentinel = false;
    for (const branch of branches) {
      const [first, ...rest] = branch.kind === "concat" ? branch.items : [branch];
      if (first?.kind === "set") {
        if (!hasSentinel) items.push(sentinel);
        hasSentinel = true;
        items.push(concat([first, ...rest.map((item) => unlessOver(visit(item)))]));
      } else items.push(visit(branch));
    }
    return alternation(items);
  }

  function visitRepeat(node: RepeatNode): Node {
    const { item, min, max, lazy } = node;
    if (item.kind !== "set" || max !== Infinity || lazy) {
      return { ...node, item: min > 1 ? unlessOver(visit(item)) : visit(item) };
    }
    // Backtracking takes a plain run in one step, where it would keep a choice for each character.
    return concat([visitRepeat({ ...node, max: min }), repeat(item, 0, Infinity), openAfter(EMPTY, EMPTY)]);
  }

  function visitBehind(node: LookNode): Node {
    const readsOn = looksAhead(node.item) || nodesOf("assert", node.item).some(looksForward);
    return readsOn ? openAfter(upTo(prefixes.pastEndOf(node)), node) : node;
  }

  /** Takes the sentinel if more text could change what a look-ahead finds. */
  function undecided({ item, negated }: LookNode): Node {
    const { regular, endGroup, max } = shapeOf(item);
    const captures = !negated && endGroup > 0;
    // The engine backtracks through these bodies too, and only their first way counts.
    if (!regular || (captures && hasLazyRepeat(item))) return { kind: "atomic", item: visit(item) };
    if (captures || max !== Infinity || looksAhead(item)) return visit(item);
    // One match that stops short of the end decides it, however far other ways read.
    return concat([look(concat([item, ANY, ANY]), false, true), visit(item)]);
  }

  return visit(root);
}

function unlessOver(node: Node): Node {
  return alternation([END, node]);
}

function looksAhead(node: Node): boolean {
  return nodesOf("look", node).some(({ behind }) => !behind);
}

function looksForward({ assertion }: AssertNode): boolean {
  return !BACKWARD.includes(assertion);
}

function hasLazyRepeat(node: Node): boolean {
  return nodesOf("repeat", node).some(({ lazy }) => lazy);
}
