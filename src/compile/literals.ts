// The literal strings in a pattern, which the host can look for with the platform's own `indexOf`.

import { STRAY } from "../locale/charset.ts";
import type { Node } from "../syntax/tree.ts";
import { type AsciiMarks, mark, noMarks } from "./ascii-marks.ts";
import { guesses } from "./plan/frequencies.ts";
import { Shapes } from "./shape.ts";
import { sequenceOf } from "./survey.ts";

/** `indexOf` may compare this much at every position, so a bound keeps it linear. */
const LONGEST_LITERAL = 64;
/** With a needle no longer than this, V8 skips to its first character by `memchr`, and builds no table. */
export const NEEDLE_LENGTH = 6;
/** In false starts for a thousand characters: what a call costs, and the most that is ever worth paying. */
const CALL_COST = 12;
const MOST_COST = 100;

/** Every match holds one of these strings. */
export interface Needles {
  readonly strings: string[];
  /** How often one's first character turns up in a thousand. */
  readonly frequency: number;
  /** How far into a match it can lie, and the ASCII that can come before it there. */
  readonly minOffset: number;
  readonly maxOffset: number;
  readonly before: AsciiMarks;
}

interface Choice extends Omit<Needles, "before"> {
  readonly cost: number;
  readonly lead: readonly Node[];
}

/** The one string that the pattern matches, or null. */
export function literalOf(root: Node): string | null {
  if (root.kind === "group") return literalOf(root.item);
  const items = root.kind === "concat" ? root.items : [root];
  if (items.length === 0 || items.length > LONGEST_LITERAL) return null;
  let literal = "";
  for (const item of items) {
    const char = charOf(item);
    if (char === null) return null;
    literal += char;
  }
  return literal;
}

/** A few strings, one of which every match holds; or null if looking for them would cost more than it saves. */
export function needlesOf(root: Node): Needles | null {
  const best = cheapestIn(root, new Shapes());
  if (best === null) return null;
  const { strings, frequency, minOffset, maxOffset, lead } = best;
  const before = noMarks();
  for (const item of lead) mark(item, before, false);
  return { strings, frequency, minOffset, maxOffset: Math.min(maxOffset, 2 ** 29), before };
}

function charOf(node: Node): string | null {
  if (node.kind !== "set" || node.set.length !== 2) return null;
  const char = node.set[0];
  return node.set[1] === char + 1 && char < STRAY && char >> 11 !== 0xd800 >> 11 ? String.fromCodePoint(char) : null;
}

function cheapestIn(node: Node, shapes: Shapes): Choice | null {
  const items = sequenceOf(node).slice(0, 4 * LONGEST_LITERAL);
  const chars = items.map(charOf);
  let best: Choice | null = null;
  let index = 0;
  for (const [i, item] of items.entries()) {
    let found: Choice | null = null;
    if (chars[i] !== null) found = needleAt(chars, i);
    else if (item.kind === "alternation") found = oneFromEach(item.items, shapes);
    else if (item.kind === "repeat" && item.min > 0) found = cheapestIn(item.item, shapes);
    if (found !== null && found.cost < (best?.cost ?? MOST_COST)) [best, index] = [found, i];
  }
  if (best === null) return null;
  const lead: Node = { kind: "concat", items: items.slice(0, index) };
  const { min, max } = shapes.of(lead);
  return { ...best, minOffset: min + best.minOffset, maxOffset: max + best.maxOffset, lead: [lead, ...best.lead] };
}

function needleAt(chars: readonly (string | null)[], start: number): Choice {
  let needle = "";
  let falseAlarms = 1200;
  for (let i = start; i < start + NEEDLE_LENGTH && chars[i]; i++) {
    needle += chars[i];
    falseAlarms *= Math.sqrt(frequencyOf(needle, needle.length - 1)) / 100;
  }
  const frequency = frequencyOf(needle, 0);
  return {
    strings: [needle],
    frequency,
    cost: CALL_COST + frequency + falseAlarms,
    minOffset: 0,
    maxOffset: 0,
    lead: [],
  };
}

/** Of a script above ASCII nothing is known, but its commonest letters are as common as any. */
function frequencyOf(text: string, index: number): number {
  const unit = text.charCodeAt(index);
  return unit < 0x80 ? guesses()[unit] : 20;
}

function oneFromEach(ways: readonly Node[], shapes: Shapes): Choice | null {
  if (ways.length === 0 || ways.length * CALL_COST > MOST_COST) return null;
  let all: Choice = { strings: [], frequency: 0, cost: 0, minOffset: Infinity, maxOffset: 0, lead: [] };
  for (const way of ways) {
    const found = cheapestIn(way, shapes);
    if (found === null) return null;
    all = {
      strings: [...all.strings, ...found.strings],
      frequency: all.frequency + found.frequency,
      cost: all.cost + found.cost,
      minOffset: Math.min(all.minOffset, found.minOffset),
      maxOffset: Math.max(all.maxOffset, found.maxOffset),
      lead: [...all.lead, ...found.lead],
    };
  }
  return all;
}
