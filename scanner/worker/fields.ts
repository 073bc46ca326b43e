// A line of JSON as a list of fields. It is walked by its tokens, because parsing would round a long number and drop a
// repeated key.

import { Regex } from "leftmost";
import type { Field } from "../messages.ts";
import { highlight } from "./highlight.ts";
import type { Patterns } from "./patterns.ts";

const TOKEN = new Regex(String.raw`"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|[\[\]{},:]|[^\[\]{},:"\s]+`, { dialect: "perl" });
const LONGEST_LINE = 2_000_000;
const MOST_FIELDS = 300;
/** Enough for a long stack trace. */
const MOST_SHOWN = 20_000;
const LONGEST_NAME = 200;

/** The object may follow something else, such as a timestamp. Empty if the line does not end with one. */
export function* jsonFields(line: string): Generator<[name: string, value: string]> {
  const json = line.slice(Math.max(0, line.indexOf("{")));
  if (!json.startsWith("{") || json.length > LONGEST_LINE || !isJson(json)) return;
  /** The key in each open object, or the index in each open array. */
  const path: (string | number)[] = [];
  let wantsKey = false;
  for (const { text: token } of TOKEN.findAll(json)) {
    const last = path.length - 1;
    if (token === "{" || token === "[") {
      wantsKey = token === "{";
      path.push(wantsKey ? "" : 0);
    } else if (token === "}" || token === "]") {
      path.pop();
    } else if (token === ",") {
      const step = path[last];
      wantsKey = typeof step === "string";
      if (typeof step === "number") path[last] = step + 1;
    } else if (token === ":") {
      wantsKey = false;
    } else if (wantsKey) {
      path[last] = JSON.parse(token);
    } else if (last >= 0) {
      const name = path.map((step, i) => (typeof step === "number" ? `[${step}]` : i > 0 ? `.${step}` : step));
      yield [name.join(""), token.startsWith('"') ? JSON.parse(token) : token];
    }
  }
}

export function fieldsOf(patterns: Patterns, line: string): Field[] {
  const fields: Field[] = [];
  for (const [name, value] of jsonFields(line)) {
    if (fields.length === MOST_FIELDS) return [...fields, { name: "…", pieces: [] }];
    fields.push({ name: name.slice(0, LONGEST_NAME), pieces: highlight(patterns, value, MOST_SHOWN) });
  }
  return fields;
}

function isJson(text: string): boolean {
  try {
    return Boolean(JSON.parse(text));
  } catch {
    return false;
  }
}
