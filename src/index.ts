export { escape } from "./api/escape.ts";
export { fnmatch, Glob } from "./api/glob.ts";
export { Regex, type Replacement } from "./api/regex.ts";
export { RegexSet } from "./api/regex-set.ts";
export { LinearRegExp, type LinearRegExpOptions } from "./api/regexp/linear-regexp.ts";
export { sedTemplate } from "./api/template.ts";
export type {
  ExecArray,
  Indices,
  Line,
  LineOptions,
  Match,
  ReplaceFunction,
  Replacer,
  SearchOptions,
  SetMatch,
  Slice,
  Span,
} from "./api/types.ts";
export type { Text } from "./arguments.ts";
export { LimitError, RegexError, type RegexErrorCode } from "./errors.ts";
export { type Limits, UNTRUSTED_LIMITS } from "./limits.ts";
export { Locale } from "./locale/locale.ts";
export type { ScannedLine } from "./scan/lines/line-search.ts";
export { type ScanOptions, scan } from "./scan/scan.ts";
export type { ScanSource } from "./scan/source/source.ts";
export { replaceStream } from "./stream/replace-stream.ts";
export { type ScanMatchesOptions, type ScannedMatch, scanMatches } from "./stream/scan-matches.ts";
export type { GlobOptions } from "./syntax/glob-options.ts";
export type { RegexOptions } from "./syntax/options.ts";
