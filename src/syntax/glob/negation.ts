// `!(a|b)`: Thompson's construction, then the subset construction, with the accepting states turned round.
// The automaton can be exponential in the pattern, so all of the work is paid for from a budget.

import { type CharSet, countBelow, has, range, unionAll } from "../../locale/charset.ts";
import type { AutomatonNode, Node } from "../tree.ts";
import type { Budget } from "./budget.ts";

/** What a state costs to build and keep, besides its members and edges, in instructions. */
const STATE_COST = 32;

/** Matches the strings over `alphabet` that `node` does not. */
export function negation(node: Node, alphabet: CharSet, budget: Budget): AutomatonNode {
  const nfa = new Nfa(budget);
  const start = nfa.newState();
  const accepting = nfa.add(node, start);
  const { classes, classesOf } = partition(alphabet, nfa.sets, budget);

  const subsets: number[][] = [];
  const numbers = new Map<string, number>();
  const numberOf = (seeds: readonly number[]): number => {
    const subset = nfa.closure(seeds);
    const key = subset.join();
    if (!numbers.has(key)) numbers.set(key, subsets.push(subset) - 1);
    return numbers.get(key) as number;
  };
  numberOf([start]);

  const states: AutomatonNode["states"][number][] = [];
  for (const subset of subsets) {
    const seeds = classes.map((): number[] => []);
    for (const member of subset) {
      for (const { set, target } of nfa.edges[member]) {
        for (const index of classesOf.get(set) as number[]) seeds[index].push(target);
      }
    }
    const sets = new Map<number, CharSet[]>();
    for (const [index, chars] of classes.entries()) {
      const target = numberOf(seeds[index]);
      if (!sets.get(target)?.push(chars)) sets.set(target, [chars]);
      budget.spend(seeds[index].length + chars.length / 2);
    }
    budget.spend(STATE_COST);
    const edges = Array.from(sets, ([target, parts]) => ({ set: unionAll(parts), target }));
    states.push({ accepts: !subset.includes(accepting), edges });
  }
  return { kind: "automaton", states };
}

class Nfa {
  readonly edges: { set: CharSet; target: number }[][] = [];
  readonly sets = new Set<CharSet>();
  /** The moves that read nothing. */
  private readonly skips: number[][] = [];

  constructor(private readonly budget: Budget) {}

  newState(): number {
    this.budget.spend(STATE_COST / 4);
    this.edges.push([]);
    return this.skips.push([]) - 1;
  }

  /** Adds the paths of `node` from a state, none of which leads back to it, and returns where they end. */
  add(node: Node, from: number): number {
    if (node.kind === "concat") return node.items.reduce((state, item) => this.add(item, state), from);
    const end = this.newState();
    if (node.kind === "set") this.connect(from, node.set, end);
    else if (node.kind === "alternation") for (const item of node.items) this.skips[this.add(item, from)].push(end);
    else if (node.kind === "repeat") {
      // Shell patterns have only `*` and `+`.
      const turn = this.newState();
      this.skips[from].push(...(node.min === 0 ? [turn, end] : [turn]));
      this.skips[this.add(node.item, turn)].push(turn, end);
    } else if (node.kind === "automaton") {
      const states = node.states.map(() => this.newState());
      this.skips[from].push(states[0]);
      for (const [index, { accepts, edges }] of node.states.entries()) {
        if (accepts) this.skips[states[index]].push(end);
        for (const { set, target } of edges) this.connect(states[index], set, states[target]);
      }
    }
    // What is left is a guard against a leading period. It follows a slash that the alphabet lacks, so is never reached.
    return end;
  }

  /** In ascending order. */
  closure(seeds: readonly number[]): number[] {
    const reached = new Set(seeds);
    for (const state of reached) for (const next of this.skips[state]) reached.add(next);
    this.budget.spend(reached.size);
    return [...reached].sort((a, b) => a - b);
  }

  private connect(from: number, set: CharSet, target: number): void {
    this.sets.add(set);
    this.edges[from].push({ set, target });
  }
}

/** Cuts `alphabet` into the classes of characters that no set tells apart, and lists each set's classes. */
function partition(
  alphabet: CharSet,
  sets: ReadonlySet<CharSet>,
  budget: Budget,
): { classes: CharSet[]; classesOf: Map<CharSet, number[]> } {
  const all = [...sets];
  const cuts = [...new Set([alphabet, ...all].flat())].sort((a, b) => a - b);
  /** For the stretch from each cut to the next, which of the sets hold it. */
  const holders = cuts.map((): number[] => []);
  for (const [index, set] of all.entries()) {
    for (let i = 0; i < set.length; i += 2) {
      const [first, end] = [countBelow(cuts, set[i]), countBelow(cuts, set[i + 1])];
      budget.spend(end - first);
      for (let cut = first; cut < end; cut++) holders[cut].push(index);
    }
  }
  const classesOf = new Map(all.map((set): [CharSet, number[]] => [set, []]));
  const stretches = new Map<string, CharSet[]>();
  for (const [cut, char] of cuts.entries()) {
    if (!has(alphabet, char)) continue;
    const key = holders[cut].join();
    if (!stretches.has(key)) {
      for (const index of holders[cut]) classesOf.get(all[index])?.push(stretches.size);
      stretches.set(key, []);
    }
    stretches.get(key)?.push(range(char, cuts[cut + 1] - 1));
  }
  return { classes: Array.from(stretches.values(), (parts) => unionAll(parts)), classesOf };
}
