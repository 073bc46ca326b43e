// The Worker: takes the page's requests, and runs one search at a time.

import { RegexError } from "leftmost";
import type { Query, Report, Request, ValueFilter } from "../messages.ts";
import { type Log, openLogs } from "./log.ts";
import { PatternError, Patterns } from "./patterns.ts";
import { rehearse } from "./rehearsal.ts";
import { Search } from "./search.ts";
import { inPageWords, reasonFor, sentence } from "./wording.ts";

let files: File[] = [];
let opened: { encoding: string | undefined; logs: Promise<Log[]> } | undefined;
/** The patterns last accepted, whose search may still be waiting for the logs to open. */
let latest: Patterns | undefined;
let rehearsal: Promise<void> | undefined;
let search: Search | undefined;

function report(message: Report): void {
  postMessage(message);
}

function stop(): void {
  search?.stop();
  search = undefined;
  latest = undefined;
}

function compile(query: Query, values: ValueFilter[]): Patterns | undefined {
  try {
    return new Patterns(query, values);
  } catch (error) {
    const { field, cause } = error instanceof PatternError ? error : { field: 0, cause: error };
    const offset = cause instanceof RegexError ? cause.offset : undefined;
    report({ kind: "refused", reason: sentence(reasonFor(cause)), field, offset });
    return undefined;
  }
}

/** A pattern with a mistake leaves the last search as it is. */
async function start(query: Query, values: ValueFilter[]): Promise<void> {
  const patterns = compile(query, values);
  if (patterns === undefined) return;
  stop();
  latest = patterns;
  const warnings = patterns.warnings.map((warning) => sentence(inPageWords(warning)));
  report({ kind: "accepted", warnings, hasGroups: Boolean(patterns.groups?.numbers.length) });
  if (files.length === 0) {
    rehearsal ??= rehearse(query);
    return rehearsal;
  }
  const { encoding } = query;
  if (opened === undefined || opened.encoding !== encoding) opened = { encoding, logs: openLogs(files, encoding) };
  const logs = await opened.logs;
  if (latest !== patterns) return;
  search = new Search(logs, patterns, query, report);
  await search.run();
}

async function handle(request: Request): Promise<void> {
  switch (request.kind) {
    case "open":
      stop();
      files = request.files;
      opened = undefined;
      return report({ kind: "opened" });
    case "search":
      return start(request.query, request.values);
    case "rows":
      return search?.sendRows(request.range);
    case "context":
      return search?.sendContext(request.file, request.numbers);
    case "export":
      return report({ kind: "exported", id: request.id, blob: await search?.export(request.format) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  handle(data).catch((error) => report({ kind: "note", message: sentence(reasonFor(error)), isError: true }));
});
