import { FILTERED, type Piece, type Row, UNMARKED } from "../messages.ts";
import type { Zone } from "../zone.ts";
import type { Patterns } from "./patterns.ts";
import type { Result } from "./results/finder.ts";

/** Of a longer line, this much is shown around the first match, and a little of the start. */
const MOST_SHOWN = 4000;
const SHOWN_BEFORE_MATCH = 200;
const SHOWN_OF_START = 200;
const MOST_SHOWN_OF_GROUP = 200;
const ELLIPSIS: Piece = { text: " … ", group: UNMARKED };

function firstMatchIn({ groups, kept }: Patterns, text: string): number {
  return (groups?.withSpans ?? kept[0])?.find(text)?.start ?? 0;
}

export function highlight(patterns: Patterns, text: string, most = MOST_SHOWN): Piece[] {
  const first = firstMatchIn(patterns, text);
  const from = text.length > most && first > most / 2 ? first - SHOWN_BEFORE_MATCH : 0;
  const shown = text.slice(from, from + most);

  // A group inside another has a higher number, so it is painted later.
  const paint = new Int32Array(shown.length).fill(UNMARKED);
  const fill = (group: number, start: number, end: number): void => {
    paint.fill(group, Math.max(0, start - from), Math.max(0, end - from));
  };
  for (const regex of patterns.kept) {
    for (const { start, end } of regex.findAll(text, { start: from })) {
      if (start >= from + shown.length) break;
      fill(patterns.groups ? FILTERED : 0, start, end);
    }
  }
  for (const { index, indices = [] } of patterns.groups?.withSpans.matchAll(text, { start: from }) ?? []) {
    if (index >= from + shown.length) break;
    for (const [group, span] of indices.entries()) if (span !== undefined) fill(group, span[0], span[1]);
  }

  const pieces: Piece[] = from > 0 ? [{ text: text.slice(0, SHOWN_OF_START), group: UNMARKED }, ELLIPSIS] : [];
  for (let start = 0, end = 1; end <= shown.length; end++) {
    if (paint[end] === paint[start]) continue;
    pieces.push({ text: shown.slice(start, end), group: paint[start] });
    start = end;
  }
  if (from + shown.length < text.length) pieces.push(ELLIPSIS);
  return pieces;
}

export function rowOf(patterns: Patterns, zone: Zone, { source, index, number, text, time }: Result): Row {
  return {
    index,
    time: zone.toWall(time),
    file: source.id,
    number,
    pieces: highlight(patterns, text),
    lineCount: 1 + lineFeedsBefore(text, text.length),
    matchNumber: number + lineFeedsBefore(text, firstMatchIn(patterns, text)),
    captures: capturesOf(patterns, text),
  };
}

function capturesOf({ groups }: Patterns, text: string): Row["captures"] {
  const first = groups?.withSpans.exec(text);
  if (!groups || !first) return [];
  groups.learnNames(first);
  return groups.numbers.flatMap((group) => {
    const captured = first[group];
    if (captured === undefined) return [];
    const shown = captured.length > MOST_SHOWN_OF_GROUP ? `${captured.slice(0, MOST_SHOWN_OF_GROUP)}…` : captured;
    return { group, name: groups.nameOf(group), text: shown };
  });
}

function lineFeedsBefore(text: string, end: number): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
