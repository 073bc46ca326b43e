/** The dialects in which the longest match wins. */
export type PosixDialect = "posix" | "gnu" | "hpux" | "enhanced";

/** The switches that the parsers read. docs/syntax.md has the same table in words. */
export interface Dialect {
  /** `a|`, `(|a)` and the empty pattern are allowed. */
  readonly emptyBranches: boolean;
  /** `a+*` and `a{2}{3}` are allowed. */
  readonly stackedRepeats: boolean;
  /** So is `a**` in a BRE, which glibc's regcomp refuses. */
  readonly basicDoubleStar: boolean;
  readonly repeatedAnchors: boolean;
  /** `\(a\)*` is allowed. */
  readonly basicStarredGroups: boolean;
  readonly maxBound: number;
  /** `{,n}` is a bound, and in an ERE a `{` that begins no bound is ordinary. */
  readonly looseBounds: boolean;
  readonly extendedBackrefs: boolean;
  /** `\w \W \s \S \b \B \< \>` and the buffer anchors; in a BRE also `\+ \? \|`. */
  readonly gnuEscapes: boolean;
  /** In a BRE, `^` and `$` also anchor at the ends of a group or a branch. */
  readonly basicInnerAnchors: boolean;
  /** `[a-c-e]` and `[[=a=]-z]` are allowed. */
  readonly looseRanges: boolean;
  /** In a shell pattern, `[^a]` means `[!a]`. */
  readonly shellCaret: boolean;
  /** `.` and `[^x]` match a line feed unless `newline` is set. */
  readonly dotMatchesNewline: boolean;
  /** `\d \n \xHH` and the like, escapes in brackets, `(?:` and `(?<name>`. `*?`, `*+` and unknown escapes are errors. */
  readonly borrowsJavaScript: boolean;
}

const posix: Dialect = {
  emptyBranches: false,
  stackedRepeats: false,
  basicDoubleStar: false,
  repeatedAnchors: true,
  basicStarredGroups: true,
  maxBound: 255,
  looseBounds: false,
  extendedBackrefs: false,
  gnuEscapes: false,
  basicInnerAnchors: true,
  looseRanges: false,
  shellCaret: true,
  dotMatchesNewline: true,
  borrowsJavaScript: false,
};

const gnu: Dialect = {
  ...posix,
  emptyBranches: true,
  stackedRepeats: true,
  maxBound: 32767,
  looseBounds: true,
  extendedBackrefs: true,
  gnuEscapes: true,
};

const hpux: Dialect = {
  ...posix,
  repeatedAnchors: false,
  basicStarredGroups: false,
  basicInnerAnchors: false,
  looseRanges: true,
  shellCaret: false,
  dotMatchesNewline: false,
};

const enhanced: Dialect = { ...gnu, basicDoubleStar: true, borrowsJavaScript: true };

/** The switches of each POSIX dialect. */
export const DIALECTS: Readonly<Record<PosixDialect, Dialect>> = { posix, gnu, hpux, enhanced };
