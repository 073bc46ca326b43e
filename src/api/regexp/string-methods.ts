// What String's methods do with a pattern, by JavaScript's rules and in one search each.

import { Cursor } from "../../engine/cursor.ts";
import { Call, type Matcher } from "../../engine/matcher.ts";
import type { ExecBuilder } from "../exec-array.ts";
import { ExecArrays } from "../results.ts";
import type { MatchIterator } from "../types.ts";

export function firstMatch(matcher: Matcher, builder: ExecBuilder, text: string): RegExpExecArray | null {
  if (!matcher.exec(text, 0, 0)) return null;
  return builder.build(text, matcher.words, matcher.resultsAt) as RegExpExecArray;
}

export function matchedTexts(matcher: Matcher, text: string): RegExpMatchArray | null {
  const cursor = new Cursor(matcher, "matches", text, 0, Call.AdjacentEmpty);
  const texts: string[] = [];
  while (cursor.advance()) texts.push(text.slice(cursor.results[cursor.at], cursor.results[cursor.at + 1]));
  return texts.length === 0 ? null : (texts as RegExpMatchArray);
}

export function allMatches(matcher: Matcher, builder: ExecBuilder, text: string, start: number): MatchIterator {
  const matches = new ExecArrays(new Cursor(matcher, "groups", text, start, Call.AdjacentEmpty), builder);
  return matches as unknown as MatchIterator;
}

export function search(matcher: Matcher, text: string, call: number): number {
  return matcher.matches(text, 0, call, 1) > 0 ? matcher.words[matcher.resultsAt] : -1;
}

export function split(matcher: Matcher, groupCount: number, text: string, limit: number | undefined): string[] {
  const most = limit === undefined ? 2 ** 32 - 1 : limit >>> 0;
  if (most === 0) return [];
  if (text === "") return matcher.test(text) ? [] : [text];
  const cursor = new Cursor(matcher, groupCount > 0 ? "groups" : "matches", text, 0, Call.AdjacentEmpty, most);
  const fields: (string | undefined)[] = [];
  let fieldStart = 0;
  while (fields.length < most && cursor.advance()) {
    const { results, at } = cursor;
    if (results[at + 1] === fieldStart || results[at] === text.length) continue;
    fields.push(text.slice(fieldStart, results[at]));
    for (let slot = at + 2; slot <= at + 2 * groupCount; slot += 2) {
      fields.push(results[slot] < 0 ? undefined : text.slice(results[slot], results[slot + 1]));
    }
    fieldStart = results[at + 1];
  }
  fields.push(text.slice(fieldStart));
  if (fields.length > most) fields.length = most;
  return fields as string[];
}
