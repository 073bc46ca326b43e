// The literal strings in a pattern, which the host can look for with the platform's own `indexOf`.

import { STRAY } from "../locale/charset.ts";
import type { Node } from "../syntax/tree.ts";
import { guesses } from "./plan/frequencies.ts";
import { sequenceOf } from "./survey.ts";

/** `indexOf` may compare this much at every position, so a bound keeps it linear. */
const LONGEST_LITERAL = 64;
/** With a needle no longer than this, V8 skips to its first character by `memchr`, and builds no table. */
export const NEEDLE_LENGTH = 6;
/** In false starts for a thousand characters: what a call costs, and what copying the text in would. */
const CALL_COST = 12;
const COPY_COST = 60;

/** Every match holds one of these strings. */
interface Needles {
  readonly strings: string[];
  readonly cost: number;
}

/** The one string that the pattern matches, or null. */
export function literalOf(root: Node): string | null {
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
export function needlesOf(node: Node): string[] | null {
  return cheapestNeedles(node)?.strings ?? null;
}

function charOf(node: Node): string | null {
  if (node.kind !== "set" || node.set.length !== 2) return null;
  const [char, end] = node.set;
  return end === char + 1 && char < STRAY && char >> 11 !== 0xd800 >> 11 ? String.fromCodePoint(char) : null;
}

function cheapestNeedles(node: Node): Needles | null {
  const items = sequenceOf(node).slice(0, 4 * LONGEST_LITERAL);
  const chars = items.map(charOf);
  let best: Needles | null = null;
  for (const [i, item] of items.entries()) {
    let found: Needles | null = null;
    if (chars[i] !== null) found = needleAt(chars, i);
    else if (item.kind === "alternation") found = oneFromEach(item.items);
    else if (item.kind === "repeat" && item.min > 0) found = cheapestNeedles(item.item);
    if (found !== null && found.cost < (best?.cost ?? COPY_COST)) best = found;
  }
  return best;
}

function needleAt(chars: readonly (string | null)[], start: number): Needles {
  let needle = "";
  let falseAlarms = 200 * COPY_COST;
  for (let i = start; i < start + NEEDLE_LENGTH && chars[i]; i++) {
    needle += chars[i];
    falseAlarms *= Math.sqrt(frequencyOf(needle, needle.length - 1)) / 100;
  }
  return { strings: [needle], cost: CALL_COST + frequencyOf(needle, 0) + falseAlarms / 10 };
}

/** Of a script above ASCII nothing is known, but its commonest letters are as common as any. */
function frequencyOf(text: string, index: number): number {
  const unit = text.charCodeAt(index);
  return unit < 0x80 ? guesses()[unit] : 20;
}

function oneFromEach(ways: readonly Node[]): Needles | null {
  if (ways.length * CALL_COST > COPY_COST) return null;
  const strings: string[] = [];
  let cost = 0;
  for (const way of ways) {
    const found = cheapestNeedles(way);
    if (found === null) return null;
    strings.push(...found.strings);
    cost += found.cost;
  }
  return { strings, cost };
}
