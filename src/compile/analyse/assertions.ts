// Assertions as masks over what stands on the two sides of a position.

import { Side } from "../../../assembly/abi/bytecode.ts";
import { type CharSet, LINE_FEED, NO_CHARS } from "../../locale/charset.ts";
import type { Assertion, AssertNode, Pattern } from "../../syntax/tree.ts";

type Rule = (before: Side, after: Side) => boolean;

const endsLine = (side: Side): boolean => side === Side.Edge || side === Side.Inside;
const endsBuffer = (side: Side): boolean => side === Side.Edge || side === Side.HiddenEdge;

const RULES: Record<Assertion, Rule> = {
  start: (before) => before === Side.Edge,
  end: (_, after) => after === Side.Edge,
  lineStart: endsLine,
  lineEnd: (_, after) => endsLine(after),
  bufferStart: endsBuffer,
  bufferEnd: (_, after) => endsBuffer(after),
  wordStart: (before, after) => before !== Side.Inside && after === Side.Inside,
  wordEnd: (before, after) => before === Side.Inside && after !== Side.Inside,
  wordBoundary: (before, after) => (before === Side.Inside) !== (after === Side.Inside),
  notWordBoundary: (before, after) => (before === Side.Inside) === (after === Side.Inside),
  notAfterWord: (before) => before !== Side.Inside,
  notBeforeWord: (_, after) => after !== Side.Inside,
  afterWord: (before) => before === Side.Inside,
  beforeWord: (_, after) => after === Side.Inside,
};

/** The characters that are `Side.Inside` to an assertion. */
export function charsOf({ assertion, chars }: AssertNode, { wordChars }: Pattern): CharSet {
  if (chars !== undefined) return chars;
  if (assertion === "lineStart" || assertion === "lineEnd") return LINE_FEED;
  return assertion.includes("ord") ? (wordChars ?? NO_CHARS) : NO_CHARS;
}

export function holdsBetween(assertion: Assertion, before: Side, after: Side): boolean {
  return RULES[assertion](before, after);
}

const masks: Partial<Record<Assertion, number>> = {};

export function maskOf(assertion: Assertion): number {
  masks[assertion] ??= tabulate(RULES[assertion]);
  return masks[assertion];
}

function tabulate(holds: Rule): number {
  let mask = 0;
  for (let before = 0; before < Side.Count; before++) {
    for (let after = 0; after < Side.Count; after++) {
      if (holds(before, after)) mask |= 1 << (before * Side.Count + after);
    }
  }
  return mask;
}

export function nameOfMask(mask: number): string {
  return Object.keys(RULES).find((name) => maskOf(name as Assertion) === mask) ?? mask.toString(2);
}

/** All that an assertion's outcome owes to one side. Two characters with the same value are alike to it. */
export function outcomesWith(mask: number, side: Side, isBefore: boolean): number {
  return isBefore ? (mask >> (side * Side.Count)) & 0xf : (mask >> side) & 0x1111;
}
