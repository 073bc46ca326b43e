// Assertions as masks over pairs of contexts.

import { Context } from "../../assembly/bytecode.ts";
import type { Assertion } from "../syntax/tree.ts";

type Rule = (before: Context, after: Context) => boolean;

const endsLine = (side: Context): boolean => side === Context.Edge || side === Context.Newline;
const endsBuffer = (side: Context): boolean => side === Context.Edge || side === Context.HiddenEdge;

const RULES: Record<Assertion, Rule> = {
  start: (before) => before === Context.Edge,
  end: (_, after) => after === Context.Edge,
  lineStart: endsLine,
  lineEnd: (_, after) => endsLine(after),
  bufferStart: endsBuffer,
  bufferEnd: (_, after) => endsBuffer(after),
  wordStart: (before, after) => before !== Context.Word && after === Context.Word,
  wordEnd: (before, after) => before === Context.Word && after !== Context.Word,
  wordBoundary: (before, after) => (before === Context.Word) !== (after === Context.Word),
  notWordBoundary: (before, after) => (before === Context.Word) === (after === Context.Word),
  notAfterWord: (before) => before !== Context.Word,
  notBeforeWord: (_, after) => after !== Context.Word,
};

/** `reversed` is for a program that reads the text backward, and so meets the two sides the other way round. */
export function maskOf(assertion: Assertion, reversed = false): number {
  const holds = RULES[assertion];
  let mask = 0;
  for (let before = 0; before < Context.Count; before++) {
    for (let after = 0; after < Context.Count; after++) {
      if (reversed ? holds(after, before) : holds(before, after)) mask |= 1 << (before * Context.Count + after);
    }
  }
  return mask;
}

export function nameOfMask(mask: number): string {
  return Object.keys(RULES).find((name) => maskOf(name as Assertion) === mask) ?? mask.toString(2);
}

export interface ContextUse {
  /** For each context, the last one that no assertion can tell it from. Fewer contexts make fewer DFA states. */
  readonly alike: readonly Context[];
  readonly looksBehind: boolean;
}

const NO_USE: ContextUse = { alike: new Array(Context.Count).fill(Context.Other), looksBehind: false };

export function contextUse(assertions: ReadonlySet<Assertion>): ContextUse {
  if (assertions.size === 0) return NO_USE;
  const forward = Array.from(assertions, (assertion) => maskOf(assertion));
  const both = forward.concat(Array.from(assertions, (assertion) => maskOf(assertion, true)));
  const row = (mask: number, before: number): number => (mask >> (before * Context.Count)) & ((1 << Context.Count) - 1);
  const agree = (masks: number[], a: number, b: number): boolean =>
    masks.every((mask) => row(mask, a) === row(mask, b));

  const alike: Context[] = [];
  let looksBehind = false;
  for (let context = 0; context < Context.Count; context++) {
    let last: number = Context.Other;
    while (!agree(both, context, last)) last--;
    alike.push(last);
    looksBehind ||= !agree(forward, context, Context.Other);
  }
  return { alike, looksBehind };
}
