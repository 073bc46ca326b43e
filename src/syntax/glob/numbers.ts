// A sequence of numbers as an automaton that reads a digit at a time. A state is what the digits still to come may
// add up to, so the size grows with the length of the numbers and with the step, and not with how many there are.

import { range } from "../../locale/charset.ts";
import { Ascii } from "../ascii.ts";
import { alternation, concat } from "../nodes.ts";
import type { AutomatonNode, Node } from "../tree.ts";
import type { Budget } from "./budget.ts";
import type { Progression, Sequence } from "./sequence.ts";

/** What a state costs to build and keep, in instructions. */
const STATE_COST = 32;

/** A node that matches each number of a sequence, as bash writes it. */
export function numbersOf({ low, high, step, width }: Sequence, budget: Budget): Node {
  const negated = within({ low: -high, high: -low, step }, 1n, -low);
  const positive = within({ low, high, step }, 0n, high);
  const minus: Node = { kind: "set", set: range(Ascii.Hyphen) };
  return alternation([
    ...(negated ? [concat([minus, unsigned(negated, width - 1, budget)])] : []),
    ...(positive ? [unsigned(positive, width, budget)] : []),
  ]);
}

function unsigned(numbers: Progression, width: number, budget: Budget): Node {
  const shortest = Math.max(width, 1);
  const lengths: Node[] = [];
  for (let length = shortest; length <= Math.max(shortest, String(numbers.high).length); length++) {
    const part = within(numbers, length > shortest ? 10n ** BigInt(length - 1) : 0n, 10n ** BigInt(length) - 1n);
    if (part) lengths.push(ofLength(part, length, budget));
  }
  return alternation(lengths);
}

function ofLength(numbers: Progression, length: number, budget: Budget): AutomatonNode {
  const states: AutomatonNode["states"][number][] = [];
  const known = new Map<string, number>();
  const stateOf = (rest: Progression, digits: number): number => {
    const key = `${digits} ${rest.low} ${rest.high}`;
    let state = known.get(key);
    if (state !== undefined) return state;
    budget.spend(STATE_COST);
    const edges: { set: readonly number[]; target: number }[] = [];
    state = states.push({ accepts: digits === 0, edges }) - 1;
    known.set(key, state);
    for (let digit = 0; digits > 0 && digit <= 9; digit++) {
      const unit = 10n ** BigInt(digits - 1);
      const base = BigInt(digit) * unit;
      const part = within({ low: rest.low - base, high: rest.high - base, step: rest.step }, 0n, unit - 1n);
      if (!part) continue;
      const target = stateOf(part, digits - 1);
      const char = Ascii.Zero + digit;
      const last = edges.at(-1);
      if (last?.target === target && last.set[1] === char) last.set = range(last.set[0], char);
      else edges.push({ set: range(char), target });
    }
    return state;
  };
  stateOf(numbers, length);
  return { kind: "automaton", states };
}

/** The values from `min` to `max`, if there are any. */
function within({ low, high, step }: Progression, min: bigint, max: bigint): Progression | undefined {
  if (low < min) low += ((min - low + step - 1n) / step) * step;
  if (high > max) high -= ((high - max + step - 1n) / step) * step;
  return low <= high ? { low, high, step } : undefined;
}
