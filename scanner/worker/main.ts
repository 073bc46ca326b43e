// The Worker: takes the page's requests, and runs one search at a time.

import { RegexError } from "leftmost";
import type { LogChoices, Query, Report, Request, ValueFilter } from "../messages.ts";
import { relayBlobsIfNeeded } from "./blob-relay.ts";
import { Opening } from "./opening.ts";
import { PatternError, Patterns } from "./patterns.ts";
import { rehearse } from "./rehearsal.ts";
import { Search } from "./search.ts";
import { inPageWords, reasonFor, sentence } from "./wording.ts";

const ready = relayBlobsIfNeeded();
let opening: Opening | undefined;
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
async function start(query: Query, values: ValueFilter[], choices: LogChoices): Promise<void> {
  const patterns = compile(query, values);
  if (patterns === undefined) return;
  stop();
  latest = patterns;
  const warnings = patterns.warnings.map((warning) => sentence(inPageWords(warning)));
  report({ kind: "accepted", warnings, hasGroups: Boolean(patterns.groups?.numbers.length) });
  if (opening === undefined) {
    rehearsal ??= rehearse(query);
    return rehearsal;
  }
  const library = await opening.library(query.encoding);
  if (library === undefined || latest !== patterns) return;
  search = new Search(library, choices, patterns, query, report);
  await search.run();
}

async function handle(request: Request): Promise<void> {
  await ready;
  switch (request.kind) {
    case "open":
      stop();
      opening?.stop();
      opening = request.files.length > 0 ? new Opening(request.files, report) : undefined;
      return report({ kind: "opened" });
    case "search":
      return start(request.query, request.values, request.choices);
    case "rows":
      return search?.sendRows(request.range);
    case "context":
      return search?.sendContext(request.file, request.numbers, request.selected);
    case "export":
      return report({ kind: "exported", id: request.id, blob: await search?.export(request.format) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  handle(data).catch((error) => report({ kind: "note", message: sentence(reasonFor(error)), isError: true }));
});
