// What String's methods do with a pattern, by JavaScript's rules and in one search each.
// For a `LinearRegExp` each is given `last`, and notes its last match there.

import type { Text } from "../../arguments.ts";
import { ALL, Cursor, firstResult } from "../../engine/cursor.ts";
import { Call, type Matcher } from "../../engine/matcher.ts";
import { lengthOf } from "../../strings.ts";
import type { ExecBuilder } from "../exec-array.ts";
import { ResultIterator } from "../results.ts";
import { groupAt, slice } from "../text.ts";
import type { ExecArray, MatchIterator } from "../types.ts";
import { FIRST, LAST, type LastMatch } from "./last-match.ts";

export function firstMatch(
  matcher: Matcher,
  builder: ExecBuilder,
  text: string,
  last?: LastMatch,
): RegExpExecArray | null {
  if (matcher.search(text, 0, Call.Groups, 1, null) === 0) return null;
  last?.note(matcher, text, 0, 0, FIRST);
  return builder.build(text, matcher.spans, 0) as RegExpExecArray;
}

export function matchedTexts(matcher: Matcher, text: string, last: LastMatch): RegExpMatchArray | null {
  const cursor = firstResult(matcher, text, Call.AdjacentEmpty, ALL);
  if (cursor === null) return null;
  const texts: Text[] = [];
  // V8 does not inline a `push` that has changed what kind of value an array holds.
  do texts[texts.length] = slice(text, cursor.spans[cursor.at], cursor.spans[cursor.at + 1]);
  while (cursor.advance());
  last.note(matcher, text, 0, 0, LAST);
  return texts as RegExpMatchArray;
}

export function allMatches(
  matcher: Matcher,
  builder: ExecBuilder,
  text: string,
  start: number,
  last?: LastMatch,
): MatchIterator {
  const cursor = new Cursor(matcher, text, start, Call.Groups | Call.AdjacentEmpty);
  let from = start;
  const build = (_: unknown, spans: Int32Array, at: number): ExecArray => {
    last?.note(matcher, text, from, 0, spans[at] + spans[at + 1]);
    from = spans[at + 1];
    return builder.build(text, spans, at) as ExecArray;
  };
  return new ResultIterator(cursor, last ? { build } : builder) as unknown as MatchIterator;
}

export function search(matcher: Matcher, text: string, call: number, last?: LastMatch): number {
  if (matcher.search(text, 0, call, 1, null) === 0) return -1;
  last?.note(matcher, text, 0, call, FIRST);
  return matcher.spans[0];
}

export function split(matcher: Matcher, text: string, limit: number | undefined, last?: LastMatch): string[] {
  const most = limit === undefined ? 2 ** 32 - 1 : limit >>> 0;
  if (most === 0) return [];
  if (text === "") return search(matcher, text, 0, last) < 0 ? [text] : [];
  const { slotCount } = matcher;
  const call = Call.AdjacentEmpty | (slotCount > 2 ? Call.Groups : 0);
  const cursor = firstResult(matcher, text, call, Math.min(most, ALL));
  if (cursor === null) return [text];
  const fields: (Text | undefined)[] = [];
  let fieldStart = 0;
  let mark = -1;
  do {
    const { spans, at } = cursor;
    if (spans[at] === lengthOf(text)) continue;
    mark = spans[at] + spans[at + 1];
    if (spans[at + 1] === fieldStart) continue;
    fields[fields.length] = slice(text, fieldStart, spans[at]);
    for (let slot = at + 2; slot < at + slotCount; slot += 2) {
      fields[fields.length] = groupAt(text, spans, slot);
    }
    fieldStart = spans[at + 1];
  } while (fields.length < most && cursor.advance());
  if (mark >= 0) last?.note(matcher, text, 0, 0, mark);
  fields[fields.length] = slice(text, fieldStart, lengthOf(text));
  if (fields.length > most) fields.length = most;
  return fields as string[];
}
