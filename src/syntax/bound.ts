import { Ascii, isDigit } from "./ascii.ts";
import type { Cursor } from "./cursor.ts";
import type { Dialect } from "./dialects.ts";

export type Bound = readonly [min: number, max: number];

/** Whether the `{` at the cursor begins a bound, good or bad, in an ERE. If not, it is an ordinary character. */
export function seesExtendedBound(cursor: Cursor, dialect: Dialect): boolean {
  if (!dialect.looseBounds) return isDigit(cursor.peek(1));
  let ahead = cursor.peek(1) === Ascii.Hyphen && isDigit(cursor.peek(2)) ? 2 : 1;
  while (isDigit(cursor.peek(ahead)) || cursor.peek(ahead) === Ascii.Comma) ahead++;
  return ahead > 1 && cursor.peek(ahead) === Ascii.CloseBrace;
}

/** Reads from the opening brace to just after the closing one. */
export function readBound(cursor: Cursor, dialect: Dialect, basic: boolean): Bound {
  const start = cursor.at;
  const open = basic ? "\\{" : "{";
  const close = basic ? "\\}" : "}";
  cursor.at += open.length;
  const first = readNumber(cursor);
  const comma = cursor.eat(Ascii.Comma);
  const min = first ?? (comma && dialect.looseBounds ? 0 : undefined);
  const max = comma ? readNumber(cursor) : min;
  const closed = cursor.eatText(close);
  if (!closed && !cursor.source.includes(close, cursor.at)) {
    throw cursor.error("REG_EBRACE", `this ${open} has no closing ${close}`, start);
  }
  if (!closed || min === undefined) {
    throw cursor.error(
      "REG_BADBR",
      `write a bound as ${open}2${close}, ${open}2,${close} or ${open}0,2${close}`,
      start,
    );
  }
  if (Math.max(min, max ?? 0) > dialect.maxBound) {
    throw cursor.error("REG_BADBR", `the largest bound in this dialect is ${dialect.maxBound}`, start);
  }
  if (max !== undefined && min > max) throw cursor.error("REG_BADBR", "the minimum is above the maximum", start);
  return [min, max ?? Infinity];
}

function readNumber(cursor: Cursor): number | undefined {
  let value: number | undefined;
  while (isDigit(cursor.peek())) value = (value ?? 0) * 10 + cursor.next() - Ascii.Zero;
  return value;
}
