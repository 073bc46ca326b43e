// What a workload is, and how its text is made.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { RegexOptions } from "leftmost";

type Whole = "count" | "spans" | "groups" | "replace" | "lines";
export type Model = Whole | `${"test" | "exec" | "count" | "groups" | "set"}-each`;

export type Data =
  | string[] // paths, relative to the folder's data/ until `readWorkloads` resolves them
  | { repeat: string; times: number; prefix?: string; suffix?: string }
  | { text: string };

export interface Workload {
  name: string;
  group: string;
  model: Model;
  data: Data;
  /** An ERE, or a list of them for `set-each`. */
  pattern: string | string[];
  /** The dialect of `pattern`, where it is not "posix". */
  dialect?: RegexOptions["dialect"];
  /** The peers' spelling, where it differs. */
  js?: string | string[];
  ignoreCase?: boolean;
  replacement?: string;
  items?: "words";
  expected: number;
}

export function readWorkloads(folder: string, list = join(folder, "workloads.json")): Workload[] {
  const workloads: Workload[] = JSON.parse(readFileSync(list, "utf8"));
  return workloads.map(({ data, ...rest }) => ({
    ...rest,
    data: Array.isArray(data) ? data.map((name) => join(folder, "data", name)) : data,
  }));
}

export function bytesOf(data: Data): Buffer {
  if (Array.isArray(data)) return Buffer.concat(data.map(readEndingInNewline));
  if ("text" in data) return Buffer.from(data.text);
  return Buffer.from((data.prefix ?? "") + data.repeat.repeat(data.times) + (data.suffix ?? ""));
}

/** Whatever line ends the file closes with become one LF. */
function readEndingInNewline(path: string): Buffer {
  const bytes = readFileSync(path);
  const end = bytes.findLastIndex((byte) => byte !== 0x0a && byte !== 0x0d) + 1;
  return Buffer.concat([bytes.subarray(0, end), Buffer.from("\n")]);
}

export function splitLines(text: string): string[] {
  const lines = text.split(/\r?\n/);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** The short texts of a `*-each` model; other models have none. */
export function itemsOf(workload: Workload, text: string): string[] {
  if (!workload.model.endsWith("-each")) return [];
  return workload.items === "words" ? text.split(/\s+/).filter(Boolean) : splitLines(text);
}

export function peerPatterns(workload: Workload): string[] {
  return [workload.js ?? workload.pattern].flat();
}
