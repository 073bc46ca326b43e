// How far a pattern reads, forward and back: the searches that tell what a stream must hold on to.

import { nodesOf } from "../compile/analyse/nodes.ts";
import { Holds, shapeOf } from "../compile/analyse/shape.ts";
import { simplify } from "../compile/rewrite/simplify.ts";
import { Matcher } from "../engine/matcher.ts";
import { withinStack, withProgramSize } from "../limits.ts";
import { alternation, childrenOf, concat } from "../syntax/nodes.ts";
import type { Node, Pattern } from "../syntax/tree.ts";
import { splitHeads } from "./heads.ts";
import { partialOf } from "./partial.ts";
import { END, Prefixes } from "./prefixes.ts";

/** The trees made here are several times the size of the pattern, which has passed its limit already. */
const GROWTH = 64;

let known: WeakMap<Matcher, Reach> | undefined;

/** A server makes a stream for each response, and compiles these only once. */
export function reachOf(matcher: Matcher): Reach {
  known ??= new WeakMap();
  const reach = known.get(matcher) ?? withinStack(matcher.limits, () => new Reach(matcher));
  known.set(matcher, reach);
  return reach;
}

export class Reach {
  /** The pattern as partial.ts rewrites it. */
  readonly partial: Matcher;
  /** It has a `\K`, so a match may be reported as starting later than the attempt did. */
  readonly movesStart: boolean;
  readonly mayBeEmpty: boolean;
  /** Whether an empty match counts right after another match. In POSIX's order it does not. */
  readonly takesAdjacentEmpty: boolean;
  private readonly ahead: Matcher;
  private readonly heads: Matcher | null;
  private readonly behind: Matcher;
  private readonly behindDepth: number;

  constructor(readonly matcher: Matcher) {
    const pattern = matcher.patterns[0].inBytes?.() ?? matcher.patterns[0];
    const root = simplify(pattern);
    const prefixes = new Prefixes(root, pattern.foldCase !== null);
    const bodies = nodesOf("look", root)
      .filter(({ behind }) => behind)
      .map(({ item }) => prefixes.of(item));
    const { heads, others } = splitHeads(root);
    this.partial = this.compile({ ...pattern, root: partialOf(root, prefixes) });
    this.ahead = this.compileAtEnd(prefixes.of(alternation([...heads, ...others])));
    this.heads = heads.length > 0 ? this.compile({ ...pattern, root: alternation(heads) }) : null;
    this.behind = this.compileAtEnd(alternation(bodies));
    this.behindDepth = depthOfLookBehind(root);
    this.movesStart = (shapeOf(root).holds & Holds.Keep) !== 0;
    this.mayBeEmpty = shapeOf(root).min === 0;
    this.takesAdjacentEmpty = (pattern.order ?? "posix") !== "posix";
  }

  /** A place before which no attempt, from `start` on, reads to the end of the text. It may be earlier than need be. */
  safeUpTo(text: Uint8Array, start: number): number {
    const open = leftmost(this.ahead, text, start);
    return this.heads === null ? open : Math.min(open, leftmost(this.heads, text, start));
  }

  /** The earliest place where a look-behind can begin, in any attempt at or after `position`. */
  contextFrom(text: Uint8Array, position: number): number {
    let from = position;
    for (let depth = 0; depth < this.behindDepth; depth++) from = leftmost(this.behind, text.subarray(0, from), 0);
    return from;
  }

  /** The engine finds such a match by reading back from the end, and so usually reads only a few bytes. */
  private compileAtEnd(node: Node): Matcher {
    const root = concat([node, END]);
    return this.compile({ root, groupCount: 0, groupNames: null, wordChars: null, foldCase: null, warnings: [] });
  }

  private compile(pattern: Pattern): Matcher {
    const { options, limits } = this.matcher;
    return new Matcher([pattern], { ...options, limits: withProgramSize(limits, GROWTH * limits.programSize) });
  }
}

function leftmost(matcher: Matcher, text: Uint8Array, start: number): number {
  return matcher.search(text, start, 0, 1, null) > 0 ? matcher.spans[0] : text.length;
}

function depthOfLookBehind(node: Node): number {
  const inner = childrenOf(node).reduce((deepest, child) => Math.max(deepest, depthOfLookBehind(child)), 0);
  return node.kind === "look" && node.behind ? inner + 1 : inner;
}
