// The insides of `{1..9}`, `{01..99..2}` and `{a..z}`.

import { isDigit, isLetter } from "../ascii.ts";

/** The values `low`, `low + step` and so on up to `high`, which is one of them. */
export interface Progression {
  readonly low: bigint;
  readonly high: bigint;
  readonly step: bigint;
}

/** The values of `{1..9}` or `{a..z}`. */
export interface Sequence extends Progression {
  /** The values are character codes. */
  readonly letters: boolean;
  /** Numbers are padded with zeros to this length, sign included. */
  readonly width: number;
}

/** Reads what stands between the braces; undefined if it is no sequence. */
export function readSequence(text: string): Sequence | undefined {
  const [from, to = "", by = "1", more] = text.split("..", 4);
  const letters = [from, to].every((end) => end.length === 1 && isLetter(end.charCodeAt(0)));
  const [first, last] = [from, to].map((end) => (letters ? BigInt(end.charCodeAt(0)) : readInteger(end)));
  const stride = readInteger(by);
  if (first === undefined || last === undefined || stride === undefined || more !== undefined) return undefined;
  const step = (stride < 0n ? -stride : stride) || 1n;
  const reached = last - ((last - first) % step);
  const [low, high] = first < reached ? [first, reached] : [reached, first];
  const padded = [from, to].some((end) => (end[0] === "0" && end !== "0") || (end.startsWith("-0") && end !== "-0"));
  return { low, high, step, letters, width: padded ? Math.max(from.length, to.length) : 0 };
}

/** Bash takes a number beyond 64 bits for ordinary text. No name is as long as this much padding. */
const LONGEST_INTEGER = 256;

function readInteger(text: string): bigint | undefined {
  const digits = text[0] === "-" || text[0] === "+" ? text.slice(1) : text;
  if (digits === "" || text.length > LONGEST_INTEGER) return undefined;
  if (![...digits].every((digit) => isDigit(digit.charCodeAt(0)))) return undefined;
  const value = BigInt(text);
  return BigInt.asIntN(64, value) === value ? value : undefined;
}

/** How many values there are. */
export function countOf({ low, high, step }: Progression): number {
  return Number((high - low) / step) + 1;
}

/** The values as text, from the lowest up. */
export function valuesOf({ low, high, step, letters, width }: Sequence): string[] {
  const values: string[] = [];
  for (let value = low; value <= high; value += step) {
    if (letters) values.push(String.fromCharCode(Number(value)));
    else values.push(value < 0n ? `-${String(-value).padStart(width - 1, "0")}` : String(value).padStart(width, "0"));
  }
  return values;
}
