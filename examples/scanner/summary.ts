// The text around the list: the count and speed above it, and the selected line below.
import { byId, element, marked } from "./dom.ts";
import { lineCount, roughly, size } from "./format.ts";
import type { Progress, Row } from "./messages.ts";

const ENDINGS = { running: " so far", done: "", failed: " before the error" };

let detailed: Row | undefined;

export function showProgress({ bytesRead, size: total, ms, matches, state }: Progress): void {
  const count = lineCount(matches) + ENDINGS[state];
  const speed = roughly(bytesRead / 1000 / Math.max(ms, 0.1));
  const time = ms < 1000 ? `${Math.ceil(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
  byId("count").textContent = count;
  byId("speed").textContent = `${size(bytesRead)} in ${time} · ${speed} MB/s`;
  byId<HTMLProgressElement>("progress").value = total === 0 ? 1 : bytesRead / total;
  byId("results").ariaBusy = String(state === "running");
  // A screen reader hears only the final count.
  if (state !== "running") byId("announcement").textContent = count;
}

export function showDetail(row: Row | undefined): void {
  if (row === detailed) return;
  detailed = row;
  byId("detail").replaceChildren();
  if (row === undefined) return;
  const groups = row.groups.map(({ group, name, text }) =>
    element("li", "", `${name ?? `$${group}`} `, text === undefined ? "unset" : marked({ text, group })),
  );
  const heading = element("ul", "", element("li", "", `Line ${row.number.toLocaleString("en")}`), ...groups);
  byId("detail").append(heading, element("p", "", ...row.pieces.map(marked)));
}
