// Regular trees that match at least every beginning of what a node can read, for a text that stops too soon.
// They err only by matching too much: assertions are dropped, and a back reference is a run of its group's characters.

import { nodesOf } from "../compile/analyse/nodes.ts";
import { allChars, shapeOf } from "../compile/analyse/shape.ts";
import { LETTERS } from "../compile/rewrite/simplify.ts";
import { ALL_CHARS, type CharSet, NO_CHARS, union } from "../locale/charset.ts";
import { alternation, concat, EMPTY, repeat } from "../syntax/nodes.ts";
import type { BackrefNode, LookNode, Node } from "../syntax/tree.ts";

/** It comes simplified, so that its many uses stay one object. */
export const END: Node = { kind: "assert", assertion: "bufferEnd", chars: NO_CHARS };

/** A longer run has no bound, which keeps the tree small. */
const LONGEST_COUNT = 1024;

export interface Run {
  readonly chars: CharSet;
  readonly max: number;
}

const anyRun = (): Run => ({ chars: ALL_CHARS, max: Infinity });

export function upTo({ chars, max }: Run): Node {
  return repeat({ kind: "set", set: chars }, 0, max > LONGEST_COUNT ? Infinity : Math.max(max, 0));
}

export class Prefixes {
  private readonly groups = new Map<number, Node>();
  private readonly runs = new Map<Node, Run>();

  constructor(
    root: Node,
    private readonly foldsCase: boolean,
  ) {
    for (const group of nodesOf("group", root)) this.groups.set(group.index, group);
  }

  /** Matches what `node` does, and any part of that, or of what it looks ahead at, which reaches the end of the text. */
  of(node: Node): Node {
    switch (node.kind) {
      case "set":
        return alternation([node, END]);
      case "concat":
      case "alternation":
        return { kind: node.kind, items: node.items.map((item) => this.of(item)) };
      case "repeat":
        return repeat(this.of(node.item), node.min, node.max);
      case "group":
      case "atomic":
        return this.of(node.item);
      case "look":
        return alternation([EMPTY, concat([node.behind ? upTo(this.pastEndOf(node)) : this.of(node.item), END])]);
      case "backref":
        return upTo(this.repeatedBy(node));
      case "automaton":
        return upTo(anyRun());
      default:
        return EMPTY;
    }
  }

  repeatedBy({ index, ignoreCase }: BackrefNode): Run {
    const { chars, max } = this.runOf(this.groups.get(index) ?? EMPTY);
    return { chars: this.foldsCase && ignoreCase !== false ? union(chars, LETTERS) : chars, max };
  }

  /** What the look-aheads inside a look-behind can read beyond its end. */
  pastEndOf({ item }: LookNode): Run {
    let all: Run = { chars: NO_CHARS, max: 0 };
    for (const look of nodesOf("look", item)) {
      if (look.behind) continue;
      const { chars, max } = this.runOf(look.item);
      all = { chars: union(all.chars, chars), max: Math.max(all.max, max) };
    }
    return all;
  }

  private runOf(node: Node): Run {
    let run = this.runs.get(node);
    if (run === undefined) {
      // A group may refer to itself.
      this.runs.set(node, anyRun());
      const read = this.of(node);
      run = { chars: allChars(read), max: shapeOf(read).max };
      this.runs.set(node, run);
    }
    return run;
  }
}
