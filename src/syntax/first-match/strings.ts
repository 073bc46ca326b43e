// The strings of a class under the `v` flag, as a tree that prefers the longest.

import { type CharSet, unionAll } from "../../locale/charset.ts";
import { alternation, concat, repeat } from "../nodes.ts";
import type { Node, SetNode } from "../tree.ts";

type Codes = readonly number[];

/** Longer strings stay out of the trie, to bound its depth. The longest emoji has ten characters. */
const DEEPEST = 16;

/**
 * Branches that match `strings`, which are folded, distinct and of two characters or more. A look-behind is read
 * backwards, so there the trie must share the ends of strings for the longest to come first.
 */
export function stringBranches(strings: readonly Codes[], behind: boolean, nodeOf: (char: number) => SetNode): Node[] {
  /** What may follow the `depth` characters that `group` shares. Equal trees have equal keys. */
  function trie(group: readonly Codes[], depth: number): { items: Node[]; key: string } {
    const byChar = new Map<number, Codes[]>();
    let mayEnd = false;
    for (const codes of group) {
      const char = codes[behind ? codes.length - 1 - depth : depth];
      if (char === undefined) mayEnd = true;
      else if (byChar.has(char)) byChar.get(char)?.push(codes);
      else byChar.set(char, [codes]);
    }
    if (byChar.size === 0) return { items: [], key: "" };
    // Characters with the same sequel make one set, as the skin tones do.
    const bySequel = new Map<string, { sets: CharSet[]; items: Node[] }>();
    let key = "";
    for (const [char, rest] of [...byChar].sort(([left], [right]) => left - right)) {
      const sequel = trie(rest, depth + 1);
      const branch = bySequel.get(sequel.key) ?? { sets: [], items: sequel.items };
      branch.sets.push(nodeOf(char).set);
      bySequel.set(sequel.key, branch);
      key += `${char}(${sequel.key})`;
    }
    const branches = Array.from(bySequel.values(), ({ sets, items }): Node[] => {
      const first: Node = { kind: "set", set: unionAll(sets) };
      return behind ? [...items, first] : [first, ...items];
    });
    const either = alternation(branches.map(concat));
    if (mayEnd) return { items: [repeat(either, 0, 1)], key: `${key}?` };
    return { items: branches.length === 1 ? branches[0] : [either], key };
  }

  const long = strings.filter((codes) => codes.length > DEEPEST).sort((left, right) => right.length - left.length);
  const short = strings.filter((codes) => codes.length <= DEEPEST);
  const branches = long.map((codes) => concat(codes.map(nodeOf)));
  return short.length === 0 ? branches : [...branches, concat(trie(short, 0).items)];
}
