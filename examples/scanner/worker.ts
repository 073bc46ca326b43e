import { Regex, RegexError } from "leftmost";
import type { Query, Report, Request } from "./messages.ts";
import { Search } from "./search.ts";

let search: Search | undefined;

function report(message: Report): void {
  postMessage(message);
}

function compile({ pattern, syntax, ignoreCase, wholeWord }: Query): Regex {
  if (pattern === "") return new Regex("^", { indices: true });
  const notation = syntax === "enhanced" ? { dialect: syntax } : { dialect: "gnu" as const, syntax };
  return new Regex(pattern, { ...notation, ignoreCase, wholeWord, indices: true });
}

/** A pattern with a mistake leaves the last search as it is. */
function start(query: Query, file: File | undefined): void {
  let regex: Regex;
  try {
    regex = compile(query);
  } catch (error) {
    if (error instanceof RegexError) report({ kind: "refused", reason: error.reason, offset: error.offset });
    else report({ kind: "refused", reason: (error as Error).message, offset: undefined });
    return;
  }
  search?.stop();
  report({ kind: "accepted", warnings: regex.warnings });
  search = file && new Search(regex, file, query, report);
  void search?.run();
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.kind === "search") start(data.query, data.file);
  else search?.request(data.range);
});
