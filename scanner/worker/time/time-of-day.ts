// The part of a timestamp after its date: the time, and the zone if it names one.

import { codeAt, digits, endOfDigits, isDigit } from "./digits.ts";

const HOUR = 3_600_000;
const [SPACE, PLUS, COMMA, MINUS, PERIOD, COLON, CAPITAL_A, CAPITAL_M, CAPITAL_P, CAPITAL_T, CAPITAL_Z] = Array.from(
  " +,-.:AMPTZ",
  (char) => char.charCodeAt(0),
);
const NARROW_SPACE = 0x202f;
const LOWER_CASE = 0x20;

/** Hours ahead of UTC. CST and IST are left out, as each names several zones. */
const ABBREVIATIONS = new Map(
  Object.entries({
    ...{ UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, SAST: 2 },
    ...{ SGT: 8, HKT: 8, AWST: 8, JST: 9, KST: 9, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
    ...{ BRT: -3, EDT: -4, EST: -5, CDT: -5, MDT: -6, MST: -7, PDT: -7, PST: -8, AKDT: -8, AKST: -9, HST: -10 },
  }),
);

/** What was found beside the time. */
export interface Stamp {
  /** How far its zone is ahead of UTC, or NaN if it names none. */
  offset: number;
  /** Where it stops. */
  end: number;
}

/** 9:00:02, then perhaps a fraction, AM or PM, and a zone. Gives milliseconds since midnight, or NaN. */
export function timeOfDay(text: string, from: number, stamp: Stamp): number {
  const at = codeAt(text, from + 1) === COLON ? from + 1 : from + 2;
  if (codeAt(text, at) !== COLON || codeAt(text, at + 3) !== COLON) return Number.NaN;
  let hours = digits(text, from, at - from);
  let end = endOfFraction(text, at + 6);
  const rest = 60_000 * digits(text, at + 1, 2) + 1000 * digits(text, at + 4, 2) + fraction(text, at + 6, end);
  const next = codeAt(text, end);
  const word = next === SPACE || next === NARROW_SPACE ? end + 1 : end;
  const half = codeAt(text, word) & ~LOWER_CASE;
  const hasHalf = (half === CAPITAL_A || half === CAPITAL_P) && (codeAt(text, word + 1) & ~LOWER_CASE) === CAPITAL_M;
  if (hasHalf && hours <= 12 && endsWord(text, word + 2)) {
    hours = (hours % 12) + (half === CAPITAL_P ? 12 : 0);
    end = word + 2;
  }
  readZone(text, end, stamp);
  return HOUR * hours + rest;
}

function readZone(text: string, from: number, stamp: Stamp): void {
  const first = codeAt(text, from);
  const at = first === SPACE ? from + 1 : from;
  stamp.end = first === CAPITAL_Z ? from + 1 : from;
  stamp.offset = first === CAPITAL_Z ? 0 : offsetAt(text, at, first !== SPACE);
  if (!Number.isNaN(stamp.offset)) return;
  // Each abbreviation has a T, which spares most other words the look-up.
  const length = codeAt(text, at + 3) === CAPITAL_T ? 4 : 3;
  const mayBeZone = codeAt(text, at + length - 1) === CAPITAL_T || codeAt(text, at + 1) === CAPITAL_T;
  const hours = mayBeZone && endsWord(text, at + length) ? ABBREVIATIONS.get(text.slice(at, at + length)) : undefined;
  if (hours === undefined) return;
  stamp.end = at + length;
  stamp.offset = hours === 0 ? offsetAt(text, stamp.end, true) || 0 : HOUR * hours;
}

/** +0530 or +05:30. Hours alone count only where they are joined to what comes before. */
function offsetAt(text: string, at: number, isJoined: boolean): number {
  const sign = codeAt(text, at);
  if (sign !== PLUS && sign !== MINUS) return Number.NaN;
  const end = endOfDigits(text, at + 1);
  const length = end - at - 1;
  const hours = length === 1 || length === 2 || length === 4 ? digits(text, at + 1, Math.min(length, 2)) : Number.NaN;
  let minutes = isJoined ? 0 : Number.NaN;
  if (length === 4) minutes = digits(text, at + 3, 2);
  else if (codeAt(text, end) === COLON && isDigit(text, end + 1)) minutes = digits(text, end + 1, 2);
  return hours <= 14 && minutes < 60 ? (sign === MINUS ? -60_000 : 60_000) * (60 * hours + minutes) : Number.NaN;
}

function endsWord(text: string, at: number): boolean {
  const letter = codeAt(text, at) & ~LOWER_CASE;
  return letter < CAPITAL_A || letter > CAPITAL_Z;
}

/** In whole milliseconds. */
export function fraction(text: string, at: number, end = endOfFraction(text, at)): number {
  const length = Math.min(3, end - at - 1);
  return length > 0 ? digits(text, at + 1, length) * (length === 3 ? 1 : length === 2 ? 10 : 100) : 0;
}

function endOfFraction(text: string, at: number): number {
  const point = codeAt(text, at);
  return point === PERIOD || point === COMMA ? endOfDigits(text, at + 1) : at;
}
