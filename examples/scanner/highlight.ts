import type { Regex } from "leftmost";
import type { Piece, Row } from "./messages.ts";
import type { Line } from "./stretch.ts";

/** Of a longer line, only this much is shown, starting a little before its first match. */
const MOST_SHOWN = 4000;
const SHOWN_BEFORE_MATCH = 60;
const MOST_SHOWN_OF_GROUP = 200;
const ELLIPSIS: Piece = { text: "…", group: -1 };

export function highlight(regex: Regex, { number, text }: Line): Row {
  const first = regex.exec(text);
  const from = text.length > MOST_SHOWN ? Math.max(0, (first?.index ?? 0) - SHOWN_BEFORE_MATCH) : 0;
  const shown = text.slice(from, from + MOST_SHOWN);

  // A group inside another has a higher number, so it is painted later.
  const paint = new Int32Array(shown.length).fill(-1);
  for (const match of regex.matchAll(text)) {
    if (match.index >= from + shown.length) break;
    match.indices?.forEach((span, group) => {
      if (span !== undefined) paint.fill(group, span[0] - from, span[1] - from);
    });
  }

  const pieces: Piece[] = from > 0 ? [ELLIPSIS] : [];
  for (let start = 0, end = 1; end <= shown.length; end++) {
    if (paint[end] === paint[start]) continue;
    pieces.push({ text: shown.slice(start, end), group: paint[start] });
    start = end;
  }
  if (from + shown.length < text.length) pieces.push(ELLIPSIS);

  const named = Object.entries(first?.indices?.groups ?? {});
  const groups = (first?.slice(1) ?? []).map((captured, i) => ({
    group: i + 1,
    name: named.find(([, span]) => span !== undefined && span === first?.indices?.[i + 1])?.[0],
    text: captured && captured.length > MOST_SHOWN_OF_GROUP ? `${captured.slice(0, MOST_SHOWN_OF_GROUP)}…` : captured,
  }));
  return { number, pieces, groups };
}
