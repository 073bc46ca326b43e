import { RegexError, type RegexErrorCode } from "../errors.ts";
import { isLeadSurrogate, isSurrogate, isTrailSurrogate } from "../strings.ts";
import { Ascii, isDigit, isLetter } from "./ascii.ts";

/** Stands for a character where the pattern has ended. */
export const END = -1;

/** More than a person will read; a hostile pattern could raise millions. */
const MAX_WARNINGS = 20;

/** A place in a pattern, and the errors and warnings that point into it. */
export class Reader {
  readonly source: string;
  readonly warnings: string[] = [];
  at = 0;
  private lastFound: Map<string, readonly [from: number, found: number]> | undefined;

  constructor(source: string) {
    this.source = source;
  }

  /** A UTF-16 unit, or `END`. */
  peek(ahead = 0): number {
    const at = this.at + ahead;
    return at < this.source.length ? this.source.charCodeAt(at) : END;
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.at);
  }

  eat(unit: number): boolean {
    if (this.peek() !== unit) return false;
    this.at++;
    return true;
  }

  eatText(text: string): boolean {
    if (!this.sees(text)) return false;
    this.at += text.length;
    return true;
  }

  /** Takes a whole character. There must be one. */
  next(): number {
    const unit = this.source.charCodeAt(this.at++);
    if (!isSurrogate(unit)) return unit;
    const char = this.source.codePointAt(this.at - 1) as number;
    if (char > 0xffff) this.at++;
    else this.warnOfSurrogate();
    return char;
  }

  /** Reads up to `most` digits. Returns `END` if there is none. */
  digits(radix: number, most = Infinity): number {
    let value = END;
    for (let count = 0; count < most; count++) {
      const unit = this.peek();
      const digit = isDigit(unit) ? unit - Ascii.Zero : isLetter(unit) ? (unit | 0x20) - 0x57 : radix;
      if (digit >= radix) break;
      value = count === 0 ? digit : value * radix + digit;
      this.at++;
    }
    return value;
  }

  /** Returns `END` unless there are `length` digits. */
  hex(length: number): number {
    const start = this.at;
    const value = this.digits(16, length);
    return this.at - start === length ? value : END;
  }

  /** Starts just after `\u`, and may take `{H}`, or the `\u` of a pair's second half. Returns `END` if no code follows. */
  unicodeEscape(braces: boolean, pairs: boolean): number {
    if (braces && this.eat(Ascii.OpenBrace)) {
      const char = this.digits(16);
      return char <= 0x10ffff && this.eat(Ascii.CloseBrace) ? char : END;
    }
    const lead = this.hex(4);
    const { at } = this;
    const trail = pairs && isLeadSurrogate(lead) && this.eatText("\\u") ? this.hex(4) : END;
    if (isTrailSurrogate(trail)) return String.fromCharCode(lead, trail).codePointAt(0) as number;
    this.at = at;
    return lead;
  }

  /** Called just after a backslash. */
  expectEscaped(): void {
    if (this.peek() !== END) return;
    throw this.error("REG_EESCAPE", "the pattern ends in a backslash; write \\\\ for the character", this.at - 1);
  }

  /** As `indexOf`, but searches from ascending places take linear time in all. */
  find(text: string, from: number): number {
    this.lastFound ??= new Map();
    const last = this.lastFound.get(text);
    if (last && last[0] <= from && (last[1] < 0 || last[1] >= from)) return last[1];
    const found = this.source.indexOf(text, from);
    this.lastFound.set(text, [from, found]);
    return found;
  }

  since(start: number): string {
    return this.source.slice(start, this.at);
  }

  error(code: RegexErrorCode, reason: string, offset: number = this.at): RegexError {
    return new RegexError(code, reason, this.source, offset);
  }

  warn(message: string): void {
    if (this.warnings.length < MAX_WARNINGS && !this.warnings.includes(message)) this.warnings.push(message);
  }

  warnOfSurrogate(): void {
    this.warn("a lone surrogate matches nothing; only . and [^...] match one in the text");
  }
}
