import { RegexError, type RegexErrorCode } from "../errors.ts";
import { isSurrogate } from "../strings.ts";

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
