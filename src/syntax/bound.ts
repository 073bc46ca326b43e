import { Ascii, isDigit } from "./ascii.ts";
import type { Dialect } from "./dialects.ts";
import { END, type Reader } from "./reader.ts";

/** The counts of a repeat. `max` may be `Infinity`. */
export type Bound = readonly [min: number, max: number];

/** Whether the `{` at the current place begins a bound, good or bad, in an ERE. If not, it is an ordinary character. */
export function seesExtendedBound(reader: Reader, dialect: Dialect): boolean {
  if (!dialect.looseBounds) return isDigit(reader.peek(1));
  let ahead = reader.peek(1) === Ascii.Hyphen && isDigit(reader.peek(2)) ? 2 : 1;
  while (isDigit(reader.peek(ahead)) || reader.peek(ahead) === Ascii.Comma) ahead++;
  return ahead > 1 && reader.peek(ahead) === Ascii.CloseBrace;
}

/** Reads from the opening brace to just after the closing one. */
export function readBound(reader: Reader, dialect: Dialect, basic: boolean): Bound {
  const start = reader.at;
  const open = basic ? "\\{" : "{";
  const close = basic ? "\\}" : "}";
  reader.at += open.length;
  const first = reader.digits(10);
  const comma = reader.eat(Ascii.Comma);
  const min = comma && dialect.looseBounds ? Math.max(first, 0) : first;
  const max = comma ? reader.digits(10) : min;
  const closed = reader.eatText(close);
  if (!closed && !reader.source.includes(close, reader.at)) {
    throw reader.error("REG_EBRACE", `this ${open} has no closing ${close}`, start);
  }
  if (!closed || min === END) {
    throw reader.error(
      "REG_BADBR",
      `write a bound as ${open}2${close}, ${open}2,${close} or ${open}0,2${close}`,
      start,
    );
  }
  if (Math.max(min, max) > dialect.maxBound) {
    throw reader.error("REG_BADBR", `the largest bound in this dialect is ${dialect.maxBound}`, start);
  }
  if (max !== END && min > max) throw reader.error("REG_BADBR", "the minimum is above the maximum", start);
  return [min, max === END ? Infinity : max];
}
