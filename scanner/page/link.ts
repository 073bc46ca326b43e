// A query as the fragment of a URL, which browsers send to no server.

import type { Query, Syntax } from "../messages.ts";
import { zoneNamed } from "../zone.ts";

const SYNTAXES: Syntax[] = ["enhanced", "extended", "basic", "literal", "perl", "javascript"];
const SWITCHES = { i: "ignoreCase", w: "wholeWord", v: "invert", entries: "entries" } as const;

export function toFragment(query: Query): string {
  const fields = new URLSearchParams();
  if (query.pattern !== "") fields.append("q", query.pattern);
  for (const { pattern, keep } of query.filters) if (pattern !== "") fields.append(keep ? "keep" : "omit", pattern);
  if (query.syntax !== SYNTAXES[0]) fields.append("syntax", query.syntax);
  for (const [key, name] of Object.entries(SWITCHES)) if (query[name]) fields.append(key, "1");
  for (const key of ["encoding", "zone", "order"] as const) if (query[key]) fields.append(key, query[key]);
  for (const [key, time] of Object.entries(query.period ?? {}))
    fields.append(key, new Date(time).toISOString().slice(0, -1));
  return fields.toString();
}

/** What it does not understand, it leaves at its default. */
export function fromFragment(fragment: string): Query {
  const fields = new URLSearchParams(fragment);
  const [from, to] = ["from", "to"].map((key) => Date.parse(`${fields.get(key)}Z`));
  const query: Query = {
    pattern: fields.get("q") ?? "",
    filters: [...fields].flatMap(([key, pattern]) =>
      key === "keep" || key === "omit" ? { pattern, keep: key === "keep" } : [],
    ),
    syntax: SYNTAXES.find((syntax) => syntax === fields.get("syntax")) ?? SYNTAXES[0],
    ignoreCase: false,
    wholeWord: false,
    invert: false,
    entries: false,
    encoding: fields.get("encoding") ?? undefined,
    period: from < to ? { from, to } : undefined,
    zone: zoneNamed(fields.get("zone") ?? ""),
    order: fields.get("order") === "file" ? "file" : undefined,
  };
  for (const [key, name] of Object.entries(SWITCHES)) query[name] = fields.get(key) === "1";
  return query;
}
