// Reads numbers by their character codes, because this runs for every result.

const ZERO = 0x30;

/** NaN unless they are all digits. */
export function digits(text: string, at: number, length: number): number {
  let value = 0;
  for (let i = at; i < at + length; i++) {
    const digit = codeAt(text, i) - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = 10 * value + digit;
  }
  return value;
}

export function isDigit(text: string, at: number): boolean {
  const code = codeAt(text, at);
  return code >= ZERO && code <= ZERO + 9;
}

export function endOfDigits(text: string, from: number): number {
  let end = from;
  while (isDigit(text, end)) end++;
  return end;
}

/** Reading past the end would make the engine give up its fast code. */
export function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}
