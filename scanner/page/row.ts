// One result in the list. Where it is too long, its start gives way so that the first match stays in view.

import type { Piece, Row } from "../messages.ts";
import { element, marked } from "./dom.ts";
import { moment, SECOND } from "./format.ts";

/** Characters that stay in view on each side of the match, where there is room. */
const MARGIN = 12;
/** More than any screen shows. */
const MOST_DRAWN = 600;

export function rowContent(row: Row, fileName: string | undefined, showsTime: boolean): HTMLElement[] {
  const pieces = row.pieces.map(onOneLine);
  const first = pieces.findIndex(({ group }) => group >= 0);
  const before = first < 0 ? "" : textOf(pieces.slice(0, first));
  const rest = shortened(pieces.slice(Math.max(first, 0)));
  const matchEnd = rest.findIndex(({ group }) => group < 0);
  const match = textOf(matchEnd < 0 ? rest : rest.slice(0, matchEnd));
  // The cut falls after a space if one is near, and never inside a character.
  const margin = [...before.slice(-2 * MARGIN)].slice(-MARGIN).join("");
  const lead = margin.slice(margin.indexOf(" ") + 1);

  const head = element("span", "head", before.slice(0, Math.min(MOST_DRAWN, before.length - lead.length)));
  const body = element("span", "body", lead, ...rest.map(marked));
  const after = Math.min(MARGIN, textOf(rest).length - match.length);
  body.style.setProperty("--wanted", `${columns(lead + match) + after + 1}ch`);
  return [
    ...(showsTime ? [element("span", "time", Number.isNaN(row.time) ? "" : moment(row.time, SECOND).slice(5))] : []),
    ...(fileName === undefined
      ? []
      : [Object.assign(element("span", "file", element("bdi", "", fileName)), { title: fileName })]),
    element("span", "number", String(row.number)),
    element("span", "text", head, body),
    ...(row.lineCount > 1 ? [element("span", "badge", `${row.lineCount} lines`)] : []),
  ];
}

function onOneLine({ text, group }: Piece): Piece {
  const [first, ...others] = text.split("\n");
  return { text: [first, ...others.map((line) => line.trimStart())].join(" ↵ ").replaceAll("\r", " "), group };
}

function textOf(pieces: Piece[]): string {
  return pieces.map(({ text }) => text).join("");
}

function shortened(pieces: Piece[]): Piece[] {
  let room = MOST_DRAWN;
  return pieces.flatMap(({ text, group }) => {
    const kept = text.slice(0, room);
    room -= kept.length;
    return kept === "" ? [] : { text: kept, group };
  });
}

/** At most: East Asian characters take two. */
function columns(text: string): number {
  return [...text].reduce((sum, char) => sum + (char > "\u10ff" || char === "\t" ? 2 : 1), 0);
}
