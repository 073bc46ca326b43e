import { Regex } from "../api/regex.ts";
import { RegexSet } from "../api/regex-set.ts";
import type { LineOptions } from "../api/types.ts";
import { checkOptions, flag, integer, wrongType } from "../arguments.ts";
import { LineSearch, type ScannedLine } from "./lines/line-search.ts";
import { LineQuery } from "./lines/pipeline.ts";
import { READ_OPTION_NAMES, type ReadOptions, searchSource } from "./source/reading.ts";
import type { ScanSource } from "./source/source.ts";

/** The options of `scan`. */
export interface ScanOptions extends LineOptions, ReadOptions {
  /** Lines of context before each selected line. */
  before?: number;
  /** Lines of context after each selected line. */
  after?: number;
  /** A line that it matches begins an entry, and any other continues one. Entries then take the place of lines. */
  entryStart?: Regex;
  /** Drop terminal escapes, such as colours, before matching and reporting. */
  stripAnsi?: boolean;
}

/**
 * Finds the matching lines of a file or stream of any size, in constant memory. It reads only as lines are asked for.
 *
 * @example
 * for await (const { number, text } of scan(new Regex("ERROR"), createReadStream("app.log.gz"))) {
 *   console.log(`${number}:${text}`);
 * }
 */
export function scan(
  matcher: Regex | RegexSet,
  source: ScanSource,
  options: ScanOptions = {},
): AsyncIterableIterator<ScannedLine> {
  if (!(matcher instanceof Regex || matcher instanceof RegexSet)) {
    throw wrongType("matcher", "a Regex or a RegexSet", matcher);
  }
  checkOptions("options", options, [
    "invert",
    "crlf",
    "before",
    "after",
    "entryStart",
    "stripAnsi",
    ...READ_OPTION_NAMES,
  ]);
  const { entryStart } = options;
  if (entryStart !== undefined && !(entryStart instanceof Regex)) throw wrongType("entryStart", "a Regex", entryStart);
  const query = new LineQuery(matcher, {
    invert: flag("invert", options.invert),
    lineEnd: flag("crlf", options.crlf, true) ? "any" : "lf",
    before: contextLines("before", options.before),
    after: contextLines("after", options.after),
    most: Infinity,
    entryStart,
    stripAnsi: flag("stripAnsi", options.stripAnsi),
    skipsHoles: true,
    takesRuns: false,
    assumesUtf8: options.onWarning !== undefined && options.encoding === undefined,
  });
  return searchSource(source, options, (host) => new LineSearch(query, host));
}

function contextLines(name: string, value: unknown): number {
  return value === Infinity ? value : integer(name, value, 0, 0, Number.MAX_SAFE_INTEGER);
}
