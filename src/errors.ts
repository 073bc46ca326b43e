/** The kind of mistake in a pattern, as POSIX's `regcomp` and BSD's name it. */
export type RegexErrorCode =
  | "REG_BADBR"
  | "REG_BADPAT"
  | "REG_BADRPT"
  | "REG_EBRACE"
  | "REG_EBRACK"
  | "REG_ECOLLATE"
  | "REG_ECTYPE"
  | "REG_EESCAPE"
  | "REG_EMPTY"
  | "REG_EPAREN"
  | "REG_ERANGE"
  | "REG_ESUBREG";

/**
 * A pattern that breaks the rules of its syntax.
 *
 * @example
 * new Regex("a[0-9"); // throws, with code "REG_EBRACK" and offset 1
 */
export class RegexError extends SyntaxError {
  override readonly name = "RegexError";
  /** The kind of mistake. */
  readonly code: RegexErrorCode;
  /** The pattern as it was given. */
  readonly pattern: string;
  /** Where the mistake begins in `pattern`, in UTF-16 units. */
  readonly offset: number;
  /** What is wrong, without the excerpt that `message` adds. */
  readonly reason: string;

  constructor(code: RegexErrorCode, reason: string, pattern: string, offset: number) {
    super(`${reason} (${code} at offset ${offset})\n${pointAt(pattern, offset)}`);
    this.code = code;
    this.pattern = pattern;
    this.offset = offset;
    this.reason = reason;
  }
}

/**
 * Work that would pass one of the `Limits`. Every pattern still works afterwards.
 *
 * @example
 * new Regex("(a{200}){200}", { limits: UNTRUSTED_LIMITS }); // throws, with limit "programSize"
 */
export class LimitError extends RangeError {
  override readonly name = "LimitError";
  /** POSIX's name for running out of room. */
  readonly code = "REG_ESPACE";
  /** The name of the limit, as in the `limits` option. */
  readonly limit: string;

  constructor(limit: string, message: string) {
    super(message);
    this.limit = limit;
  }
}

const EXCERPT_REACH = 36;

function pointAt(pattern: string, offset: number): string {
  const from = Math.max(0, offset - EXCERPT_REACH);
  const to = offset + EXCERPT_REACH;
  const before = (from > 0 ? "…" : "") + visible(pattern.slice(from, offset));
  const after = visible(pattern.slice(offset, to)) + (to < pattern.length ? "…" : "");
  return `  ${before}${after}\n  ${" ".repeat([...before].length)}^`;
}

/** Swaps control characters for their Unicode pictures, so that the caret stays in line. */
function visible(text: string): string {
  return Array.from(text, (char) => (char < " " ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : char)).join("");
}
