import { Regex } from "../api/regex.ts";
import { RegexSet } from "../api/regex-set.ts";
import type { LineOptions } from "../api/types.ts";
import { checkOptions, flag, integer, wrongType } from "../arguments.ts";
import { resolveEncoding } from "./encoding.ts";
import { ScanIterator } from "./iterator.ts";
import { LineSearch, type ScannedLine } from "./line-search.ts";
import { opener, type ScanSource } from "./source.ts";

export interface ScanOptions extends LineOptions {
  /** Lines of context before each selected line. */
  before?: number;
  /** Lines of context after each selected line. */
  after?: number;
  /** A label that TextDecoder knows, such as "windows-1252". UTF-8 and UTF-16 need none. */
  encoding?: string;
  /** Cancels the source, and ends the scan with the signal's reason. */
  signal?: AbortSignal;
  /** Called with the bytes taken from the source so far, before any unpacking. */
  onProgress?(bytesRead: number): void;
  /** Called at most once, if the text is not valid UTF-8 and that could hide a match. */
  onWarning?(message: string): void;
}

const OPTION_NAMES = ["invert", "crlf", "before", "after", "encoding", "signal", "onProgress", "onWarning"];

/** Finds the matching lines of a file or stream of any size, in constant memory. It reads only as lines are asked for. */
export function scan(
  matcher: Regex | RegexSet,
  source: ScanSource,
  options: ScanOptions = {},
): AsyncIterableIterator<ScannedLine> {
  if (!(matcher instanceof Regex || matcher instanceof RegexSet)) {
    throw wrongType("matcher", "a Regex or a RegexSet", matcher);
  }
  const open = opener(source);
  checkOptions("options", options, OPTION_NAMES);
  const { signal } = options;
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
    throw wrongType("signal", "an AbortSignal", signal);
  }
  const search = new LineSearch(matcher, {
    invert: flag("invert", options.invert),
    crlf: flag("crlf", options.crlf, true),
    before: contextLines("before", options.before),
    after: contextLines("after", options.after),
    encoding: resolveEncoding("encoding", options.encoding),
    onProgress: callback("onProgress", options.onProgress),
    onWarning: callback("onWarning", options.onWarning),
  });
  return new ScanIterator(search, open, signal);
}

function contextLines(name: string, value: unknown): number {
  return value === Infinity ? value : integer(name, value, 0, 0, Number.MAX_SAFE_INTEGER);
}

function callback<T>(name: string, value: T | undefined): T | undefined {
  if (value !== undefined && typeof value !== "function") throw wrongType(name, "a function", value);
  return value;
}
