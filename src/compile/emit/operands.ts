// Numbers what a program's instructions refer to: sets, assertions and look-arounds.

import { AssertionField, Class, LOOK_BITS, Look, Side } from "../../../assembly/abi/bytecode.ts";
import type { Limits } from "../../limits.ts";
import { ALL_CHARS, type CharSet, NO_CHARS } from "../../locale/charset.ts";
import type { AssertNode, LookNode, Node } from "../../syntax/tree.ts";
import { maskOf, outcomesWith } from "../analyse/assertions.ts";
import { Alphabet, MAPS_AT } from "./alphabet.ts";

export class Operands {
  readonly alphabet: Alphabet;
  /** The header's table of assertions, which follows the maps. */
  readonly assertions: number[] = [];
  readonly assertionsAt: number;
  readonly looks: LookNode[] = [];
  private readonly sets = new Set<CharSet>();
  private readonly assertionNodes: AssertNode[] = [];
  private readonly assertionOffsets = new Map<number, number>();
  private readonly lookNumbers = new Map<LookNode, number>();

  /** `roots` are all the trees that will be emitted. */
  constructor(roots: readonly Node[], limits: Readonly<Limits>) {
    for (let i = 0; i < roots.length; i++) this.gather(roots[i]);
    this.alphabet = new Alphabet([...this.sets], limits);
    this.assertionsAt = MAPS_AT + this.alphabet.maps.length * this.alphabet.mapWords;
    for (const node of this.assertionNodes) this.assertion(node);
  }

  set(set: CharSet): number {
    return this.alphabet.operand(set);
  }

  assertion({ assertion, chars = NO_CHARS }: AssertNode): number {
    const mask = maskOf(assertion);
    const set = this.set(chars);
    const key = set * 0x10000 + mask;
    let offset = this.assertionOffsets.get(key);
    if (offset === undefined) {
      offset = this.assertionsAt + this.assertions.push(mask, set) - AssertionField.Size;
      this.assertionOffsets.set(key, offset);
    }
    return offset;
  }

  look(node: LookNode): number {
    const number = this.lookNumbers.get(node) as number;
    return (number << LOOK_BITS) | (node.behind ? Look.Behind : 0) | (node.negated ? Look.Negated : 0);
  }

  /** For each class, the first that no assertion can tell it from on that side. Fewer of them make fewer DFA states. */
  contexts(isBefore: boolean): number[] {
    const { alphabet, assertions } = this;
    const contexts: number[] = new Array(alphabet.classCount).fill(Class.Edge);
    for (let at = 0; at < assertions.length; at += AssertionField.Size) {
      const mask = assertions[at + AssertionField.Mask];
      const outcomes = [0, 1, 2, 3].map((side) => outcomesWith(mask, side, isBefore));
      const kinds = outcomes.map((outcome) => outcomes.indexOf(outcome));
      if (!kinds.some(Boolean)) continue;
      const firstOf: number[] = new Array(Side.Count * contexts.length).fill(0);
      for (let charClass = Class.Edge; charClass < contexts.length; charClass++) {
        const inside = charClass >= Class.First && alphabet.admits(assertions[at + AssertionField.Set], charClass);
        const side = charClass < Class.First ? charClass - Class.Edge : inside ? Side.Inside : Side.Outside;
        const key = contexts[charClass] * Side.Count + kinds[side];
        firstOf[key] ||= charClass;
        contexts[charClass] = firstOf[key];
      }
    }
    return contexts;
  }

  private gather(node: Node): void {
    switch (node.kind) {
      case "set":
        this.sets.add(node.set);
        break;
      case "concat":
      case "alternation":
        for (let i = 0; i < node.items.length; i++) this.gather(node.items[i]);
        break;
      case "assert":
        this.assertionNodes.push(node);
        this.sets.add(node.chars ?? NO_CHARS);
        break;
      case "look":
        if (!this.lookNumbers.has(node)) this.lookNumbers.set(node, this.looks.push(node) - 1);
        // A walk steps back over any character to begin one of Perl's look-behinds.
        this.sets.add(ALL_CHARS);
        this.gather(node.item);
        break;
      case "automaton":
        for (const { edges } of node.states) for (const { set } of edges) this.sets.add(set);
        break;
      case "group":
      case "repeat":
      case "atomic":
        this.gather(node.item);
    }
  }
}
